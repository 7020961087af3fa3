#!/usr/bin/env python3
"""Compiles generated songs at -O0 and -O2, and checks that output, status and errors agree."""

import argparse
import os
import re
import shlex
import shutil
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from generator.model import EDITIONS
from generator.song import generate
from trial import Build, Trial, limit_output

BUILD = Path(__file__).resolve().parents[2] / "build"
PROGRESS_EVERY = 1000


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--rockstarc", default=str(BUILD / "bin/rockstarc"), metavar="PATH")
    add("--seed", type=int, default=0, help="the first seed (default: 0)")
    add("--count", type=positive, default=100, help="songs in all (default: 100)")
    add("--std", nargs="+", choices=list(EDITIONS), default=list(EDITIONS),
        help="editions, which take the seeds in turn (default: all)")
    add("--jobs", type=positive, default=os.cpu_count())
    add("--target", help="also compare an -O2 build for this target")
    add("--runner", default="", metavar="COMMAND", help="what runs that target's executables")
    add("--timeout", type=positive, default=30, metavar="SECONDS",
        help="limit for one process (default: 30)")
    add("--keep", type=Path, default=BUILD / "differential", metavar="FOLDER",
        help="where songs with a fault go (default: build/differential)")
    add("--print", action="store_true", help="print the songs instead of running them")
    return parser


def make_trial(parser: argparse.ArgumentParser, args: argparse.Namespace) -> Trial:
    rockstarc, runner = shutil.which(args.rockstarc), shlex.split(args.runner)
    if rockstarc is None:
        parser.error(f"cannot run {args.rockstarc}; build it, or give --rockstarc")
    if runner and not args.target:
        parser.error("--runner needs --target")
    builds = [Build(["-O0"], []), Build(["-O2"], [])]
    if args.target:
        builds.append(Build(["-O2", f"--target={args.target}"], runner))
    return Trial(os.path.abspath(rockstarc), builds, args.timeout)


def judge(trial: Trial, keep: Path, edition: str, seed: int) -> tuple[bool, str]:
    """Whether the builds of one song agree, and how the song ended."""
    song = generate(edition, seed)
    outcomes = trial.play(song)
    if fault := trial.fault(outcomes):
        folder = keep / f"{edition}-{seed}"
        trial.keep(song, outcomes, folder)
        print(f"{folder}: {fault}", flush=True)
        return False, "showed a fault"
    if outcomes[0].status == 0:
        return True, "ran to the end"
    message = outcomes[0].stderr.decode(errors="replace").partition("\n")[0]
    return True, "stopped with " + re.sub(r"'[^']*'|-?\d[\d.]*", "_", message.partition(": ")[2])


def compare(trial: Trial, cases: list[tuple[str, int]], keep: Path, jobs: int) -> int:
    """Runs every case, prints how they ended, and gives the number of faults."""
    endings: Counter[str] = Counter()
    faults = 0
    with ThreadPoolExecutor(jobs) as pool:
        for agreed, ending in pool.map(lambda case: judge(trial, keep, *case), cases):
            faults += not agreed
            endings[ending] += 1
            if endings.total() % PROGRESS_EVERY == 0:
                print(f"{endings.total()} of {len(cases)}", file=sys.stderr)
    for ending, count in endings.most_common():
        print(f"{count:6} {ending}")
    print(f"{len(cases)} songs, {faults} with a fault")
    return faults


def main() -> int:
    parser = make_parser()
    args = parser.parse_args()
    seeds = range(args.seed, args.seed + args.count)
    cases = [(args.std[seed % len(args.std)], seed) for seed in seeds]
    if args.print:
        print("\n".join(generate(*case).text for case in cases), end="")
        return 0
    limit_output()
    try:
        return 1 if compare(make_trial(parser, args), cases, args.keep, args.jobs) else 0
    except OSError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    sys.exit(main())
