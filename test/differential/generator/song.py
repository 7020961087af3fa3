"""Puts a song together: globals, functions, loops, and a last look at the globals."""

import random
from dataclasses import dataclass, replace
from functools import partial

from . import arithmetic, arrays, control, functions, scalars
from . import expressions as e
from .model import ARRAYS, EDITIONS, NUMBERS, SCALARS, Feature, Kind
from .writer import Moves, Writer

# The most lines that a song has after its globals, its functions and its loops.
LINE_LIMITS = (14, 32, 50)
ATTEMPTS = 12


@dataclass(frozen=True)
class Song:
    text: str
    stdin: str
    # Input for a long run, which -O2 must get through in no noticeable time.
    long_stdin: str | None = None


def choose_moves(w: Writer) -> Moves:
    """Each song favours some moves and lacks others, which reaches further than an even mix."""
    moves: Moves = {}
    for subject in (arithmetic, scalars, arrays, control, functions):
        emphasis = w.pick([0.3, 1, 1, 2])
        for move, weight in subject.MOVES.items():
            moves[move] = weight * emphasis * w.pick([0.01, 1, 1, 3])
    return moves


def declare_global(w: Writer, kind: Kind) -> None:
    """Some numbers come from the input, so that the compiler cannot fold the song away."""
    if kind in ARRAYS:
        arrays.create(w, kind)
    elif kind not in (*NUMBERS, Kind.COUNT):
        w.admit(w.temporary(kind, e.argument(w, kind)))
    elif kind != Kind.COUNT and w.nulls and w.chance(0.4):
        w.admit(w.temporary(kind, "nothing"))
    else:
        limit = control.pick_rounds(w)
        variable = replace(w.fresh(kind), writable=kind != Kind.COUNT, limit=limit)
        value = str(limit) if kind == Kind.COUNT else e.literal(w, kind)
        if w.has(Feature.CLASSIC) and (kind == Kind.COUNT or w.chance(0.25)):
            w.stdin.append(value)
            w.line(f"Listen to {variable}")
            w.line(f"Cast {variable} with 10")
        else:
            w.line(f"Put {value} into {variable}")
        w.admit(variable)


def declare_globals(w: Writer) -> None:
    odds = {
        Kind.WIDE: 1, Kind.MID: 0.9, Kind.TINY: 0.7, Kind.COUNT: 0.5, Kind.HUGE: 0.2,
        Kind.TEXT: 0.5, Kind.WILD: 0.5, Kind.ROW: 0.6, Kind.NEST: 0.35, Kind.BAG: 0.4,
    }
    for kind, probability in [*odds.items(), (Kind.WIDE, 0.5), (Kind.ROW, 0.2)]:
        if w.chance(probability):
            w.attempt(partial(declare_global, kind=kind))


def attempt_some(w: Writer, moves: Moves, count: int) -> None:
    for move in w.dice.choices(list(moves), list(moves.values()), k=ATTEMPTS):
        if count > 0 and w.attempt(move):
            count -= 1


def show_globals(w: Writer) -> None:
    names = [variable.name for variable in w.visible(*SCALARS)]
    w.line('Say "" plus ' + ' plus " " plus '.join(names))
    for array in w.visible(*ARRAYS)[:4]:
        arrays.show_contents(w, array)


def generate(edition: str, seed: int) -> Song:
    """The same edition and seed always give the same song."""
    w = Writer(random.Random(f"{edition} {seed}"), EDITIONS[edition])
    w.moves = choose_moves(w)
    w.line(f"(rockstar {edition})")
    w.line_limit = LINE_LIMITS[0]
    declare_globals(w)
    w.line_limit = LINE_LIMITS[1]
    attempt_some(w, functions.DEFINITIONS, w.pick([0, 1, 1, 2, 2, 3]))
    w.line_limit = LINE_LIMITS[2]
    attempt_some(w, control.LOOPS, 1)
    # A function that is never called tests little.
    attempt_some(w, {functions.call: 1}, 2)
    attempt_some(w, control.LOOPS, 2)
    attempt_some(w, w.moves, 2)
    show_globals(w)
    return Song("".join(f"{line}\n" for line in w.lines), "".join(f"{n}\n" for n in w.stdin))
