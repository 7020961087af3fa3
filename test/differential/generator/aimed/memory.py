"""Songs that read and write a few variables, fields and items again and again.

Between two reads or two stores of a place there may be a store to it under another name, a call, a
branch or a loop, or nothing at all.
"""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch

# The ways to write one key are side by side.
KEYS = [['"x"', "Label"], ['"y"'], ["0", "Index", "nothing", "0.0"], ["1", "Index"], ['"0"', "0"]]


class Keeper(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("memory", edition, seed)
        self.scalars = ["Score"]
        self.arrays = ["Shelf", "Twin"]
        self.keys = [key for ways in self.dice.sample(KEYS, self.pick([1, 1, 2])) for key in ways]
        self.callees: list[str] = []
        self.has_texts = self.chance(0.25)
        self.stores = 0
        self.choose_moves(MOVES, 2, 3, 4, 7)
        self.moves += [self.pick([read_twice, store_twice, store_and_read]), store]

    def array(self) -> str:
        return self.pick(self.arrays)

    def place(self) -> str:
        if self.chance(0.3):
            return self.pick(self.scalars)
        return f"{self.array()} at {self.pick(self.keys)}"

    def value(self) -> str:
        """Each store has a value of its own, so that none can stand in for another."""
        self.stores += 1
        value = f'"the text of store {self.stores}"' if self.has_texts else str(10 * self.stores)
        return value + self.pick(["", f" plus {self.count()}"])

    def between(self) -> None:
        simple = [move for move in self.moves if move not in PAIRS]
        for _ in range(self.pick([0, 1, 1, 1, 2])):
            self.pick(simple)(self)


def read(k: Keeper) -> None:
    k.line(f"Say {k.place()}")


def store(k: Keeper) -> None:
    k.line(f"Put {k.value()} into {k.place()}")


def move_value(k: Keeper) -> None:
    k.line(f"Put {k.place()} into {k.place()}")


def alias(k: Keeper) -> None:
    k.line(f"Put {k.array()} into {k.array()}")


def store_through_holder(k: Keeper) -> None:
    k.line(f"Put {k.array()} into Box at {k.pick(['0', 'Index'])}")
    inner = k.local("Inner", "Box at 0")
    k.line(f"Put {k.value()} into {inner} at {k.pick(k.keys)}")


def shift(k: Keeper) -> None:
    array = k.array()
    k.line(k.pick([f"Roll {array}", f"Pop {array}", f"Rock {array} with 5",
                   f'Split "p,q" into {array} with ","', f"Listen to {k.pick(k.scalars)}"]))


def change_key(k: Keeper) -> None:
    k.line(k.pick(["Put 1 minus Index into Index", 'Put "y" into Label']))


def look_at_whole(k: Keeper) -> None:
    array = k.array()
    k.line(k.pick([f"Say {array}", f"Say {array} plus 0", f"Say {array} is {k.array()}"]))


def call(k: Keeper) -> None:
    if not k.callees:
        return read(k)
    k.line(f"Say {k.pick(k.callees)} taking {k.array()}")


def branch(k: Keeper) -> None:
    with k.sometimes():
        k.pick([store, store, read, alias, call])(k)
        if k.in_function and k.chance(0.3):
            k.line(f"Give back {k.place()}")


def repeat(k: Keeper) -> None:
    with k.counted(k.pick(["Index", "2"])):
        k.pick([store, read, call])(k)


def read_twice(k: Keeper) -> None:
    value = k.pick(["", "", "1 plus ", f"{k.pick(k.scalars)} is "]) + k.place()
    first = k.local("First", value)
    k.between()
    k.line(f"Say {value}")
    k.line(f"Say {first}")


def store_twice(k: Keeper) -> None:
    place = k.place()
    k.line(f"Put {k.value()} into {place}")
    k.between()
    k.line(f"Put {k.value()} into {place}")


def store_and_read(k: Keeper) -> None:
    place = k.place()
    k.line(f"Put {k.value()} into {place}")
    k.between()
    k.line(f"Say {place}")


def put_back(k: Keeper) -> None:
    place = k.place()
    saved = k.local("Saved", place)
    k.between()
    k.line(f"Put {saved} into {place}")


PAIRS: list[Callable[[Keeper], None]] = [read_twice, store_twice, store_and_read, put_back]
MOVES: list[Callable[[Keeper], None]] = [
    *PAIRS, read, move_value, alias, store_through_holder, shift, change_key, look_at_whole, call,
    call, call, branch, branch, repeat]


def define_callee(k: Keeper) -> None:
    """It is called by name or through a value. Recursion keeps some from being inlined."""
    name, given = k.fresh("Touch"), k.fresh("Given")
    k.arrays.append(given)
    with k.function(name, given):
        if k.chance(0.3):
            with k.block("If Fuel is greater than 0"):
                k.line("Knock Fuel down")
                k.line(f"Say {name} taking {given}")
        k.between()
        k.line(f"Give back {k.pick([k.place(), '0'])}")
    k.arrays.pop()
    if k.chance(0.25):
        k.line(f"Rock Tools with {name}")
        name = k.local("Tool", "Tools at Index or " + name)
    k.callees.append(name)


def define_setter(k: Keeper) -> None:
    """It never reads what it may store, in a loop that would rather keep that in a register."""
    name = k.fresh("Reset")
    with k.function(name, k.fresh("Given")):
        with k.counted("Index"), k.sometimes():
            k.line(f"Put {k.value()} into Score")
        k.line("Give back 0")
    k.callees.append(name)


def play(k: Keeper) -> None:
    k.line(f"Let Score be {k.value()}")
    k.line(f"Let Index be {k.heard(k.pick([0, 1])) if k.chance(0.5) else k.pick([0, 1])}")
    k.line('Let Label be "x"')
    k.line("Rock Shelf with 1, 2")
    k.line("Let Twin be Shelf" if k.chance(0.4) else "Rock Twin with 3, 4")
    for _ in range(k.pick([1, 1, 2]) if call in k.moves else 0):
        k.pick([define_callee, define_callee, define_setter])(k)
    if k.chance(0.5):
        with k.rounds(k.pick([2, 3])):
            k.statements(1, 3)
    else:
        k.statements(2, 5)
    for _ in range(k.pick([1, 2, 3])):
        read(k)


def generate(edition: str, seed: int) -> Song:
    """The places are globals, or else locals that the callees capture."""
    k = Keeper(edition, seed)
    k.line("Let Fuel be 2")
    if k.chance(0.6):
        play(k)
    else:
        with k.function("Main", "Ignored"):
            play(k)
            k.line("Give back Score")
        k.line("Say Main taking 0")
    return k.finish()
