"""Songs of one long loop over a large string or list, in which each round takes constant time.

The builds are compared on a few rounds. Then -O2 runs many, so that it shows if a round copies or
scans the whole. -O0 is no measure of that, since it copies a string to change one character.
"""

from collections.abc import Callable
from dataclasses import replace

from ..song import Song
from .sketch import Sketch, Steps

FEW_ROUNDS = 30
MANY_ROUNDS = 30_000
CANVAS_LENGTH = 400_000


class Runner(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("marathons", edition, seed)
        self.results = ["Tally"]


def draw_numbers(s: Runner) -> Steps:
    seed, modulus = s.local("Seed", "1"), s.pick([2147483647, 65537])
    s.results.append(seed)
    yield
    product = s.local("Product", f"{seed} times {s.pick([48271, 75])}")
    yield
    quotient = s.local("Quotient", f"{product} over {modulus}")
    s.line(f"Turn down {quotient}")
    s.line(f"Put {product} minus {quotient} times {modulus} into {seed}")
    if s.chance(0.3):
        s.line(f"Put Tally plus {seed} into Tally")


def paint(s: Runner) -> Steps:
    canvas = s.local("Canvas", f'"." times {CANVAS_LENGTH}')
    s.results.append(f"{canvas} at 5")
    yield
    changes = [f'Put "x" into {canvas} at {s.count()}'] * 3
    changes += [f'Rock {canvas} with "x"', f"Roll {canvas}"]
    s.line(s.pick([f'Put {canvas} plus "x" into {canvas}', *changes * (not s.is_classic)]))
    if s.chance(0.3):
        yield
        with s.block(f'If {canvas} at {s.count()} is "x"'):
            s.line("Build Tally up")


def fill(s: Runner) -> Steps:
    """Adds two items in each round, in either order, and sums the last few."""
    name, window = s.fresh("List"), s.heard(3) if s.chance(0.7) else "3"
    s.line(f"Rock {name} with 1, 1, 1, 1")
    yield
    place = s.local("Place", f"{s.count()} times 2 plus 4")
    for index in s.dice.sample([place, s.local("Next", f"{place} plus 1")], 2):
        s.line(f"Put 2 into {name} at {index}")
    yield
    with s.counted(window) as step:
        item = s.local("Item", f"{name} at {s.local('Place', f'{place} minus {step}')}")
        s.line(f"Put Tally plus {item} into Tally")


def queue(s: Runner) -> Steps:
    name = s.fresh("Queue")
    s.line(f"Rock {name} with 1")
    yield
    s.line(f"Rock {name} with {s.count()}, 1")
    yield
    item = s.local("Item", s.pick([f"roll {name}", f"pop {name}", f"{name} at {s.count()}"]))
    s.line(f"Put Tally plus {item} into Tally")


def keep_in_record(s: Runner) -> Steps:
    record = s.fresh("Record")
    s.line(f'Split "a,b" into {record} at "log" with ","')
    yield
    log = s.local("Log", f'{record} at "log"')
    s.line(f"Put {s.count()} into {log} at {s.count()}")
    yield
    s.line(f'Put {log} into {record} at "log"')
    s.line(f"Put Tally plus {log} into Tally")


# The first step of each comes before the loop.
TASKS: list[Callable[[Runner], Steps]] = [
    draw_numbers, draw_numbers, paint, paint, fill, queue, keep_in_record]


def generate(edition: str, seed: int) -> Song:
    s = Runner(edition, seed)
    s.line("Put 0 into Tally")
    under_way = [task(s) for task in s.dice.sample(TASKS, s.pick([1, 2, 2, 3]))]
    for steps in under_way:
        next(steps)
    with s.counted(s.heard(FEW_ROUNDS)):
        s.interleave(under_way, mixing=1)
    for result in s.results:
        s.line(f"Say {result}")
    long_stdin = "".join(f"{line}\n" for line in [*s.stdin[:-1], MANY_ROUNDS])
    return replace(s.finish(), long_stdin=long_stdin)
