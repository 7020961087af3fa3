"""Applies each song's quick fixes as an editor would, and runs it: apply_fixes.py SONG...

A song that has a .out file must print that, with no message, once it has no fix left. One that has
none must get a message, and no fix.
"""

import subprocess
import sys
from pathlib import Path

from editor import URI, Editor, span

MOST_FIXES = 10


def first_fix(text: str) -> tuple[bool, str | None]:
    """Whether the song gets a message, and the song after its first fix."""
    editor = Editor("rockstarc", "--lsp")
    editor.start()
    diagnostics = editor.open(text)
    request = {"textDocument": {"uri": URI}, "range": span(0, 0, 0, text.count("\n")),
               "context": {"diagnostics": []}}
    actions = editor.request("textDocument/codeAction", request)["result"]
    editor.close()
    fixes = [action for action in actions if not action["title"].startswith("Pin")]
    if not fixes:
        return bool(diagnostics), None
    [edit] = fixes[0]["edit"]["changes"][URI]
    lines = text.splitlines(keepends=True)
    start, end = (len("".join(lines[:place["line"]])) + place["character"]
                  for place in (edit["range"]["start"], edit["range"]["end"]))
    return True, text[:start] + edit["newText"] + text[end:]


def fault(song: Path) -> str | None:
    has_message, mended = first_fix(song.read_text())
    expected = song.with_suffix(".out")
    if not expected.exists():
        return f"is made {mended!r}" if mended else None if has_message else "gets no message"
    if not mended:
        return "gets no fix"
    for _ in range(MOST_FIXES):
        if not (further := first_fix(mended)[1]):
            break
        mended = further
    result = subprocess.run(["rockstarc", "-O0", "--run", "-"], input=mended, capture_output=True,
                            text=True)
    printed = result.stdout + result.stderr
    return None if printed == expected.read_text() else f"is made {mended!r}: {printed!r}"


if __name__ == "__main__":
    faults = [f"{song} {text}" for song in sys.argv[1:] if (text := fault(Path(song)))]
    print(*faults, f"{len(sys.argv) - 1} songs, {len(faults)} faults", sep="\n")
    sys.exit(bool(faults))
