"""The statements of a wild song."""

from collections.abc import Callable

from .values import Sort, Stage

MAX_DEPTH = 3


def assign(s: Stage) -> None:
    sort = s.any_sort()
    s.line(f"Put {s.expression(sort)} into {s.variable(sort)}")


def discard(s: Stage) -> None:
    """Computes something that nothing reads, which must still fail if it fails."""
    value = s.expression(s.pick([Sort.NUMBER, Sort.NUMBER, Sort.OTHER, Sort.TEXT]))
    if s.chance(0.3):
        number = s.variable(Sort.NUMBER)
        value = f"{number} times {number}"
    s.line(f"Put {value} into {s.fresh('Unused')}")


def show(s: Stage) -> None:
    s.line(f"Say {s.expression(s.any_sort())}")


def change(s: Stage) -> None:
    number, text = s.variable(Sort.NUMBER), s.variable(Sort.TEXT)
    s.line(s.pick([
        f"Build {number} up",
        f"Knock {number} down",
        f"Turn {number} {s.pick(['up', 'down', 'round'])}",
        f"Split {text} into {s.variable(Sort.ARRAY)} with {s.atom(Sort.TEXT)}",
        f"Join {s.variable(Sort.ARRAY)} into {text} with {s.atom(Sort.TEXT)}",
        f"Cast {text} into {number} with {s.pick(['10', '16'])}",
        f"Cast {s.pick(['65', '955', s.atom(Sort.TEXT)])} into {text}",
    ]))


def push(s: Stage) -> None:
    target = s.variable(Sort.TEXT if s.chance(0.1) else Sort.ARRAY)
    s.line(f"Rock {target} with {s.last_operand(s.any_sort())}")


def set_item(s: Stage) -> None:
    keys = " at ".join(s.pick(["0", "1", '"key"']) for _ in range(2)) if s.chance(0.1) else s.key()
    s.line(f"Put {s.expression(s.any_sort())} into {s.variable(Sort.ARRAY)} at {keys}")


def hold_item(s: Stage) -> None:
    """Keeps using an item after its array has let go of it."""
    array, item = s.variable(Sort.ARRAY), s.fresh("Item")
    s.line(f'Split "x,yy,z" into {array} at 0 with ","')
    s.line(f"Put {array} at 0 into {item}")
    statements(s, 2)
    s.line(s.pick([f"Put 0 into {array} at 0", f"Roll {array}", f"Put 0 into {array}"]))
    s.line(f'Split "p,q" into {s.variable(Sort.ARRAY)} with ","')
    s.line(f"Say {item}")


def make_cycle(s: Stage) -> None:
    first, second = s.variable(Sort.ARRAY), s.variable(Sort.ARRAY)
    s.line(f"Put {first} into {second} at {s.key()}")
    s.line(f"Put {second} into {first} at {s.key()}")


def make_not_a_number(s: Stage) -> None:
    s.line(f'Rock {s.variable(Sort.ARRAY)} with "a" minus 1')


def call(s: Stage) -> None:
    if s.functions:
        s.line(s.call() if s.chance(0.4) else f"Say {s.call()}")
    else:
        show(s)


def call_from_table(s: Stage) -> None:
    """Stores functions in an array, and calls one of them with any number of arguments."""
    if not s.functions or s.in_function:
        return show(s)
    table, chosen = s.fresh("Tools"), s.fresh("Tool")
    stored = [s.pick(s.functions) for _ in range(s.dice.randint(1, 3))]
    s.line(f"Rock {table} with {', '.join(each.name for each in stored)}")
    index = s.dice.randrange(len(stored))
    s.line(f"Put {table} at {index} into {chosen}")
    sorts = stored[index].parameters if s.chance(0.7) else [s.any_sort()]
    s.line(f"Say {chosen} taking {', '.join(map(s.atom, sorts))}")


def branch(s: Stage) -> None:
    with s.block(f"If {s.condition()}"):
        statements(s, 2)
        if s.in_function and s.chance(0.3):
            s.line(f"Give back {s.expression(s.any_sort())}")


def loop(s: Stage) -> None:
    counter = s.fresh("Round")
    s.line(f"Let {counter} be 0")
    with s.block(f"While {counter} is less than {s.dice.randint(1, 4)}"):
        s.line(f"Build {counter} up")
        s.counters.append(counter)
        statements(s, 4)
        if s.chance(0.15):
            with s.block(f"If {s.condition()}"):
                s.line(s.pick(["Break", "Continue"]))
        s.counters.pop()


def walk(s: Stage) -> None:
    if s.is_classic:
        return loop(s)
    item, key, counter = s.fresh("Item"), s.fresh("Key"), s.fresh("Round")
    word = s.pick(["in", "in", "of"])
    s.line(f"Let {counter} be 0")
    with s.block(f"For {item} and {key} {word} {s.variable(Sort.ARRAY)}"):
        s.line(f"Build {counter} up")
        s.line(f"If {counter} is 4 break")
        s.line(f"Put {s.pick([item, key])} into {s.variable(s.any_sort())}")
        statements(s, 2)


def subtract_repeatedly(s: Stage) -> None:
    """The modulo loop, with other work in it that may or may not leave hot code."""
    rest, total = s.fresh("Rest"), s.fresh("Total")
    divisor = s.pick(["3", "7"])
    s.line(f"Let {rest} be {s.pick(['20', '100'])}")
    s.line(f"Let {total} be 0")
    steps = [f"Put {rest} minus {divisor} into {rest}",
             f"Put {total} plus {s.pick(['1', '1000000000000000000'])} into {total}"]
    if s.functions and s.chance(0.7):
        text = s.variable(Sort.TEXT)
        steps.append(f"Put {s.functions[0].name} taking {text} into {text}")
    s.dice.shuffle(steps)
    with s.block(f"While {rest} is as high as {divisor}"):
        for step in steps:
            s.line(step)
    s.line(f'Say "" plus {rest} plus " " plus {total}')


SIMPLE: dict[Callable[[Stage], None], float] = {
    assign: 5, discard: 2, show: 2, change: 2, push: 3, set_item: 2, make_cycle: 0.5,
    make_not_a_number: 0.4, call: 3, call_from_table: 1,
}
COMPOUND: dict[Callable[[Stage], None], float] = {
    branch: 2, loop: 2, walk: 0.7, hold_item: 0.5, subtract_repeatedly: 0.4,
}


def statements(s: Stage, most: int) -> None:
    moves = SIMPLE | COMPOUND if s.depth < MAX_DEPTH and len(s.lines) < 40 else SIMPLE
    for move in s.dice.choices(list(moves), list(moves.values()), k=s.dice.randint(1, most)):
        move(s)
