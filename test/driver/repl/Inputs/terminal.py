"""Types at plain `rockstarc` on a pseudo-terminal."""

import fcntl
import os
import pty
import select
import shutil
import signal
import struct
import tempfile
import termios
import time
import unittest
from collections.abc import Callable
from pathlib import Path

PROMPT, MORE = "rock> ", "  ... "
UP, LEFT, CTRL_C, CTRL_D = "\x1b[A", "\x1b[D", "\x03", "\x04"
CTRL_LEFT, CTRL_RIGHT, HOME, DELETE, F5 = "\x1b[1;5D", "\x1b[1;5C", "\x1b[1~", "\x1b[3~", "\x1b[15~"
SECONDS = 60


def pasted(text: str) -> str:
    return f"\x1b[200~{text}\x1b[201~"


class Terminal(unittest.TestCase):
    def setUp(self) -> None:
        os.environ["HOME"] = tempfile.mkdtemp(dir=os.getcwd())
        self.start()

    def start(self, *command: str) -> None:
        self.process, self.terminal = pty.fork()
        if self.process == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            signal.signal(signal.SIGTSTP, signal.SIG_DFL)
            os.execvp(command[0] if command else "rockstarc", command or ["rockstarc"])
        self.addCleanup(os.close, self.terminal)
        self.unread = b""
        if not command:
            self.expect("Rockstar 2", "(rockstar 2)", PROMPT)

    def expect(self, *texts: str) -> None:
        for text in texts:
            while text.encode() not in self.unread:
                if not select.select([self.terminal], [], [], SECONDS)[0]:
                    self.fail(f"no {text!r} in {self.unread!r}")
                self.unread += os.read(self.terminal, 4096)
            self.unread = self.unread.partition(text.encode())[2]

    def wait_until(self, holds: Callable[[], bool]) -> None:
        deadline = time.monotonic() + SECONDS
        while not holds():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def type(self, keys: str, *answers: str) -> None:
        os.write(self.terminal, keys.encode())
        self.expect(*answers)

    def interrupt(self, *answers: str) -> None:
        """No output tells when the prompt has begun to wait, so this gives it a moment."""
        time.sleep(0.3)
        self.type(CTRL_C, *answers)

    def status(self) -> int:
        flags = os.WEXITED | os.WNOHANG | os.WNOWAIT
        self.wait_until(lambda: os.waitid(os.P_PID, self.process, flags) is not None)
        return os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])

    def test_editing_completion_and_history(self) -> None:
        self.type("Žluť Horse is 40\r", PROMPT)
        self.type("the step is 0\r", PROMPT)
        self.type("The s\t", "tep")
        self.type(" + Žluť H\t", "orse")
        self.type(" + 1\r", "\n41\r\n", PROMPT)
        self.type(UP + LEFT + "1\r", "\n51\r\n", PROMPT)
        self.type(":qu\t\r")
        self.assertEqual(self.status(), 0)
        self.start()
        self.type(UP * 2, "+ 11")

    def test_completion_counts_characters(self) -> None:
        self.type("Motör is 1. Motär is 2. abc1 is 7\r", PROMPT)
        self.type("say Mot\t", "Motör", "Motär", PROMPT + "say Mot")
        self.type("ä\t\r", "\n2\r\n", PROMPT)
        self.type('say abc with "ééé"' + LEFT * 11 + "\t\r", "\n7ééé\r\n", PROMPT)

    def test_load_completes_files(self) -> None:
        folder = Path.home() / "B sides"
        folder.mkdir()
        (folder / "žalm.rock").write_text("Say 40 plus 2", encoding="utf-8")
        self.type(":load ~/B\t\t\r", "now reading Rockstar 1", "42\r\n", PROMPT)

    def test_word_keys_and_unknown_keys(self) -> None:
        self.type(f"10 + 20{CTRL_LEFT}3{F5}\r", "\n330\r\n", PROMPT)
        self.type(f"710 + 20{HOME}{DELETE}{CTRL_RIGHT}0\r", "\n120\r\n", PROMPT)

    def test_a_paste_is_text_and_waits_for_enter(self) -> None:
        self.type("tempo is 3\r", "\x1b[?2004h", PROMPT)
        self.type(pasted("Put 9 into temp\t(a note)") + "\r", PROMPT)
        self.type(pasted("tempo is 4\rtempo is 5\r"), "tempo is 5", MORE)
        self.interrupt(PROMPT)
        self.type("tempo * 100 + temp\r", "\n309\r\n", PROMPT)

    def test_a_pasted_else_belongs_to_its_if(self) -> None:
        self.type(pasted("x is 1\r\nIf x\r\nx is 2\r\n\r\nElse\r\nx is 3\r\n\r\n") + "\r")
        self.type("x * 11\r", "\n22\r\n", PROMPT)

    def test_a_paste_in_the_middle_of_a_line(self) -> None:
        self.type("x is 1 * 2" + LEFT * 4 + pasted("1\rx") + " + 1\r", "\n13\r\n", PROMPT)

    def test_two_prompts_keep_both_histories(self) -> None:
        first = self.terminal
        self.start()
        self.type("1000 + 1\r", "1001", PROMPT)
        self.terminal = first
        self.type("2000 + 2\r", "2002", PROMPT)
        self.start()
        self.type(UP * 2 + "\r", "1001", PROMPT)
        self.type(UP * 2 + "\r", "2002", PROMPT)

    def test_the_history_of_release_1_0_loads_whole(self) -> None:
        old = Path(__file__).with_name("history-1.0")
        history = Path(shutil.copy(old, Path.home() / ".rockstarc-history"))
        self.start()
        for answer in "Žluť 🎸", "back\\slash ^A", "42":
            self.type(UP * 3 + "\r", f"\n{answer}\r\n", PROMPT)
        self.assertTrue(history.read_bytes().startswith(old.read_bytes()))

    def test_a_foreign_history_is_left_alone(self) -> None:
        history = Path.home() / ".rockstarc-history"
        history.write_text("my notes\n")
        self.start("rockstarc")
        self.expect("lines will not be saved", PROMPT)
        self.type("40 + 2\r", "42", PROMPT)
        self.assertEqual(history.read_text(), "my notes\n")

    def test_resizing(self) -> None:
        def resize(columns: int) -> None:
            fcntl.ioctl(self.terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
            self.expect(PROMPT)

        resize(20)
        self.type('"' + "la" * 20 + '"', 'la"')
        resize(120)
        self.expect("la" * 20)

    def test_suspending(self) -> None:
        self.start("env", "PS1=ready> ", "bash", "--norc", "-i")
        self.expect("ready> ")
        self.type("rockstarc\r", PROMPT)
        self.type("40 + 2", "40 + 2")
        self.type("\x1a", "\x1b[?2004l", "Stopped", "ready> ")
        self.type("fg\r", PROMPT + "40 + 2")
        self.type(LEFT + "1\r", "\n52\r\n", PROMPT)
        self.type("quit\r", "ready> ")

    def test_a_mistake_in_a_block_costs_only_its_line(self) -> None:
        self.type("For lap in 2\r", MORE)
        self.type("Say lap plus\r", "error: expected a value", MORE)
        self.type("Write lap + 5\r", MORE)
        self.type("\r", "56\r\n", PROMPT)

    def test_interrupts(self) -> None:
        self.type("x is 0\r", PROMPT)
        self.type("While true\r", MORE)
        self.type('Build x up. If x is 9 say "nine" + "!"\r', MORE)
        self.type("End\r", "nine!\r\n")
        self.interrupt("error: interrupted", PROMPT)
        self.type("x > 8\r", "\ntrue\r\n", PROMPT)

        self.type("Fork takes n\r", MORE)
        self.type("Knock n down. If n for side in 2 Fork taking n\r", MORE)
        self.type("End\r", PROMPT)
        self.type('Say "for" + "king". Fork taking 99\r', "forking\r\n")
        self.interrupt("error: interrupted", PROMPT)

        self.type("If x\r", MORE)
        self.type("x is half", "half")
        self.interrupt(PROMPT)
        self.type("x > 8\r", "\ntrue\r\n", PROMPT)

    def test_listening(self) -> None:
        self.type('Write "Name" + "?". Listen to the name\r', "Name?")
        self.type("Tommy\r", PROMPT)
        self.type('Write "Again" + "?". Listen to the name\r', "Again?")
        self.interrupt("error: interrupted", PROMPT)
        self.type('the name + "!"\r', "Tommy!\r\n", PROMPT)

    def test_a_pasted_song_listens_to_the_keyboard(self) -> None:
        self.type(pasted('Write "Name" + "?"\rListen to it\rSay it + "!"') + "\r", "Name?")
        self.type("Tommy\r", "Tommy!\r\n", PROMPT)

    def test_listening_takes_one_line_of_what_is_typed_ahead(self) -> None:
        self.type('Listen to the name\rTommy\rthe name + "!"\r', "Tommy!\r\n", PROMPT)

    def test_leaving(self) -> None:
        self.type("Give back 1\r", "a song would end here", PROMPT)
        self.type("Say 1 / 0\r", "error", PROMPT)
        self.type(CTRL_D)
        self.assertEqual(self.status(), 0)


unittest.main()
