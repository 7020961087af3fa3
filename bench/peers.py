"""Run time against other implementations of Rockstar 1."""

import statistics
import sys

from catalogue import Workload
from harness import Command, Failure, Harness, expect_output
from report import Report, duration, ratio

EDITION = "1"


def time_peer(harness: Harness, command: Command, stdin: bytes, wanted: bytes) -> float | None:
    """The time of one run, which is long enough to need no median; None if the peer fails."""
    try:
        sample = harness.run(command, stdin)
        expect_output(sample.output, wanted)
    except Failure as failure:
        print(f"note: {' '.join(command)}: {failure}", file=sys.stderr)
        return None
    return sample.seconds


def measure(
    harness: Harness, report: Report, workload: Workload, size: int, peers: dict[str, Command]
) -> float | None:
    """How many times faster the song is than on the better peer, if any peer runs it."""
    stdin = workload.stdin(size)
    wanted = harness.run(harness.build_twin(workload.twin), stdin).output
    [ours] = harness.race((harness.build_song(workload.song, EDITION), stdin))
    expect_output(ours.output, wanted)
    times = [
        time_peer(harness, [*command, str(workload.song)], stdin, wanted)
        for command in peers.values()
    ]
    speedup = min((time / ours.seconds for time in times if time is not None), default=None)
    report.row(
        workload.name, f"{size:,}", duration(ours.seconds),
        *("failed" if time is None else duration(time) for time in times),
        "-" if speedup is None else f"**{ratio(speedup)}**",
    )
    return speedup


def measure_peers(
    harness: Harness, report: Report, workloads: list[Workload], peers: dict[str, Command]
) -> None:
    report.table(
        "Against other implementations", "Workload", "Size", "rockstarc", *peers, "Speed-up"
    )
    speedups = []
    for workload in workloads:
        if workload.peer is not None and EDITION in workload.editions:
            with report.attempt(workload.name):
                if speedup := measure(harness, report, workload, workload.peer, peers):
                    speedups.append(speedup)
    if speedups:
        mean = ratio(statistics.geometric_mean(speedups))
        report.note(
            f"Against the better peer on each of {len(speedups)} workloads: **{mean}** in "
            f"geometric mean, {ratio(min(speedups))} at least. Times are of whole processes; "
            "rockstarc's leave out compiling."
        )
