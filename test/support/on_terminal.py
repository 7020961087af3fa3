"""Runs a command with a terminal as its standard streams, and copies out what it shows."""

import contextlib
import os
import pty
import sys

child, terminal = pty.fork()
if child == 0:
    os.execvp(sys.argv[1], sys.argv[1:])
with contextlib.suppress(OSError):  # Reading fails once the command has gone.
    while shown := os.read(terminal, 4096):
        sys.stdout.buffer.write(shown)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
