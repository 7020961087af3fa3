"""What the aimed songs share: names, input, loops with each way out, and the end of a song."""

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Self

from ..song import Song
from ..wild.values import Stage

# Writes some lines, and yields where those of another computation may come between them.
Steps = Iterator[None]


class Sketch(Stage):
    """Each song has only a few of its kind's moves, since one call or store in the wrong place is
    enough to keep the optimiser from doing anything bold."""

    def __init__(self, kind: str, edition: str, seed: int) -> None:
        super().__init__(random.Random(f"{kind} {edition} {seed}"), edition)
        self.stdin: list[str] = []
        self.moves: list[Callable[[Any], None]] = []

    def choose_moves(self, moves: Sequence[Callable[[Self], None]], *counts: int) -> None:
        self.moves = self.dice.sample(moves, self.pick(counts))

    def statements(self, least: int, most: int) -> None:
        for _ in range(self.dice.randint(least, most)):
            self.pick(self.moves)(self)

    def interleave(self, under_way: list[Steps], mixing: float) -> None:
        while under_way:
            if self.chance(mixing):
                self.dice.shuffle(under_way)
            if next(under_way[0], "done"):
                del under_way[0]

    def local(self, stem: str, value: str) -> str:
        name = self.fresh(stem)
        # `Let X be -1` would subtract.
        self.line(f"Put {value} into {name}" if value[0] == "-" else f"Let {name} be {value}")
        return name

    def heard(self, value: int | str) -> str:
        """A number that the compiler cannot know. Only for code that runs once."""
        name = self.fresh("Heard")
        self.stdin.append(str(value))
        self.line(f"Listen to {name}")
        self.line(f"Cast {name} with 10")
        return name

    def count(self) -> str:
        """The counter of the innermost loop, or else a constant."""
        return self.counters[-1] if self.counters else "1"

    @contextmanager
    def counted(self, rounds: int | str) -> Iterator[str]:
        """A loop whose counter goes from 0 up to below `rounds`."""
        is_for = not self.is_classic and self.chance(0.4)
        counter = self.fresh("Lap") if is_for else self.local("Lap", "0")
        self.counters.append(counter)
        with self.block(f"For {counter} in {rounds}" if is_for
                        else f"While {counter} is less than {rounds}"):
            yield counter
            if not is_for:
                self.line(f"Build {counter} up")
        self.counters.pop()

    @contextmanager
    def rounds(self, rounds: int) -> Iterator[str]:
        """The same, but the loop may be left only by `break`, by `exit` or by an error."""
        way_out = self.pick(["", "", "", "Break", "Exit", "error"])
        if not way_out:
            with self.counted(rounds) as counter:
                yield counter
            return
        counter = self.local("Lap", "0")
        tests_first = self.chance(0.5)
        self.counters.append(counter)
        with self.block(self.pick(["While true", "Until false"])):
            if tests_first:
                self.leave(way_out, counter, rounds)
            yield counter
            self.line(f"Build {counter} up")
            if not tests_first:
                self.leave(way_out, counter, rounds)
        self.counters.pop()

    def leave(self, way_out: str, counter: str, rounds: int) -> None:
        if way_out == "error" or (way_out == "Exit" and self.is_classic):
            rest = self.local("Rest", f"{rounds} minus {counter}")
            self.line(self.pick([f"Say 6 over {rest}", f"Let {rest} be 6 over {rest}"]))
            return
        with self.block(f"If {counter} is {rounds}"):
            self.line(way_out)

    @contextmanager
    def sometimes(self) -> Iterator[None]:
        """A branch that is taken in some rounds."""
        relation = self.pick(["is", "isn't", "is greater than", "is less than"])
        with self.block(f"If {self.count()} {relation} {self.pick([0, 1, 1, 2])}"):
            yield

    @contextmanager
    def function(self, name: str, *parameters: str) -> Iterator[None]:
        outer = self.counters, self.in_function
        self.counters, self.in_function = [], True
        with self.block(f"{name} takes {' and '.join(parameters)}"):
            yield
        self.counters, self.in_function = outer

    def finish(self) -> Song:
        """After `exit` no variable is in use any more, which the song's end does not say."""
        if not self.is_classic and self.chance(0.35):
            self.line("Exit")
        return Song("".join(f"{line}\n" for line in self.lines),
                    "".join(f"{line}\n" for line in self.stdin))
