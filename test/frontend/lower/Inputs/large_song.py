"""large_song.py SHAPE SIZE: prints a Rockstar 2 song that is large in one way."""

import sys
from collections.abc import Iterator


def straight(size: int) -> Iterator[str]:
    yield "other = 0"
    yield "total = 0"
    yield from ["if other + 0 other = 0", "build it up"] * size
    yield "say total"


def subjects(size: int) -> Iterator[str]:
    yield "listen to choice"
    for index in range(size - 1):
        yield f"if choice + 0 name{index} = {index}"
    yield "say it"


def nested_loops(size: int) -> Iterator[str]:
    for index in range(size):
        yield f"for round{index} in 1"
        yield "total = it + 1"
    yield "say it"


def nested_functions(size: int) -> Iterator[str]:
    for index in range(size):
        yield f"level{index} takes value{index}"
    yield f"give back value0 + value{size - 1}"
    yield from ["end"] * size
    yield "inner = level0"
    yield f"for round in {size} inner = inner taking round"
    yield "say inner"


SHAPES = {shape.__name__: shape for shape in [straight, subjects, nested_loops, nested_functions]}

if __name__ == "__main__":
    print(*SHAPES[sys.argv[1]](int(sys.argv[2])), sep="\n")
