"""Branches and loops. Nothing but the loop itself changes the counter that ends it."""

import math
from dataclasses import replace
from functools import partial

from . import expressions as e
from .model import ROW_LENGTH, Feature, Kind, Variable
from .writer import Moves, Writer


def pick_rounds(w: Writer) -> int:
    return w.pick([1, 2, 3, 4, 5, 5, 5, 5, 8, 12, 20, 40, 70])


def admit_counter(w: Writer, counter: Variable, limit: int = 0) -> None:
    w.admit(replace(counter, writable=False, limit=limit))


def branch(w: Writer) -> None:
    body = partial(Writer.statements, most=2)
    if w.chance(0.4):
        w.either(e.condition(w), body, body)
    else:
        with w.nested(f"If {e.condition(w)}", w.inner()):
            body(w)


def leave(w: Writer) -> None:
    ways = ["Break", "Continue"] if w.block.in_loop else []
    if w.block.result is not None:
        ways.append(f"Give back {e.value(w, w.block.result)}")
    with w.nested(f"If {e.condition(w)}", w.inner()):
        w.line(w.pick(ways))


def loop_limit(w: Writer) -> tuple[str, int]:
    """What a loop counts to, and the most that it can be."""
    if w.visible(Kind.COUNT) and w.chance(0.4):
        limit = w.variable(Kind.COUNT)
        return limit.name, limit.limit
    rounds = pick_rounds(w)
    return str(rounds), rounds


def count_up(w: Writer) -> None:
    limit, rounds = loop_limit(w)
    counter = w.temporary(Kind.COUNT, "nothing" if w.nulls and w.chance(0.4) else "0")
    header = w.pick([f"While {counter} is less than {limit}", f"Until {counter} is {limit}"])
    with w.nested(header, w.inner(rounds)):
        w.line(f"Build {counter} up")
        admit_counter(w, counter, rounds)
        w.statements(4)


def count_up_last(w: Writer) -> None:
    """The usual shape of a counted loop, which has no room for `continue`."""
    limit, rounds = loop_limit(w)
    counter = w.temporary(Kind.COUNT, "0")
    block = replace(w.inner(rounds + 1), in_loop=False)
    with w.nested(f"While {counter} {w.pick(['is less than', 'is as low as'])} {limit}", block):
        admit_counter(w, counter, rounds)
        w.statements(4)
        w.assign(counter, f"{counter} plus {w.pick([1, 1, 2])}")


def count_down(w: Writer) -> None:
    limit, rounds = loop_limit(w)
    counter = w.temporary(Kind.COUNT, limit)
    test = w.pick(["", " is greater than 0", " ain't nothing"])
    with w.nested(f"While {counter}{test}", w.inner(rounds)):
        w.line(f"Knock {counter} down")
        admit_counter(w, counter, rounds)
        w.statements(4)


def count_across_an_edge(w: Writer) -> None:
    """A counter that passes 2^31, 2^53 or 2^63, in steps large enough to move a double."""
    bits = w.pick([31, 32, 53, 63, 64])
    stride = 1 if w.has(Feature.DECIMALS) or bits < 53 else 2 ** (bits - 51)
    stride *= w.pick([1, 1, 3, 2 ** (bits - 4)])
    rounds, direction = w.dice.randint(2, 8), w.pick([1, -1])
    start = 2**bits - stride * w.dice.randint(1, rounds) - w.pick([0, 1])
    counter = w.temporary(Kind.WIDE if bits > 32 else Kind.MID, str(start * direction))
    test = "is less than" if direction > 0 else "is greater than"
    end = (start + stride * rounds) * direction
    with w.nested(f"While {counter} {test} {end}", w.inner(rounds + 1)):
        w.assign(counter, f"{counter} {'plus' if direction > 0 else 'minus'} {stride}")
        admit_counter(w, counter)
        w.statements(3)


def multiply_up(w: Writer) -> None:
    """A product that outgrows one representation after another, with no test to give it away."""
    factor = w.pick([2, 3, -2, -3, 7, 10, 1000, -65537])
    rounds = int(w.pick([34, 56, 66, 85]) / math.log2(abs(factor)))
    product = w.temporary(Kind.HUGE, str(w.dice.randint(-3, 9)))
    counter = w.temporary(Kind.COUNT, "0")
    with w.nested(f"While {counter} is less than {rounds}", w.inner(rounds)):
        w.line(f"Build {counter} up")
        admit_counter(w, counter, rounds)
        if w.chance(0.5):
            w.statements(1)
        w.assign(product, f"{product} times {factor} plus {w.pick([0, 1, counter])}")
        if w.chance(0.5):
            w.statements(1)
    w.line(f"Say {product}")


def divide_down(w: Writer) -> None:
    """The loop of a digit sum, whose length depends on the data."""
    w.require(w.has(Feature.CLASSIC))
    rest, base = w.temporary(Kind.WIDE, w.variable(Kind.MID, Kind.WIDE).name), w.pick([7, 10, 256])
    test, way = w.pick([("greater", "down"), ("less", "up")])
    with w.nested(f"While {rest} is {test} than 0", w.inner(24)):
        w.assign(rest, f"{rest} over {base}")
        w.line(f"Turn {way} {rest}")
        admit_counter(w, rest)
        w.statements(2)


def subtract_down(w: Writer) -> None:
    """Modulo by repeated subtraction, which an optimiser may turn into a division."""
    by = w.pick([1, 3, 7, 2**31, 2**52 + 1, 2**61])
    start = f"{w.variable(Kind.COUNT)} times {by + w.pick([0, 1, 2])} minus {w.pick([0, 1, 5])}"
    rest = w.temporary(Kind.WIDE, start)
    test = w.pick(["is as high as", "is greater than"])
    with w.nested(f"While {rest} {test} {by}", w.inner(20)):
        w.assign(rest, f"{rest} minus {by}")
    w.line(f"Say {rest}")


def for_number(w: Writer) -> None:
    w.require(w.has(Feature.RELEASED))
    limit, rounds = loop_limit(w)
    counter = w.fresh(Kind.COUNT)
    with w.nested(f"For {counter} in {limit}", w.inner(rounds)):
        admit_counter(w, counter, rounds)
        w.statements(4)


def for_character(w: Writer) -> None:
    w.require(w.has(Feature.RELEASED))
    character, word = w.fresh(Kind.TEXT), w.pick(["a", "abba", "a1 Жb"])
    with w.nested(f'For {character} in "{word}"', w.inner(len(word))):
        w.admit(character)
        w.statements(3)


def for_element(w: Writer) -> None:
    """The body may grow the array, so the index ends the loop."""
    w.require(w.has(Feature.RELEASED))
    array = w.variable(Kind.ROW, Kind.NEST)
    element = w.fresh(Kind.WIDE if array.kind == Kind.ROW else Kind.ROW)
    index = w.fresh(Kind.COUNT)
    with w.nested(f"For {element} and {index} in {array}", w.inner(ROW_LENGTH)):
        with w.nested(f"If {index} is {ROW_LENGTH}", w.inner()):
            w.line("Break")
        w.admit(element)
        admit_counter(w, index, ROW_LENGTH - 1)
        w.statements(3)


LOOPS: Moves = {
    count_up: 3, count_up_last: 3, count_down: 1.5, count_across_an_edge: 1.5, multiply_up: 1.5,
    divide_down: 1, subtract_down: 0.7, for_number: 2, for_character: 0.5, for_element: 1.5,
}
MOVES: Moves = {branch: 7, leave: 5, **LOOPS}
