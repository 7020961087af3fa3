"""Checks that indented Rockstar 2 means what it looks like: block_shapes.py COUNT.

Each song is a random tree of blocks, written with one kind of indentation and any closers. It must
print what the tree does, with no warning. The exception is an `else` that the language gives to an
inner `if`, which must get a warning.
"""

import random
import re
import subprocess
import sys
from collections.abc import Callable

Action = Callable[[int], list[str]]  # What a statement prints for a value of `lap`.

CONDITIONS: dict[str, set[int]] = {
    "true": {0, 1}, "false": set(), "lap is 0": {0}, "lap is 1": {1}}
BLANKS = ("", "(rest)")
CLOSERS = ["end", "yeah", "baby", "oh", ", oh", ". end", *BLANKS]
DEEPEST = 4


class Song:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.step = self.random.choice([" ", "  ", "    ", "\t"])
        self.closers = self.random.sample(CLOSERS, self.random.choice([1, 3]))
        self.lines = ["lap = 0"]
        self.stolen: list[int] = []  # The lines of the `else`s that go to an inner `if`.
        self.ending: str | None = None  # How an `if` that could take one has just ended.
        self.prints = self.block(0)(0)

    def write(self, depth: int, text: str) -> None:
        self.lines.append(self.step * depth + text)
        self.ending = None

    def say(self, depth: int, heading: str = "") -> Action:
        number = str(len(self.lines))
        self.write(depth, f"{heading}say {number}")
        return lambda lap: [number]

    def close(self, depth: int, takes_else: bool = False) -> None:
        # Blank lines before a closing word are only space, so no word follows one.
        closer = "" if self.lines[-1].strip() in BLANKS else self.random.choice(self.closers)
        if closer.startswith((",", ".")) and self.lines[-1].strip().startswith("say"):
            self.lines[-1] += closer
        else:
            self.lines.append(self.step * depth + closer.lstrip(",. "))
        if closer not in BLANKS:
            self.ending = "word" if takes_else else None
        elif takes_else:
            self.ending = "blank"

    def block(self, depth: int) -> Action:
        kinds: list[Callable[[int], Action]] = [
            self.say, self.one_line_if, self.block_if, self.block_if, self.loop, self.function]
        actions = [self.random.choice(kinds if depth < DEEPEST else kinds[:1])(depth)
                   for _ in range(self.random.choice([1, 1, 2]))]
        return lambda lap: [line for action in actions for line in action(lap)]

    def one_line_if(self, depth: int) -> Action:
        condition = self.random.choice(list(CONDITIONS))
        then = self.say(depth, f"if {condition} ")
        self.ending = "word"
        otherwise = self.say(depth, "else ") if self.random.random() < 0.3 else lambda lap: []
        return lambda lap: (then if lap in CONDITIONS[condition] else otherwise)(lap)

    def block_if(self, depth: int) -> Action:
        branches: list[tuple[set[int], Action]] = []
        headings = ["if"] + ["else if"] * self.random.choice([0, 0, 1]) + ["else"]
        for heading in headings[:self.random.choice([-1, None])]:
            if branches and (self.ending == "blank" or (self.ending and depth == 0)):
                self.stolen.append(len(self.lines) + 1)
            condition = "true" if heading == "else" else self.random.choice(list(CONDITIONS))
            self.write(depth, heading if heading == "else" else f"{heading} {condition}")
            branches.append((CONDITIONS[condition], self.block(depth + 1)))
        self.close(depth, takes_else=heading != "else")
        return lambda lap: next((body(lap) for laps, body in branches if lap in laps), [])

    def loop(self, depth: int) -> Action:
        self.write(depth, "for beat in 2")
        body = self.block(depth + 1)
        self.close(depth)
        return lambda lap: body(lap) * 2

    def function(self, depth: int) -> Action:
        name = f"verse{len(self.lines)}"
        self.write(depth, f"{name} takes lap")
        body = self.block(depth + 1)
        self.close(depth)
        self.write(depth, f"{name} taking 1")
        return lambda lap: body(1)

    def text(self) -> str:
        return "\n".join(self.lines) + "\n"


def is_right(song: Song) -> bool:
    result = subprocess.run(["rockstarc", "--std=2", "-O0", "--run", "-"], input=song.text(),
                            capture_output=True, text=True)
    if song.stolen:
        # The inner `if` may leave a later `else` with none, which is an error.
        complaint = rf":{song.stolen[0]}:\d+: warning: this 'else' continues|has no 'if'"
        return re.search(complaint, result.stderr) is not None
    return result.stdout.split() == song.prints and not result.stderr


if __name__ == "__main__":
    songs = [Song(seed) for seed in range(int(sys.argv[1]))]
    wrong = [song for song in songs if not is_right(song)]
    for song in sorted(wrong, key=lambda song: len(song.lines))[:3]:
        print(song.text(), "should print", song.prints, "or warn at", song.stolen)
    stolen = sum(bool(song.stolen) for song in songs)
    print(f"{len(songs) - stolen} plain, {stolen} misleading, {len(wrong)} wrong")
