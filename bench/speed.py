"""Run time and peak memory of the workloads against their twins."""

import statistics
from dataclasses import dataclass

from catalogue import Workload
from harness import Command, Harness, expect_output
from report import Report, duration, memory, ratio

# A song's peak memory may be the larger of these.
MEMORY_FACTOR = 2
MEMORY_ALLOWANCE_KIB = 16 * 1024
MEMORY_LIMIT = f"{MEMORY_FACTOR}x or {MEMORY_ALLOWANCE_KIB // 1024} MiB"


@dataclass(frozen=True)
class Result:
    """A song's cost beside its twin's. It is `unlike` if the two use different arithmetic."""

    name: str
    kind: str
    edition: str
    slowdown: float
    unlike: bool
    kibibytes: float
    twin_kibibytes: float

    @property
    def memory_ratio(self) -> float:
        return self.kibibytes / self.twin_kibibytes

    @property
    def is_within_memory_limit(self) -> bool:
        return self.memory_ratio <= MEMORY_FACTOR or self.kibibytes <= MEMORY_ALLOWANCE_KIB


def by_kind(results: list[Result]) -> dict[str, list[Result]]:
    """Whole programs come first, as they say the most about a new song."""
    kinds = sorted(dict.fromkeys(r.kind for r in results), key=lambda kind: kind != "whole")
    return {kind: [result for result in results if result.kind == kind] for kind in kinds}


def mean_slowdown(results: list[Result]) -> float:
    return statistics.geometric_mean(result.slowdown for result in results)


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
    result = Result(workload.name, workload.kind, edition, ours.seconds / theirs.seconds, unlike,
                    ours.kibibytes, theirs.kibibytes)
    report.row(
        workload.name + (" †" if unlike else ""), edition,
        duration(ours.seconds), duration(theirs.seconds), f"**{ratio(result.slowdown)}**",
        memory(ours.kibibytes), memory(theirs.kibibytes), ratio(result.memory_ratio),
        "yes" if result.is_within_memory_limit else "**no**",
    )
    return result


def summarise(report: Report, results: list[Result]) -> None:
    if any(result.unlike for result in results):
        report.note("† Exact decimals against the twin's doubles or cents; left out of the means.")
    counted = [result for result in results if not result.unlike]
    report.table("Run time by kind", "Kind", "Runs", "Geometric mean", "Best", "Worst")
    for label, group in by_kind(counted).items():
        ranked = sorted(group, key=lambda result: result.slowdown)
        mean = mean_slowdown(group)
        extremes = [f"{ratio(r.slowdown)} ({r.name})" for r in (ranked[0], ranked[-1])]
        report.row(label, str(len(group)), f"**{ratio(mean)}**", *extremes)


def summarise_memory(report: Report, results: list[Result]) -> None:
    over = [result for result in results if not result.is_within_memory_limit]
    report.note(f"Peak memory is within {MEMORY_LIMIT} in {len(results) - len(over)} of "
                f"{len(results)} runs.")
    if over:
        report.table("Peak memory over the limit", "Workload", "`--std`", "Memory", "Twin", "Ratio")
    for result in sorted(over, key=lambda result: -result.memory_ratio):
        report.row(result.name, result.edition, memory(result.kibibytes),
                   memory(result.twin_kibibytes), f"**{ratio(result.memory_ratio)}**")


def measure_speed(harness: Harness, report: Report, workloads: list[Workload]) -> list[Result]:
    report.table(
        "Run time and peak memory",
        "Workload", "`--std`", "Time", "Twin", "Ratio", "Memory", "Twin", "Ratio",
        f"Within {MEMORY_LIMIT}",
    )
    results = []
    for workload in workloads:
        twin = harness.build_twin(workload.twin)
        for edition in workload.editions:
            with report.attempt(workload.name, edition):
                results.append(measure(harness, report, workload, edition, twin))
    summarise(report, results)
    summarise_memory(report, results)
    return results
