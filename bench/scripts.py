"""Run time against twins in JavaScript and Lua, under their just-in-time compilers."""

import shutil

from catalogue import Workload
from harness import Failure, Harness, expect_output
from report import Report, ratio

ENGINES = {"Node": ("node", ".js"), "LuaJIT": ("luajit", ".lua")}


def measure(harness: Harness, report: Report, workload: Workload) -> None:
    commands = [harness.build_twin(workload.twin)]
    editions = [edition for edition in workload.editions if edition not in workload.unlike]
    commands += [harness.build_song(workload.song, edition) for edition in editions]
    for program, suffix in ENGINES.values():
        if shutil.which(program) is None:
            raise Failure(f"{program} is not installed")
        commands.append([program, str(workload.song.with_suffix(suffix))])
    twin, *others = harness.race(*((each, workload.stdin(workload.full)) for each in commands))
    for sample in others:
        expect_output(sample.output, twin.output)
    ratios = [sample.seconds / twin.seconds for sample in others]
    ours, theirs = ratios[:len(editions)], ratios[len(editions):]
    report.row(workload.name, workload.kind, f"**{ratio(max(ours))}**", *map(ratio, theirs))


def measure_scripts(harness: Harness, report: Report, workloads: list[Workload]) -> None:
    report.table("Against Node and LuaJIT", "Workload", "Kind", "rockstarc", *ENGINES)
    for workload in workloads:
        if workload.song.with_suffix(".js").exists() and workload.editions != workload.unlike:
            with report.attempt(workload.name):
                measure(harness, report, workload)
    report.note("Each is a ratio to the twin in C; rockstarc's is that of the slower edition.")
