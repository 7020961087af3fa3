"""The ways in which a song is changed."""

import re
from collections.abc import Callable

from .draft import Draft

NUMBER = re.compile(r'(?<![\w".])-?\d+(?:\.\d+)?(?![\w"])')
EDGE_VALUES = ["0", "1", "-1", "2", "3", "0.5", "2147483648", "9007199254740991",
               "9223372036854775807", "-9223372036854775808", "4000000000000000000", '"a"',
               '"more than a word"', "nothing", "mysterious", "true"]
OPERATORS = [["plus", "minus", "times", "over"], ["up", "down"], ["Roll", "Pop"],
             ["less than", "greater than", "as high as", "as low as"], ["While", "If"],
             ["Break", "Continue"]]
LOOP = re.compile(r"^\s*While (.*)")


def mention(name: str) -> re.Pattern[str]:
    return re.compile(rf"\b{name}\b", re.IGNORECASE)


def way_out(d: Draft) -> str:
    ways = ["Break", "Say 1 over 0"] + ["Exit", "Exit"] * (d.edition != "1")
    return d.dice.choice(ways)


def delete(d: Draft) -> None:
    if len(d.lines) > 1:
        d.lines[d.stretch(1)] = ["Say 0"]


def duplicate(d: Draft) -> None:
    stretch = d.stretch(3)
    place = d.dice.choice([stretch.stop, d.stretch(1).start])
    d.lines[place:place] = d.lines[stretch]


def move(d: Draft) -> None:
    stretch = d.stretch(1)
    moved = d.lines[stretch]
    if len(moved) < len(d.lines):
        del d.lines[stretch]
        place = d.dice.choice([max(stretch.start - 1, 0), stretch.start + 1, d.place()])
        d.lines[place:place] = moved


def wrap_in_loop(d: Draft) -> None:
    stretch, counter, rounds = d.stretch(8), d.fresh("Encore"), d.dice.randint(2, 3)
    heading = d.dice.choice([[f"While {counter} is less than {rounds}"],
                             ["While true", f"If {counter} is {rounds}", way_out(d), ""]])
    d.lines[stretch] = [f"Let {counter} be 0", *heading, f"Build {counter} up",
                        *d.lines[stretch], ""]


def wrap_in_branch(d: Draft) -> None:
    stretch = d.stretch(3)
    d.lines[stretch] = [f"If {d.dice.choice(['', 'not '])}{d.variable()}", *d.lines[stretch], ""]


def wrap_in_function(d: Draft) -> None:
    stretch, name, given = d.stretch(6), d.fresh("Bridge"), d.variable()
    parameter = d.dice.choice([given, d.fresh("Ignored")])
    d.lines[stretch] = [f"{name} takes {parameter}", *d.lines[stretch], f"Give back {parameter}",
                        "", f"Put {name} taking {given} into {given}"]


def leave_from_inside(d: Draft) -> None:
    if found := d.find(LOOP):
        index, match = found
        goes = d.fresh("Going")
        d.lines[index:index + 1] = ["While true", f"Let {goes} be {match[1]}", f"If not {goes}",
                                    way_out(d), ""]


def confuse_one_mention(d: Draft) -> None:
    d.replace(mention(d.variable()), d.variables())


def merge_variables(d: Draft) -> None:
    pattern, other = mention(d.variable()), d.variable()
    d.lines = [pattern.sub(other, line) for line in d.lines]


def change_constant(d: Draft) -> None:
    d.replace(NUMBER, EDGE_VALUES)


def change_operator(d: Draft) -> None:
    family = d.dice.choice(OPERATORS)
    d.replace(mention(f"(?:{'|'.join(family)})"), family)


def insert_statement(d: Draft) -> None:
    first, second, place = d.variable(), d.variable(), d.stretch(1).stop
    d.lines.insert(place, d.dice.choice([
        f"Say {first}", f"Put {first} into {second}", f"Say {first} is {second}",
        f"Put {first} into {second} at {d.dice.choice(['0', '1', chr(34) + 'up' + chr(34)])}",
        f"Rock {first} with {second}", f"Put {d.dice.choice(EDGE_VALUES)} into {first}"]))


def keep_for_later(d: Draft) -> None:
    """Holds on to a value or a copy of it, and looks at that later or in the next round."""
    name, past, copier = d.variable(), d.fresh("Past"), d.fresh("Copy")
    is_copied = d.dice.random() < 0.5
    d.lines.insert(d.stretch(1).stop, f"Put {f'{copier} taking ' * is_copied}{name} into {past}")
    d.lines.insert(d.stretch(1).stop, d.dice.choice([f"Say {past}", f"Say {past} is {name}"]))
    d.lines[:0] = [f"Put nothing into {past}",
                   *[f"{copier} takes Anything", "Give back Anything", ""] * is_copied]


CHANGES: list[Callable[[Draft], None]] = [
    delete, duplicate, duplicate, move, move, wrap_in_loop, wrap_in_loop, wrap_in_loop,
    wrap_in_branch, wrap_in_function, leave_from_inside, confuse_one_mention, confuse_one_mention,
    merge_variables, change_constant, change_constant, change_operator, insert_statement,
    insert_statement, keep_for_later, keep_for_later]


def splice(d: Draft, donor: Draft) -> None:
    """Takes in statements or functions of another song, which then share variables with this."""
    for name in donor.variables():
        if d.dice.random() < 0.5:
            pattern, ours = mention(name), d.variable()
            donor.lines = [pattern.sub(ours, line) for line in donor.lines]
    place = d.stretch(1).start
    is_whole = len(donor.lines) < 20 and d.dice.random() < 0.5
    d.lines[place:place] = donor.lines if is_whole else donor.lines[donor.stretch(4)]
