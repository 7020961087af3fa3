"""Songs of whole numbers at the edges of machine arithmetic.

Products overflow and are then divided, with other work between the steps. Short loops count across
2^53 and 2^63.
"""

from collections.abc import Callable

from ..song import Song
from .sketch import Sketch, Steps

DIVISORS = [2, 7, 1000, 65537, 1000003, 300000007, 2**31 - 1, 2**32, 2**40 + 1, -97]
FACTOR_BITS = [4, 27, 30, 31, 32, 46, 47, 48, 48, 49, 62]
EDGES = [2**53, 2**53, 2**63, 2**31]


class Reckoner(Sketch):
    def __init__(self, edition: str, seed: int) -> None:
        super().__init__("products", edition, seed)
        self.divisor_value = self.pick(DIVISORS)
        self.bits = self.pick(FACTOR_BITS)
        self.divisor = self.given(self.divisor_value)
        self.factors: list[str] = []
        self.hazard = "1"  # A number that may be zero.

    def given(self, value: int) -> str:
        return self.heard(value) if self.chance(0.7) else self.local("Known", str(value))

    def new_factor(self) -> int:
        """Often next to a multiple of the divisor, so that a quotient is very nearly whole."""
        value = self.dice.randint(2**(self.bits - 1), 2**self.bits) * self.pick([1, 1, 1, -1])
        if self.chance(0.6):
            value += self.pick([1, 1, -1, 0]) - value % self.divisor_value
        return value

    def product(self) -> str:
        tail = self.pick([" plus 11", f" minus {self.count()}",
                          f" plus {self.pick(self.factors)} times 3"]) * self.chance(0.3)
        return f"{self.pick(self.factors)} times {self.pick(self.factors)}{tail}"


def remainder(r: Reckoner) -> Steps:
    product = r.local("Product", r.product())
    yield
    quotient = r.local("Quotient", f"{product} over {r.divisor}")
    yield
    r.line(f"Turn {r.pick(['down', 'down', 'down', 'up', 'round'])} {quotient}")
    yield
    result = r.pick([f"{product} minus {quotient} times {r.divisor}"] * 3 + [quotient])
    target = r.pick(r.factors) if r.chance(0.5) else r.fresh("Rest")
    r.line(f"Put {result} into {target}")
    yield
    r.line(f"Say {target}")


def wholeness(r: Reckoner) -> Steps:
    product = r.local("Product", r.product())
    yield
    share = r.local("Share", f"{product} over {r.divisor}")
    whole = r.local("Whole", share)
    yield
    r.line(f"Turn {r.pick(['down', 'down', 'up', 'round'])} {whole}")
    yield
    with r.block(f"If {share} {r.pick(['is'] * 4 + ['is greater than'])} {whole}"):
        r.line(r.pick(["Build Tally up", "Say 1"] * 2 + [f"Say {share}"]))


def twice(r: Reckoner) -> Steps:
    value = r.product()
    first = r.local("First", value)
    yield
    r.line(f"Say {r.local('Second', value)} minus {first}")


def hazard(r: Reckoner) -> Steps:
    result = r.local("Risk", r.pick([f"1 over {r.hazard}", f"{r.pick(r.factors)} over {r.hazard}",
                                     f"{r.pick(r.factors)} times 9000000000000000000"]))
    yield
    yield
    if r.chance(0.7):
        r.line(f"Say {result}")


def effect(r: Reckoner) -> Steps:
    yield
    r.line(r.pick([f"Say {r.count()}", f"Build {r.pick(r.factors)} up", "Build Tally up",
                   f"Put {r.count()} into Notes at {r.count()}"]))


COMPUTATIONS: list[Callable[[Reckoner], Steps]] = [
    remainder, wholeness, twice, hazard, hazard, hazard, effect]


def multiply(r: Reckoner) -> None:
    chosen = [r.pick([remainder, wholeness]), *r.dice.sample(COMPUTATIONS, r.pick([0, 1, 1, 2]))]
    if hazard in chosen:
        divisor = r.pick([0, 0, 1, 3])
        r.hazard = r.given(divisor)
        # Where two operations fail, the first must be the one that is reported.
        if divisor == 0 and r.chance(0.6):
            r.bits = FACTOR_BITS[-1]
    r.factors = [r.given(r.new_factor()) for _ in range(r.pick([1, 1, 2]))]
    with r.rounds(r.pick([3, 12, 30])):
        # Most steps stay together, so that the optimiser still knows the idiom.
        r.interleave([computation(r) for computation in chosen], mixing=0.4)
        if r.chance(0.5):
            r.line(f"Build {r.pick(r.factors)} up")
    r.line(f"Say {r.factors[0]}")


def ends_as_doubles(start: int, span: int, step: int, is_inclusive: bool) -> bool:
    """Past 2^53 a sum may round back to the counter, which then stays where it is."""
    counter, end = float(start), float(start) + span
    for _ in range(20):
        if (counter - end) * step > 0 or (counter == end and not is_inclusive):
            return True
        counter += step
    return False


def count_across_edge(r: Reckoner) -> None:
    while True:
        step, is_inclusive = r.pick([1, 1, 1, -1, -1, 2, -3]), r.chance(0.3)
        span = step * r.dice.randint(1, 4)
        edge = r.pick(EDGES) * (1 if (step > 0) == r.chance(0.85) else -1)
        start = edge - span + r.pick([-1, 0, 1, 1, 2]) * (1 if step > 0 else -1)
        if not r.is_classic or ends_as_doubles(start, span, step, is_inclusive):
            break
    first = r.given(start)
    relation = [["is greater than", "is as high as"], ["is less than", "is as low as"]]
    with r.rounds(r.pick([1, 2, 3])):
        end = f"{first} {'plus' if span > 0 else 'minus'} {abs(span)}"
        end = r.local("Limit", end) if r.chance(0.6) else end
        counter = r.local("Step", first)
        with r.block(f"While {counter} {relation[step > 0][is_inclusive]} {end}"):
            r.line(r.pick([f"Say {counter}", "Build Tally up", f"Say {counter} minus {first}"]))
            r.line(f"Put {counter} {'plus' if step > 0 else 'minus'} {abs(step)} into {counter}")
        r.line(f"Say {r.pick([counter, 'Tally'])}")


def generate(edition: str, seed: int) -> Song:
    r = Reckoner(edition, seed)
    r.line("Put 0 into Tally")
    r.pick([multiply, multiply, count_across_edge])(r)
    r.line("Say Tally")
    return r.finish()
