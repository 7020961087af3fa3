"""Run time and peak memory of the workloads against their twins."""

import statistics
from dataclasses import dataclass

from catalogue import Workload
from harness import Command, Harness, expect_output
from report import Report, duration, memory, ratio


@dataclass(frozen=True)
class Result:
    """A song's run time over its twin's. It is `unlike` if the two use different arithmetic."""

    name: str
    kind: str
    edition: str
    slowdown: float
    unlike: bool


def build_checked(harness: Harness, workload: Workload, edition: str, twin: Command) -> Command:
    """Builds the song and checks that it prints what the twin does at the small size."""
    song = harness.build_song(workload.song, edition)
    stdin = workload.stdin(workload.small)
    expect_output(harness.run(song, stdin).output, harness.run(twin, stdin).output)
    return song


def check_outputs(harness: Harness, report: Report, workloads: list[Workload]) -> None:
    report.table("Output at small sizes", "Workload", "`--std`", "Against the twin's")
    for workload in workloads:
        twin = harness.build_twin(workload.twin)
        for edition in workload.editions:
            with report.attempt(workload.name, edition):
                build_checked(harness, workload, edition, twin)
                report.row(workload.name, edition, "same")


def measure(
    harness: Harness, report: Report, workload: Workload, edition: str, twin: Command
) -> Result:
    song = build_checked(harness, workload, edition, twin)
    stdin = workload.stdin(workload.full)
    ours, theirs = harness.race((song, stdin), (twin, stdin))
    unlike = edition in workload.unlike
    if not unlike:
        expect_output(ours.output, theirs.output)
    slowdown = ours.seconds / theirs.seconds
    report.row(
        workload.name + (" †" if unlike else ""), edition,
        duration(ours.seconds), duration(theirs.seconds), f"**{ratio(slowdown)}**",
        memory(ours.kibibytes), memory(theirs.kibibytes), ratio(ours.kibibytes / theirs.kibibytes),
    )
    return Result(workload.name, workload.kind, edition, slowdown, unlike)


def summarise(report: Report, results: list[Result]) -> None:
    if any(result.unlike for result in results):
        report.note("† Exact decimals against the twin's doubles or cents; left out of the means.")
    counted = [result for result in results if not result.unlike]
    groups = {kind: [r for r in counted if r.kind == kind] for kind in (r.kind for r in counted)}
    report.table("Run time by kind", "Kind", "Runs", "Geometric mean", "Best", "Worst")
    for label, group in groups.items():
        ranked = sorted(group, key=lambda result: result.slowdown)
        mean = statistics.geometric_mean(result.slowdown for result in group)
        extremes = [f"{ratio(r.slowdown)} ({r.name})" for r in (ranked[0], ranked[-1])]
        report.row(label, str(len(group)), f"**{ratio(mean)}**", *extremes)


def measure_speed(harness: Harness, report: Report, workloads: list[Workload]) -> list[Result]:
    report.table(
        "Run time and peak memory",
        "Workload", "`--std`", "Time", "Twin", "Ratio", "Memory", "Twin", "Ratio",
    )
    results = []
    for workload in workloads:
        twin = harness.build_twin(workload.twin)
        for edition in workload.editions:
            with report.attempt(workload.name, edition):
                results.append(measure(harness, report, workload, edition, twin))
    summarise(report, results)
    return results
