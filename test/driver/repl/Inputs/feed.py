"""feed.py FOLDER...: checks that each song, piped and loaded, prints what its executable prints.

Neither gets any option. It names the songs that differ.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from songs import Song, songs_in

SECONDS = 30


def run(*command: str, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(command, input=stdin, capture_output=True, timeout=SECONDS)


def text_of(song: Song) -> bytes:
    """A test of one edition gets the comment that says so. An official song stays as it is."""
    if not song.flags or "official" in song.path.parts:
        return song.text
    return f"(rockstar {song.flags[0].removeprefix('--std=')})\n".encode() + song.text


def judge(song: Song) -> str:
    # With no input, a song that listens in a loop may ask for ever.
    if song.stdin or re.match(rb"(?is)(?=.*\blisten\b).*\b(while|until)\b", song.text):
        return "need input"
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "song.rock")
        file.write_bytes(text := text_of(song))
        if run("rockstarc", "-O0", str(file), "-o", f"{folder}/song").returncode != 0:
            return "do not compile"
        wanted = run(f"{folder}/song")
        for way, stdin in ("piped", text), ("loaded", f":load {file}\n".encode()):
            got = run("rockstarc", "--repl", stdin=stdin)
            message = wanted.stderr.partition(b": error: ")[2].partition(b"\n")[0]
            if (got.stdout, got.returncode) != (wanted.stdout, wanted.returncode) or (
                    message not in got.stderr):
                print(f"differs when {way}:", song.path)
                return "differ"
    return "agree"


def main(*folders: str) -> None:
    with ThreadPoolExecutor(max_workers=2) as pool:
        counts = Counter(pool.map(judge, songs_in(*folders)))
    print(*(f"{count} {verdict}" for verdict, count in sorted(counts.items())), sep="\n")


main(*sys.argv[1:])
