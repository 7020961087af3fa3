"""Songs of records, tuples and trees that are aliased, passed, changed and put back.

Each song has only a few kinds of statement, since one change in the wrong place is enough to keep
the optimiser from dropping a copy. Links hold arrays or nothing, and other keys hold scalars.
"""

import random
from collections.abc import Callable

from .song import Song
from .wild.values import Stage

LINKS = ['"left"', '"the other side"', "1"]
SCALARS = ['"size"', '"n"', '"a rather long key"', "0", "2"]
VALUES = ["1", "2", "0.5", '"a"', '"word"', '"more than a word"', "true", "9007199254740991"]


class Band(Stage):
    def __init__(self, dice: random.Random, edition: str) -> None:
        super().__init__(dice, edition)
        self.records: list[str] = []
        self.makers: list[str] = []
        self.helpers: list[str] = []
        self.count = "0"
        # In a shallow song, fields link only to leaves, which link to nothing.
        self.is_shallow = self.chance(0.15)
        self.links = LINKS[:2] if self.is_shallow else dice.sample(LINKS, self.pick([1, 1, 2, 3]))
        self.scalars = dice.sample(SCALARS, self.pick([1, 2, 3, 5]))
        moves = dice.sample(MOVES, self.pick([2, 3, 4, 6, 10]))
        self.moves = [*(SHALLOW_MOVES if self.is_shallow else moves), call, call, read]

    def record(self) -> str:
        return self.pick(self.records + self.records[-2:])

    def value(self) -> str:
        return self.count if self.chance(0.6) else self.pick(VALUES)

    def local(self, stem: str, value: str) -> str:
        name = self.fresh(stem)
        self.line(f"Let {name} be {value}")
        return name

    def made(self) -> str:
        link = self.record() if self.records and self.chance(0.4) else "nothing"
        if self.is_shallow:
            link = self.pick(["nothing", "Kept", self.local("New", f"Leaf taking {self.value()}")])
        return f"{self.pick(self.makers)} taking {self.value()}, {link}"

    def store(self, record: str, key: str, value: str) -> None:
        """Nothing has no items to assign to, so a store that is not guarded may end the song."""
        if self.chance(0.1):
            self.line(f"Put {value} into {record} at {key}")
            return
        with self.block(f"If {record}"):
            self.line(f"Put {value} into {record} at {key}")

    def statements(self, most: int) -> None:
        known = len(self.records)
        for _ in range(self.dice.randint(1, most)):
            self.pick(self.moves)(self)
        del self.records[known:]


def read(b: Band) -> None:
    b.line(f"Say {b.record()} at {b.pick(b.scalars)}")


def make(b: Band) -> None:
    b.records.append(b.local("New", b.made()))


def replace(b: Band) -> None:
    b.line(f"Put {b.made()} into {b.record()}")


def alias(b: Band) -> None:
    b.line(f"Put {b.record()} into {b.record()}")


def descend(b: Band) -> None:
    b.records.append(b.local("Inner", f"{b.record()} at {b.pick(b.links)}"))


def keep_inner(b: Band) -> None:
    inner = b.local("Inner", f"{b.record()} at {b.pick(b.links)}")
    with b.block(f"If {inner}" + b.pick(["", " isn't mysterious", " isn't nothing"])):
        b.line(f"Put {inner} into {b.record()}")


def change(b: Band) -> None:
    b.store(b.record(), b.pick(b.scalars), b.value())


def change_inner(b: Band) -> None:
    descend(b)
    b.store(b.records[-1], b.pick(b.scalars), b.value())


def link(b: Band) -> None:
    b.store(b.record(), b.pick(b.links), b.pick([b.record(), "nothing", b.local("New", b.made())]))


def keep_leaf(b: Band) -> None:
    leaf = b.pick([f"{b.record()} at {b.pick(b.links)}", "Leaf taking 5"])
    b.line(f"Put {leaf} into Kept")
    b.line(f"Say Kept at {b.pick(b.scalars)}")


def add_key(b: Band) -> None:
    key = b.local("Key", b.pick([f'"k" plus {b.count}', b.pick(b.scalars), '"n"', "40", "9000"]))
    b.store(b.record(), key, b.value())
    b.line(f"Say {b.record()} at {key}")


def choose_key(b: Band) -> None:
    key = b.local("Key", '"size"')
    with b.block(f"If {b.count} is {b.pick([0, 1, 2])}"):
        b.line(f"Put {b.pick(SCALARS[1:3])} into {key}")
    b.line(f"Say {b.record()} at {key}")
    if b.chance(0.5):
        b.store(b.record(), key, b.value())


def queue(b: Band) -> None:
    record = b.record()
    with b.block(f"If {record}"):
        b.line(b.pick([f"Rock {record} with {b.value()}", f"Roll {record}", f"Pop {record}"]))


def call(b: Band) -> None:
    if not b.helpers:
        return
    record = b.record()
    result = f"{b.pick(b.helpers)} taking {record}, {b.count}"
    if b.chance(0.7):
        b.line(f"Put {result} into {b.pick([record, record, b.record()])}")
    else:
        b.records.append(b.local("Got", result))


def put_back(b: Band) -> None:
    """Takes an item, changes it and puts it back, perhaps looking at the old one in between."""
    holder, key = b.record(), b.pick(b.links)
    if not b.in_function and b.chance(0.5):
        holder, key = "Crowd", b.local("Place", b.pick([b.count, "3"]))
    item = b.local("Item", f"{holder} at {key}")
    with b.block(f"If {item}"):
        if b.helpers and b.chance(0.7):
            b.line(f"Put {b.pick(b.helpers)} taking {item}, {b.count} into {item}")
        else:
            b.line(f"Rock {item} with {b.value()}")
        if b.chance(0.3):
            old = b.local("Old", f"{b.pick([holder, b.record()])} at {key}")
            b.line(f"Say {old} at {b.pick(b.scalars)}")
        b.line(f"Put {item} into {holder} at {key}")


def crowd(b: Band) -> None:
    """A list that is long enough to be shared, and to note the places that are touched."""
    if b.in_function:
        return
    b.line(b.pick([f"Put Crowd at {b.count} into {b.record()}", f"Rock Crowd with {b.record()}",
                   f"Put {b.record()} into Crowd at {b.count}", "Roll Crowd",
                   f"Put Touch taking Crowd, {b.count} into {b.pick(['Crowd', 'Other'])}"]))
    b.line(f"Put Touch taking Crowd, {b.pick([b.count, '2'])} into Crowd")


def walk(b: Band) -> None:
    node, steps = b.local("Node", b.record()), b.local("Steps", "0")
    with b.block(f"While {node} and {steps} is less than 5"):
        b.line(f"Say {node} at {b.pick(b.scalars)}")
        if b.chance(0.3):
            b.statements(1)
        b.line(f"Put {node} at {b.pick(b.links)} into {node}")
        b.line(f"Build {steps} up")


def branch(b: Band) -> None:
    if b.depth < 3:
        with b.block(f"If {b.count} is {b.pick(['', 'less than '])}{b.pick([1, 2, 4])}"):
            b.statements(2)
            b.line("Say 1")


def compare(b: Band) -> None:
    relation = "is" if b.is_classic or b.chance(0.5) else "is exactly"
    b.line(f"Say {b.record()} {relation} {b.record()}")


def combine(b: Band) -> None:
    record, other = b.record(), b.record()
    if not b.is_classic:
        with b.block(f"If {record} and {other}"):
            b.line(f"Put {record} {b.pick(['plus', 'minus'])} {other} into {b.record()}")


def list_keys(b: Band) -> None:
    record, value, key = b.record(), b.fresh("Value"), b.fresh("Key")
    if not b.is_classic:
        with b.block(f"If {record}"), b.block(f"For {value} and {key} of {record}"):
            b.line(f"Say {key}")


MOVES: list[Callable[[Band], None]] = [
    make, make, replace, replace, alias, descend, keep_inner, change, change, change_inner, link,
    add_key, choose_key, queue, put_back, put_back, crowd, walk, branch, compare, combine,
    list_keys,
]
SHALLOW_MOVES: list[Callable[[Band], None]] = [replace, change, change_inner, keep_leaf, branch]


def define_leaf(b: Band) -> None:
    with b.block("Leaf takes Worth"):
        b.line(f"Let Bud at {b.scalars[0]} be Worth")
        b.line("Give back Bud")
    b.line("Put Leaf taking 4 into Kept")


def define_maker(b: Band) -> None:
    """Makers differ in their keys and in the order of those."""
    name, made, value, other = map(b.fresh, ["Make", "Made", "Value", "Link"])
    parts = [(key, value) for key in b.scalars] + [(key, other) for key in b.links]
    with b.block(f"{name} takes {value} and {other}"):
        b.line(f"Rock {made}")
        if b.chance(0.3) and not b.is_shallow:
            b.line(f"Rock {made} with {value}, {other}" + ", 7" * b.pick([0, 0, 1, 20]))
        for key, part in b.dice.sample(parts, b.dice.randint(max(1, len(parts) - 2), len(parts))):
            b.line(f"Put {part} into {made} at {key}")
        b.line(f"Give back {made}")
    b.makers.append(name)


def define_helper(b: Band) -> None:
    name, given, count = map(b.fresh, ["Play", "Given", "Count"])
    outer = b.records
    b.records = [*(outer if b.chance(0.3) else []), given]
    b.count, b.in_function = count, True
    with b.block(f"{name} takes {given} and {count}"):
        if b.chance(0.4) and not b.is_shallow:
            with b.block(f"If not {given} or {count} is less than 1"):
                b.line(f"Give back {b.made()}")
            key, fewer = b.pick(b.links), b.local("Fewer", f"{count} minus 1")
            child = b.local("Child", f"{given} at {key}")
            b.line(f"Put {name} taking {child}, {fewer} into {child}")
            b.line(f"Put {child} into {given} at {key}")
        if b.chance(0.8):
            b.statements(3)
        results = [given, given, given, f"{given} at {b.pick(b.links)}", b.made(), "nothing"]
        b.line(f"Give back {b.pick(results)}")
    b.records, b.count, b.in_function = outer, "0", False
    b.helpers.append(name)


def define_crowd(b: Band) -> None:
    with b.block("Touch takes Many and Which"):
        b.line("Let One be Many at Which")
        b.store("One", b.pick(b.scalars), "Which")
        b.line("Give back Many")
    b.line("Rock Crowd")
    with b.block(f"While Crowd is less than {b.pick([4, 24, 24])}"):
        b.line(f"Put {b.made()} into Member")
        b.line("Rock Crowd with Member")
    b.line("Put Crowd into Other" if b.chance(0.2) else "Rock Other")


def show(b: Band, record: str, depth: int) -> None:
    b.line(f"Say {record} at {b.scalars[0]}")
    b.line(f"Say {record} at {b.scalars[-1]}")
    if depth > 0:
        show(b, b.local("Shown", f"{record} at {b.pick(b.links)}"), depth - 1)


def generate(edition: str, seed: int) -> Song:
    """The same edition and seed always give the same song."""
    b = Band(random.Random(f"records {edition} {seed}"), edition)
    if b.is_shallow:
        define_leaf(b)
    for _ in range(b.pick([1, 1, 2, 3])):
        define_maker(b)
    for _ in range(b.pick([1, 2, 3])):
        b.records.append(b.local("Record", b.made()))
    has_crowd = crowd in b.moves or put_back in b.moves
    if has_crowd:
        define_crowd(b)
    for _ in range(b.pick([0, 1, 2, 3])):
        define_helper(b)
    b.count = b.local("Turn", "0")
    with b.block(f"While {b.count} is less than {b.pick([3, 6, 12])}"):
        b.statements(6)
        b.line(f"Build {b.count} up")
    for record in b.records:
        show(b, record, 2)
        if b.chance(0.2):
            b.line(f"Say {record}")
    for many in ["Crowd", "Other"] * has_crowd:
        for place in (1, 2, 3):
            show(b, b.local("Shown", f"{many} at {place}"), 0)
    return Song("".join(f"{line}\n" for line in b.lines), "")
