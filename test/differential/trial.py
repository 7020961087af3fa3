"""Builds one generated song in several ways and compares what the builds do."""

import re
import shlex
from dataclasses import dataclass
from pathlib import Path

from builds import Build
from generator.kinds import Kind
from generator.song import Song
from processes import Compiler, Outcome, execute

SONG_FILE = "song.rock"
PROGRAM = "./song.exe"
# A build is too slow if it takes this many times as long as the reference, and long enough to tell.
SLOWDOWN = 10
NOTICEABLE_SECONDS = 0.2
# The end of a run-time error's report.
CALLERS = re.compile(rb"^[^\n]*: note: [^\n]*called from here.*", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Trial:
    """The first build is the reference for the others."""

    song: Song
    kind: Kind
    builds: list[Build]

    def play(self, compiler: Compiler) -> list[Outcome] | None:
        """Each build's outcome, or None if the song cannot be judged.

        All builds use one file name, as run-time errors include it.
        """
        outcomes: list[Outcome] = []
        (compiler.folder / SONG_FILE).write_text(self.song.text, encoding="utf-8")
        for build in self.builds:
            outcome = compiler.build(["-w", *build.flags, SONG_FILE], PROGRAM, build.is_as_released)
            if outcome.status == 0:
                patience = None if outcomes else self.kind.patience
                outcome = self.run(build, compiler.folder, patience or compiler.seconds)
            if not outcomes and (self.kind.patience and outcome.is_exhausted
                                 or self.kind.may_be_invalid and outcome.is_rejected):
                return None
            outcomes.append(outcome)
            if outcome.is_exhausted:
                break
        return outcomes

    def run(self, build: Build, folder: Path, seconds: float) -> Outcome:
        outcome = execute("run", [*build.runner, PROGRAM], folder, self.song.stdin, seconds)
        if self.song.long_stdin and build.is_meant_to_be_fast and outcome.status == 0:
            long = execute("long run", [PROGRAM], folder, self.song.long_stdin, NOTICEABLE_SECONDS)
            if long.status != 0:
                return long
        return outcome

    def fault(self, outcomes: list[Outcome]) -> str | None:
        """What is wrong, if anything. Builds that agree on crashing are wrong too."""
        reference = outcomes[0]
        for build, outcome in zip(self.builds, outcomes):
            label = shlex.join(build.flags)
            if not outcome.orderly:
                return f"{label}: {outcome.summary()}"
            if outcome.summary() != reference.summary():
                return f"{label}: {outcome.summary()}, but the reference's {reference.summary()}"
            report = CALLERS.sub(b"", reference.stderr) if build.hides_callers else reference.stderr
            if outcome.stderr != report:
                return f"{label}: error {first_difference(outcome.stderr, report)}"
            if outcome.stdout != reference.stdout:
                return f"{label}: {first_difference(outcome.stdout, reference.stdout)}"
            limit = max(NOTICEABLE_SECONDS, SLOWDOWN * reference.seconds)
            if outcome.seconds > limit and not build.runner:
                return (f"{label}: took {outcome.seconds:.2f} s, "
                        f"but the reference {reference.seconds:.2f} s")
        return None

    def keep(self, outcomes: list[Outcome], folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / SONG_FILE).write_text(self.song.text, encoding="utf-8")
        (folder / "stdin").write_text(self.song.stdin)
        if self.song.long_stdin:
            (folder / "long-stdin").write_text(self.song.long_stdin)
        for build, outcome in zip(self.builds, outcomes):
            stem = "".join(build.flags).replace("--", "-").lstrip("-")
            (folder / f"{stem}.out").write_bytes(outcome.stdout)
            (folder / f"{stem}.err").write_bytes(outcome.stderr)


def first_difference(got: bytes, wanted: bytes) -> str:
    pairs = zip([*got.split(b"\n"), None], [*wanted.split(b"\n"), None])
    number, (ours, theirs) = next((n, p) for n, p in enumerate(pairs, 1) if p[0] != p[1])
    return f"output line {number} is {ours!r:.60}, but the reference's is {theirs!r:.60}"
