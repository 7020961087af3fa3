"""Counts how the songs of a run ended."""

import sys
from collections import Counter
from dataclasses import dataclass

PROGRESS_EVERY = 1000
# Mutants stop with hundreds of different errors.
ENDINGS_SHOWN = 25


@dataclass(frozen=True)
class Verdict:
    """A song with no ending was not judged."""

    kind: str
    ending: str | None = None
    fault: str | None = None
    names_callers: bool = False


class Summary:
    def __init__(self, first_seed: int) -> None:
        self.first_seed = self.next_seed = first_seed
        self.kinds: Counter[str] = Counter()
        self.endings: Counter[str] = Counter()
        self.judged = self.faults = self.with_callers = 0

    def add(self, verdict: Verdict) -> None:
        """Takes the verdict on the next seed."""
        self.next_seed += 1
        if verdict.ending is None:
            return
        self.judged += 1
        self.kinds[verdict.kind] += 1
        self.endings[verdict.ending] += 1
        self.with_callers += verdict.names_callers
        if verdict.fault:
            self.faults += 1
            print(verdict.fault, flush=True)
        if self.judged % PROGRESS_EVERY == 0:
            print(f"{self.judged} songs so far", file=sys.stderr)

    def show(self) -> None:
        endings = self.endings.most_common()
        for ending, count in endings[:ENDINGS_SHOWN]:
            print(f"{count:6} {ending}")
        if rare := sum(count for _, count in endings[ENDINGS_SHOWN:]):
            print(f"{rare:6} ended in rarer ways")
        print(f"{self.with_callers:6} of the errors came within a call")
        skipped = self.next_seed - self.first_seed - self.judged
        kinds = "".join(f"{count} {kind}, " for kind, count in self.kinds.most_common())
        print(f"seeds {self.first_seed}-{self.next_seed - 1}: {kinds}{skipped} skipped")
        print(f"{self.judged} songs, {self.faults} with a fault")
