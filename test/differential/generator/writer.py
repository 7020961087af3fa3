"""The song being written: its lines, its open blocks and its budgets of lines and run time."""

import dataclasses
import random
import string
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import TypeVar

from .model import Block, Feature, Kind, Variable

# About how many statements a song may run.
MAX_COST = 2000
MAX_DEPTH = 4

T = TypeVar("T")


class Unfit(Exception):
    """The statement being written has no place here. Its lines are taken back."""


Move = Callable[["Writer"], None]
# Moves with their weights.
Moves = dict[Move, float]


class Writer:
    def __init__(self, dice: random.Random, features: set[Feature]) -> None:
        self.dice = dice
        self.features = features
        self.moves: Moves = {}
        self.lines: list[str] = []
        self.stdin: list[str] = []
        self.blocks = [Block()]
        self.names = 0
        self.cost = 0
        self.line_limit = 0
        # A fraction or a null spreads, and keeps a song off the integer paths; most have none.
        self.fractions = self.chance(0.3)
        self.nulls = self.chance(0.4)

    def chance(self, probability: float) -> bool:
        return self.dice.random() < probability

    def pick(self, options: Sequence[T]) -> T:
        self.require(bool(options))
        return self.dice.choice(options)

    def has(self, feature: Feature) -> bool:
        return feature in self.features

    def require(self, condition: bool) -> None:
        if not condition:
            raise Unfit

    @property
    def block(self) -> Block:
        return self.blocks[-1]

    def visible(self, *kinds: Kind) -> list[Variable]:
        return [v for block in self.blocks for v in block.variables if v.kind in kinds]

    def variable(self, *kinds: Kind) -> Variable:
        """A variable to read or to change in place. Inner ones are likelier."""
        options = self.visible(*kinds)
        return self.pick(options + options[-2:])

    def target(self, *kinds: Kind) -> Variable:
        return self.pick([variable for variable in self.visible(*kinds) if variable.writable])

    def fresh(self, kind: Kind) -> Variable:
        """A variable whose name no other has, so that all editions agree on its scope."""
        high, low = divmod(self.names, 26)
        self.names += 1
        suffix = "Z" * high + string.ascii_uppercase[low]
        return Variable(kind.name.capitalize() + suffix, kind)

    def admit(self, variable: Variable) -> Variable:
        """Lets the rest of the block use the variable."""
        self.block.variables.append(variable)
        return variable

    def spend(self, statements: int) -> None:
        self.cost += statements * self.block.repeats

    def affordable(self, statements: int) -> bool:
        return self.cost + statements * self.block.repeats <= MAX_COST

    def line(self, text: str) -> None:
        self.lines.append("  " * (len(self.blocks) - 1) + text)
        self.spend(1)

    def assign(self, target: Variable | str, value: str) -> None:
        if self.has(Feature.RELEASED) and self.chance(0.3) and not value.startswith("-"):
            self.line(f"{target} = {value}")
        else:
            self.line(f"Put {value} into {target}")

    def declare(self, variable: Variable, value: str) -> Variable:
        """Assigns a variable for the first time; in a function, that makes a local."""
        if self.has(Feature.CLASSIC):
            # After `be`, a sign would be an operator.
            self.line(f"Let {variable} be {'0 plus ' if value.startswith('-') else ''}{value}")
        else:
            self.line(f"Put {value} into {variable}")
        return variable

    def temporary(self, kind: Kind, value: str) -> Variable:
        return self.declare(self.fresh(kind), value)

    @contextmanager
    def nested(self, header: str, block: Block, close: bool = True) -> Iterator[None]:
        self.require(len(self.blocks) <= MAX_DEPTH)
        self.line(header)
        self.blocks.append(block)
        try:
            yield
        finally:
            self.blocks.pop()
        if close:
            self.lines.append("")

    def either(self, condition: str, then: Move, otherwise: Move) -> None:
        """Writes an `if` with an `else`."""
        with ExitStack() as shield:
            # Where the blank line would close our block too, give it another to close.
            if len(self.blocks) > 1 and not self.has(Feature.ELSE_ENDS_ALONE):
                shield.enter_context(self.nested("If true", self.inner(), close=False))
            with self.nested(f"If {condition}", self.inner(), close=False):
                then(self)
                # After a blank line, the editions disagree about which `if` an `else` belongs to.
                if not self.lines[-1]:
                    self.line('Say "then"')
            with self.nested("Else", self.inner()):
                otherwise(self)

    def inner(self, rounds: int | None = None) -> Block:
        """A block for a branch, or for a loop of at most `rounds` rounds."""
        block = dataclasses.replace(self.block, variables=[])
        if rounds is not None:
            self.require(self.affordable(rounds * 4))
            block.repeats *= rounds
            block.in_loop = True
        return block

    def attempt(self, move: Move) -> bool:
        """Makes a move, unless it is unfit or takes the song past its limit of lines."""
        lines, stdin, variables = len(self.lines), len(self.stdin), len(self.block.variables)
        cost, names = self.cost, self.names
        try:
            move(self)
            self.require(len(self.lines) <= self.line_limit)
        except Unfit:
            del self.lines[lines:], self.stdin[stdin:], self.block.variables[variables:]
            self.cost, self.names = cost, names
            return False
        return True

    def statements(self, most: int) -> None:
        """Makes from one to `most` moves."""
        moves, weights = list(self.moves), list(self.moves.values())
        for _ in range(self.dice.randint(1, most)):
            self.require(any(map(self.attempt, self.dice.choices(moves, weights, k=6))))
