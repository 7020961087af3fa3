#!/usr/bin/env python3
"""Compiles generated songs at -O0, -O1 and -O2, and checks that output, status and errors agree."""

import argparse
import os
import re
import shlex
import shutil
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from generator import loops, model, records, song
from generator.wild import song as wild_song
from processes import Compiler, limit_output
from trial import Build, Trial

BUILD = Path(__file__).resolve().parents[2] / "build"
PROGRESS_EVERY = 1000
# What the songs divide the optimiser's budgets by, in turn, so that some cross each budget.
BUDGET_DIVISORS = [1, 1, 1, 8, 40, 300, 1]
# LLVM's optimising back end takes half the time, and most songs aim at what comes before it.
FULL_BACK_END_EVERY = 10
KINDS = {"plain": song.generate, "wild": wild_song.generate, "records": records.generate,
         "loops": loops.generate}
# What two errors of one kind differ in.
PARTICULARS = re.compile(r"'[^']*'|-?\d[\d.]*|(?<=bit at ).*|(?<=, not ).*")


@dataclass(frozen=True)
class Case:
    edition: str
    seed: int
    kind: str

    def song(self) -> song.Song:
        return KINDS[self.kind](self.edition, self.seed)


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--rockstarc", default=str(BUILD / "bin/rockstarc"), metavar="PATH")
    add("--songs", choices=list(KINDS), default="plain", help="the kind (default: plain)")
    add("--wild", dest="songs", action="store_const", const="wild", help="short for --songs wild")
    add("--seed", type=int, default=0, help="the first seed (default: 0)")
    add("--count", type=positive, default=100, help="songs in all (default: 100)")
    add("--std", nargs="+", choices=list(model.EDITIONS),
        help="editions, which take the seeds in turn (default: all that the songs suit)")
    add("--jobs", type=positive, default=os.cpu_count())
    add("--fork-server", type=Path, nargs="?", const=BUILD / "lib/librockForkServer.so",
        metavar="LIBRARY", help="load the compiler once, which is several times as fast")
    add("--plain", action="store_true",
        help="neither verify each pass nor lower the budgets, which older releases cannot")
    add("--target", help="also compare an -O2 build for this target")
    add("--runner", default="", metavar="COMMAND", help="what runs that target's executables")
    add("--timeout", type=positive, default=10, metavar="SECONDS",
        help="limit on the CPU time of one process (default: 10)")
    add("--keep", type=Path, default=BUILD / "differential", metavar="FOLDER",
        help="where songs with a fault go (default: build/differential)")
    add("--print", action="store_true", help="print the songs instead of running them")
    return parser


def builds_for(seed: int, args: argparse.Namespace) -> list[Build]:
    divisor = BUDGET_DIVISORS[seed % len(BUDGET_DIVISORS)]
    budgets = [] if args.plain or divisor == 1 else [f"--divide-budgets={divisor}"]
    checks = [] if args.plain else ["--verify-each"]
    if args.songs != "plain" and not args.plain and seed % FULL_BACK_END_EVERY != 0:
        budgets.append("--quick-back-end")
    builds = [Build(["-O0"], []), Build(["-O1", *budgets], []),
              Build(["-O2", *checks, *budgets], [])]
    if args.target:
        builds.append(Build(["-O2", f"--target={args.target}"], shlex.split(args.runner)))
    return builds


def judge(compiler: Compiler, case: Case, args: argparse.Namespace) -> tuple[bool, str]:
    """Whether the builds of one song agree, and how the song ended."""
    lyrics, trial = case.song(), Trial(compiler, builds_for(case.seed, args))
    outcomes = trial.play(lyrics)
    # A wild song can double a string in a loop.
    if case.kind != "plain" and outcomes[0].is_exhausted:
        return True, "grew too large to judge"
    if fault := trial.fault(outcomes):
        folder = args.keep / f"{case.kind}-{case.edition}-{case.seed}".removeprefix("plain-")
        trial.keep(lyrics, outcomes, folder)
        print(f"{folder}: {fault}", flush=True)
        return False, "showed a fault"
    if outcomes[0].status == 0:
        return True, "ran to the end"
    message = outcomes[0].stderr.decode(errors="replace").partition("\n")[0].partition(": ")[2]
    return True, "stopped with " + PARTICULARS.sub("_", message)


def compare(compiler: Compiler, cases: list[Case], args: argparse.Namespace) -> int:
    """Runs every case, prints how they ended, and gives the number of faults."""
    endings: Counter[str] = Counter()
    faults = 0
    with ThreadPoolExecutor(args.jobs) as pool:
        for agreed, ending in pool.map(lambda case: judge(compiler, case, args), cases):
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
    suitable = list(model.EDITIONS) if args.songs == "plain" else wild_song.EDITIONS
    editions = args.std or suitable
    if not set(editions) <= set(suitable):
        parser.error(f"{args.songs} songs are for the editions {', '.join(suitable)}")
    if args.runner and not args.target:
        parser.error("--runner needs --target")
    seeds = range(args.seed, args.seed + args.count)
    cases = [Case(editions[seed % len(editions)], seed, args.songs) for seed in seeds]
    if args.print:
        print("\n".join(case.song().text for case in cases), end="")
        return 0
    rockstarc = shutil.which(args.rockstarc)
    if rockstarc is None:
        parser.error(f"cannot run {args.rockstarc}; build it, or give --rockstarc")
    limit_output()
    try:
        compiler = Compiler(os.path.abspath(rockstarc), args.fork_server, args.timeout)
        return 1 if compare(compiler, cases, args) else 0
    except OSError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    sys.exit(main())
