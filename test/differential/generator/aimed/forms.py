"""Songs of records whose keys are computed, and of strings near the size that fits a register."""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch

TEXTS = ["", "a", "b", "Z", "é", "ж", "0", "7", "12", "-3", "007", "ab", "abc", "aж", "true",
         "abcdefg", "abcdefgh", "abcdefgi", "abcdefghi", "abcdefghij", "a long heading"]


class Registrar(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("forms", edition, seed)
        self.headings = self.dice.sample(TEXTS, self.pick([1, 2, 3, 5, 10]))
        self.choose_moves(MOVES, 2, 3, 5)

    def constant(self) -> str:
        return f'"{self.pick(self.pick([self.headings, TEXTS]))}"'

    def text(self) -> str:
        """A string that the compiler may not know, or may be missing."""
        heading = f"Headings at {self.dice.randint(0, len(self.headings))}"
        if self.chance(0.7):
            return self.local("Text", self.pick([heading, heading, self.constant()]))
        start = self.local("Start", self.pick([heading, self.constant()]))
        more = self.pick([self.constant(), self.count(), "Letter"])
        return self.local("Text", f'"" plus {start} plus {more}')

    def key(self) -> str:
        return self.constant() if self.chance(0.3) else self.text()


def look_up(r: Registrar) -> None:
    r.line(f"Say {r.pick(['Form', 'Last'])} at {r.key()}")


def amend(r: Registrar) -> None:
    item = r.pick([r.count(), r.constant(), "Headings", "0.5"])
    r.line(f"Put {item} into {r.pick(['Form', 'Last'])} at {r.key()}")


def amend_late(r: Registrar) -> None:
    with r.block(f"If {r.count()} is greater than {r.pick([15, 17, 33, 50])}"):
        amend(r)


def amend_copy(r: Registrar) -> None:
    r.line(f"Put Amended taking Form, {r.key()} into {r.pick(['Form', 'Last'])}")


def show(r: Registrar) -> None:
    r.line(r.pick(["Say Form", "Say Form is Last"]))


def walk(r: Registrar) -> None:
    if r.is_classic:
        return look_up(r)
    value, key = r.fresh("Value"), r.fresh("Key")
    with r.block(f"For {value} and {key} of {r.pick(['Form', 'Last'])}"):
        r.line(f"Say {r.pick([key, key, value])}")


def compare(r: Registrar) -> None:
    relations = ["is", "is less than", "is as high as", "is greater than", "is as low as"]
    relation = r.pick(relations if r.is_classic else [*relations, "is exactly"])
    r.line(f"Say {r.key()} {relation} {r.key()}")


def take_apart(r: Registrar) -> None:
    text = r.text()
    steps = [f"Put {text} at {r.pick([0, 1, 7, 8, r.count()])} into {text}"]
    if not r.is_classic:
        steps += [f"Roll {text}", f"Turn up {text}", f"Turn down {text}",
                  f'Put "c" into {text} at 1', f"Cast {text} with 10"]
    r.line(r.pick(steps))
    r.line(f"Say {r.pick([text, f'{text} is {r.constant()}', f'Form at {text}'])}")


MOVES: list[Callable[[Registrar], None]] = [
    look_up, look_up, amend, amend_late, amend_copy, show, walk, compare, compare, take_apart]


def define_helpers(r: Registrar) -> None:
    with r.function("Amended", "Given", "Where"):
        r.line("Put 9 into Given at Where")
        r.line("Give back Given")
    with r.function("Filled", "Names", "Number"):
        r.line("Rock Made")
        if r.chance(0.3):
            r.line(f"Put Number into Made at {r.constant()}")
        with r.counted(len(r.headings)) as column:
            place = column
            if r.chance(0.3):
                place = r.local("Place", column)
                with r.block(f"If Number is greater than {r.pick([20, 40])}"):
                    r.line(f"Put {len(r.headings) - 1} minus {column} into {place}")
            name = r.local("Name", f"Names at {place}")
            r.line(f"Put Number plus {column} into Made at {name}")
        r.line("Give back Made")


def generate(edition: str, seed: int) -> Song:
    r = Registrar(edition, seed)
    define_helpers(r)
    r.line("Rock Headings with " + ", ".join(f'"{heading}"' for heading in r.headings))
    r.stdin.append(r.pick(["i", "h", "ж", "ij"]))
    r.line("Listen to Letter")
    r.line("Put Filled taking Headings, 0 into Last")
    with r.rounds(r.pick([3, 40, 70, 180])) as lap:
        r.line(f"Put Filled taking Headings, {lap} into Form")
        r.statements(1, 4)
        with r.sometimes():
            r.line("Put Form into Last")
    r.line("Say Last")
    return r.finish()
