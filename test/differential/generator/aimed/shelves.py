"""Songs that pass long lists and tables to functions, which change a little and give them back.

Their length lies round those at which a copy shares its contents, keeps notes and takes patches.
Earlier versions and single items stay held, by variables, by a second list and by closures.
"""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch

LENGTHS = [3, 16, 17, 40, 255, 256, 300, 700, 2000]


class Stocker(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("shelves", edition, seed)
        self.length = self.pick(LENGTHS)
        self.is_nested = self.chance(0.7)
        self.is_table = self.chance(0.25)
        self.shelves: list[str] = []
        self.items: list[str] = []
        self.helpers: list[str] = []
        self.inner_key = self.pick(["0", '"price"'])
        self.choose_moves(MOVES, 3, 4, 6, 8)

    def key(self) -> str:
        number = self.pick(["0", "1", self.count(), str(self.length - 1), str(self.length)])
        return self.local("Key", f'"k" plus {number}') if self.is_table else number

    def shelf(self) -> str:
        return self.shelves[-1] if self.chance(0.6) else self.pick(self.shelves)

    def new_item(self, value: str) -> str:
        if not self.is_nested:
            return value
        item = self.local("Ware", "mysterious")
        self.line(f"Put {value} into {item} at {self.inner_key}")
        return item

    def held_item(self) -> str:
        if self.items and self.chance(0.5):
            return self.pick(self.items)
        return self.local("Item", f"{self.shelf()} at {self.key()}")

    def show(self, item: str) -> None:
        self.line(f"Say {item} at {self.inner_key}" if self.is_nested else f"Say {item}")


def look(s: Stocker) -> None:
    s.show(s.held_item())


def hold(s: Stocker) -> None:
    s.items.append(s.held_item())


def change_item(s: Stocker) -> None:
    if not s.is_nested:
        return replace(s)
    item = s.held_item()
    with s.block(f"If {item} at {s.inner_key}"):
        s.line(f"Put {s.count()} plus {s.dice.randrange(9000)} into {item} at {s.inner_key}")


def replace(s: Stocker) -> None:
    item = s.held_item() if s.chance(0.4) else s.new_item(s.pick(["-1", "2.5", '"odd"', "77"]))
    s.line(f"Put {item} into {s.shelf()} at {s.key()}")


def append(s: Stocker) -> None:
    s.line(f"Rock {s.shelf()} with {s.new_item(s.count())}")


def remove(s: Stocker) -> None:
    item = s.fresh("Taken")
    s.line(f"{'Roll' if s.is_classic or s.chance(0.5) else 'Pop'} {s.shelf()} into {item}")
    s.items.append(item)


def extend(s: Stocker) -> None:
    """A sum of arrays holds the very items of its operands."""
    if s.is_classic:
        return append(s)
    more = s.pick(['"end"', s.shelf()] if s.length < 100 and not s.counters else ['"end"'])
    s.shelves.append(s.local("Longer", f"{s.shelf()} plus {more}"))


def read_all(s: Stocker) -> None:
    shelf, total = s.shelf(), s.local("Total", "0")
    with s.counted(s.pick([3, 40, s.length])) as lap:
        key = s.local("Key", f'"k" plus {lap}') if s.is_table else lap
        item = s.local("Item", f"{shelf} at {key}")
        with s.block(f"If {item} at {s.inner_key}" if s.is_nested else f"If {item}"):
            s.line(f"Build {total} up")
    s.line(f"Say {total}")


def compare(s: Stocker) -> None:
    s.line(f"Say {s.shelf()} is {s.pick(s.shelves)}")
    if not s.is_classic:
        s.line(f"Say {s.held_item()} is exactly {s.held_item()}")


def call(s: Stocker) -> None:
    if not s.helpers:
        return look(s)
    helper, shelf = s.pick(s.helpers), s.shelf()
    if s.chance(0.4):
        s.line(f"Put {helper} into the tools at 0")
        helper = s.local("Tool", "the tools at 0")
    if s.chance(0.6):
        s.line(f"Put {helper} taking {shelf} into {shelf}")
    else:
        s.shelves.append(s.local("Got", f"{helper} taking {shelf}"))


def rarely(s: Stocker) -> None:
    """What only one branch does, which a copy can then wait for."""
    shelves, items = list(s.shelves), list(s.items)
    with s.block(f"If the turn is {s.pick([1, 2, 3, 99])}"):
        s.pick([change_item, replace, append, remove, keep])(s)
    s.shelves, s.items = shelves, items


def keep(s: Stocker) -> None:
    s.line(f"Put {s.held_item()} into the basket at {s.pick([0, 1])}")


MOVES: list[Callable[[Stocker], None]] = [
    look, hold, change_item, change_item, replace, append, remove, extend, read_all, compare, call,
    rarely, rarely, keep]


def define_helper(s: Stocker) -> None:
    name, given, outer = s.fresh("Serve"), s.fresh("Stock"), (s.shelves, s.items)
    s.shelves, s.items = [*(outer[0] if s.chance(0.2) else []), given], list(outer[1])
    with s.function(name, given):
        s.line("Build the turn up")
        s.statements(1, 3)
        if not s.is_classic and s.chance(0.2):
            peek, item = s.fresh("Peek"), s.held_item()
            with s.function(peek, s.fresh("Cue")):
                s.line(f"Give back {item}")
            s.line(f"Put {peek} into the tools at 1")
        look(s)
        s.line(f"Give back {s.pick([given, given, *outer[0]])}")
    s.shelves, s.items = outer
    s.helpers.append(name)


def generate(edition: str, seed: int) -> Song:
    s = Stocker(edition, seed)
    shelf = s.fresh("Shelf")
    for line in ("Put 0 into the turn", "Rock the tools", "Rock the basket", f"Rock {shelf}"):
        s.line(line)
    s.shelves = [shelf]
    with s.counted(s.length) as lap:
        key = s.local("Key", f'"k" plus {lap}') if s.is_table else lap
        s.line(f"Put {s.new_item(s.local('Price', f'{lap} plus 1'))} into {shelf} at {key}")
    for _ in range(s.pick([0, 1, 2])):
        hold(s)
    for _ in range(s.pick([1, 2, 3])):
        define_helper(s)
    with s.rounds(s.pick([2, 4, 12])):
        call(s)
        s.statements(1, 4)
        look(s)
    for item in s.items:
        s.show(item)
    s.line("Say the basket" if not s.is_classic else "Say the basket at 0")
    for each in s.shelves[:3]:
        s.line(f"Say {each}")
    return s.finish()
