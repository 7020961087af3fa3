"""Songs of operations on constants alone, and of identities such as `x times 1`.

The compiler must fold each just as the runtime computes it, failures included.
"""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch

SMALL = ["0", "0", "1", "1", "-1", "2", "3", "7", "-6", "10", "64", "65"]
FRACTIONS = ["0.5", "-0.5", "1.5", "2.5", "-2.5", "0.1", "0.2", "1.0", "1.50", "-0", "0.0",
             "0.0000000000000000000000000001", "0.3333333333333333333333333333"]
# A string times one of these fails at once.
LARGE = [str(sign * (2**bits + offset)) for bits in (31, 32, 53, 63, 64) for offset in (-1, 0, 1)
         for sign in (1, -1)] + ["3037000500", str(2**96 - 1), str(1 - 2**96), str(10**21)]
TEXTS = ['""', '""', '"a"', '"b"', '"A"', '" "', '"0"', '"1"', '"-1"', '"1.0"', '"12"', '"1e3"',
         '"true"', '"null"', '"banana"', '"abcdefgh"', '"abcdefghi"', '"ÿ"', '"ž"', '"🎸"']
OTHERS = ["true", "false", "nothing", "mysterious"]
NEUTRAL = ["0", "1", "-1", "2", "1.0", '""', "true", "false", "nothing"]
ARITHMETIC = ["plus", "minus", "times", "over"]
EQUALITIES = ["is", "isn't"]
ORDERINGS = ["is less than", "is greater than", "is as high as", "is as low as"]
LOGIC = ["and", "or", "nor"]


class Folder(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("constants", edition, seed)
        # An error ends the song, so many songs keep to numbers, with which most operations succeed.
        self.pools = self.pick([[SMALL, FRACTIONS], [SMALL, LARGE], [SMALL, FRACTIONS, LARGE],
                                [SMALL, TEXTS], [SMALL, OTHERS], [TEXTS, OTHERS],
                                [SMALL, FRACTIONS, LARGE, TEXTS, OTHERS]])
        self.unknowns: list[str] = []
        self.choose_moves(MOVES, 2, 4, 8)

    def constant(self) -> str:
        return self.pick(self.pick(self.pools))

    def operator(self) -> str:
        equalities = EQUALITIES + ([] if self.is_classic else ["is exactly"])
        return self.pick(self.pick([ARITHMETIC] * 3 + [equalities, ORDERINGS, LOGIC]))

    def operation(self) -> str:
        return f"{self.constant()} {self.operator()} {self.constant()}"

    def show(self, value: str) -> None:
        """`debug` tells 1 from "1". A result that is not shown must still fail if it fails."""
        verb = "Say" if self.is_classic or self.chance(0.6) else "Debug"
        self.line(f"{verb} {value}" if self.chance(0.92) else f"Let Unused be {value}")


def operate(f: Folder) -> None:
    f.show(f.operation())


def chain(f: Folder) -> None:
    """The first step may give what no literal can: not-a-number, -0, or a whole fraction."""
    operands = [f.local("Known", f.operation()), f.constant()]
    f.dice.shuffle(operands)
    f.show(f" {f.operator()} ".join(operands))


def negate(f: Folder) -> None:
    f.show(f"{f.pick(['not', 'not not'])} {f.pick([f.constant(), *f.unknowns])}")


def decide(f: Folder) -> None:
    with f.block(f"If {f.pick([f.constant(), f.operation()])}"):
        f.line('Say "taken"')


def mutate(f: Folder) -> None:
    name = f.local("Known", f.constant())
    f.line(f.pick([f"Build {name} up", f"Knock {name} down, down", f"Cast {name}",
                   f"Turn {f.pick(['up', 'down', 'round'])} {name}", f"Turn round {name}",
                   f"Cast {name} with {f.pick([10, 16])}", f"Let {name} be {name} at 1",
                   f"Let {name} be {name} at {f.constant()}"]))
    f.show(name)


def identity(f: Folder) -> None:
    unknown = f.pick(f.unknowns)
    operands = [unknown, f.pick([unknown, f.pick(NEUTRAL), f.pick(NEUTRAL)])]
    f.dice.shuffle(operands)
    f.show(f" {f.operator()} ".join(operands))


def regroup(f: Folder) -> None:
    """Two constants must not be combined where the step between them rounds or overflows."""
    first, second = f.constant(), f.constant()
    f.show(f"{f.pick(f.unknowns)} {f.pick(ARITHMETIC)} {first} {f.pick(ARITHMETIC)} "
           f"{f.pick([first, second])}")


def commute(f: Folder) -> None:
    first, second, operator = f.pick(f.unknowns), f.constant(), f.operator()
    f.show(f"{first} {operator} {second}")
    f.show(f"{second} {f.pick([operator, operator, f.operator()])} {first}")


def learn(f: Folder) -> None:
    """Values that are equal need not be the same, and a failed ordering proves no other."""
    unknown, constant = f.pick(f.unknowns), f.constant()
    with f.block(f"If {unknown} {f.pick(EQUALITIES * 2 + ORDERINGS)} {constant}"):
        f.show(f.pick([unknown, f"{unknown} {f.operator()} {constant}"]))


MOVES: list[Callable[[Folder], None]] = [
    operate, operate, operate, chain, chain, negate, decide, mutate, identity, identity, regroup,
    commute, learn]


def unknown_value(f: Folder, choice: str) -> str:
    """One of two constants, so the compiler knows its types and not its value."""
    name = f.local("Unknown", f.constant())
    with f.block(f"If {choice}"):
        f.line(f"Put {f.pick([f.constant(), f.constant(), f.operation()])} into {name}")
    return name


def generate(edition: str, seed: int) -> Song:
    f = Folder(edition, seed)
    if f.chance(0.3):
        with f.counted(2) as counter:
            f.unknowns = [unknown_value(f, counter), counter]
            f.statements(2, 5)
    else:
        f.unknowns = [unknown_value(f, f.heard(f.pick([0, 1])))]
        f.statements(5, 10)
    return f.finish()
