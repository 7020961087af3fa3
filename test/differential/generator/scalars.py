"""Statements on strings, on values that change type, and through pronouns."""

from . import expressions as e
from .model import NUMBERS, SCALARS, Feature, Kind
from .writer import Moves, Writer


def declare(w: Writer) -> None:
    kind = w.pick([Kind.TINY, Kind.MID, Kind.WIDE, Kind.WIDE, Kind.TEXT, Kind.WILD])
    w.admit(w.temporary(kind, e.value(w, kind)))


def assign(w: Writer) -> None:
    target = w.target(Kind.TEXT, Kind.WILD)
    w.assign(target, e.value(w, target.kind))


def append(w: Writer) -> None:
    text = w.target(Kind.TEXT)
    if w.has(Feature.MUTABLE_STRINGS) and w.chance(0.3):
        w.line(f"Rock {text} with {w.pick([*e.STRINGS, '65', '1046'])}")
    else:
        pieces = [e.piece(w) for _ in range(w.pick([1, 1, 2]))]
        w.assign(text, " plus ".join([text.name, *pieces]))


def prepend(w: Writer) -> None:
    text = w.target(Kind.TEXT)
    w.assign(text, f"{w.pick(e.STRINGS)} plus {text}")


def read_character(w: Writer) -> None:
    w.require(w.has(Feature.CLASSIC))
    character = w.admit(w.temporary(Kind.WILD, f"{w.variable(Kind.TEXT)} at {e.row_index(w)}"))
    with w.nested(f"If {character} is {w.pick(e.STRINGS)}", w.inner()):
        w.statements(1)


def change_character(w: Writer) -> None:
    w.require(w.has(Feature.MUTABLE_STRINGS))
    text = w.target(Kind.TEXT)
    if w.chance(0.6):
        w.line(f"Roll {text} into {w.target(Kind.WILD)}")
    else:
        w.assign(text, f'{text} plus "yz"')
        w.assign(f"{text} at 1", w.pick(['"Q"', '"Ж"']))


def make_character(w: Writer) -> None:
    w.require(w.has(Feature.CLASSIC))
    code = w.temporary(Kind.MID, f"{w.variable(Kind.COUNT)} plus {w.pick([48, 97, 250, 1040])}")
    w.line(f"Cast {code} into {w.target(Kind.TEXT, Kind.WILD)}")


def change_type(w: Writer) -> None:
    """Arithmetic on a variable that holds a whole number in some rounds only."""
    wild = w.target(Kind.WILD)
    w.assign(wild, f"{wild} {w.pick(['plus', 'plus', 'minus'])} {e.atom(w, Kind.MID)}")
    with w.nested(f"If {e.condition(w)}", w.inner()):
        w.assign(wild, e.wild_atom(w))


def keep_comparison(w: Writer) -> None:
    w.line(f"Put {e.condition(w)} into {w.target(Kind.WILD)}")


def show(w: Writer) -> None:
    names = [w.variable(*SCALARS, Kind.COUNT).name for _ in range(w.pick([1, 2]))]
    w.line('Say "" plus ' + ' plus " " plus '.join(names) if w.chance(0.5) else f"Say {names[0]}")


def use_pronoun(w: Writer, kind: Kind) -> None:
    """Reads or changes the subject, which is a writable number of this kind."""
    change = f"Put it plus {e.literal(w, Kind(kind - 1))} into it"
    w.line(w.pick(["Say it", "Build it up", "Knock her down", change]))


def pronoun_after_branches(w: Writer) -> None:
    kind = w.target(*NUMBERS).kind

    def set_subject(w: Writer) -> None:
        w.line(f"Put {e.number(w, kind)} into {w.target(kind)}")

    w.either(e.condition(w), set_subject, set_subject)
    use_pronoun(w, kind)


def show_subject(w: Writer) -> None:
    """The subject depends on the path through whatever comes before."""
    w.line(f"Put {e.atom(w, Kind.TINY)} into {w.target(*NUMBERS)}")
    w.statements(1)
    w.line("Say it")


MOVES: Moves = {
    declare: 2, assign: 2, append: 3, prepend: 0.5, read_character: 1, change_character: 1,
    make_character: 0.5, change_type: 2, keep_comparison: 0.5, show: 4,
    pronoun_after_branches: 1.5, show_subject: 1,
}
