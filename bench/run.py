#!/usr/bin/env python3
"""Measures rockstarc against clang -O2 and other implementations, and prints Markdown tables."""

import argparse
import dataclasses
import re
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

from catalogue import Workload, read_workloads
from chart import draw_chart
from cliffs import measure_cliffs
from compile_time import measure_compile_time
from growth import measure_growth
from harness import BENCH, Command, Failure, Harness
from hello import measure_hello
from interactive import measure_interactive
from peers import measure_peers
from report import Report
from scripts import measure_scripts
from speed import check_outputs, measure_speed

TIMED_SECTIONS = [
    "speed", "cliffs", "scripts", "hello", "compile", "growth", "interactive", "peers",
]
EDITIONS = ["1", "2"]


def peer(text: str) -> tuple[str, Command]:
    name, _, command = text.partition("=")
    if not name or not command.strip():
        raise argparse.ArgumentTypeError("expected NAME=COMMAND")
    return name, shlex.split(command)


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error))


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--rockstarc", type=Path, default=BENCH.parent / "build/bin/rockstarc", metavar="PATH")
    add("--sections", nargs="+", choices=["check", *TIMED_SECTIONS], default=TIMED_SECTIONS,
        help="what to measure (default: all but check, which only compares outputs)")
    add("--only", type=pattern, default="", metavar="REGEX", help="workloads whose names match")
    add("--std", nargs="+", choices=EDITIONS, default=EDITIONS, help="editions (default: both)")
    add("--runs", type=positive, default=3, help="runs behind each median (default: 3)")
    add("--clock", choices=["wall", "cpu"], default="wall",
        help="cpu is steadier on a busy machine (default: wall)")
    add("--timeout", type=positive, default=120, metavar="SECONDS",
        help="limit for one process (default: 120)")
    add("--peer", type=peer, action="append", default=[], metavar="NAME=COMMAND",
        help="an implementation of Rockstar 1; the song's path is added to the command")
    add("--chart", type=Path, metavar="FILE", help="write the speed section's ratios as SVG")
    return parser


def choose_workloads(only: re.Pattern[str], editions: list[str]) -> list[Workload]:
    narrowed = [
        dataclasses.replace(workload, editions=[e for e in workload.editions if e in editions])
        for workload in read_workloads()
    ]
    return [workload for workload in narrowed if workload.editions and only.search(workload.name)]


def run_sections(args: argparse.Namespace, harness: Harness, workloads: list[Workload]) -> Report:
    report = Report()
    if "check" in args.sections:
        check_outputs(harness, report, workloads)
    if "speed" in args.sections:
        results = measure_speed(harness, report, workloads)
        if args.chart and results:
            args.chart.write_text(draw_chart(results), encoding="utf-8")
    if "cliffs" in args.sections:
        measure_cliffs(harness, report, workloads)
    if "scripts" in args.sections:
        measure_scripts(harness, report, workloads, args.std)
    if "hello" in args.sections:
        measure_hello(harness, report, args.std)
    if "compile" in args.sections:
        measure_compile_time(harness, report, args.std)
    if "growth" in args.sections:
        measure_growth(harness, report, args.std)
    if "interactive" in args.sections:
        measure_interactive(harness, report)
    if "peers" in args.sections and args.peer:
        measure_peers(harness, report, workloads, dict(args.peer))
    return report


def main() -> int:
    parser = make_parser()
    args = parser.parse_args()
    workloads = choose_workloads(args.only, args.std)
    if not workloads:
        parser.error("no workload matches --only and --std")
    if shutil.which(args.rockstarc) is None:
        parser.error(f"cannot run {args.rockstarc}; build it, or give --rockstarc")
    if args.chart and "speed" not in args.sections:
        parser.error("--chart needs the speed section")
    if args.sections == ["peers"] and not args.peer:
        parser.error("the peers section needs --peer")
    try:
        with tempfile.TemporaryDirectory() as folder:
            harness = Harness(args.rockstarc, Path(folder), args.runs, args.clock, args.timeout)
            return 1 if run_sections(args, harness, workloads).failures else 0
    except (Failure, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    sys.exit(main())
