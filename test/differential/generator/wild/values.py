"""The state of a wild song, and its expressions.

Each variable is meant for one sort of value, so that most operations succeed and a song gets
somewhere. But any operand may be of any sort, and any variable may be given anything.
"""

import random
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeVar

T = TypeVar("T")


class Sort(Enum):
    NUMBER = auto()
    TEXT = auto()
    ARRAY = auto()
    FUNCTION = auto()
    OTHER = auto()


# Nothing lies between 100 and 2^31, so that a string times a number is short or fails at once.
SMALL = ["0", "1", "1", "2", "3", "7", "10", "65", "-1", "-4", "0.5", "2.5"]
LARGE = ["3000000000", "9007199254740992", "1000000000000000000", "4000000000000000000",
         "-9223372036854775807", "70000000000000000000000000000"]
TEXTS = ['""', '"a"', '"b"', '"7"', '"12"', '"a,b"', '"key"', '"žluť"']
OTHERS = ["true", "false", "nothing", "mysterious"]
ARITHMETIC = ["plus", "plus", "minus", "times", "over"]
COMPARISONS = ["is", "is", "isn't", "is less than", "is greater than", "is as high as"]


@dataclass(frozen=True)
class Function:
    name: str
    parameters: list[Sort]


class Stage:
    def __init__(self, dice: random.Random, edition: str) -> None:
        self.dice = dice
        self.is_classic = edition == "1"
        self.lines = [f"(rockstar {edition})"]
        self.variables: dict[Sort, list[str]] = {sort: [] for sort in Sort}
        self.counters: list[str] = []  # They can be read, and only their loops write them.
        self.functions: list[Function] = []
        self.depth = 0
        self.in_function = False
        self.names = 0
        self.wildness = self.pick([0.02, 0.05, 0.1, 0.3])

    def chance(self, probability: float) -> bool:
        return self.dice.random() < probability

    def pick(self, options: Sequence[T]) -> T:
        return self.dice.choice(options)

    def fresh(self, stem: str) -> str:
        high, low = divmod(self.names, 26)
        self.names += 1
        return stem + "z" * high + chr(ord("A") + low)

    def line(self, text: str) -> None:
        self.lines.append("  " * self.depth + text)

    @contextmanager
    def block(self, heading: str) -> Iterator[None]:
        self.line(heading)
        self.depth += 1
        yield
        self.depth -= 1
        self.lines.append("")

    def stray(self, sort: Sort) -> Sort:
        """Usually `sort`."""
        return self.pick(list(Sort)) if self.chance(self.wildness) else sort

    def any_sort(self) -> Sort:
        return self.pick([Sort.NUMBER, Sort.NUMBER, Sort.TEXT, Sort.ARRAY] + list(Sort))

    def variable(self, sort: Sort) -> str:
        return self.pick(self.variables[self.stray(sort)] or self.variables[Sort.NUMBER])

    def literal(self, sort: Sort) -> str:
        if sort == Sort.NUMBER:
            return self.pick(LARGE if self.chance(0.15) else SMALL)
        return self.pick(TEXTS if sort == Sort.TEXT else OTHERS)

    def atom(self, sort: Sort) -> str:
        """A literal or a name."""
        sort = self.stray(sort)
        if sort == Sort.FUNCTION and self.functions and self.chance(0.7):
            return self.pick(self.functions).name
        if sort == Sort.NUMBER and self.counters and self.chance(0.25):
            return self.pick(self.counters)
        if sort in (Sort.ARRAY, Sort.FUNCTION) or self.chance(0.6):
            return self.variable(sort)
        return self.literal(sort)

    def key(self) -> str:
        """Never a number from a variable, which could make a list too long to show."""
        if self.chance(self.wildness):
            return self.pick([*OTHERS, "-1", "0.5", *(each.name for each in self.functions)])
        return self.pick(["0", "0", "1", "2", '"key"', '"a"', *self.counters])

    def call(self) -> str:
        """Of a function by its name, with the arguments that it wants or with others."""
        function = self.pick(self.functions)
        sorts = function.parameters
        if self.chance(self.wildness):
            sorts = [self.any_sort() for _ in range(self.dice.randint(1, 3))]
        arguments = [self.atom(sort) for sort in sorts]
        if len(arguments) > 1 and self.chance(0.3):
            arguments[1] = arguments[0]
        return f"{function.name} taking {', '.join(arguments)}"

    def last_operand(self, sort: Sort) -> str:
        """A subscript or a call takes in what follows it, so it can only come last."""
        draw = self.dice.random()
        if draw < 0.15:
            key = self.atom(self.any_sort()) if self.chance(self.wildness) else self.key()
            return f"{self.variable(Sort.ARRAY)} at {key}"
        if draw < 0.3 and self.functions:
            return self.call()
        if draw < 0.34:
            verb = self.pick(["roll", "pop"])
            return f"{verb} {self.variable(self.pick([Sort.ARRAY, Sort.TEXT]))}"
        return self.atom(sort)

    def comparison(self) -> str:
        sort = self.pick([Sort.NUMBER, Sort.NUMBER, Sort.TEXT, Sort.ARRAY])
        words = self.pick(COMPARISONS + ([] if self.is_classic else ["is exactly"]))
        return f"{self.atom(sort)} {words} {self.last_operand(sort)}"

    def expression(self, sort: Sort) -> str:
        sort = self.stray(sort)
        if sort == Sort.OTHER:
            return self.comparison()
        if sort == Sort.FUNCTION or self.chance(0.3):
            return self.last_operand(sort)
        if self.chance(0.1):
            return f"{self.atom(sort)} {self.pick(['and', 'or'])} {self.last_operand(sort)}"
        if sort == Sort.NUMBER:
            return f"{self.atom(sort)} {self.pick(ARITHMETIC)} {self.last_operand(sort)}"
        operator = self.pick(ARITHMETIC) if self.chance(self.wildness) else "plus"
        return f"{self.atom(sort)} {operator} {self.last_operand(self.any_sort())}"

    def condition(self) -> str:
        return self.comparison() if self.chance(0.7) else self.atom(self.any_sort())
