"""Songs of tables whose keys are arrays, and of lists that are sparse or filled out of order."""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch

NEAR = ["0", "1", "2", "5", "17", "40"]
FAR = ["9000", "70000", "2147483648", "3000000000", "9999999999999"]


class Clerk(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("tables", edition, seed)
        self.tables = [self.fresh("Table") for _ in range(self.pick([1, 1, 2]))]
        self.has_array_keys = self.chance(0.15 if self.is_classic else 0.65)
        self.is_nested = self.chance(0.6)
        self.is_sparse = not self.has_array_keys and self.chance(0.5)
        self.keys: list[str] = []
        self.choose_moves(MOVES + (KEY_MOVES if self.has_array_keys else LIST_MOVES), 2, 3, 4, 6)

    def table(self) -> str:
        return self.pick(self.tables)

    def key(self) -> str:
        if not self.has_array_keys:
            index = self.pick(FAR if self.is_sparse and self.chance(0.6) else NEAR)
            return self.pick([index, index, f"{index} plus {self.count()}",
                              f"{index} minus {self.count()}"])
        if self.keys and self.chance(0.25):
            return self.pick(self.keys)
        # Most keys are equal to the first, and yet are other arrays.
        parts = ["Home", "Away"] if self.is_nested else ["0", self.count()]
        if self.chance(0.2):
            parts = self.dice.choices(parts, k=2)
        self.keys.append(self.local("Key", f"Pair taking {', '.join(parts)}"))
        return self.keys[-1]

    def item(self) -> str:
        return self.pick([self.count(), "5", "5", "0.5", '"x"', "nothing"])


def store(c: Clerk) -> None:
    key = c.key() if c.has_array_keys else c.local("Place", c.key())
    c.line(f"Put {c.item()} into {c.table()} at {key}")


def look_up(c: Clerk) -> None:
    c.line(f"Say {c.table()} at {c.key()}")


def copy(c: Clerk) -> None:
    c.tables.append(c.local("Copy", f"Same taking {c.table()}"))


def compare(c: Clerk) -> None:
    first, second = c.table(), c.table()
    c.line(c.pick([f"Say {first} is {second}", f"Say Equal taking {first}, {second}"]))


def measure(c: Clerk) -> None:
    c.line(f"Say {c.table()} plus 0")


def change_key(c: Clerk) -> None:
    """The table has a copy of its key, which must not change with this."""
    c.line(f"Put {c.item()} into {c.pick([c.key(), 'Home'])} at {c.pick([0, 1])}")


def walk_keys(c: Clerk) -> None:
    if c.is_classic:
        return look_up(c)
    value, key = c.fresh("Value"), c.fresh("Key")
    with c.block(f"For {value} and {key} of {c.table()}"):
        part = c.local("Part", f"{key} at {c.pick([0, 1])}")
        c.line(f"Say {c.pick([part, part, key, value])}")
        if c.chance(0.3):
            c.line(c.pick([f"Put 9 into {key} at 0", f"Rock {part} with 9", f"Put {key} into Home",
                           f"Say {c.table()} at {key}"]))
        if c.chance(0.5):
            c.line("Break")


def take_end(c: Clerk) -> None:
    c.line(f"Say {c.pick(['roll', 'pop'])} {c.table()}")


def append(c: Clerk) -> None:
    c.line(f"Rock {c.table()} with {c.item()}")


def fill_out_of_order(c: Clerk) -> None:
    table = c.table()
    with c.counted(c.pick([3, 6])) as step:
        for index in c.dice.sample([f"5 minus {step}", f"{step} times 2 plus 1", f"{step} times 2",
                                    f"{step} times {step}"], c.pick([1, 2])):
            c.line(f"Put {step} into {table} at {c.local('Place', index)}")


def scan(c: Clerk) -> None:
    table = c.table()
    with c.counted(c.pick([3, 7, 12])) as step:
        c.line(f"Say {table} at {step}")


MOVES: list[Callable[[Clerk], None]] = [store, store, look_up, copy, compare, compare, measure]
KEY_MOVES: list[Callable[[Clerk], None]] = [change_key, walk_keys, walk_keys, walk_keys]
LIST_MOVES: list[Callable[[Clerk], None]] = [take_end, append, fill_out_of_order, scan]


def define_helpers(c: Clerk) -> None:
    if copy in c.moves:
        with c.function("Same", "Given"):
            c.line("Give back Given")
    if compare in c.moves:
        with c.function("Equal", "One", "Other"):
            c.line("Give back One is Other")
    if c.has_array_keys:
        with c.function("Pair", "First", "Second"):
            c.line("Rock Both")
            c.line("Rock Both with First, Second")
            c.line("Give back Both")
        c.line("Rock Home with 0, 0")
        c.line("Rock Away with 3, 4")


def generate(edition: str, seed: int) -> Song:
    c = Clerk(edition, seed)
    define_helpers(c)
    for table in c.tables:
        c.line(f"Rock {table}")
    store(c)
    if c.chance(0.5):
        with c.rounds(c.pick([2, 3])):
            c.statements(2, 4)
    else:
        c.statements(1, 4)
    look_up(c)
    # A sparse list is too long to show.
    if not c.is_sparse and c.chance(0.3):
        c.line(f"Say {c.table()}")
    return c.finish()
