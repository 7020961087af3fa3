"""Composes a song of any length, and its twin in C line for line, from the stanzas in a file."""

import random
import string
from collections.abc import Callable
from dataclasses import dataclass, field

from harness import BENCH

GLOBALS = ["Alpha", "Bravo", "Charlie", "Delta", "Echo", "Foxtrot"]
PRIMES = [97, 251, 1009, 4099, 10007, 65537]
CALL_CHAIN = 4

Line = tuple[str, str]


def read_stanzas() -> dict[str, list[Line]]:
    stanzas: dict[str, list[Line]] = {}
    for paragraph in (BENCH / "stanzas.txt").read_text().split("\n\n")[1:]:
        title, *lines = paragraph.splitlines()
        columns = (line.split("|", 1) for line in lines)
        stanzas[title] = [(song.strip(), twin.strip()) for song, twin in columns]
    return stanzas


STANZAS = read_stanzas()


@dataclass
class Composer:
    """A song and its twin in the making."""

    dice: random.Random = field(default_factory=lambda: random.Random(1))
    lines: list[Line] = field(default_factory=list)

    def add(self, title: str, variables: list[str] = GLOBALS, **names: str) -> None:
        """Adds a stanza, with fresh constants and its variables drawn from `variables`."""
        a, b, c = self.dice.sample(variables, 3)
        blanks = dict(
            names, a=a, b=b, c=c, k=self.dice.randint(2, 9), n=self.dice.randint(10, 99),
            p=self.dice.choice(PRIMES),
        )
        for song, twin in STANZAS[title]:
            filled = [string.Template(text).substitute(blanks) for text in (song, twin)]
            self.lines.append((filled[0], filled[1]))

    def add_any(self, kinds: tuple[str, ...], variables: list[str] = GLOBALS) -> None:
        titles = [title for title in STANZAS if title.startswith(kinds)]
        self.add(self.dice.choice(titles), variables)

    def fill(self, length: int, *kinds: str) -> None:
        while len(self.lines) < length:
            self.add_any(kinds)


def function_name(number: int) -> str:
    return "Verse" + "".join(string.ascii_lowercase[int(digit)] for digit in str(number))


def many_functions(composer: Composer, length: int) -> None:
    """Functions with loops. Most call the one before; the top level prints what the rest give."""
    variables = ["First", "Second", "Sum"]
    names: list[str] = []
    chain_lines = len(STANZAS["chain call"]) / CALL_CHAIN
    while len(composer.lines) + len(names) * chain_lines < length or len(names) % CALL_CHAIN:
        name = function_name(len(names))
        composer.add("function start", f=name)
        for _ in range(composer.dice.randint(1, 3)):
            composer.add_any(("step", "loop"), variables)
        if len(names) % CALL_CHAIN:
            composer.add("inner call", variables, f=names[-1])
        composer.add("function end")
        names.append(name)
    composer.add("main start")
    for name in names[CALL_CHAIN - 1::CALL_CHAIN]:
        composer.add("chain call", f=name)


def straight_block(composer: Composer, length: int) -> None:
    composer.add("main start")
    composer.fill(length, "step")


def block_of_loops(composer: Composer, length: int) -> None:
    composer.add("main start")
    composer.fill(length, "step", "loop")


def block_in_a_loop(composer: Composer, length: int) -> None:
    composer.add("main start")
    composer.add("outer start")
    composer.fill(length, "step")
    composer.add("outer end")


Shape = Callable[[Composer, int], None]
SHAPES: dict[str, Shape] = {
    "Many functions": many_functions,
    "One block, no loops": straight_block,
    "One block of loops": block_of_loops,
    "One block inside a loop": block_in_a_loop,
}


def compose(shape: Shape, length: int) -> tuple[str, str]:
    """A song and its twin, of about `length` lines each."""
    composer = Composer()
    composer.add("prelude")
    shape(composer, length - len(STANZAS["main end"]))
    composer.add("main end")
    song, twin = ("\n".join(column) + "\n" for column in zip(*composer.lines))
    return song, twin
