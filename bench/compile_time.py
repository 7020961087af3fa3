"""Compile time of long generated songs, against their twins' and as they grow."""

from harness import Harness, expect_output
from report import Report, duration, ratio
from synthetic import SHAPES, Shape, compose

LENGTHS = (1_000, 10_000)
STDIN = b"12\n"


def time_compilers(
    harness: Harness, shape: Shape, length: int, editions: list[str]
) -> tuple[list[float], float]:
    """rockstarc's time under each edition, and clang's. The programs must print the same."""
    song, twin = harness.folder / "long.rock", harness.folder / "long.c"
    song_text, twin_text = compose(shape, length)
    song.write_text(song_text)
    twin.write_text(twin_text)
    compilers = [harness.rockstarc_command(song, edition) for edition in editions]
    compilers.append(harness.twin_command(twin))
    *ours, theirs = harness.race(*((command, b"") for command in compilers))
    *outputs, wanted = [harness.run([command[-1]], STDIN).output for command in compilers]
    for output in outputs:
        expect_output(output, wanted)
    return [sample.seconds for sample in ours], theirs.seconds


def measure_compile_time(harness: Harness, report: Report, editions: list[str]) -> None:
    headings = [name for length in LENGTHS for name in (f"{length:,} lines", "clang", "Ratio")]
    report.table("Compile time", "Shape", "`--std`", *headings, "Growth")
    for label, shape in SHAPES.items():
        with report.attempt(label):
            times = [time_compilers(harness, shape, length, editions) for length in LENGTHS]
            for index, edition in enumerate(editions):
                pairs = [(ours[index], theirs) for ours, theirs in times]
                cells = [
                    cell for ours, theirs in pairs
                    for cell in (duration(ours), duration(theirs), f"**{ratio(ours / theirs)}**")
                ]
                report.row(label, edition, *cells, f"**{ratio(pairs[1][0] / pairs[0][0])}**")
    report.note("Growth is rockstarc's time for the longer song over its time for the shorter.")
