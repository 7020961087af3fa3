"""Checks echo.rock, compiled as Rockstar 1, against Node's reading and printing of doubles."""

import decimal
import math
import struct
from collections.abc import Callable
from decimal import Decimal
from random import Random

from seeded_check import compare, output_lines, parse_options

NODE_ECHO = """
const lines = require("fs").readFileSync(0, "utf8").trimEnd().split("\\n");
console.log(lines.map(line => String(Number(line))).join("\\n"));
"""


def any_double(rng: Random) -> float:
    """Any finite double, with every exponent as likely as any other."""
    bits = rng.randrange(0x7FEFFFFFFFFFFFFF)
    return float(struct.unpack("<d", struct.pack("<Q", bits))[0])


def near_tie(rng: Random) -> str:
    """The exact point between two neighbouring doubles, or a hair to either side of it."""
    below = any_double(rng)
    middle = (Decimal(below) + Decimal(math.nextafter(below, math.inf))) / 2
    return f"{middle * (1 + rng.randint(-1, 1) * Decimal('1e-800')):e}"


def numeral(rng: Random) -> str:
    digits = rng.getrandbits(rng.randint(1, 80))
    makers: list[Callable[[], str]] = [
        lambda: repr(any_double(rng)),
        lambda: near_tie(rng),
        lambda: f"{Decimal(digits).scaleb(rng.randint(-30, 8)):f}",
        lambda: f"{digits}e{rng.randint(-360, 320)}",
        lambda: repr(2.0 ** rng.randint(-1074, 1023)),
        lambda: str(2**53 + rng.randint(-4, 4)),
    ]
    return rng.choice(["", "-", "+"]) + rng.choice(makers)()


def main() -> None:
    command, count, rng = parse_options(__doc__)
    decimal.getcontext().prec = 900
    numerals = [numeral(rng) for _ in range(count)]
    expected = output_lines(["node", "-e", NODE_ECHO], numerals)
    compare(numerals, expected, output_lines(command, numerals))


if __name__ == "__main__":
    main()
