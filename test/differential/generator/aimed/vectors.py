"""Songs whose loops replace small records, which are needed as arrays only now and then.

Such a record is only its fields until it is printed, kept or changed. A change goes to a copy if
only calls have seen the array, so other names for it and calls that keep it come in between.
"""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch

KEYS = [['"x"', '"y"'], ['"y"', '"x"'], ["0", "1"], ["1", '"x"'], ['"x"', "0"]]


class Mover(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("vectors", edition, seed)
        self.keys = self.pick(KEYS)
        self.places: list[str] = []
        self.unknown = "0"
        self.choose_moves(MOVES, 1, 2, 3)
        self.rare_moves = self.dice.sample(RARE_MOVES, self.pick([1, 1, 2, 3]))

    def place(self) -> str:
        return self.pick(self.places)

    def made(self) -> str:
        maker = "Crooked" if self.chance(0.05) else "Vector"
        return f"{maker} taking {self.count()}, {self.pick(['2', '0.5', self.unknown])}"

    def rare_statements(self) -> None:
        for _ in range(self.pick([1, 1, 2, 3])):
            self.pick(self.rare_moves)(self)


def replace(m: Mover) -> None:
    m.line(f"Put {m.pick([m.made(), f'Moved taking {m.place()}, {m.count()}'])} into {m.place()}")


def alias(m: Mover) -> None:
    m.line(f"Put {m.place()} into {m.place()}")


def adjust(m: Mover) -> None:
    with m.sometimes():
        m.line(f"Put 7 into {m.place()} at {m.pick([*m.keys, *m.keys, '3'])}")


def report(m: Mover) -> None:
    with m.sometimes():
        m.line('Say "now"')
        m.rare_statements()


def stop(m: Mover) -> None:
    with m.block(f"If {m.count()} is {m.unknown}"):
        m.line("Break")


def show(m: Mover) -> None:
    m.line(f"Say {m.place()}{m.pick(['', f' at {m.unknown}', ' plus 0'])}")


def keep(m: Mover) -> None:
    m.line(m.pick([f"Rock the trail with {m.place()}", f"Keep taking {m.place()}",
                   f"Rock the trail with Wrap taking {m.place()}"]))


def change(m: Mover) -> None:
    m.line(m.pick([f"Put 9 into {m.place()} at {m.pick([m.unknown, *m.keys])}",
                   f"Rock {m.place()} with 8", f"Roll {m.place()}"]))


def change_kept(m: Mover) -> None:
    kept = m.local("Kept", "the trail at 1")
    with m.block(f"If {kept}"):
        m.line(f"Put 6 into {kept} at {m.keys[0]}")


def compare(m: Mover) -> None:
    relation = "is" if m.is_classic or m.chance(0.6) else "is exactly"
    m.line(f"Say {m.place()} {relation} {m.pick([m.place(), 'the trail at 1'])}")


MOVES: list[Callable[[Mover], None]] = [
    replace, alias, alias, adjust, report, report, stop, keep]
RARE_MOVES: list[Callable[[Mover], None]] = [
    show, show, keep, keep, change, change, change_kept, compare, alias]


def define_helpers(m: Mover) -> None:
    for name, keys in ("Vector", m.keys), ("Crooked", m.pick(KEYS)):
        with m.function(name, "First", "Second"):
            m.line("Rock Made")
            for key, value in zip(keys, ["First", "Second"]):
                m.line(f"Put {value} into Made at {key}")
            m.line("Give back Made")
    with m.function("Moved", "Start", "Step"):
        if m.chance(0.3):
            with m.block(f"If Step is {m.unknown}"):
                m.line(f"Put 5 into Start at {m.pick([*m.keys, '2'])}")
        m.line(f"Let Across be Step plus Start at {m.keys[0]}")
        m.line(f"Let Along be Start at {m.keys[1]}")
        m.line("Give back Vector taking Across, Along")
    with m.function("Keep", "Thing"):
        m.line("Rock the trail with Thing")
        m.line("Give back 0")
    with m.function("Wrap", "Thing"):
        m.line('Let Parcel at "inside" be Thing')
        m.line("Give back Parcel")


def generate(edition: str, seed: int) -> Song:
    m = Mover(edition, seed)
    m.unknown = m.heard(m.pick([0, 1, 2, 9]))
    m.line("Rock the trail with nothing")
    define_helpers(m)
    m.places = [m.local("Place", m.made()) for _ in range(m.pick([1, 2, 3]))]
    with m.counted(m.pick([1, 1, 2])) if m.chance(0.3) else m.block("If true"):
        with m.counted(m.pick([0, 3, 5])):
            replace(m)
            m.statements(1, 3)
        if m.chance(0.4):
            with m.block(f"If {m.unknown} is less than 2"):
                m.rare_statements()
        m.rare_statements()
        if m.chance(0.5):
            change(m)
    for place in m.places:
        m.line(f"Say {place}{m.pick(['', f' at {m.pick(m.keys)}'])}")
    with m.block("While the trail is greater than 0"):
        m.line("Roll the trail into Shown")
        m.line(f"Say Shown{m.pick(['', *(f' at {key}' for key in m.keys)])}")
    return m.finish()
