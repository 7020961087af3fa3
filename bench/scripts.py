"""Run time against twins in JavaScript and Lua, under their just-in-time compilers."""

import shutil

from catalogue import Workload
from harness import Failure, Harness, expect_output
from report import Report, ratio

ENGINES = {"Node": ("node", ".js"), "LuaJIT": ("luajit", ".lua")}
UNLIKE = "†"


def like_editions(workload: Workload) -> list[str]:
    return [edition for edition in workload.editions if edition not in workload.unlike]


def measure(harness: Harness, workload: Workload) -> dict[str, float]:
    """The time of each like edition and of each engine, over that of the twin in C."""
    commands = {
        edition: harness.build_song(workload.song, edition) for edition in like_editions(workload)
    }
    for engine, (program, suffix) in ENGINES.items():
        if shutil.which(program) is None:
            raise Failure(f"{program} is not installed")
        commands[engine] = [program, str(workload.song.with_suffix(suffix))]
    stdin = workload.stdin(workload.full)
    entrants = [harness.build_twin(workload.twin), *commands.values()]
    twin, *samples = harness.race(*((each, stdin) for each in entrants))
    for sample in samples:
        expect_output(sample.output, twin.output)
    return {name: sample.seconds / twin.seconds for name, sample in zip(commands, samples)}


def cell(workload: Workload, ratios: dict[str, float], column: str) -> str:
    if column not in ratios:
        return UNLIKE if column in workload.unlike else ""
    text = ratio(ratios[column])
    return f"**{text}**" if ratios[column] == min(ratios.values()) else text


def measure_scripts(
    harness: Harness, report: Report, workloads: list[Workload], editions: list[str]
) -> None:
    headings = [f"`--std={edition}`" for edition in editions]
    report.table("Against Node and LuaJIT", "Workload", "Kind", *headings, *ENGINES)
    for workload in workloads:
        if workload.song.with_suffix(".js").exists() and like_editions(workload):
            with report.attempt(workload.name):
                ratios = measure(harness, workload)
                cells = (cell(workload, ratios, column) for column in [*editions, *ENGINES])
                report.row(workload.name, workload.kind, *cells)
    report.note(
        "Each is a ratio to the twin in C, and the fastest is bold. A blank is an edition that the "
        f"song is not written for. {UNLIKE} Not compared: the song has fractions, which are exact "
        "decimals in Rockstar 2, and doubles in Rockstar 1, Node and LuaJIT. The speed section "
        "times it."
    )
