"""Statements on arrays: dense, sparse, keyed, nested and aliased."""

from . import expressions as e
from .model import ARRAYS, ROW_LENGTH, Feature, Kind, Variable
from .writer import Moves, Writer


def create(w: Writer, kind: Kind) -> None:
    w.require(w.has(Feature.CLASSIC))
    if kind == Kind.ROW:
        element = w.pick([Kind.TINY, Kind.TINY, Kind.MID, Kind.WIDE])
        items = [e.atom(w, element) for _ in range(ROW_LENGTH)]
    elif kind == Kind.NEST:
        items = [str(w.variable(Kind.ROW)) for _ in range(2)]
    else:
        items = w.pick([[], [], ["1", "2"], ["true", "false"], ['"a"', '"b"'], ["0.5", "1.5"]])
    array = w.fresh(kind)
    # Only a bare `rock` makes a local in every edition.
    if not items or w.block.result is not None:
        w.line(f"Rock {array}")
    if items:
        w.line(f"Rock {array} with {', '.join(items)}")
    w.admit(array)


def declare(w: Writer) -> None:
    create(w, w.pick(ARRAYS))


def alias(w: Writer) -> None:
    array = w.variable(*ARRAYS)
    if w.chance(0.5):
        w.admit(w.temporary(array.kind, array.name))
    else:
        w.assign(w.target(array.kind), array.name)


def store(w: Writer, array: Variable, index: str, value: str) -> None:
    # In a function, Rockstar 2's `let` would make a new local array.
    if w.block.result is None and w.chance(0.4) and not value.startswith("-"):
        w.line(f"Let {array} at {index} be {value}")
    else:
        w.line(f"Put {value} into {array} at {index}")


def read_row(w: Writer) -> None:
    target, element = w.target(Kind.WIDE, Kind.HUGE), f"{w.variable(Kind.ROW)} at {e.row_index(w)}"
    w.assign(target, w.pick([element, f"{e.atom(w, Kind.MID)} {e.sign(w)} {element}"]))


def write_row(w: Writer) -> None:
    kind = w.pick([Kind.TINY, Kind.MID, Kind.WIDE])
    store(w, w.variable(Kind.ROW), e.row_index(w), e.number(w, kind))


def update_row(w: Writer) -> None:
    row, index = w.variable(Kind.ROW), e.row_index(w)
    element = w.temporary(Kind.WIDE, f"{row} at {index}")
    if w.chance(0.3):
        w.statements(1)
    store(w, row, index, f"{element} plus {e.addend(w, Kind.WIDE)}")


def queue_row(w: Writer) -> None:
    row = w.variable(Kind.ROW)
    w.line(f"Rock {row} with {e.atom(w, Kind.WIDE)}")
    if w.chance(0.6):
        w.line(f"{w.pick(['Roll', 'Roll', 'Pop'])} {row} into {w.target(Kind.WIDE, Kind.WILD)}")


def sum_row(w: Writer) -> None:
    """Walks a row up to its length, which is what lets a bounds check go."""
    row, total = w.variable(Kind.ROW), w.target(Kind.WIDE, Kind.HUGE)
    cursor = w.temporary(Kind.TINY, "0")
    with w.nested(f"While {cursor} is less than {row}", w.inner(ROW_LENGTH * 2)):
        w.assign(total, f"{total} plus {row} at {cursor}")
        w.line(f"Build {cursor} up")


def read_anywhere(w: Writer) -> None:
    element = f"{w.variable(Kind.BAG, Kind.ROW)} at {e.key(w)}"
    if w.chance(0.5):
        w.line(f"Say {element}")
    else:
        w.assign(w.target(Kind.WILD), element)


def write_bag(w: Writer) -> None:
    value = w.pick([e.wild_atom(w), e.atom(w, Kind.MID), w.pick(["true", "false"])])
    key = e.key(w)
    if w.chance(0.2):
        key = w.temporary(Kind.TEXT, f'"k" plus {e.atom(w, Kind.TINY)}').name
    store(w, w.variable(Kind.BAG), key, value)


def queue_bag(w: Writer) -> None:
    bag = w.variable(Kind.BAG)
    if w.chance(0.6):
        w.line(f"Rock {bag} with {e.wild_atom(w)}")
    else:
        w.line(f"{w.pick(['Roll', 'Pop'])} {bag} into {w.target(Kind.WILD)}")


def split_text(w: Writer) -> None:
    w.require(w.has(Feature.CLASSIC))
    bag = w.fresh(Kind.BAG)
    w.line(f"Rock {bag}")
    separator = w.pick(["", ' with "a"', ' with "1"'])
    w.line(f"Split {w.variable(Kind.TEXT)} into {w.admit(bag)}{separator}")


def enter_nest(w: Writer) -> None:
    """Holds on to an inner array, which the nest may then drop."""
    nest = w.variable(Kind.NEST)
    row = w.admit(w.temporary(Kind.ROW, f"{nest} at {w.pick([0, 1])}"))
    if w.chance(0.3):
        write_nest(w)
    store(w, row, e.row_index(w), e.atom(w, Kind.WIDE))


def write_nest(w: Writer) -> None:
    nest, index = w.variable(Kind.NEST), w.pick(["0", "1"])
    if w.has(Feature.RELEASED) and w.chance(0.5):
        w.line(f"Put {e.atom(w, Kind.WIDE)} into {nest} at {index} at {e.row_index(w)}")
    else:
        store(w, nest, index, w.variable(Kind.ROW).name)


def show_length(w: Writer) -> None:
    w.line(f"Say {w.variable(*ARRAYS)} plus 0")


def show_contents(w: Writer, array: Variable) -> None:
    if w.has(Feature.RELEASED):
        w.line(f"Say {array}")
    elif array.kind == Kind.NEST:
        show_contents(w, w.temporary(Kind.ROW, f"{array} at {w.pick([0, 1])}"))
    else:
        joined = w.fresh(Kind.TEXT)
        w.line(f'Join {array} into {joined} with ","')
        w.line(f"Say {joined}")


def show(w: Writer) -> None:
    show_contents(w, w.variable(*ARRAYS))


def show_keys(w: Writer) -> None:
    w.require(w.has(Feature.RELEASED))
    value, key = w.fresh(Kind.WILD), w.fresh(Kind.WILD)
    with w.nested(f"For {value} and {key} of {w.variable(Kind.BAG)}", w.inner(8)):
        w.line(f'Say "" plus {key} plus "=" plus {value}')


MOVES: Moves = {
    declare: 1, alias: 2, read_row: 3, write_row: 4, update_row: 3, queue_row: 2, sum_row: 1,
    read_anywhere: 3, write_bag: 4, queue_bag: 2, split_text: 0.5, enter_nest: 3, write_nest: 2,
    show_length: 1, show: 1.5, show_keys: 0.5,
}
