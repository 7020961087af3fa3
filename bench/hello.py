"""What the smallest program costs: compile time, executable size and start-up time."""

from pathlib import Path

from harness import BENCH, Harness, expect_output
from report import Report, duration, memory, ratio

# A start takes under a millisecond, so its median needs many more runs.
START_REPEAT = 40


def measure_hello(harness: Harness, report: Report, editions: list[str]) -> None:
    report.table("Hello, World", "Measure", "`--std`", "rockstarc", "clang -O2", "Ratio")
    for edition in editions:
        with report.attempt("hello", edition):
            compilers = [
                harness.rockstarc_command(BENCH / "hello/hello.rock", edition),
                harness.twin_command(BENCH / "hello/hello.c"),
            ]
            programs = [command[-1] for command in compilers]
            compiles = harness.race(*((command, b"") for command in compilers))
            starts = harness.race(*(([program], b"") for program in programs), repeat=START_REPEAT)
            expect_output(starts[0].output, starts[1].output)
            for label, unit, (ours, theirs) in [
                ("Compile and link", duration, [sample.seconds for sample in compiles]),
                ("Executable size", memory, [Path(p).stat().st_size / 1024 for p in programs]),
                ("Start and exit", duration, [sample.seconds for sample in starts]),
            ]:
                report.row(label, edition, unit(ours), unit(theirs), f"**{ratio(ours / theirs)}**")
    report.note("A song's executable is static; the twin's loads the C library.")
