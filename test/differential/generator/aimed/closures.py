"""Songs that make closures in a loop, and call those of earlier rounds.

Several scopes of one function are thus alive at once, each with its own captured variables.
"""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch


class Poet(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("closures", edition, seed)
        self.sort = self.pick(["text", "text", "number", "list"])
        self.shared: list[str] = []  # The variables in sight, all of the song's sort.
        self.callees: list[str] = []  # Each holds nothing, or a closure that is older than this.
        self.choose_moves(MOVES, 2, 3, 4, 6)

    def variable_in_sight(self) -> str:
        return self.pick(self.shared)

    def new_value(self) -> str:
        if self.sort == "list":
            name = self.fresh("List")
            self.line(f"Let {name} be nothing")
            self.line(f'Split "a,b" plus {self.count()} into {name} with ","')
            return name
        start = self.pick(['"a"', '"longer than a word "'] if self.sort == "text" else ["7", "0.5"])
        return self.local("Value", f"{start} plus {self.count()}")

    def grown(self, name: str) -> str:
        return f"{name} plus " + ('"!"' if self.sort == "text" else "1")

    def call_if_any(self, callee: str) -> None:
        with self.block(f"If {callee}"):
            self.line(f"Say {callee} taking {self.count()}")


def show(p: Poet) -> None:
    p.line(f"Say {p.variable_in_sight()}")


def show_grown(p: Poet) -> None:
    p.line(f"Say {p.grown(p.variable_in_sight())}")


def grow(p: Poet) -> None:
    name = p.variable_in_sight()
    p.line(f"Rock {name} with {p.count()}" if p.sort == "list"
           else f"Put {p.grown(name)} into {name}")


def replace(p: Poet) -> None:
    value = p.new_value() if p.chance(0.5) else p.variable_in_sight()
    p.line(f"Put {value} into {p.variable_in_sight()}")


def call(p: Poet) -> None:
    p.call_if_any(p.pick(p.callees))


def read_around_call(p: Poet) -> None:
    name = p.variable_in_sight()
    before = p.local("Before", name)
    call(p)
    p.line(f"Say {before} is {name}")


MOVES: list[Callable[[Poet], None]] = [
    show, show_grown, show_grown, grow, grow, replace, call, call, read_around_call]


def define_closure(p: Poet, nests: bool) -> str:
    """Gives the name of a variable that holds it. It has at most one call, so none takes long."""
    name, given = p.fresh("Inner"), p.fresh("Given")
    moves, known = p.moves, len(p.shared)
    with p.function(name, given):
        p.counters.append(given)
        if nests:
            p.shared.append(p.local("Own", p.new_value()))
            result = define_closure(p, False)
        else:
            p.statements(0, 1)
            p.moves = [move for move in moves if move not in (call, read_around_call)] or [show]
            p.statements(0, 1)
            result = p.variable_in_sight()
        p.line(f"Give back {result}")
    p.moves, p.shared = moves, p.shared[:known]
    return p.local("Nested", f"{name} taking 2") if nests else name


def define_maker(p: Poet) -> str:
    name, value, earlier = p.fresh("Make"), p.fresh("Part"), p.fresh("Earlier")
    outer = p.shared
    p.shared, p.callees = [*outer, value, value], [earlier]
    with p.function(name, value, earlier):
        if p.chance(0.3):
            p.shared.append(p.local("Own", p.new_value()))
        p.statements(0, 3)
        closure = define_closure(p, p.chance(0.15))
        if p.chance(0.3):
            sibling = define_closure(p, False)
            p.line(f"Put {sibling} into Spare" if p.chance(0.5) else f"Say {sibling} taking 0")
        p.statements(0, 1)
        p.line(f"Give back {closure}")
    p.shared = outer
    return name


def generate(edition: str, seed: int) -> Song:
    p = Poet(edition, seed)
    holders = ["Last", "Spare"]
    for holder in holders:
        p.line(f"Put nothing into {holder}")
    if p.chance(0.25):
        p.shared.append(p.new_value())
    makers = [define_maker(p) for _ in range(p.pick([1, 1, 1, 2]))]
    p.callees = holders
    with p.rounds(p.pick([2, 3, 5])):
        value = p.new_value()
        p.shared.append(value)
        for maker in makers:
            earlier = p.pick(["Last", "Last", "Last", "Spare", "nothing"])
            if p.chance(0.3):
                p.line("Put Last into Spare")
            p.line(f"Put {maker} taking {value}, {earlier} into {p.pick(['Last'] * 4 + ['Spare'])}")
            if p.chance(0.5):
                p.statements(1, 2)
    for holder in p.dice.sample(holders, p.pick([1, 1, 2])):
        p.call_if_any(holder)
    return p.finish()
