"""Prints a song of a given shape and size, which ends by saying a total: long_song.py SHAPE N..."""

import sys

STEP = "Let the total be with 1"


def loop(steps: int) -> list[str]:
    """Three rounds of a loop that adds one `steps` times."""
    return ["For lap in 3", *[STEP] * steps, "End"]


def calls(steps: int, count: int) -> list[str]:
    """The same, with the steps in a function that the loop calls from `count` places."""
    function = ["Raise takes the total", *[STEP] * steps, "Give back the total", "End"]
    call = "Put Raise taking the total into the total"
    return [*function, "For lap in 3", *[call] * count, "End"]


def nest(depth: int) -> list[str]:
    """Loops of one round each. The outermost adds 1000 and the innermost 1."""
    inner = ["For lap in 1"] * (depth - 1)
    return ["For lap in 1", "Let the total be with 1000", *inner, STEP, *["End"] * depth]


if __name__ == "__main__":
    shape, *sizes = sys.argv[1:]
    lines = globals()[shape](*map(int, sizes))
    print("Put 0 into the total", *lines, "Say the total", sep="\n")
