"""The lit test format for songs whose RUN and CHECK lines are Rockstar comments.

A comment ends at a closing parenthesis, which a CHECK line may well hold. So a test is taken apart
first: the compiler sees the song without its directives, and lit and FileCheck see the directives
without their parentheses. Both files keep the test's line numbers.
"""

import re
import shlex
from pathlib import Path
from typing import Any

import lit.formats
import lit.Test
import lit.TestRunner
from directives import STDIN, take_apart

# Since version 22, a substitution of lit cannot refer to what it has matched.
CHECK_FILE = re.compile(rb"(FileCheck [^|\n]*?)%s\b")


class Directives(lit.Test.Test):
    """A test whose script lit reads from another file."""

    def __init__(self, test: Any, path: Path) -> None:
        self.__dict__.update(test.__dict__)
        self.path = path

    def getSourcePath(self) -> str:
        return str(self.path)


class SongTest(lit.formats.ShTest):
    """Runs .rock files as described above, and other files as ordinary shell tests."""

    def execute(self, test: Any, lit_config: Any) -> Any:
        source = Path(test.getSourcePath())
        if source.suffix != ".rock":
            return super().execute(test, lit_config)

        folder = Path(lit.TestRunner.getTempPaths(test)[1] + ".parts")
        folder.mkdir(parents=True, exist_ok=True)
        song, script, stdin = folder / source.name, folder / "directives", folder / "stdin"
        song_text, script_text = take_apart(source.read_bytes())
        song.write_bytes(song_text)
        script.write_bytes(CHECK_FILE.sub(rb"\1%directives", script_text))
        stdin.write_bytes(b"".join(STDIN.findall(script_text)))

        substitutions = [
            (r"%expect\b", "FileCheck %directives --match-full-lines --implicit-check-not={{.}}"),
            (r"%directives\b", shlex.quote(str(script))),
            (r"%stdin\b", shlex.quote(str(stdin))),
            (r"%s\b", shlex.quote(str(song))),
            (r"%S\b", shlex.quote(str(source.parent))),
        ]
        return lit.TestRunner.executeShTest(
            Directives(test, script), lit_config, False, substitutions
        )
