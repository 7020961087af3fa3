"""Songs that pass a web of arrays to functions: parts are shared, and point back to their parents.

The generator knows the web's links, so its paths lead somewhere. Copies and parts that come back
are changed, kept until the next round, and compared.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import permutations

from ..song import Song
from .sketch import Sketch

SCALAR_KEYS = ['"name"', '"size"', "2"]
LINK_KEYS = [['"first"', '"second"', '"third"'], ["0", "1", '"third"']]


@dataclass(frozen=True)
class Handle:
    """A variable that holds one of the web's nodes, or a copy of it."""

    name: str
    node: int


@dataclass(frozen=True)
class Helper:
    name: str
    given: int
    result: int | None


class Weaver(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("links", edition, seed)
        self.links: list[dict[str, int]] = []
        self.handles: list[Handle] = []
        self.helpers: list[Helper] = []
        self.keepsakes: list[str] = []
        self.keys = self.dice.sample(SCALAR_KEYS, self.pick([1, 1, 1, 2]))
        self.choose_moves(MOVES, 2, 3, 4, 6)
        self.moves.append(change)

    def handle(self) -> Handle:
        return self.handles[-1] if self.chance(0.4) else self.pick(self.handles)

    def scalar(self) -> str:
        return self.pick([self.count(), f"{self.count()} plus 8", "7", '"x"', '"more than a word"'])

    def paths(self, node: int, most: int) -> Iterator[tuple[list[str], int]]:
        """The keys along each path of up to `most` steps, and where it ends."""
        yield [], node
        for key, part in self.links[node].items() if most else ():
            for keys, end in self.paths(part, most - 1):
                yield [key, *keys], end

    def walk(self, start: Handle, keys: list[str]) -> Handle:
        for key in keys:
            name = self.local("Part", f"{start.name} at {key}")
            start = Handle(name, self.links[start.node][key])
        return start

    def follow(self, start: Handle, most: int) -> Handle:
        paths = [keys for keys, _ in self.paths(start.node, most)]
        longest = max(map(len, paths))
        return self.walk(start, self.pick([keys for keys in paths if len(keys) == longest]))

    def two_ways(self, start: Handle) -> list[list[str]]:
        """Two paths that meet, if there are any. In a copy they may lead to two arrays."""
        paths = list(self.paths(start.node, self.pick([2, 2, 3])))
        meeting = [[one, other] for (one, end), (other, other_end) in permutations(paths, 2)
                   if end == other_end]
        if not meeting or self.chance(0.2):
            return [self.pick(paths)[0], self.pick(paths)[0]]
        return min(self.dice.choices(meeting, k=2), key=lambda pair: len(pair[0] + pair[1]))

    def somewhere(self) -> Handle:
        return self.follow(self.handle(), self.pick([0, 0, 1, 1, 2, 3]))

    def look_at(self, handle: Handle) -> None:
        self.line(f"Say {handle.name} at {self.pick(self.keys)}")


def read(w: Weaver) -> None:
    w.look_at(w.somewhere())


def show(w: Weaver) -> None:
    w.line(f"Say {w.handle().name}")


def change(w: Weaver) -> None:
    w.line(f"Put {w.scalar()} into {w.somewhere().name} at {w.pick(w.keys)}")


def descend(w: Weaver) -> None:
    w.handles.append(w.follow(w.handle(), w.pick([1, 2, 3])))


def read_after(w: Weaver) -> None:
    """Holds a part, with a new record in its place if it is missing, while something changes."""
    start = w.handle()
    one, other = w.two_ways(start)
    part = w.walk(start, one)
    if w.chance(0.6):
        part = Handle(w.local("Found", part.name), part.node)
        with w.block(f"If not {part.name}") if w.chance(0.6) else w.sometimes():
            w.line(f"Let {part.name} be mysterious")
            w.line(f"Put {w.scalar()} into {part.name} at {w.keys[0]}")
    w.line(f"Put {w.scalar()} into {w.walk(start, other).name} at {w.keys[0]}")
    w.look_at(part)


def change_and_look(w: Weaver) -> None:
    start, key = w.handles[-1], w.pick(w.keys)
    one, other = w.two_ways(start)
    w.line(f"Put {w.scalar()} into {w.walk(start, one).name} at {key}")
    w.line(f"Say {start.name}" if w.chance(0.3) else f"Say {w.walk(start, other).name} at {key}")


def compare(w: Weaver) -> None:
    relation = "is" if w.is_classic or w.chance(0.7) else "is exactly"
    w.line(f"Say {w.handle().name} {relation} {w.handle().name}")


def relink(w: Weaver) -> None:
    """Only by a node of the same place in the web, so that the paths stay as they are."""
    holder = w.handle()
    fitting = [(key, each) for key, node in w.links[holder.node].items() for each in w.handles
               if each.node == node]
    if not fitting:
        return change(w)
    key, part = w.pick(fitting)
    w.line(f"Put {part.name} into {holder.name} at {key}")


def call(w: Weaver) -> None:
    choices = [(helper, each) for helper in w.helpers for each in w.handles
               if each.node == helper.given]
    if not choices:
        return read(w)
    helper, given = w.pick(choices)
    result = f"{helper.name} taking {given.name}"
    if helper.result is None:
        w.line(f"Say {result}")
    elif helper.result == given.node and w.chance(0.2):
        w.line(f"Put {result} into {given.name}")
    else:
        w.handles.append(Handle(w.local("Got", result), helper.result))


def carry(w: Weaver) -> None:
    """Looks at what a variable held in the round before."""
    if not w.keepsakes:
        return descend(w)
    past, present = w.pick(w.keepsakes), w.pick([w.handles[-1], w.handle()]).name
    w.line(w.pick([f"Say {present} is {past}"] * 2 + [f"Say {past}", f"Say {past} at {w.keys[0]}"]))
    w.line(f"Put {present} into {past}")


MOVES: list[Callable[[Weaver], None]] = [
    read, show, change, descend, read_after, read_after, read_after, change_and_look, compare,
    relink, call, carry]


def weave(w: Weaver) -> None:
    """A tree in which a child may be held twice, and a node may point back up."""
    keys, count = w.pick(LINK_KEYS), w.pick([2, 2, 3, 3, 4, 4])
    w.links = [{} for _ in range(count)]
    w.handles = [Handle(w.fresh("Node"), node) for node in range(count)]
    for handle in w.handles:
        w.line(f"Put {w.scalar()} into {handle.name} at {w.keys[0]}")
    edges, sharing = [], w.pick([0, 0.4, 0.8])
    for child in reversed(range(1, count)):
        parent = w.pick([child - 1, w.dice.randrange(child)])
        edges += [(parent, child)] * (2 if w.chance(sharing) else 1)
    for node in w.dice.sample(range(count), w.pick([0, 1, 1, 1, 2])):
        edges.append((node, w.pick([0, w.dice.randint(0, node)])))
    for holder, part in edges:
        for key in keys[len(w.links[holder]):][:1]:
            w.links[holder][key] = part
            w.line(f"Put {w.handles[part].name} into {w.handles[holder].name} at {key}")


def define_helper(w: Weaver) -> None:
    name, outer = w.fresh("Visit"), w.handles
    given = Handle(w.fresh("Given"), w.pick([0, 0, w.handle().node]))
    w.handles = [*(outer if w.chance(0.15) else []), given]
    works, gives_back = w.pick([(True, False), (True, True), (False, True), (False, True)])
    with w.function(name, given.name):
        if works:
            w.statements(1, 2)
        result = w.follow(w.handle(), w.pick([0, 0, 1, 1, 1, 2])) if gives_back else None
        w.line(f"Give back {result.name if result else 0}")
    w.handles = outer
    w.helpers.append(Helper(name, given.node, result.node if result else None))


def generate(edition: str, seed: int) -> Song:
    w = Weaver(edition, seed)
    weave(w)
    for _ in range(w.pick([1, 1, 2])):
        define_helper(w)
    if w.chance(0.55):
        w.keepsakes = [w.local("Past", "nothing")]
        with w.rounds(w.pick([2, 3, 4])):
            w.pick([change, *w.moves])(w)
            call(w)
            if w.chance(0.3):
                w.statements(1, 2)
            if w.chance(0.8):
                carry(w)
    else:
        call(w)
        w.pick([change_and_look, change_and_look, w.pick(w.moves)])(w)
        w.statements(0, 2)
    for _ in range(w.pick([0, 1, 2])):
        w.pick([read, show])(w)
    return w.finish()
