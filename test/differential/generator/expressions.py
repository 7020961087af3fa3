"""Expressions of each kind. Rockstar has no brackets, so each is a flat chain of operators."""

from .model import NUMBERS, ROW_LENGTH, Feature, Kind, Variable, numbers_up_to
from .writer import Writer

LARGEST_DECIMAL = 2**96 - 1
# Where representations change, and numbers whose squares or small multiples get there.
EDGES = {
    Kind.MID: [2**8, 2**15, 2**16, 2**31, 2**31, 2**32, 94906266, 3037000500],
    Kind.WIDE: [2**52, 2**53, 2**53, 2**53 // 3, 2**62, 2**63, 2**63, 2**63 // 3, 2**64],
}
FRACTIONS = ["0.5", "0.1", "1.5", "2.25", "-0.5", "-2.5", "0.75", "3.0"]
STRINGS = ['"a"', '"b"', '"a"', '" "', '"0"', '"7"', '"12"', '"ab"', '"rock"', '"é"', '"Ж"', '""']
CONSTANTS = ["true", "false", "nothing", "mysterious"]
COMPARISONS = [
    "is", "ain't", "is less than", "is greater than", "is as low as", "is as high as",
]
MAX_ARGUMENT_DEPTH = 5


def literal(w: Writer, kind: Kind) -> str:
    """A number of this kind or a smaller one, often at an edge."""
    if kind > Kind.TINY and w.chance(0.3):
        return literal(w, Kind(kind - 1))
    if kind <= Kind.TINY:
        return w.pick(FRACTIONS) if w.fractions and w.chance(0.2) else str(w.dice.randint(-4, 12))
    if kind == Kind.HUGE:
        size = LARGEST_DECIMAL - 2 ** w.pick([8, 40, 70, 80, 90, 95])
    else:
        size = w.pick(EDGES[kind]) + w.pick([0, 0, -1, -1, 1, -2, -5, -20, -300])
    return str(-size if w.chance(0.35) else size)


def divisor(w: Writer) -> str:
    """A literal of magnitude 1 or more."""
    return str(w.pick([2, 2, 3, 4, 7, 8, 10, 97, 1, -1, -2, -3, -8]))


def atom(w: Writer, kind: Kind) -> str:
    """A variable or a literal that is a number of this kind or a smaller one."""
    if w.visible(kind) and w.chance(0.5):
        return str(w.variable(kind))
    if w.visible(*numbers_up_to(kind)) and w.chance(0.65):
        return str(w.variable(*numbers_up_to(kind)))
    return literal(w, kind)


def argument(w: Writer, kind: Kind) -> str:
    if kind == Kind.COUNT:
        return str(w.dice.randint(0, MAX_ARGUMENT_DEPTH))
    if kind in NUMBERS:
        return atom(w, kind)
    if kind == Kind.TEXT:
        return text_atom(w)
    return wild_atom(w) if kind == Kind.WILD else str(w.variable(kind))


def callable_functions(w: Writer, *results: Kind) -> list[Variable]:
    return [
        function for function in w.visible(Kind.FUN)
        if function.signature and function.signature.result in results
        and w.affordable(function.cost)
    ]


def call(w: Writer, function: Variable) -> str:
    assert function.signature
    w.spend(function.cost)
    arguments = [argument(w, kind) for kind in function.signature.parameters]
    return f"{function} taking {', '.join(arguments)}"


def operand(w: Writer, kind: Kind) -> str:
    functions = callable_functions(w, *numbers_up_to(kind))
    return call(w, w.pick(functions)) if functions and w.chance(0.2) else atom(w, kind)


def spell(w: Writer, word: str) -> str:
    signs = {"plus": "+", "minus": "-", "times": "*", "over": "/"}
    return signs[word] if w.has(Feature.RELEASED) and w.chance(0.3) else word


def addend(w: Writer, kind: Kind) -> str:
    """A term that may be added to a number of this kind again and again without leaving it."""
    smaller = Kind(kind - 1)
    if kind > Kind.TINY and w.chance(0.35):
        factors = {Kind.MID: Kind.TINY, Kind.WIDE: Kind.MID, Kind.HUGE: Kind.TINY}
        return f"{atom(w, smaller)} {spell(w, 'times')} {atom(w, factors[kind])}"
    return operand(w, max(smaller, Kind.TINY))


def sign(w: Writer) -> str:
    return spell(w, w.pick(["plus", "minus"]))


def number(w: Writer, kind: Kind) -> str:
    """One term of this kind with smaller ones added, so that repeating it grows only linearly."""
    terms = [operand(w, kind)]
    if w.fractions and w.chance(0.2):
        terms[0] += f" {spell(w, 'over')} {divisor(w)}"
    elif w.chance(0.1):
        terms[0] += f" {spell(w, 'times')} {w.pick(['-1', '-1', '0', '1'])}"
    if kind > Kind.TINY:
        terms += [addend(w, kind) for _ in range(w.pick([0, 1, 1, 2]))]
    w.dice.shuffle(terms)
    return " ".join(terms[:1] + [f"{sign(w)} {term}" for term in terms[1:]])


def text_atom(w: Writer) -> str:
    return str(w.variable(Kind.TEXT)) if w.visible(Kind.TEXT) and w.chance(0.6) else w.pick(STRINGS)


def piece(w: Writer) -> str:
    """Something short to append to a string."""
    return w.pick(STRINGS) if w.chance(0.6) else atom(w, Kind.MID)


def wild_atom(w: Writer) -> str:
    if w.visible(Kind.WILD) and w.chance(0.4):
        return str(w.variable(Kind.WILD))
    return w.pick([atom(w, Kind.TINY), atom(w, Kind.WIDE), text_atom(w), w.pick(CONSTANTS),
                   w.pick(FRACTIONS)])


def value(w: Writer, kind: Kind) -> str:
    """An expression of any kind but FUN."""
    if kind in NUMBERS:
        return number(w, kind)
    if kind == Kind.TEXT and w.chance(0.6):
        return f"{text_atom(w)} plus {piece(w)}"
    return argument(w, kind)


def row_index(w: Writer) -> str:
    """An index that every ROW has."""
    counters = [counter for counter in w.visible(Kind.COUNT) if counter.limit < ROW_LENGTH]
    if counters and w.chance(0.8):
        return str(w.pick(counters))
    return str(w.dice.randrange(ROW_LENGTH))


def key(w: Writer) -> str:
    """An index or key for a BAG; perhaps negative, fractional or far past the end."""
    if w.chance(0.3):
        return w.pick(STRINGS)
    return str(w.dice.randint(0, 70)) if w.chance(0.15) else atom(w, Kind.TINY)


def comparison(w: Writer) -> str:
    style = w.dice.random()
    if style < 0.12:
        return f"{wild_atom(w)} {w.pick(COMPARISONS[:2])} {wild_atom(w)}"
    if style < 0.2:
        return f"{text_atom(w)} {w.pick(COMPARISONS)} {text_atom(w)}"
    if style < 0.3:
        return w.pick(["", "not "]) + str(w.variable(*NUMBERS, Kind.TEXT, Kind.WILD))
    if style < 0.6 and w.visible(Kind.COUNT):
        counter = w.variable(Kind.COUNT)
        return f"{counter} {w.pick(COMPARISONS)} {w.dice.randint(0, counter.limit)}"
    kind = w.variable(*NUMBERS).kind
    left = number(w, kind) if w.chance(0.4) else w.variable(kind)
    return f"{left} {w.pick(COMPARISONS)} {atom(w, kind)}"


def condition(w: Writer) -> str:
    if w.chance(0.2):
        return f"{comparison(w)} {w.pick(['and', 'or', 'nor'])} {comparison(w)}"
    return comparison(w)
