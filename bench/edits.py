"""Innocent edits, made mechanically. None changes what a song prints, or the work that it does.

The edits read a song as `rockstarc --format` indents it. What must never run is guarded by a number
that the song reads first, so that the compiler cannot drop it.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

FIRST_INPUT = b"0\n"
PRELUDE = ["Listen to the omen", "Cast the omen with 10"]
# Stands for whatever closes a block in the song.
CLOSER = "\0"

NAME = r"(?:(?:the|my|your|our|an?) )?[A-Za-z]+"
HEADING = re.compile(rf"({NAME}) takes (.+)")
LOOP = re.compile(r"(while|until|for) ", re.IGNORECASE)
START = re.compile(
    rf"(?:Put -?\d+ into|Cast) ({NAME})(?: with 10)?|Let ({NAME}) be \d+|({NAME}) = \d+",
    re.IGNORECASE)
NUMBER = re.compile(rf"Put (\d+) into ({NAME})|(Let {NAME} be|{NAME} =) (\d+)", re.IGNORECASE)
STORE = re.compile(
    rf"(?:Put .+ into|Let) ({NAME}) at .*|Rock ({NAME}) with .*|({NAME}) at [^=]+ = .*",
    re.IGNORECASE)


@dataclass(frozen=True)
class Line:
    text: str
    depth: int
    opens_block: bool
    # The headings of the blocks that it is in.
    around: tuple[str, ...]

    @property
    def function(self) -> tuple[str, list[str]] | None:
        """The name and the parameters of the function that it starts."""
        match = HEADING.fullmatch(self.text) if self.opens_block else None
        return (match[1], re.split(r", and |, | and | & ", match[2])) if match else None

    def is_in(self, heading: re.Pattern[str]) -> bool:
        return any(map(heading.match, self.around))


def read_lines(formatted: str) -> list[Line]:
    rows = [(row.strip(), len(row) - len(row.lstrip())) for row in formatted.splitlines()]
    lines, around = [], list[tuple[str, int]]()
    for (text, depth), (_, next_depth) in zip(rows, [*rows[1:], ("", 0)]):
        around = [block for block in around if block[1] < depth or not text]
        opens_block = bool(text) and next_depth > depth
        lines.append(Line(text, depth, opens_block, tuple(heading for heading, _ in around)))
        around += [(text, depth)] * opens_block
    return lines


def named(match: re.Match[str]) -> str:
    """The name that one of a pattern's alternatives has captured."""
    return next(filter(None, match.groups()))


def never(*statements: str) -> list[str]:
    body = [f"  {each}" for each in statements]
    return ["If the omen is 1", *body, CLOSER] if body else []


def rewrite(lines: list[Line], edit: Callable[[Line], list[str]]) -> list[str]:
    """Replaces each line by those that `edit` gives for it, at its depth."""
    return [" " * line.depth + text if text else "" for line in lines for text in edit(line)]


def inside(line: Line, statements: list[str]) -> list[str]:
    return [line.text, *(f"  {each}" for each in statements)]


def at_end(lines: list[Line], *statements: str) -> list[str]:
    """For the top level, once any blocks that the song has left open are closed."""
    return [""] * len(lines[-1].around) + never(*statements)


def functions(lines: list[Line]) -> Iterator[tuple[str, list[str]]]:
    return (line.function for line in lines if line.function and not line.around)


def dead_fraction(lines: list[Line]) -> list[str]:
    """Each variable that starts as a number may then become a fraction."""
    def edit(line: Line) -> list[str]:
        match = START.fullmatch(line.text)
        return [line.text, *(never(f"Put 2.5 into {named(match)}") if match else [])]
    return rewrite(lines, edit)


def odd_item(lines: list[Line]) -> list[str]:
    """Each array that the top level fills may get a fraction at the end."""
    stores = (STORE.fullmatch(line.text) for line in lines if not line.is_in(HEADING))
    arrays = dict.fromkeys(named(match) for match in stores if match)
    writes = [f"Put 0.5 into {array} at the omen" for array in arrays]
    return rewrite(lines, lambda line: [line.text]) + (at_end(lines, *writes) if writes else [])


def dead_write(lines: list[Line]) -> list[str]:
    """Each function may change the arguments that it subscripts."""
    def edit(line: Line) -> list[str]:
        if not line.function:
            return [line.text]
        body = "\n".join(each.text for each in lines if line.text in each.around)
        arrays = [name for name in line.function[1] if re.search(rf"\b{name} at ", body)]
        return inside(line, never(*(f"Put 0 into {name} at 0" for name in arrays)))
    return rewrite(lines, edit)


def shared_helper(lines: list[Line]) -> list[str]:
    """Numbers start as what a helper gives. It and each function may get fractions and text too."""
    def edit(line: Line) -> list[str]:
        match = NUMBER.fullmatch(line.text)
        if not match:
            return [line.text]
        return [f"Put Larger taking {match[1]}, 0 into {match[2]}" if match[1]
                else f"{match[3]} Larger taking {match[4]}, 0"]
    helper = ["Larger takes one, other", "  If one is greater than other", "    Give back one", "",
              "  Give back other", ""]
    calls = [f"Say {name} taking {', '.join([argument] * len(parameters))}"
             for name, parameters in [("Larger", ["one", "other"]), *functions(lines)]
             for argument in ("0.5", '"text"')]
    return helper + rewrite(lines, edit) + at_end(lines, *calls)


def call_through_value(lines: list[Line]) -> list[str]:
    """The functions go in a table, and one of them may be called from there."""
    known = list(functions(lines))
    if not known:
        return rewrite(lines, lambda line: [line.text])
    arguments = ", ".join(["the omen over 3"] * max(len(parameters) for _, parameters in known))
    table = [f"Rock the toolbox with {name}" for name, _ in known]
    call = ["Put the toolbox at the omen into Gadget", f"Say Gadget taking {arguments}"]
    return rewrite(lines, lambda line: [line.text]) + at_end(lines, *table, *call)


def cold_bulk(lines: list[Line]) -> list[str]:
    """Each function, and each outermost loop of the top level, may print a long text first."""
    def edit(line: Line) -> list[str]:
        is_loop = line.opens_block and LOOP.match(line.text) and not line.around
        count = 300 if is_loop else 30 if line.function else 0
        return inside(line, never(*(f'Say "usage {n}: " plus the omen' for n in range(count))))
    return rewrite(lines, edit)


EDITS = {
    "dead fraction": dead_fraction,
    "odd item": odd_item,
    "dead write": dead_write,
    "shared helper": shared_helper,
    "call through a value": call_through_value,
    "cold bulk": cold_bulk,
}


def edited_songs(formatted: str) -> Iterator[tuple[str, str]]:
    """Each edit that finds something to change, with the song that it makes."""
    lines = read_lines(formatted)
    unchanged = rewrite(lines, lambda line: [line.text])
    # A blank line just before an `End` would close nothing more.
    closer = "End" if any(line.text.lower() == "end" for line in lines) else ""
    for name, edit in EDITS.items():
        if (changed := edit(lines)) != unchanged:
            yield name, "\n".join([*PRELUDE, *changed, ""]).replace(CLOSER, closer)
