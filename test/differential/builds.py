"""Chooses the ways in which a song is built."""

import argparse
import random
import shlex
from dataclasses import dataclass, field

# What the songs divide the optimiser's budgets by, in turn, so that some cross each budget.
BUDGET_DIVISORS = [1, 1, 1, 8, 40, 300, 1]
# LLVM's optimisations take most of the time, and most songs aim at what comes before them.
FULL_BACK_END_EVERY = 10
# The shares of a sample that get each costly check.
SAMPLED_LEVEL_ONE = 0.08
SAMPLED_VERIFYING = 0.15
SAMPLED_FULL_BACK_END = 0.03


@dataclass(frozen=True)
class Build:
    """Flags for the compiler, and the words to put before its executable."""

    flags: list[str]
    runner: list[str] = field(default_factory=list)
    # Whether it takes the whole way that a user's build does, through LLVM's passes and lld.
    is_as_released: bool = False

    @property
    def hides_callers(self) -> bool:
        return any(flag.startswith("--target=wasm") for flag in self.flags)

    @property
    def is_meant_to_be_fast(self) -> bool:
        is_held_back = any(flag.startswith("--divide-budgets") for flag in self.flags)
        return "-O2" in self.flags and not is_held_back and not self.runner


def builds_for(seed: int, kind: str, args: argparse.Namespace) -> list[Build]:
    """The reference comes first."""
    if args.sample or args.songs == "all":
        dice = random.Random(f"builds {seed}")
        has_level_one = dice.random() < SAMPLED_LEVEL_ONE
        verifies = dice.random() < SAMPLED_VERIFYING
        has_full = dice.random() < SAMPLED_FULL_BACK_END
    else:
        has_level_one = verifies = True
        has_full = kind == "plain" or seed % FULL_BACK_END_EVERY == 0
    divisor = BUDGET_DIVISORS[seed % len(BUDGET_DIVISORS)]
    budgets = [] if args.plain or divisor == 1 else [f"--divide-budgets={divisor}"]
    checking = [*budgets, "--quick-back-end"] + ["--check-claims"] * args.check_claims

    # The reference copies eagerly, and so shares little with the lazy copies of any level.
    builds = [Build(["-O0"] if args.plain else ["-O0", "--disable-pass=watch-copies"])]
    if has_level_one and not args.plain:
        builds.append(Build(["-O0", "--check-claims"] if args.check_claims else ["-O0"]))
    if has_level_one:
        builds.append(Build(["-O1"] if args.plain else ["-O1", *checking]))
    if not args.plain:
        builds.append(Build(["-O2", *["--verify-each"] * verifies, *checking]))
    if has_full or args.plain:
        builds.append(Build(["-O2", *budgets], is_as_released=True))
    if has_full and has_level_one and not args.plain:
        builds.append(Build(["-O1", *budgets], is_as_released=True))
    # Only this level lets LLVM inline, which an error's report must not show.
    if has_full and kind != "plain" and not args.plain:
        builds.append(Build(["-O3", *budgets], is_as_released=True))
    if args.target:
        builds.append(Build(["-O2", f"--target={args.target}"], shlex.split(args.runner), True))
    return builds
