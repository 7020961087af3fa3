"""Builds one generated song in several ways and compares what the builds do."""

import shlex
import tempfile
from dataclasses import dataclass
from pathlib import Path

from generator.song import Song
from processes import Compiler, Outcome, execute

SONG_FILE = "song.rock"
# A build is too slow if it takes this many times as long as the reference, and long enough to tell.
SLOWDOWN = 10
NOTICEABLE_SECONDS = 0.2


@dataclass(frozen=True)
class Build:
    """Flags for the compiler, and the words to put before its executable."""

    flags: list[str]
    runner: list[str]


@dataclass(frozen=True)
class Trial:
    """The first build is the reference for the others."""

    compiler: Compiler
    builds: list[Build]

    def play(self, song: Song) -> list[Outcome]:
        """Each build's outcome. All use one file name, as run-time errors include it."""
        outcomes = []
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, SONG_FILE).write_text(song.text, encoding="utf-8")
            for number, build in enumerate(self.builds):
                program = f"./{number}.exe"
                arguments = ["-w", *build.flags, SONG_FILE, "-o", program]
                outcome = self.compiler.compile(arguments, folder)
                if outcome.status == 0:
                    outcome = execute("run", [*build.runner, program], folder, song.stdin,
                                      self.compiler.seconds)
                outcomes.append(outcome)
                if outcomes[0].is_exhausted:
                    break
        return outcomes

    def fault(self, outcomes: list[Outcome]) -> str | None:
        """What is wrong, if anything. Builds that agree on crashing are wrong too."""
        reference = outcomes[0]
        for build, outcome in zip(self.builds, outcomes):
            label = shlex.join(build.flags)
            if not outcome.orderly:
                return f"{label}: {outcome.summary()}"
            if (outcome.status, outcome.stderr) != (reference.status, reference.stderr):
                return f"{label}: {outcome.summary()}, but the reference's {reference.summary()}"
            if outcome.stdout != reference.stdout:
                return f"{label}: {first_difference(outcome.stdout, reference.stdout)}"
            limit = max(NOTICEABLE_SECONDS, SLOWDOWN * reference.seconds)
            if outcome.seconds > limit and not build.runner:
                return (f"{label}: took {outcome.seconds:.2f} s, "
                        f"but the reference {reference.seconds:.2f} s")
        return None

    def keep(self, song: Song, outcomes: list[Outcome], folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / SONG_FILE).write_text(song.text, encoding="utf-8")
        (folder / "stdin").write_text(song.stdin)
        for build, outcome in zip(self.builds, outcomes):
            stem = "".join(build.flags).replace("--", "-").lstrip("-")
            (folder / f"{stem}.out").write_bytes(outcome.stdout)
            (folder / f"{stem}.err").write_bytes(outcome.stderr)


def first_difference(got: bytes, wanted: bytes) -> str:
    pairs = zip([*got.split(b"\n"), None], [*wanted.split(b"\n"), None])
    number, (ours, theirs) = next((n, p) for n, p in enumerate(pairs, 1) if p[0] != p[1])
    return f"output line {number} is {ours!r:.60}, but the reference's is {theirs!r:.60}"
