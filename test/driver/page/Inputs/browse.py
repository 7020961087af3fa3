"""Uses pages in headless Chromium as a reader would, and leaves screenshots where it runs."""

import subprocess
import unittest
from collections.abc import Callable
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.wait import WebDriverWait

GREETER = """(rockstar 2)
Listen to the name
The crowd is like a thunderous
While the crowd is greater than 7
  Say the name with " </script><b>rocks</b>"
  Knock it down
End
"""


class Page(unittest.TestCase):
    browser: webdriver.Chrome

    @classmethod
    def setUpClass(cls) -> None:
        options = webdriver.ChromeOptions()
        # Chromium has no sandbox for root, as whom CI runs.
        for flag in "--headless", "--no-sandbox", "--disable-background-networking":
            options.add_argument(flag)  # type: ignore[no-untyped-call]
        cls.browser = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def open(self, song: str, name: str = "song", width: int = 1200, scheme: str = "light") -> None:
        Path(f"{name}.rock").write_text(song, encoding="utf-8")
        subprocess.run(["rockstarc", "--emit=html", f"{name}.rock", "-o", "page.html"], check=True)
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 760, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})
        self.browser.get(Path("page.html").resolve().as_uri())

    def find(self, selector: str) -> WebElement:
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector: str) -> list[str]:
        found = self.browser.find_elements(By.CSS_SELECTOR, selector)
        return [element.get_attribute("textContent").strip() for element in found]

    def wait(self, condition: Callable[[], bool]) -> None:
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: condition())

    def play(self) -> str:
        self.find("#run").click()
        self.wait(lambda: self.find("#status").text != "Running")
        return self.find("#status").text

    def test_runs_a_song_that_listens_and_keeps_text_as_text(self) -> None:
        self.open(GREETER, name="<i>&amp;")
        self.find("#input").send_keys("Björk\n")
        self.assertEqual(self.play(), "Finished")
        self.assertEqual(self.find("#output").text,
                         "Björk" + "\nBjörk </script><b>rocks</b>" * 3)
        self.assertEqual(self.browser.title, "<i>&amp;.rock")
        self.assertEqual(self.texts("b, i"), [])

    def answer(self, line: str) -> None:
        self.browser.switch_to.active_element.send_keys(line, Keys.ENTER)
        self.wait(lambda: self.find("#status").text != "Running")

    def test_asks_when_the_song_listens(self) -> None:
        self.open('(rockstar 2)\nWrite "Name? "\nListen to x\nSay x + "!"\nListen to y\nSay y\n')
        for name in "Gina", "Tömmy":
            self.assertEqual(self.play(), "Listening")
            self.assertEqual(self.find("#output").text, "Name? ")
            self.answer(name)
            self.assertEqual(self.find("#output").text, f"Name? {name}\n{name}!")
            self.find("#end-input").click()
            self.wait(lambda: self.find("#status").text == "Finished")
            self.assertEqual(self.find("#output").text, f"Name? {name}\n{name}!\nnull")

    def test_passes_arguments(self) -> None:
        self.open('(rockstar 2)\nFor x in arguments say "<" + x + ">"\n')
        self.find("#arguments").send_keys("""é  "two words" '' it's""")
        self.assertEqual(self.play(), "Finished")
        self.assertEqual(self.find("#output").text, "<é>\n<two words>\n<>\n<it's>")

    def test_plays_the_game_with_the_player_in_view(self) -> None:
        game = (Path(__file__).parents[4] / "examples/lost-guitar.rock").read_text()
        for size, width in ("wide", 1200), ("phone", 360):
            self.open(game, name="lost-guitar", width=width)
            for part in "#run", "#output", "#input":
                box = self.find(part).rect
                self.assertLessEqual(box["y"] + box["height"], 760)
            self.play()
            for move in "south,west,take pizza,east,east,give pizza,south,take guitar".split(","):
                self.answer(move)
            self.browser.save_screenshot(f"game-{size}.png")
            for move in "north", "west", "north", "north":
                self.answer(move)
            self.assertEqual(self.find("#status").text, "Finished")
            self.assertEqual(self.find("#output").text.count("THE LOST GUITAR"), 1)
            self.assertIn("lifts the roof", self.find("#output").text)

    def test_shows_output_as_it_comes_and_stops_an_endless_song(self) -> None:
        for body in "Put 1 into the beat", "Say 1":
            self.open(f'Say "started"\nWhile true\n{body}\n')
            for _ in range(2):
                self.find("#run").click()
                self.wait(lambda: self.find("#output").text != "")
                self.assertEqual(self.find("#status").text, "Running")
                self.find("#stop").click()
                self.assertEqual(self.find("#status").text, "Stopped")

    def test_shows_errors(self) -> None:
        self.open('Say "before"\nPut 5 into the tool\nSay the tool taking 1\n')
        self.assertEqual(self.play(), "Ended with an error")
        self.assertRegex(self.find("#output").text, r"before\nsong.rock:3:5: error: cannot call")
        self.assertIn("3 | Say the tool taking 1\n      |     ^", self.find("#output").text)
        self.open("Dive takes n\nGive back 1 plus Dive taking n\n\nSay Dive taking 1\n")
        self.assertIn(self.play(),
                      ["The recursion is too deep for this browser", "Ended with an error"])

    def test_follows_a_line_into_each_listing_and_back(self) -> None:
        self.open(GREETER)
        self.find("#line-3").click()
        self.assertEqual(self.texts("#listing .marked"), ["Put 10 into the crowd"])
        self.find("#line-2").click()
        for tab, code in ("rir", "= listen"), ("llvm", "@rock_listen"), ("asm", "rock_listen"):
            self.find(f"#tab-{tab}").click()
            marked = "\n".join(self.texts("#listing .marked"))
            self.assertIn(code, marked)
            self.assertNotIn("print", marked)
        self.find('#listing [data-line="5"]').click()
        self.assertEqual(self.find("#song .marked").get_attribute("id"), "line-5")
        self.browser.save_screenshot("wide.png")

    def test_colours_the_song_and_puts_remarks_on_their_lines(self) -> None:
        self.open(GREETER)
        self.assertEqual(self.texts("#line-1 .comment"), ["(rockstar 2)"])
        self.assertIn("a thunderous", self.texts("#line-3 .number")[0])
        self.assertEqual(self.texts("#line-6 .keyword, #line-6 .pronoun"), ["Knock", "it", "down"])
        self.assertIn("this loop", self.texts("#line-4 .remark")[0])

    def test_works_from_the_keyboard(self) -> None:
        self.open(GREETER)
        choosing = [Keys.TAB, Keys.DOWN, Keys.DOWN, Keys.TAB, Keys.RIGHT]
        for key in [*choosing, Keys.TAB, Keys.TAB, Keys.ENTER]:
            self.browser.switch_to.active_element.send_keys(key)
        self.assertIn("= listen", "".join(self.texts("#listing .marked")))
        self.wait(lambda: self.find("#status").text == "Listening")

    def test_fits_a_phone_and_follows_dark_mode(self) -> None:
        self.open(GREETER)
        light = self.find("body").value_of_css_property("background-color")
        self.open(GREETER, width=360, scheme="dark")
        self.find("#line-5").click()
        self.find("#tab-llvm").click()
        self.assertNotEqual(self.find("body").value_of_css_property("background-color"), light)
        self.assertLessEqual(int(self.find("html").get_attribute("scrollWidth")), 360)
        self.browser.save_screenshot("phone.png")


unittest.main()
