"""What the generator knows about editions and variables.

Every variable keeps one kind for life, and statements only put values of that kind in it. That is
how a song stays clear of run-time errors and of runaway growth without being run.
"""

from dataclasses import dataclass, field
from enum import Enum, IntEnum


class Feature(Enum):
    """A part of the language that only some editions have."""

    CLASSIC = "let, arrays, mutations and rounding"
    DECIMALS = "decimal numbers, so whole numbers past 2^53 are exact"
    ELSE_ENDS_ALONE = "the blank line after an else block leaves the block around it open"
    MUTABLE_STRINGS = "rock, roll and assignment to characters on strings"
    RELEASED = "for loops, signs for operators, and arrays that print their contents"


EDITIONS: dict[str, set[Feature]] = {
    "2018": set(),
    "1": {Feature.CLASSIC},
    "2-preview": set(Feature) - {Feature.RELEASED},
    "2": set(Feature),
}


class Kind(IntEnum):
    """What a variable holds. A number of one kind also fits the later kinds of number."""

    COUNT = 0  # A loop counter or recursion depth: whole, from 0 to `limit`, never assigned.
    TINY = 1  # A number of a few digits.
    MID = 2  # A number up to about 2^32.
    WIDE = 3  # A number up to about 2^64.
    HUGE = 4  # A number up to about 2^96.
    TEXT = 5  # A string.
    WILD = 6  # Anything but an array or a function.
    ROW = 7  # An array of at least ROW_LENGTH numbers that are WIDE at most.
    BAG = 8  # An array of WILD values, with holes and keys.
    NEST = 9  # An array of at least two ROWs.
    FUN = 10  # A function.


NUMBERS = (Kind.TINY, Kind.MID, Kind.WIDE, Kind.HUGE)
SCALARS = (*NUMBERS, Kind.TEXT, Kind.WILD)
ARRAYS = (Kind.ROW, Kind.BAG, Kind.NEST)
ROW_LENGTH = 6


def numbers_up_to(kind: Kind) -> tuple[Kind, ...]:
    return tuple(smaller for smaller in Kind if smaller <= kind)


@dataclass(frozen=True)
class Signature:
    parameters: tuple[Kind, ...]
    result: Kind


@dataclass(frozen=True)
class Variable:
    name: str
    kind: Kind
    # Whether statements may assign it; those that decide when a loop ends are not writable.
    writable: bool = True
    # The highest value of a COUNT.
    limit: int = 0
    # For a FUN: its type, the statements that a call may run, and the functions it may be given.
    signature: Signature | None = None
    cost: int = 0
    candidates: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.name


@dataclass
class Block:
    """An open block, and what statements in it may do."""

    # How often it may run in one run of the song or one call of its function.
    repeats: int = 1
    in_loop: bool = False
    # What the enclosing function gives back; None at the top level.
    result: Kind | None = None
    variables: list[Variable] = field(default_factory=list)
