"""Checks calculator.rock, compiled as Rockstar 2, against Python's decimal module."""

import decimal
import operator
from collections.abc import Callable
from decimal import Decimal
from random import Random

from seeded_check import compare, output_lines, parse_options

LIMIT = 2**96
OPERATORS: dict[str, Callable[[Decimal, Decimal], Decimal]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "<": lambda left, right: Decimal(left < right),
    "up": lambda left, _: left.to_integral_value(decimal.ROUND_CEILING),
    "down": lambda left, _: left.to_integral_value(decimal.ROUND_FLOOR),
    "round": lambda left, _: left.to_integral_value(decimal.ROUND_HALF_EVEN),
}


def nearest(exact: Decimal) -> Decimal | None:
    """Rounds to the most places that leave 96 bits, or gives None if none do."""
    for places in range(min(28, 29 - exact.adjusted()), -1, -1):
        digits = exact.scaleb(places).to_integral_value(decimal.ROUND_HALF_EVEN)
        if abs(digits) < LIMIT:
            return digits.scaleb(-places)
    return None


def operand(rng: Random) -> Decimal:
    """Favours the edges of limbs, powers of ten, ties, and more digits than fit."""
    digits = rng.choice([
        rng.getrandbits(rng.randint(1, 96)),
        rng.getrandbits(96),
        rng.getrandbits(130),
        2 ** rng.choice([31, 32, 53, 63, 64, 95, 96]) + rng.randint(-3, 3),
        rng.choice([1, 2, 5, 15, 25]) * 10 ** rng.randint(0, 28) + rng.randint(-1, 1),
        rng.randint(0, 20),
    ])
    places = rng.choice([0, 1, 28, rng.randint(0, 28), rng.randint(0, 40)])
    return Decimal(digits * rng.choice([1, -1])).scaleb(-places)


def main() -> None:
    command, count, rng = parse_options(__doc__)
    # Enough digits that rounding a quotient twice cannot differ from rounding it once.
    decimal.getcontext().prec = 200
    questions: list[str] = []
    expected: list[str] = []
    while len(questions) < count:
        sign, written = rng.choice(list(OPERATORS)), [operand(rng), operand(rng)]
        left, right = map(nearest, written)
        if left is None or right is None or (sign == "/" and right == 0):
            continue
        result = nearest(OPERATORS[sign](left, right))
        if result is not None:
            questions.append(f"{sign} {written[0]:f} {written[1]:f}")
            expected.append(f"{result.normalize() + 0:f}")
    lines = [line for question in questions for line in question.split()]
    compare(questions, expected, output_lines(command, lines))


if __name__ == "__main__":
    main()
