"""A song as lines that are being changed, with a rough idea of its blocks and names.

It needs no parser, since a mutant that does not compile costs little and is skipped.
"""

import random
import re

NAME = r"(?:(?i:the|my|your|our|an?) [a-z]+|[A-Za-z]+)"
ASSIGNED = re.compile(rf"(?:\binto|^\s*Let|^\s*Rock|\btakes|^\s*Listen to) ({NAME})\b")
HEADING = re.compile(r"^\s*(?:(?:if|while|until|for)\b|.* takes )", re.IGNORECASE)
ONE_LINE_BODY = re.compile(r" (?:giving|give back|say|break|continue|exit)\b", re.IGNORECASE)
CLOSER = re.compile(r"^\s*(?:end|yeah|baby|oh)?\s*$", re.IGNORECASE)
ELSE = re.compile(r"^\s*(?:else|otherwise)\b", re.IGNORECASE)


def nesting(line: str) -> int:
    """How many more blocks are open after the line."""
    if CLOSER.match(line):
        return -1
    return 1 if HEADING.match(line) and not ONE_LINE_BODY.search(line) else 0


class Draft:
    def __init__(self, dice: random.Random, edition: str, lines: tuple[str, ...]) -> None:
        self.dice, self.edition = dice, edition
        self.lines = list(lines)
        self.additions = 0

    def place(self) -> int:
        return self.dice.randrange(len(self.lines))

    def find(self, pattern: re.Pattern[str]) -> tuple[int, re.Match[str]] | None:
        """One of the matches, with the index of its line."""
        found = [(index, match) for index, line in enumerate(self.lines)
                 for match in pattern.finditer(line)]
        return self.dice.choice(found) if found else None

    def replace(self, pattern: re.Pattern[str], choices: list[str]) -> None:
        if found := self.find(pattern):
            index, match = found
            line = self.lines[index]
            self.lines[index] = (line[:match.start()] + self.dice.choice(choices)
                                 + line[match.end():])

    def stretch(self, most: int) -> slice:
        """Up to `most` whole statements of one block."""
        starts = [index for index, line in enumerate(self.lines)
                  if nesting(line) >= 0 and not ELSE.match(line)]
        start = end = self.dice.choice(starts or [0])
        depth, left = 0, self.dice.randint(1, most)
        for index in range(start, len(self.lines)):
            depth += nesting(self.lines[index])
            if depth < 0 or left == 0 or (depth == 0 and ELSE.match(self.lines[index])):
                break
            if depth == 0:
                end, left = index + 1, left - 1
        return slice(start, end if end > start else len(self.lines))

    def variables(self) -> list[str]:
        names = {name for line in self.lines for name in ASSIGNED.findall(line)}
        return sorted(names) or ["Stranger"]

    def variable(self) -> str:
        return self.dice.choice(self.variables())

    def fresh(self, stem: str) -> str:
        self.additions += 1
        return stem + "x" * self.additions
