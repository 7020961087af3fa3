"""Checks that operations meant to take amortised constant time do."""

from harness import BENCH, Harness, expect_output
from report import Report, duration, ratio

SIZES = (2_000_000, 20_000_000)
# Only Rockstar 2 rolls from a string.
ROCKSTAR_2_ONLY = {"roll-string"}


def measure_growth(harness: Harness, report: Report, editions: list[str]) -> None:
    """Each song in growth/ reads a count, does its operation that often and prints the count."""
    report.table(
        "Ten times the size", "Operation", "`--std`", *(f"{size:,}" for size in SIZES), "Ratio"
    )
    inputs = [f"{size}\n".encode() for size in SIZES]
    for song in sorted((BENCH / "growth").glob("*.rock")):
        for edition in editions:
            if song.stem in ROCKSTAR_2_ONLY and edition != "2":
                continue
            with report.attempt(song.stem, edition):
                program = harness.build_song(song, edition)
                small, large = harness.race(*((program, stdin) for stdin in inputs))
                for sample, stdin in zip((small, large), inputs):
                    expect_output(sample.output, stdin)
                report.row(
                    song.stem, edition, duration(small.seconds), duration(large.seconds),
                    f"**{ratio(large.seconds / small.seconds)}**",
                )
