"""Types at plain `rockstarc` on a pseudo-terminal."""

import os
import pty
import select
import signal
import termios
import time
import unittest
from collections.abc import Callable

PROMPT, MORE = "rock> ", "  ... "
UP, LEFT, CTRL_C, CTRL_D = "\x1b[A", "\x1b[D", "\x03", "\x04"
SECONDS = 60


class Terminal(unittest.TestCase):
    def setUp(self) -> None:
        self.start()

    def start(self) -> None:
        self.process, self.terminal = pty.fork()
        if self.process == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execvp("rockstarc", ["rockstarc"])
        self.addCleanup(os.close, self.terminal)
        self.unread = b""
        self.expect("Rockstar 2", PROMPT)

    def expect(self, *texts: str) -> None:
        for text in texts:
            while text.encode() not in self.unread:
                if not select.select([self.terminal], [], [], SECONDS)[0]:
                    self.fail(f"no {text!r} in {self.unread!r}")
                self.unread += os.read(self.terminal, 4096)
            self.unread = self.unread.partition(text.encode())[2]
        # The editor shows its prompt before it takes the keys over from the terminal.
        if texts and texts[-1] in (PROMPT, MORE):
            self.wait_until(lambda: not termios.tcgetattr(self.terminal)[3] & termios.ICANON)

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

    def test_listening_takes_one_line_of_a_paste(self) -> None:
        self.type('Listen to the name\rTommy\rthe name + "!"\r', "Tommy!\r\n", PROMPT)

    def test_leaving(self) -> None:
        self.type("Give back 1\r", "a song would end here", PROMPT)
        self.type("Say 1 / 0\r", "error", PROMPT)
        self.type(CTRL_D)
        self.assertEqual(self.status(), 0)


unittest.main()
