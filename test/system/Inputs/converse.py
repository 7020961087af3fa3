"""converse.py pipe|terminal COMMAND...: answers a prompt once it has appeared; prints the talk."""

import os
import pty
import signal
import subprocess
import sys
import termios
import time

signal.alarm(120)
if sys.argv[1] == "pipe":
    (song_input, keyboard), (screen, song_output) = os.pipe(), os.pipe()
else:
    keyboard, song_input = pty.openpty()
    screen, song_output = keyboard, song_input
    settings = termios.tcgetattr(song_input)
    settings[3] &= ~termios.ECHO
    termios.tcsetattr(song_input, termios.TCSANOW, settings)


def show_until(mark: bytes) -> None:
    shown = b""
    while mark not in shown:
        shown += os.read(screen, 4096)
    sys.stdout.buffer.write(shown)


with subprocess.Popen(sys.argv[2:], stdin=song_input, stdout=song_output):
    show_until(b"?")
    # Wine takes over the terminal only at the first read, and misses a Return typed before that.
    if sys.argv[1] == "terminal" and "wine" in sys.argv[2]:
        while termios.tcgetattr(song_input)[3] & termios.ICANON:
            time.sleep(0.05)
    os.write(keyboard, "Björk\r".encode() if sys.argv[1] == "terminal" else "Björk\n".encode())
    show_until(b"!")
