"""Builds one generated song in several ways and compares what the builds do."""

import resource
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from generator.song import Song

SONG_FILE = "song.rock"
MAX_FILE_BYTES = 64 << 20


def limit_output() -> None:
    """Ends a miscompiled song that prints for ever before it fills the disk."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_FILE_BYTES, MAX_FILE_BYTES))


@dataclass(frozen=True)
class Build:
    """Flags for the compiler, and the words to put before its executable."""

    flags: list[str]
    runner: list[str]


@dataclass(frozen=True)
class Outcome:
    """How a command ended. The status is None if it ran out of time."""

    stage: str
    status: int | None
    stdout: bytes
    stderr: bytes

    @property
    def orderly(self) -> bool:
        """Whether the song compiled, then ran to its end or to a run-time error."""
        return self.stage == "run" and self.status in (0, 1)

    def summary(self) -> str:
        ending = "timed out" if self.status is None else f"ended with status {self.status}"
        first_line = self.stderr.decode(errors="replace").partition("\n")[0]
        return f"{self.stage} {ending}" + (f": {first_line}" if first_line else "")


@dataclass(frozen=True)
class Trial:
    """The first build is the reference for the others."""

    rockstarc: str
    builds: list[Build]
    timeout: int

    def execute(self, stage: str, command: list[str], folder: str, stdin: str = "") -> Outcome:
        with tempfile.TemporaryFile() as stdout:
            try:
                result = subprocess.run(
                    command, cwd=folder, input=stdin.encode(), stdout=stdout,
                    stderr=subprocess.PIPE, timeout=self.timeout,
                )
            except subprocess.TimeoutExpired:
                return Outcome(stage, None, b"", b"")
            stdout.seek(0)
            return Outcome(stage, result.returncode, stdout.read(), result.stderr)

    def play(self, song: Song) -> list[Outcome]:
        """Each build's outcome. All use one file name, as run-time errors include it."""
        outcomes = []
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, SONG_FILE).write_text(song.text, encoding="utf-8")
            for number, build in enumerate(self.builds):
                program = f"./{number}.exe"
                command = [self.rockstarc, "-w", *build.flags, SONG_FILE, "-o", program]
                outcome = self.execute("compile", command, folder)
                if outcome.status == 0:
                    outcome = self.execute("run", [*build.runner, program], folder, song.stdin)
                outcomes.append(outcome)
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
        return None

    def keep(self, song: Song, outcomes: list[Outcome], folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / SONG_FILE).write_text(song.text, encoding="utf-8")
        (folder / "stdin").write_text(song.stdin)
        for build, outcome in zip(self.builds, outcomes):
            stem = "".join(build.flags).replace("--target=", "-").lstrip("-")
            (folder / f"{stem}.out").write_bytes(outcome.stdout)
            (folder / f"{stem}.err").write_bytes(outcome.stderr)


def first_difference(got: bytes, wanted: bytes) -> str:
    pairs = zip([*got.split(b"\n"), None], [*wanted.split(b"\n"), None])
    number, (ours, theirs) = next((n, p) for n, p in enumerate(pairs, 1) if p[0] != p[1])
    return f"output line {number} is {ours!r:.60}, but the reference's is {theirs!r:.60}"
