"""Definitions and calls: plain and recursive functions, closures, and variables that hold them.

A body sees only functions that were defined before it, so the only recursion is the kind written
here, which counts a depth down to zero.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from . import expressions as e
from .model import ARRAYS, NUMBERS, Block, Feature, Kind, Signature, Variable
from .writer import Moves, Writer


def pick_signature(w: Writer) -> Signature:
    kinds = [Kind.TINY, Kind.MID, Kind.WIDE, Kind.WIDE, Kind.TEXT, Kind.WILD]
    kinds += [kind for kind in ARRAYS * 3 if w.visible(kind)]
    parameters = tuple(w.pick(kinds) for _ in range(w.pick([1, 1, 2, 2, 3])))
    return Signature(parameters, w.pick([Kind.MID, Kind.WIDE, w.pick(kinds), *parameters]))


@contextmanager
def body(w: Writer, function: Variable, signature: Signature) -> Iterator[list[Variable]]:
    """Opens a definition, and gives its parameters."""
    parameters = [
        replace(w.fresh(kind), writable=kind != Kind.COUNT, limit=e.MAX_ARGUMENT_DEPTH)
        for kind in signature.parameters
    ]
    header = f"{function} takes {' and '.join(map(str, parameters))}"
    with w.nested(header, Block(result=signature.result, variables=list(parameters))):
        yield parameters


def finish(w: Writer, function: Variable, signature: Signature, cost_before: int) -> Variable:
    """Moves the cost of the body from the song to the function, for each call to pay."""
    cost, w.cost = w.cost - cost_before, cost_before
    return replace(function, signature=signature, cost=cost, writable=False)


def write_plain(w: Writer, signature: Signature, most: int) -> Variable:
    function, cost_before = w.fresh(Kind.FUN), w.cost
    with body(w, function, signature):
        if w.chance(0.85):
            w.statements(most)
        w.line(f"Give back {e.value(w, signature.result)}")
    return finish(w, function, signature, cost_before)


def define_plain(w: Writer) -> None:
    w.admit(write_plain(w, pick_signature(w), 3))


def define_remainder(w: Writer) -> None:
    """The helper that nearly every real song has; its divisor is the second argument plus one."""
    w.require(w.has(Feature.CLASSIC))
    signature = Signature((Kind.WIDE, Kind.COUNT), Kind.MID)
    function, cost_before = w.fresh(Kind.FUN), w.cost
    with body(w, function, signature) as (dividend, by):
        w.line(f"Build {by} up")
        quotient = w.temporary(Kind.WIDE, f"{dividend} over {by}")
        w.line(f"Turn down {quotient}")
        w.line(f"Give back {dividend} minus {quotient} times {by}")
    w.admit(finish(w, function, signature, cost_before))


def define_recursive(w: Writer) -> None:
    """Has effects before and after its calls, and multiplies their results past the edges."""
    signature = Signature((Kind.COUNT, *pick_signature(w).parameters[:2]), Kind.WIDE)
    function, cost_before = w.fresh(Kind.FUN), w.cost
    calls = w.pick([1, 1, 2])
    with body(w, function, signature) as (depth, *others):
        with w.nested(f"If {depth} is as low as 0", w.inner()):
            w.line(f"Give back {e.atom(w, w.pick([Kind.MID, Kind.WIDE]))}")
        if w.chance(0.6):
            w.statements(2)
        deeper = w.temporary(Kind.COUNT, f"{depth} minus 1")
        results = []
        for _ in range(calls):
            arguments = [deeper.name, *(e.argument(w, other.kind) for other in others)]
            results.append(w.temporary(Kind.WIDE, f"{function} taking {', '.join(arguments)}"))
        if w.chance(0.4):
            w.statements(1)
        last = results[1] if calls == 2 else e.atom(w, Kind.MID)
        w.line(f"Give back {results[0]} times {w.pick([1, 2, -3, depth])} plus {last}")
    function = finish(w, function, signature, cost_before)
    activations = sum(calls**level for level in range(e.MAX_ARGUMENT_DEPTH + 1))
    w.admit(replace(function, cost=function.cost * activations))


def define_closures(w: Writer) -> None:
    """A function that gives back an inner one, and two closures made by it."""
    maker = w.fresh(Kind.FUN)
    kept = w.pick([Kind.WIDE, Kind.MID, *pick_signature(w).parameters])
    with body(w, maker, Signature((kept,), Kind.FUN)):
        w.admit(w.temporary(Kind.WIDE, e.number(w, Kind.WIDE)))
        inner = write_plain(w, pick_signature(w), 2)
        w.line(f"Give back {inner}")
    closures = [w.temporary(Kind.FUN, f"{maker} taking {e.argument(w, kept)}") for _ in range(2)]
    names = tuple(closure.name for closure in closures)
    for name in names:
        w.admit(replace(inner, name=name, writable=True, candidates=names))


def define_choice(w: Writer) -> None:
    """Two functions of one type; either name may come to hold either."""
    signature = pick_signature(w)
    pair = [write_plain(w, signature, 1) for _ in range(2)]
    names, cost = tuple(function.name for function in pair), max(f.cost for f in pair)
    holder = w.temporary(Kind.FUN, names[0]) if w.chance(0.6) else pair[0]
    w.admit(replace(pair[0], name=holder.name, cost=cost, writable=True, candidates=names))


def reassign(w: Writer) -> None:
    holder = w.target(Kind.FUN)
    w.assign(holder, w.pick(holder.candidates))


def call(w: Writer) -> None:
    function = w.pick(e.callable_functions(w, *Kind))
    assert function.signature
    result, text = function.signature.result, e.call(w, function)
    style = w.dice.random()
    if style < 0.15:
        w.line(text)
    elif style < 0.5:
        w.line(f"Say {text}")
    elif style < 0.7:
        w.admit(w.temporary(result, text))
    else:
        wider = [kind for kind in NUMBERS if kind > result]
        w.assign(w.target(result, *wider), text)


DEFINITIONS: Moves = {
    define_plain: 6, define_remainder: 1, define_recursive: 2, define_closures: 2,
    define_choice: 2,
}
MOVES: Moves = {call: 14, reassign: 3}
