"""Puts a wild song together: globals, functions, statements, and a last look at the globals."""

import random

from ..song import Song
from . import statements
from .values import Function, Sort, Stage

# The wild songs are about arrays, which 2018 has not.
EDITIONS = ["1", "2-preview", "2"]
LONG_RUN = 30_000


def declare_globals(s: Stage) -> list[str]:
    """Gives the lines of input. They keep the compiler from folding the song away."""
    stdin = []
    for sort in (Sort.NUMBER, Sort.NUMBER, Sort.TEXT, Sort.ARRAY, Sort.ARRAY, Sort.OTHER):
        name = s.fresh(sort.name.capitalize())
        if sort == Sort.ARRAY:
            items = [s.literal(s.pick([Sort.NUMBER, Sort.TEXT])) for _ in range(s.pick([1, 3, 20]))]
            s.line(f"Rock {name} with {', '.join(items)}")
        elif sort == Sort.NUMBER and s.chance(0.3):
            stdin.append(s.literal(sort))
            s.line(f"Listen to {name}")
            s.line(f"Cast {name} with 10")
        else:
            s.line(f"Put {s.literal(sort)} into {name}")
        s.variables[sort].append(name)
    return stdin


def define_function(s: Stage) -> None:
    """It can call only the functions before it, so no song recurses for ever."""
    function = Function(s.fresh("Play"), [s.any_sort() for _ in range(s.pick([1, 1, 2, 2, 3]))])
    if len(function.parameters) > 1 and s.chance(0.5):
        function.parameters[:2] = [Sort.ARRAY, Sort.ARRAY]
    names = [s.fresh("Part") for _ in function.parameters]
    outer = s.variables
    sees_globals = s.chance(0.5)
    s.variables = {sort: list(outer[sort]) if sees_globals or sort == Sort.NUMBER else []
                   for sort in Sort}
    for name, sort in zip(names, function.parameters):
        s.variables[sort] += [name, name]
    s.in_function = True
    with s.block(f"{function.name} takes {' and '.join(names)}"):
        if s.chance(0.6):
            statements.statements(s, 3)
        results = [names[0], f"{names[0]} is {names[-1]}", s.expression(s.any_sort())]
        s.line(f"Give back {s.pick(results)}")
    s.in_function = False
    s.variables = outer
    s.functions.append(function)


def grow_for_long(s: Stage) -> None:
    """Many rounds that each take constant time, unless something holds on to the list."""
    log, entry, note, counter = map(s.fresh, ["Log", "Entry", "Note", "Round"])
    s.line(f'Rock {log} with "ab", "cd"')
    step = f"Rock {log} with {entry}"
    if s.chance(0.5):
        with s.block(f"{note} takes {entry}"):
            s.line("Let Copies be 0")
            with s.block("While Copies is less than 2"):
                s.line(step)
                s.line("Build Copies up")
            s.line("Give back Copies")
        step = f"{note} taking {counter}"
    s.line(f"Let {counter} be 0")
    with s.block(f"While {counter} is less than {LONG_RUN}"):
        s.line(f"Put {log} at {s.pick([counter, '0'])} into {entry}")
        s.line(step)
        s.line(f"Build {counter} up")
    s.line(f"Put {log} into {entry}")
    s.line(f"Say {entry} plus 0")


def generate(edition: str, seed: int) -> Song:
    """The same edition and seed always give the same song."""
    s = Stage(random.Random(f"wild {edition} {seed}"), edition)
    stdin = declare_globals(s)
    if s.chance(0.03):
        grow_for_long(s)
    for _ in range(s.pick([0, 1, 2, 2, 3])):
        define_function(s)
    statements.statements(s, 2)
    statements.loop(s)
    statements.statements(s, 2)
    for names in s.variables.values():
        for name in names:
            s.line(f"Say {name}")
    return Song("".join(f"{line}\n" for line in s.lines), "".join(f"{n}\n" for n in stdin))
