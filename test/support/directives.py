"""Separates a song from the test directives in its comments."""

import re

DIRECTIVE = re.compile(rb"[ \t]*\((?P<text>[A-Z][A-Z0-9_-]*(\{LITERAL\})?:.*)\)[ \t]*$")
STDIN = re.compile(rb"^STDIN: ?(.*\n)", re.MULTILINE)


def take_apart(test: bytes) -> tuple[bytes, bytes]:
    """The song and the directives of a test."""
    song, directives = [], []
    for line in test.split(b"\n"):
        match = DIRECTIVE.search(line)
        song.append(line[: match.start()] or b"(test)" if match else line)
        directives.append(match["text"] if match else b"")
    return b"\n".join(song), b"\n".join(directives) + b"\n"
