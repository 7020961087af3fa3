"""Builds programs and measures them as whole processes."""

import signal
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
TIMED_OUT = 128 + signal.SIGALRM

Command = list[str]


class Failure(Exception):
    """A program did not build, did not finish or printed the wrong thing."""


@dataclass(frozen=True)
class Sample:
    """What one run of a process cost, and what it printed."""

    seconds: float
    kibibytes: float
    output: bytes


def expect_output(got: bytes, wanted: bytes) -> None:
    if got != wanted:
        raise Failure(f"printed {got[:40]!r}, not {wanted[:40]!r}")


def clang_command(source: Path, program: Path) -> Command:
    """Compiles a twin. Songs never fuse a multiply and an add, so neither may it."""
    return ["clang-19", "-O2", "-ffp-contract=off", str(source), "-o", str(program)]


def build(command: Command) -> Command:
    """Runs a compiler whose last argument is its output; returns the command that runs that."""
    result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if result.returncode != 0:
        raise Failure(f"did not compile: {result.stderr.strip()[:200]}")
    return [command[-1]]


@dataclass
class Harness:
    """The compiler under test, how to time things, and a folder to work in."""

    rockstarc: Path
    folder: Path
    runs: int
    clock: str
    timeout: int

    def __post_init__(self) -> None:
        self.stopwatch = self.build_twin(BENCH / "stopwatch.c")

    def rockstarc_command(self, song: Path, edition: str) -> Command:
        program = self.folder / f"{song.stem}-{edition}"
        return [str(self.rockstarc), f"--std={edition}", str(song), "-o", str(program)]

    def twin_command(self, source: Path) -> Command:
        return clang_command(source, self.folder / f"{source.stem}-twin")

    def build_song(self, song: Path, edition: str) -> Command:
        return build(self.rockstarc_command(song, edition))

    def build_twin(self, source: Path) -> Command:
        return build(self.twin_command(source))

    def run(self, command: Command, stdin: bytes = b"") -> Sample:
        """Runs a command once. Its streams are files, so that no reader or writer holds it up."""
        source, sink, report = (self.folder / name for name in ("stdin", "stdout", "report"))
        source.write_bytes(stdin)
        watched = [*self.stopwatch, str(report), str(self.timeout), *command]
        with source.open("rb") as reader, sink.open("wb") as writer:
            result = subprocess.run(watched, stdin=reader, stdout=writer, stderr=subprocess.PIPE)
        if result.returncode == TIMED_OUT:
            raise Failure(f"took over {self.timeout} s")
        if result.returncode != 0:
            message = result.stderr.decode(errors="replace").strip()[:200]
            raise Failure(f"exited with {result.returncode}: {message}")
        wall, processor, kibibytes = map(float, report.read_text().split())
        return Sample(wall if self.clock == "wall" else processor, kibibytes, sink.read_bytes())

    def race(self, *entries: tuple[Command, bytes], repeat: int = 1) -> list[Sample]:
        """The median cost of each command on its input. They take turns, to share any noise."""
        rounds = [[self.run(*entry) for entry in entries] for _ in range(self.runs * repeat)]
        return [median(samples) for samples in zip(*rounds)]


def median(samples: tuple[Sample, ...]) -> Sample:
    for sample in samples:
        expect_output(sample.output, samples[0].output)
    return Sample(
        statistics.median(sample.seconds for sample in samples),
        statistics.median(sample.kibibytes for sample in samples),
        samples[0].output,
    )
