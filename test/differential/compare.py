#!/usr/bin/env python3
"""Compiles generated songs at several levels, and checks that output, status and errors agree."""

import argparse
import os
import random
import re
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from builds import builds_for
from generator import model, song
from generator.kinds import KINDS
from processes import Compiler, ServedCompiler, limit_output
from reduction import reduce
from summary import Summary, Verdict
from trial import CALLERS, Trial

BUILD = Path(__file__).resolve().parents[2] / "build"
LARGEST_CHUNK = 25
# A compiler that rejects every song must not keep a run going for ever.
SEEDS_PER_SONG = 10
# What two errors of one kind differ in.
PARTICULARS = re.compile(r"'[^']*'|-?\d[\d.]*|(?<=bit at ).*|(?<=, not ).*")


@dataclass(frozen=True)
class Case:
    edition: str
    seed: int
    kind: str

    def song(self) -> song.Song:
        return KINDS[self.kind].generate(self.edition, self.seed)


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def seed_range(text: str) -> range:
    first, last = map(int, text.split("-"))
    if last < first:
        raise argparse.ArgumentTypeError("the last seed comes before the first")
    return range(first, last + 1)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--rockstarc", default=str(BUILD / "bin/rockstarc"), metavar="PATH")
    add("--songs", choices=[*KINDS, "all"], default="plain",
        help="the kind, or a mix of all, which implies --sample (default: plain)")
    add("--wild", dest="songs", action="store_const", const="wild", help="short for --songs wild")
    add("--seed", type=int, default=0, help="the first seed (default: 0)")
    add("--count", type=positive, default=100, help="songs to judge (default: 100)")
    add("--seeds", type=seed_range, metavar="FIRST-LAST", help="in place of --seed and --count")
    add("--std", nargs="+", choices=list(model.EDITIONS),
        help="editions, which take the seeds in turn (default: all that the songs suit)")
    add("--jobs", type=positive, default=os.cpu_count())
    add("--fork-server", type=Path, nargs="?", const=BUILD / "lib/librockForkServer.so",
        metavar="LIBRARY", help="load the compiler once, which is several times as fast")
    add("--sample", action="store_true", help="give most songs only one optimised build")
    add("--no-check-claims", dest="check_claims", action="store_false",
        help="do without the checking build, which older releases lack")
    add("--plain", action="store_true", help="give the compiler no options but the levels")
    add("--target", help="also compare an -O2 build for this target")
    add("--runner", default="", metavar="COMMAND", help="what runs that target's executables")
    add("--timeout", type=positive, default=10, metavar="SECONDS",
        help="limit on the CPU time of one process (default: 10)")
    add("--keep", type=Path, default=BUILD / "differential", metavar="FOLDER",
        help="where songs with a fault go (default: build/differential)")
    add("--reduce", action="store_true", help="also keep a shortest form of each such song")
    add("--print", action="store_true", help="print the songs instead of running them")
    return parser


def suitable_editions(kind: str, args: argparse.Namespace) -> list[str]:
    return [each for each in args.std or KINDS[kind].editions if each in KINDS[kind].editions]


def case_for(seed: int, args: argparse.Namespace) -> Case:
    """A seed gives the same song in the mix as it does when its kind is asked for."""
    kind = args.songs
    if kind == "all":
        shares = [KINDS[each].share if suitable_editions(each, args) else 0 for each in KINDS]
        kind = random.Random(f"kind {seed}").choices(list(KINDS), shares)[0]
    editions = suitable_editions(kind, args)
    return Case(editions[seed % len(editions)], seed, kind)


@cache
def compilers(path: str, fork_server: Path | None, scratch: Path,
              seconds: int) -> tuple[Compiler, Compiler]:
    """Those of this worker: the quickest, and the one that users run."""
    folder = Path(tempfile.mkdtemp(dir=scratch))
    plain = Compiler(path, folder, seconds)
    return ServedCompiler(path, folder, seconds, fork_server) if fork_server else plain, plain


def judge(args: argparse.Namespace, scratch: Path, seed: int) -> Verdict:
    quick, plain = compilers(args.rockstarc, args.fork_server, scratch, args.timeout)
    case = case_for(seed, args)
    trial = Trial(case.song(), KINDS[case.kind], builds_for(seed, case.kind, args))
    outcomes = trial.play(quick)
    if outcomes is None:
        return Verdict(case.kind)
    if fault := trial.fault(outcomes):
        again = outcomes if quick is plain else trial.play(plain)
        if not (again and trial.fault(again)):
            fault += " (but not when built again without the fork server)"
        folder = args.keep / f"{case.kind}-{case.edition}-{seed}".removeprefix("plain-")
        trial.keep(again if again and trial.fault(again) else outcomes, folder)
        if args.reduce:
            (folder / "reduced.rock").write_text(reduce(trial, outcomes, quick), encoding="utf-8")
        return Verdict(case.kind, "showed a fault", f"{folder}: {fault}")
    if outcomes[0].status == 0:
        return Verdict(case.kind, "ran to the end")
    message = outcomes[0].stderr.decode(errors="replace").partition("\n")[0].partition(": ")[2]
    return Verdict(case.kind, "stopped with " + PARTICULARS.sub("_", message),
                   names_callers=bool(CALLERS.search(outcomes[0].stderr)))


def scratch_parent() -> str | None:
    """Files in memory save a fifth of the time, where the system lets them be executed."""
    memory = "/dev/shm"
    is_usable = os.access(memory, os.W_OK) and not os.statvfs(memory).f_flag & os.ST_NOEXEC
    return memory if is_usable and "TMPDIR" not in os.environ else None


def compare(args: argparse.Namespace) -> Summary:
    """Judges the range of seeds, or else goes on until it has judged enough songs."""
    summary = Summary(args.seeds.start)
    last = args.seeds.stop if args.count is None else args.seeds.start + SEEDS_PER_SONG * args.count
    with (
        tempfile.TemporaryDirectory(dir=scratch_parent()) as scratch,
        ProcessPoolExecutor(args.jobs) as pool,
    ):
        while seeds := range(summary.next_seed, last)[:len(args.seeds) - summary.judged]:
            chunk = min(LARGEST_CHUNK, 1 + len(seeds) // (8 * args.jobs))
            for verdict in pool.map(partial(judge, args, Path(scratch)), seeds, chunksize=chunk):
                summary.add(verdict)
    return summary


def main() -> int:
    parser = make_parser()
    args = parser.parse_args()
    if args.songs != "all" and not set(args.std or []) <= set(KINDS[args.songs].editions):
        editions = ", ".join(KINDS[args.songs].editions)
        parser.error(f"{args.songs} songs are for the editions {editions}")
    if args.runner and not args.target:
        parser.error("--runner needs --target")
    if args.seeds:
        args.count = None
    else:
        args.seeds = range(args.seed, args.seed + args.count)
    if args.print:
        print("\n".join(case_for(seed, args).song().text for seed in args.seeds), end="")
        return 0
    rockstarc = shutil.which(args.rockstarc)
    if rockstarc is None:
        parser.error(f"cannot run {args.rockstarc}; build it, or give --rockstarc")
    args.rockstarc = os.path.abspath(rockstarc)
    limit_output()
    try:
        summary = compare(args)
    except OSError as error:
        sys.exit(f"error: {error}")
    summary.show()
    if summary.judged < (args.count or 1):
        sys.exit("error: too few of the songs could be judged")
    return 1 if summary.faults else 0


if __name__ == "__main__":
    sys.exit(main())
