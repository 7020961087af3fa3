"""feed.py FOLDER...: checks that each song prints at the prompt what its executable prints.

It leaves out the songs that do not compile or that listen, and names those that differ.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from songs import Song, songs_in

SECONDS = 30


def run(*command: str, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(command, input=stdin, capture_output=True, timeout=SECONDS)


def judge(song: Song) -> str:
    if re.search(rb"(?i)\blisten\b", song.text):
        return "listen"
    with tempfile.TemporaryDirectory() as folder:
        command = ["rockstarc", "-wv", "-O0", *song.flags, "-o", f"{folder}/song", "-"]
        compiled = run(*command, stdin=song.text)
        edition = re.search(rb"edition (\S+):", compiled.stderr)
        if compiled.returncode != 0 or not edition:
            return "do not compile"
        wanted = run(f"{folder}/song")
    got = run("rockstarc", "--repl", "-w", "--verify-each", f"--std={edition[1].decode()}",
              stdin=b":echo\n" + song.text)
    if (got.stdout, got.stderr, got.returncode) == (wanted.stdout, b"", wanted.returncode):
        return "agree"
    # The prompt goes on after an error.
    message = wanted.stderr.partition(b": error: ")[2]
    if message and got.stdout.startswith(wanted.stdout) and got.returncode in (0, 1):
        if got.stderr.partition(b": error: ")[2].startswith(message):
            return "agree up to their error"
    print("differs:", song.path)
    return "differ"


def main(*folders: str) -> None:
    with ThreadPoolExecutor(max_workers=2) as pool:
        counts = Counter(pool.map(judge, songs_in(*folders)))
    print(*(f"{count} {verdict}" for verdict, count in sorted(counts.items())), sep="\n")


main(*sys.argv[1:])
