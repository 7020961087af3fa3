"""Runs generated songs in two editions: both_editions.py FIRST_SEED COUNT [--show].

Wherever they print differently, the song with no flag must get the warning `ambiguous-edition`.
A warning for a song that prints the same in both is a false alarm.
"""

import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable

INPUT = "7\n10\nla\n0\n3\n" * 10

VALUES = {
    "number": ["0", "1", "2", "3", "7", "10", "-2", "0.5", "2.5"],
    "text": ['"la"', '"10"', '"0"', '""', '"rockstar"', '"star"', '"7"'],
    "other": ["true", "false", "nothing", "mysterious"],
}
NAMES = {"number": ["tempo", "the beat", "Big Count"], "text": ["lyric", "my line"],
         "other": ["mood"], "array": ["the set", "band"]}
# A quotient by anything else could need rounding, which is no reason to warn.
ARITHMETIC = ["{} plus {}", "{} with {}", "{} minus {}", "{} times {}", "{} over 2"]
TESTS = ["is", "isn't", "is not", "is greater than", "is less than", "is as high as"]
POEMS = ["a wild thing", "so cold", "like a drum", "on fire. Again", "with the band", "well-worn"]


class Song:
    """Mostly keeps each variable to one kind of value, as real songs do, and sometimes strays."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.strays = self.random.choice([0, 0, 0.05, 0.2])
        self.functions: dict[str, int] = {}
        self.parameters: list[str] = []
        self.depth = 0
        self.lines = [f"Put {self.random.choice(VALUES[kind])} into {name}"
                      for kind in VALUES for name in NAMES[kind]]
        self.lines += ["Rock the set with 4, 0, 5", "Rock band with 1, 2, 3"]
        for name in ["Solo", "Encore"][:self.random.choice([0, 0, 1, 2])]:
            self.define(name)
        for _ in range(self.random.randint(2, 6)):
            self.statement()
        self.lines += [f"Say {name}" for kind in VALUES for name in NAMES[kind]]
        self.lines += [f"Say 0 plus {name}" for name in NAMES["array"]]

    def strayed(self, kind: str) -> str:
        return self.random.choice(list(NAMES)) if self.random.random() < self.strays else kind

    def name(self, kind: str) -> str:
        if self.random.random() < self.strays:
            return self.random.choice(["it", "you", "spare", "spare"])
        return self.random.choice(NAMES[kind] + (self.parameters if kind == "number" else []))

    def operand(self, kind: str) -> str:
        kind = self.strayed(kind)
        if kind in VALUES and self.random.random() < 0.4:
            return self.random.choice(VALUES[kind])
        return self.name(kind)

    def call(self) -> str:
        name, count = self.random.choice(list(self.functions.items()))
        count -= count > 1 and self.random.random() < self.strays
        separator = " and " if self.random.random() < self.strays else ", "
        return f"{name} taking " + separator.join(self.operand("number") for _ in range(count))

    def value(self, kind: str) -> str:
        choice = self.random.random()
        if kind == "number" and choice < 0.25 and self.functions:
            return self.call()
        if kind == "number" and choice < 0.35:
            return f"{self.name('array')} at {self.random.choice('012')}"
        if kind == "number" and choice < 0.7:
            return self.random.choice(ARITHMETIC).format(self.operand(kind), self.operand(kind))
        if kind == "text" and choice < 0.5:
            return f"{self.operand(kind)} plus {self.operand(self.random.choice(list(VALUES)))}"
        return self.condition() if kind == "other" and choice < 0.5 else self.operand(kind)

    def condition(self) -> str:
        kind = self.random.choice(["number", "number", "text"])
        test = f"{self.operand(kind)} {self.random.choice(TESTS)} {self.operand(kind)}"
        return self.random.choice([test] * 5 + [
            self.operand(kind), f"not {test}",
            f"{test} {self.random.choice(['and', 'or', 'nor'])} {self.operand('other')}"])

    def block(self, heading: str, *last: str) -> None:
        self.lines.append(heading)
        self.depth += 1
        for _ in range(self.random.randint(1, 2)):
            self.statement()
        self.depth -= 1
        self.lines += last

    def define(self, name: str) -> None:
        self.parameters = ["x", "y"][:self.random.randint(1, 2)]
        self.block(f"{name} takes " + " and ".join(self.parameters))
        if self.random.random() < 0.5:
            self.lines += [f"Put {self.value('number')} into spare", f"Say {self.value('number')}"]
            self.parameters.append("spare")
        ending = "Give back " if self.random.random() < 0.85 else "Say "
        self.lines += [ending + self.value("number"), ""]
        self.functions[name] = len(set(self.parameters) - {"spare"})
        self.parameters = []

    def branch(self) -> None:
        self.block(f"If {self.condition()}")
        if self.random.random() < (0.4 if self.depth == 0 else self.strays):
            self.block("Else")
        self.lines.append("")

    def loop(self) -> None:
        """Always ends: its counter has a name of its own, and is no pronoun's subject."""
        counter = "the lap" + "".join("abcdefghij"[int(digit)] for digit in str(len(self.lines)))
        self.lines.append(f"Put 0 into {counter}")
        self.block(f"While {counter} is less than 2\nBuild {counter} up\nPut mood into mood", "")

    def assign(self) -> None:
        kind = self.random.choice(["number", "number", "text", "other"])
        value = self.value(kind)
        forms = ["Put {1} into {0}"] + ["Let {0} be {1}"] * (not value.startswith("-"))
        self.lines.append(self.random.choice(forms).format(self.name(kind), value))

    def say(self) -> None:
        self.lines.append(f"Say {self.value(self.random.choice(list(VALUES)))}")

    def change(self) -> None:
        number, text, array = map(self.name, map(self.strayed, ("number", "text", "array")))
        self.lines.append(self.random.choice([
            f"Build {number} up", f"Knock {number} down", f"Turn up {number}",
            f"Turn {number} down", f"Rock {array} with {self.operand('number')}",
            f"Rock {array} with 6\nSay roll {array}", f"Let {array} at 1 be 0 plus {number}",
            f"Listen to {text}", f"Join {array} into {text}",
            f"{number} is {self.random.choice(POEMS)}", f"Say {text} times 2"]))

    def idiom(self) -> None:
        """What songs do less often, and editions seldom agree on."""
        self.lines.append(self.random.choice([
            "Put the set into band", "Rock band with 8\nSay pop band", "Say the set",
            "Rock the grid with band\nRock band with 1\nPut the grid at 0 into row\nSay 0 plus row",
            'Let the song at "key" be tempo\nIf the song\nSay "sung"\n',
            'Let the song at "key" be tempo\nSay the song at "key" is mysterious',
            "Let the seats at 4 be 1\nSay the seats at 2", 'Say band at "1"', "Say band at nothing",
            "Listen to lyric\nCast lyric into tempo", "Cast 65 into lyric", 'Split "a-b" into band',
            "Put 2.5 into tempo\nTurn round tempo", "Put 9 into spare", "Say spare",
            "Rock the grid with band\nPoke takes rows\nPut rows at 0 into row\nLet row at 0 be 9\n"
            "Give back 0\n\nPoke taking the grid\nSay band at 0"]))

    def statement(self) -> None:
        kinds: list[Callable[[], None]] = [self.assign, self.say, self.change] * 4 + [self.idiom]
        self.random.choice(kinds + [self.branch, self.branch, self.loop] * (self.depth < 2))()

    def text(self) -> str:
        return "\n".join(self.lines) + "\n"


def behaviour(path: str, edition: str) -> tuple[str, int]:
    result = subprocess.run(["rockstarc", "-w", "-O0", f"--std={edition}", "--run", path],
                            input=INPUT, capture_output=True, text=True, errors="replace")
    return result.stdout, result.returncode


def judge(song: str) -> tuple[str, str]:
    """The verdict, and the compiler's messages."""
    with tempfile.NamedTemporaryFile("w", suffix=".rock") as file:
        print(song, end="", file=file, flush=True)
        messages = subprocess.run(["rockstarc", "--check", file.name], capture_output=True,
                                  text=True, check=True).stderr
        differs = behaviour(file.name, "1") != behaviour(file.name, "2")
    if "-Wambiguous-edition" in messages:
        return "warned" if differs else "false alarm", messages
    return "silent" if differs else "same", messages


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:3])
    verdicts: Counter[str] = Counter()
    for seed in range(first, first + count):
        text = Song(seed).text()
        verdict, messages = judge(text)
        verdicts[verdict] += 1
        if verdict == "silent" or (verdict == "false alarm" and "--show" in sys.argv):
            print(f"seed {seed}: {verdict}\n{text}{messages}")
    rate = verdicts["false alarm"] / max(1, verdicts["false alarm"] + verdicts["warned"])
    print(f"{verdicts['same']} the same, {verdicts['warned']} differ with a warning, "
          f"{verdicts['silent']} differ in silence; {rate:.0%} of warnings are false alarms")
