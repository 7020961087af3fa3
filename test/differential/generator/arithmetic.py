"""Statements on numbers, among them the idioms that the optimiser turns into integer code."""

from . import expressions as e
from .model import NUMBERS, Feature, Kind
from .writer import Moves, Writer

LARGE_DIVISORS = [65537, 1000000007, 2**31 - 1, 2**32, -(2**31)]


def assign(w: Writer) -> None:
    target = w.target(*NUMBERS)
    w.assign(target, e.number(w, target.kind))


def accumulate(w: Writer) -> None:
    target = w.target(Kind.MID, Kind.WIDE, Kind.HUGE)
    if w.has(Feature.CLASSIC) and w.chance(0.2):
        w.line(f"Let {target} be {w.pick(['with', 'without'])} {e.atom(w, Kind(target.kind - 1))}")
    else:
        w.assign(target, f"{target} {e.sign(w)} {e.addend(w, target.kind)}")


def step(w: Writer) -> None:
    target = w.target(*NUMBERS)
    verb, direction = w.pick([("Build", "up"), ("Knock", "down")])
    w.line(f"{verb} {target} {', '.join([direction] * w.pick([1, 1, 2, 3]))}")


def reset_to_nothing(w: Writer) -> None:
    w.require(w.nulls)
    w.assign(w.target(*NUMBERS), "nothing")


def round_off(w: Writer, name: str) -> None:
    w.line(f"Turn {w.pick(['down', 'down', 'down', 'up', 'round'])} {name}")


def any_divisor(w: Writer) -> str:
    """A literal, or a new variable that is not zero."""
    if w.chance(0.55) or not w.visible(Kind.COUNT):
        return e.divisor(w)
    counter = w.variable(Kind.COUNT)
    offset = w.pick(["plus 1", "plus 2", f"minus {counter.limit + 1}"])
    return str(w.temporary(Kind.TINY, f"{counter} {offset}"))


def rounded_division(w: Writer) -> None:
    w.require(w.has(Feature.CLASSIC))
    target = w.target(*NUMBERS)
    by = str(w.pick(LARGE_DIVISORS + e.EDGES[Kind.WIDE])) if w.chance(0.2) else any_divisor(w)
    w.assign(target, f"{e.atom(w, target.kind)} over {by}")
    if w.chance(0.1):
        w.line(f"Say {target}")
    round_off(w, w.pick([target.name, "it"]))


def remainder(w: Writer) -> None:
    """x - floor(x / y) * y, and near misses that must not be taken for it."""
    w.require(w.has(Feature.CLASSIC))
    target = w.target(Kind.TINY, Kind.MID, Kind.WIDE)
    dividend = w.variable(Kind.TINY, Kind.MID, Kind.WIDE)
    if w.chance(0.4):
        dividend = w.temporary(Kind.HUGE, f"{dividend} times {e.atom(w, Kind.TINY)} plus 1")
    large = target.kind > Kind.TINY and w.chance(0.5)
    by = str(w.pick(LARGE_DIVISORS)) if large else any_divisor(w)
    quotient = w.temporary(Kind.HUGE, f"{dividend} over {by}")
    round_off(w, quotient.name)
    if target.kind == Kind.WIDE and w.chance(0.3):
        w.statements(1)
    product = w.pick([f"{quotient} times {by}", f"{by} times {quotient}"])
    w.assign(target, f"{dividend} minus {product}")


def exact_division(w: Writer) -> None:
    target = w.target(Kind.MID, Kind.WIDE)
    by = e.divisor(w)
    if w.has(Feature.CLASSIC) and w.chance(0.5):
        quotient = w.temporary(target.kind, f"{target} over {by}")
        w.line(f"Turn down {quotient}")
        with w.nested(f"If {quotient} times {by} is {target}", w.inner()):
            w.assign(target, f"{target} over {by}")
    else:
        w.assign(target, f"{e.atom(w, target.kind)} times {by} over {w.pick([by, '2'])}")


def grow(w: Writer) -> None:
    """Multiplies a number past the edges, and brings it back before it can overflow."""
    target = w.target(Kind.WIDE)
    w.assign(target, f"{target} times {w.pick([2, 3, -2, -3, 10, 1000, 65537])} plus 1")
    bound = 2 ** w.pick([31, 53, 54, 63, 64, 66])
    test = f"If {target} is greater than {bound} or {target} is less than -{bound}"
    with w.nested(test, w.inner()):
        w.line(f"Say {target}")
        w.assign(target, e.atom(w, Kind.MID))


def show(w: Writer) -> None:
    w.line(f"Say {e.number(w, w.variable(*NUMBERS).kind)}")


def show_product(w: Writer) -> None:
    w.line(f"Say {e.atom(w, Kind.WIDE)} times {e.atom(w, Kind.TINY)} minus {e.atom(w, Kind.WIDE)}")


def risk_division_by_zero(w: Writer) -> None:
    w.line(f"Say {e.atom(w, Kind.WIDE)} over {w.variable(Kind.COUNT, Kind.TINY)}")


MOVES: Moves = {
    assign: 5, accumulate: 7, step: 3, reset_to_nothing: 1, rounded_division: 3, remainder: 4,
    exact_division: 2, grow: 2, show: 3, show_product: 1, risk_division_by_zero: 0.2,
}
