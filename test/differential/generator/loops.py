"""Songs of counted loops over lists and strings, in which a guard that was removed would matter.

Indices stray just past either end, lists have holes or change in mid-loop, and counters, products
and decimals sit at the edges of what is computed inline.
"""

import random
from collections.abc import Callable

from .song import Song
from .wild.values import Stage

LENGTH = 12
FILLINGS = {
    "whole": ["{i}", "{i} times 3 minus 7", "5"],
    "fraction": ["{i} over 4", "{i} times 0.25 plus 1"],
    "truth": ["{i} is greater than 3", "true"],
    "letter": ["Text at {i}", '"x"'],
}
TEXTS = ['"abcdefghijklmnop"', '"abcdefgh"', '"0123456789ÿž€xyz"', '"abcdefghijkl"']
EDGES = ["9007199254740985", "9223372036854775800", "-9223372036854775801", "-9007199254740985"]
FACTORS = ["48271", "1103515245", "25214903917", "6364136223846793005", "-69069", "140737488355327"]
MODULI = ["2147483648", "281474976710656", "1000000007", "2305843009213693951", "-97", "-1", "7",
          "140737488355333", "1", "-4294967296"]
PRICES = ["0.175", "19.99", "-2.5", "0.5", "1.000000001", "922337203685477580.7", "100", "-0.005"]
ORDERS = {1: ["is less than", "is as low as", "isn't"],
          -1: ["is greater than", "is as high as", "isn't"]}


class Drummer(Stage):
    def __init__(self, dice: random.Random, edition: str) -> None:
        super().__init__(dice, edition)
        self.lists: dict[str, str] = {}  # The kind of the items of each.
        self.stdin: list[str] = []
        self.moves = [*dice.sample(MOVES, self.pick([1, 2, 3, 5])), total]

    def local(self, stem: str, value: str) -> str:
        name = self.fresh(stem)
        self.line(f"Put {value} into {name}")
        return name

    def heard(self, value: str) -> str:
        """A number that the compiler cannot know."""
        name = self.fresh("Heard")
        self.stdin.append(value)
        self.line(f"Listen to {name}")
        self.line(f"Cast {name} with 10")
        return name

    def a_list(self) -> str:
        return self.pick(list(self.lists))

    def index(self) -> str:
        counter = self.pick(self.counters + self.counters[-1:])
        if self.chance(0.5):
            return counter
        return self.local("Place", self.pick([
            f"{counter} plus 1", f"{counter} minus 1", f"Size minus {counter}", "2", "Size minus 1",
            f"Size minus 1 minus {counter}", f"{counter} times 2", f"{counter} times {counter}",
            f"{counter} plus {self.counters[0]}"]))

    def item(self, kind: str) -> str:
        return self.pick(FILLINGS[kind]).format(i=self.counters[-1])

    def statements(self, most: int) -> None:
        for _ in range(self.dice.randint(1, most)):
            self.pick(self.moves)(self)


def total(d: Drummer) -> None:
    name = d.a_list()
    item = d.local("Item", f"{name} at {d.index()}")
    d.line(f"Put Tally plus {item} into Tally" if d.lists[name] in ("whole", "fraction")
           else f"Say {item}")


def fill(d: Drummer) -> None:
    name = d.a_list()
    d.line(f"Put {d.item(d.lists[name])} into {name} at {d.index()}")


def copy(d: Drummer) -> None:
    name = d.a_list()
    source = d.pick([other for other, kind in d.lists.items() if kind == d.lists[name]])
    item = d.local("Item", f"{source} at {d.index()}")
    change = d.pick(["", " plus 1", " times -1", " times 3037000500"])
    change *= d.lists[name] in ("whole", "fraction") and d.depth < 2
    d.line(f"Put {item}{change} into {name} at {d.index()}")


def append(d: Drummer) -> None:
    name = d.a_list()
    d.line(f"Rock {name} with {d.local('Item', d.item(d.lists[name]))}")


def upset(d: Drummer) -> None:
    """In one round, does what a view of the list would not survive."""
    name = d.a_list()
    with d.block(f"If {d.counters[-1]} is {d.pick([1, 3, LENGTH - 1])}"):
        d.line(d.pick([
            f"Pop {name}", f"Roll {name}", f'Put "odd" into {name} at 5',
            f"Say 1 over {name} at 99",
            f"Put 0.5 into {name} at 4", f"Put 1 into {name} at {d.pick([14, 40, 9000])}",
            f"Put Keep taking {name} into Kept", f"Put {name} into Kept", "Knock Size down",
            "Break", f"Put {d.a_list()} into {name}", f"Spoil taking {d.counters[-1]}",
            f"Put -9223372036854775808 into {name} at 6"]))


def probe(d: Drummer) -> None:
    with d.block(f"If {d.a_list()} at {d.index()}"):
        d.line("Build Tally up" if d.chance(0.2) else "Say 1")


def improve(d: Drummer) -> None:
    """Reads an item in a short arm, which may come to run in every round."""
    name, index = d.a_list(), d.index()
    if d.lists[name] != "whole":
        return
    best = d.local("Best", d.counters[-1])
    test = d.pick([f"Text at {d.counters[-1]} is Text at 2", "Tally is less than 9",
                   f"{index} is less than Size", f"{index} is as high as 0"])
    with d.block(f"If {test}"):
        item = d.local("Item", f"{name} at {index}")
        gain = d.local("Gain", f"{item} plus {d.pick(['1', 'Tally', *EDGES[:2]])}")
        d.line(f"Put {gain} into {best}")
    d.line(f"Say {best}")


def guarded(d: Drummer) -> None:
    if d.depth < 3:
        with d.block(f"If {d.counters[-1]} is {d.pick(['greater', 'less'])} than {d.pick([0, 5])}"):
            d.statements(2)
            d.line("Say 2")


def grid(d: Drummer) -> None:
    row = d.local("Row", f"Grid at {d.pick(['1', d.counters[0]])}")
    d.line(f"Say {row} at {d.index()}")
    if d.chance(0.4):
        with d.block(f"If {row}"):
            d.line(d.pick([f"Put 8 into {row} at {d.counters[-1]}", "Put Kept into Grid at 1"]))


def spell(d: Drummer) -> None:
    letter = d.local("Letter", f"Text at {d.index()}")
    d.line(f"Put Spelt plus {d.pick([letter, letter, d.counters[-1]])} into Spelt")
    d.line(f"Put Spelt into Table at {d.pick([letter, 'Spelt'])}")
    d.line(f"Say Table at {d.local('Letter', 'Text at 1')}")
    with d.block(f'If Spelt is "abcdefgh" or {letter} is "c"'):
        d.line('Put "" into Spelt')


def modular(d: Drummer) -> None:
    product = f"Seed times {d.pick(FACTORS + ['Seed'])}"
    tail = d.pick(["", " plus 11", " minus 12345", f" plus {d.counters[-1]} times Seed"])
    d.line(f"Put {product}{tail} into Product")
    d.line(f"Put {d.pick(['Mod', 'Mod', 'Div'])} taking Product, "
           f"{d.pick(MODULI + ['Modulus'] * 4)} into Seed")
    d.line("Say Seed")


def compound(d: Drummer) -> None:
    d.line(d.pick([f"Put Growth times {d.pick(['31', '1000003', '-7'])} plus 1 into Growth",
                   f"Put Growth plus {d.counters[-1]} times 4503599627370497 into Growth"]))


def price(d: Drummer) -> None:
    operation = d.pick(["plus", "minus", "times"])
    amount = d.local("Amount", f"{d.pick(['Money', d.counters[-1]])} {operation} {d.pick(PRICES)}")
    d.line(f"Say {amount} is {d.pick(['', 'less than ', 'as high as '])}Money")
    d.line(f"Put {amount} over {d.pick([100, 8, 2, 3, 1])} into Money")
    d.line(f"Turn {d.pick(['up', 'down', 'round'])} {amount}")
    d.line(f"Say {amount}")


def bits(d: Drummer) -> None:
    if d.is_classic:
        return
    position = d.local("Bit", f"{d.counters[-1]} plus {d.pick([0, 0, 55])}")
    with d.block(f"If Flags at {position} isn't {d.pick(['true', 'false'])}"):
        d.line(f"Put {d.pick(['true', 'false'])} into Mask at {position}")


def neighbours(d: Drummer) -> None:
    if d.depth < 3:
        middle = d.counters[-1]
        run(d, f"{middle} minus 1", f"is as low as {middle} plus {d.pick([0, 1, 2])}", "plus 1")


def nest(d: Drummer) -> None:
    if d.depth < 2:
        loop(d)


MOVES: list[Callable[[Drummer], None]] = [
    fill, fill, copy, copy, append, upset, upset, upset, probe, guarded, grid, spell, modular,
    compound, price, bits, neighbours, nest, nest, improve, improve,
]


def run(d: Drummer, start: str, test: str, step: str) -> None:
    counter = d.local("Beat", start)
    d.counters.append(counter)
    with d.block(f"While {counter} {test}"):
        d.statements(3)
        d.line(f"Put {counter} {step} into {counter}")
    d.counters.pop()
    d.line(f"Say {counter}")


def loop(d: Drummer) -> None:
    way = d.pick([1, 1, -1])
    order = d.pick(ORDERS[way])
    ends = [d.pick(["0", "0", "0", "1", "-1"]), d.pick(["Length", "Length minus 1", "11", "3"])]
    if d.chance(0.08):
        # As doubles, counters stop changing past 2^53.
        edge = d.local("Edge", d.pick(EDGES[::3] if d.is_classic else EDGES))
        ends = [f"{edge} minus 6", f"{edge} plus {4 if d.is_classic else 8}"]
        order = ORDERS[way][0]
    elif order != "isn't" and d.chance(0.3):
        ends[1] = "Size"
    step = "1" if order == "isn't" else d.pick(["1", "1", "1", "2", "Stride"])
    run(d, ends[::way][0], f"{order} {ends[::way][1]}", f"{'plus' if way > 0 else 'minus'} {step}")


def declare_list(d: Drummer) -> None:
    name, kind = d.fresh("List"), d.pick(["whole", *FILLINGS])
    counter = d.local("Beat", d.pick(["0", "0", "0", "1"]))
    d.counters.append(counter)
    if d.chance(0.7):
        d.line(f"Rock {name}")
    with d.block(f"While {counter} is less than Size"):
        d.line(f"Put {d.item(kind)} into {name} at {counter}")
        d.line(f"Put {counter} plus {d.pick([1] * 9 + [3])} into {counter}")
    d.counters.pop()
    d.lists[name] = kind


def define_helpers(d: Drummer) -> None:
    for name, result in (("Mod", "Top minus Part times Bottom"), ("Div", "Part")):
        with d.block(f"{name} takes Top and Bottom"):
            d.line("Let Part be Top over Bottom")
            d.line("Turn down Part")
            d.line(f"Give back {result}")
    with d.block("Keep takes Given"):
        d.line("Give back Given")
    with d.block("Spoil takes When"):
        d.line(f"Pop {d.a_list()}")
        d.line("Give back When")


def generate(edition: str, seed: int) -> Song:
    """The same edition and seed always give the same song."""
    d = Drummer(random.Random(f"loops {edition} {seed}"), edition)
    for name, value in (("Size", str(d.pick([LENGTH, LENGTH, 20]))), ("Stride", "3"),
                        ("Modulus", d.pick(MODULI)), ("Flags", d.pick(["-6", "1431655765"]))):
        d.line(f"Put {d.heard(value)} into {name}")
    shown = {"Tally": "0", "Seed": "42", "Growth": "1", "Money": "1.25", "Mask": "5", "Spelt": '""'}
    for name, value in {**shown, "Length": "Size", "Text": d.pick(TEXTS)}.items():
        d.line(f"Put {value} into {name}")
    for _ in range(d.pick([1, 2, 3])):
        declare_list(d)
    d.line(f"Rock Grid with {d.a_list()}, {d.a_list()}" if grid in d.moves else "Rock Grid")
    d.line("Rock Kept")
    define_helpers(d)
    for _ in range(d.pick([1, 1, 2])):
        loop(d)
    for name in shown:
        d.line(f"Say {name}")
    for name in [*d.lists, "Kept"]:
        d.line(f'Join {name} into Joined with ","')
        d.line("Say Joined")
    return Song("".join(f"{line}\n" for line in d.lines), "".join(f"{n}\n" for n in d.stdin))
