"""round_trip.py FOLDER...: checks that each song behaves as what --explain prints for it does.

A song's edition and input come from its lit directives, or, as in a conformance suite, from the
name of its top folder and a .in file. Songs that have errors are left to other tests.
"""

import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "support"))

from directives import STDIN, take_apart  # noqa: E402

SECONDS = 120


class Song(NamedTuple):
    path: Path
    text: bytes
    flags: list[str]
    stdin: bytes


def load(path: Path, folder: Path) -> Song | None:
    text, stdin = path.read_bytes(), path.with_suffix(".in")
    if b"(RUN:" in text:
        text, directives = take_apart(text)
        flags = re.findall(r"--std=\S+", directives.decode())[:1]
        lines = b"".join(STDIN.findall(directives))
        return Song(path, text, flags, lines) if b"%run" in directives else None
    edition = path.relative_to(folder).parts[0]
    flags = [f"--std={edition}"] if edition.isdigit() else []
    return Song(path, text, flags, stdin.read_bytes() if stdin.exists() else b"")


def rockstarc(text: bytes, *flags: str) -> bytes:
    command = ["rockstarc", "-w", *flags, "-"]
    return subprocess.run(command, input=text, capture_output=True, check=True).stdout


def behaviour(text: bytes, flags: list[str], stdin: bytes) -> tuple[int, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        program = f"{folder}/song"
        rockstarc(text, "-O0", "-o", program, *flags)
        result = subprocess.run([program], input=stdin, capture_output=True, timeout=SECONDS)
    return result.returncode, result.stdout


def fault(song: Song) -> str | None:
    try:
        plain = rockstarc(song.text, "--explain", *song.flags)
    except subprocess.CalledProcessError as error:
        return None if error.returncode == 1 else f"{song.path}: {error}"
    try:
        if behaviour(plain, [], song.stdin) != behaviour(song.text, song.flags, song.stdin):
            return f"{song.path}: the explanation behaves differently"
        if rockstarc(plain, "--explain") != plain:
            return f"{song.path}: the explanation is not its own explanation"
    except subprocess.CalledProcessError as error:
        return f"{song.path}: {error.stderr.decode(errors='replace')}"
    return None


def main(*folders: str) -> int:
    found = (load(path, Path(each)) for each in folders for path in Path(each).rglob("*.rock"))
    songs = [song for song in found if song]
    with ThreadPoolExecutor(max_workers=2) as pool:
        faults = [text for text in pool.map(fault, songs) if text]
    print(*faults, f"{len(songs)} songs, {len(faults)} faults", sep="\n")
    return 1 if faults or not songs else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
