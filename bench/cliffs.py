"""How much slower each workload gets by an innocent edit."""

import statistics
from dataclasses import dataclass

from catalogue import Workload
from edits import EDITS, FIRST_INPUT, edited_songs
from harness import Harness, build, expect_output
from report import Report, ratio

WORST_SHOWN = 10


@dataclass(frozen=True)
class Cliff:
    workload: str
    edition: str
    edit: str
    slowdown: float


def measure(harness: Harness, workload: Workload, edition: str) -> list[Cliff]:
    stdin = workload.stdin(workload.full)
    command = [str(harness.rockstarc), "-w", f"--std={edition}"]
    formatted = harness.run([*command, "--format", str(workload.song)]).output.decode()
    entries = {"": (harness.build_song(workload.song, edition), stdin)}
    for number, (edit, text) in enumerate(edited_songs(formatted)):
        song = harness.folder / f"edit-{number}.rock"
        song.write_text(text, encoding="utf-8")
        program = build([*command, str(song), "-o", str(song.with_suffix(""))])
        entries[edit] = (program, FIRST_INPUT + stdin)
    base, *samples = harness.race(*entries.values())
    for sample in samples:
        expect_output(sample.output, base.output)
    return [Cliff(workload.name, edition, edit, sample.seconds / base.seconds)
            for edit, sample in zip(list(entries)[1:], samples)]


def measure_cliffs(harness: Harness, report: Report, workloads: list[Workload]) -> None:
    report.table("Run time after an edit, over that before", "Workload", "`--std`", *EDITS)
    cliffs = []
    for workload in workloads:
        for edition in workload.editions:
            with report.attempt(workload.name, edition):
                found = measure(harness, workload, edition)
                cells = {cliff.edit: ratio(cliff.slowdown) for cliff in found}
                report.row(workload.name, edition, *(cells.get(edit, "") for edit in EDITS))
                cliffs += found
    report.table("Edits by kind", "Edit", "Songs", "Geometric mean", "Worst")
    for edit in EDITS:
        if ratios := [cliff.slowdown for cliff in cliffs if cliff.edit == edit]:
            mean = statistics.geometric_mean(ratios)
            report.row(edit, str(len(ratios)), f"**{ratio(mean)}**", ratio(max(ratios)))
    report.table("The worst edits", "Workload", "`--std`", "Edit", "Slower by")
    for cliff in sorted(cliffs, key=lambda cliff: -cliff.slowdown)[:WORST_SHOWN]:
        report.row(cliff.workload, cliff.edition, cliff.edit, f"**{ratio(cliff.slowdown)}**")
