"""Songs whose loops are whole but for a fraction or a string that comes now and then.

It comes from a branch, an odd item, a quotient or a helper that has other callers, at some round or
never. Long branches that print, and leave in every way, give the outliner its work.
"""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch

ODD = ["2.5", "0.5", "3.0", '"4"', '"x"', "9007199254740992", "-0.25"]


class Hoper(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("hopes", edition, seed)
        self.numbers: list[str] = []
        self.helpers: list[str] = []
        self.limit = "0"
        self.choose_moves(MOVES, 3, 4, 6)

    def number(self) -> str:
        return self.pick([*self.numbers, *self.numbers, self.count(), "2", "7"])

    def assign(self, value: str) -> None:
        self.line(f"Put {value} into {self.pick(self.numbers)}")

    def at_some_round(self) -> str:
        return self.pick([f"If {self.count()} is {self.limit}", f"If {self.count()} is 3",
                          f"If {self.count()} is greater than {self.limit}"])


def compute(h: Hoper) -> None:
    h.assign(f"{h.number()} {h.pick(['plus', 'minus', 'minus'])} {h.pick([h.count(), '1', '3'])}")


def divide(h: Hoper) -> None:
    quotient = h.local("Part", f"{h.number()} {h.pick(['over 2', 'over 3', 'times 0.5'])}")
    if h.chance(0.6):
        h.line(f"Turn {h.pick(['down', 'up'])} {quotient}")
    h.assign(quotient)


def spoil(h: Hoper) -> None:
    with h.block(h.at_some_round()):
        if h.chance(0.5):
            h.assign(h.pick(ODD))
        elif h.chance(0.5):
            h.line(f"Put {h.pick(ODD)} into the list at {h.pick(['0', '2', h.count()])}")
        else:
            h.assign(f"{h.number()} over {h.pick(['1', '2', '4'])}")


def read(h: Hoper) -> None:
    h.assign(f"the list at {h.pick(['0', '1', h.count(), h.pick(h.numbers)])}")


def store(h: Hoper) -> None:
    h.line(h.pick([f"Put {h.number()} into the list at {h.count()}",
                   f"Rock the list with {h.number()}"]))


def call(h: Hoper) -> None:
    if not h.helpers:
        return compute(h)
    h.assign(f"{h.pick(h.helpers)} taking {h.number()}, {h.number()}")


def report(h: Hoper) -> None:
    with h.block(h.at_some_round()):
        for _ in range(h.pick([1, 6, 14])):
            h.line(f'Say "at " plus {h.number()}')
            if h.chance(0.15):
                compute(h)
        if h.in_function and h.chance(0.3):
            h.line(f"Give back {h.number()}")
        elif h.counters and h.chance(0.3):
            h.line("Break")


def repeat(h: Hoper) -> None:
    if len(h.counters) > 1:
        return compute(h)
    with h.counted(h.pick([2, 5, 30])):
        h.statements(1, 3)


MOVES: list[Callable[[Hoper], None]] = [
    compute, compute, divide, spoil, spoil, read, store, call, report, repeat]


def define_helper(h: Hoper) -> None:
    name, outer = h.fresh("Work"), h.numbers
    h.numbers = [h.fresh("Given"), h.fresh("Given"), *(outer[:1] if h.chance(0.3) else [])]
    with h.function(name, *h.numbers[:2]):
        h.statements(1, 4)
        h.line(f"Give back {h.number()}")
    h.numbers = outer
    h.helpers.append(name)


def generate(edition: str, seed: int) -> Song:
    h = Hoper(edition, seed)
    h.limit = h.heard(h.pick([0, 5, 20, 1000]))
    h.numbers = [h.heard(h.pick(["1", "6", "40", "2.5"])) for _ in range(h.pick([2, 3]))]
    if h.chance(0.2):
        h.line('Split "1 2 3" into the list with " "')
    else:
        h.line("Rock the list with 4, 1, 0, 3")
    for _ in range(h.pick([0, 1, 2])):
        define_helper(h)
    for _ in range(h.pick([1, 2])):
        if h.chance(0.4):
            h.pick([divide, spoil])(h)
        with h.rounds(h.pick([4, 25, 300])):
            h.statements(2, 5)
        for number in h.numbers:
            h.line(f"Say {number}")
    for helper in h.helpers:
        h.line(f"Say {helper} taking {h.pick(ODD)}, {h.pick(ODD)}")
    h.line("Say the list at 2")
    return h.finish()
