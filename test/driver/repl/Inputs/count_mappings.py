"""Checks that a thousand entries leave the prompt with hardly more mappings than one does."""

import subprocess
from pathlib import Path

with subprocess.Popen(["rockstarc", "--repl"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                      bufsize=0) as prompt:
    assert prompt.stdin and prompt.stdout
    counts = []
    for number in range(1000):
        prompt.stdin.write(b'F takes n giving "verse number %d" + n. F taking "!"\n' % number)
        assert prompt.stdout.readline() == b"verse number %d!\n" % number
        if number in (0, 999):
            counts.append(len(Path(f"/proc/{prompt.pid}/maps").read_text().splitlines()))
assert counts[1] < counts[0] + 100, counts
