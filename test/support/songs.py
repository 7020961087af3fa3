"""The runnable songs in some folders.

A song's edition and input come from its lit directives, or, as in a conformance suite, from the
name of its top folder and a .in file.
"""

import re
from pathlib import Path
from typing import NamedTuple

from directives import STDIN, take_apart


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


def songs_in(*folders: str) -> list[Song]:
    found = (load(path, Path(each)) for each in folders for path in Path(each).rglob("*.rock"))
    return sorted(song for song in found if song)
