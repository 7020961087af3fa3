"""Prints a Rockstar 2 song that is long in one way: long_song.py SHAPE SIZE..."""

import sys
from collections.abc import Callable

# Input keeps the compiler from folding a song away.
LISTEN = ["listen to x", "cast x with 10"]
STEP = "Let the total be with 1"


def totalled(*lines: str) -> list[str]:
    return ["Put 0 into the total", *lines, "Say the total"]


def calls(steps: int, count: int) -> list[str]:
    """Three rounds that call, from `count` places, a function that adds one `steps` times."""
    function = ["Raise takes the total", *[STEP] * steps, "Give back the total", "End"]
    call = "Put Raise taking the total into the total"
    return totalled(*function, "For lap in 3", *[call] * count, "End")


def nest(depth: int) -> list[str]:
    """Loops of one round each. The outermost adds 1000 and the innermost 1."""
    inner = ["For lap in 1"] * (depth - 1)
    return totalled("For lap in 1", "Let the total be with 1000", *inner, STEP, *["End"] * depth)


def function(size: int) -> list[str]:
    cases = [f"if n is {case} give back n * {case}" for case in range(size)]
    return [*LISTEN, "pick takes n", *cases, "end", "for round in 2 say pick taking x"]


def table(size: int) -> list[str]:
    """As many functions in one array as calls through it."""
    tools = [f"tool{n} takes y giving y + {n}\nrock tools with tool{n}" for n in range(size)]
    uses = [f"tool = tools at {n}\nx = tool taking x" for n in range(size)]
    return [*LISTEN, *tools, *uses, "say x"]


def exits(size: int) -> list[str]:
    """A loop with as many variables as side exits."""
    starts = [f"v{n} = x" for n in range(size)]
    steps = [f"v{n} = v{n} + v{(n + 1) % size}\nsay v{n}" for n in range(size)]
    return [*LISTEN, *starts, "for lap in x", *steps, "end"]


SHAPES: dict[str, Callable[..., list[str]]] = {
    "lines": lambda size: [*LISTEN, *["x = x + 1"] * size, "say x"],
    "line": lambda size: [*LISTEN, "say x" + " + x" * size],
    "list": lambda size: [*LISTEN, "rock list with " + ", ".join(["x"] * size), "say list + 0"],
    "blocks": lambda size: [*LISTEN, *["if x"] * size, "say x"],
    "loops": lambda size: [*LISTEN, *["while x > 0"] * size, "knock x down", "say x"],
    "subjects": lambda size: [*LISTEN, *(f"if x\nv{n} = 1\nend" for n in range(size)), "say it"],
    "loop": lambda steps: totalled("For lap in 3", *[STEP] * steps, "End"),
    "calls": calls,
    "nest": nest,
    "function": function,
    "table": table,
    "exits": exits,
}

if __name__ == "__main__":
    print(*SHAPES[sys.argv[1]](*map(int, sys.argv[2:])), sep="\n")
