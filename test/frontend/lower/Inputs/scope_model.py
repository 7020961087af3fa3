"""scope_model.py COUNT: checks name resolution against a model that resolves nothing in advance.

Random songs assign, shadow, capture and call a few names along paths that a list of coin tosses
decides. The model runs them with a dictionary for each call, and must print what rockstarc's
executable does. Both rules of assignment are tried, in the two editions that share a grammar.
"""

import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

VARIABLES = ["ann", "bo", "cy", "di"]
FUNCTIONS = ["flo", "gus", "hal"]


@dataclass
class Statement:
    """`text` is all of it but its blocks, with {0} and {1} for the two words."""

    text: str
    name: str = ""
    other: str = ""
    body: list["Statement"] = field(default_factory=list)
    otherwise: list["Statement"] = field(default_factory=list)


LET, PUT, SAY = "let {0} be {1}", "put {1} into {0}", "say {0}"
TOSS, TEST, LOOP = "if roll coins", "if {0} isn't {1}", "while roll coins"
DECLARE, CALL = "{0} takes {1}", "if {0} and roll coins\nput {0} taking 1 into {1}\nend"
BREAK, CONTINUE, RETURN = "break", "continue", "give back {0}"


def generate(rng: random.Random, depth: int, in_loop: bool, in_call: bool) -> list[Statement]:
    block = []
    for _ in range(rng.randint(1, 5) if depth else 25):
        kinds = [LET, PUT, PUT, SAY, SAY, CALL, CALL]
        kinds += [TOSS, TEST, LOOP, DECLARE, DECLARE] if depth < 3 else []
        kinds += [BREAK, CONTINUE] * in_loop + [RETURN] * in_call
        kind, names = rng.choice(kinds), FUNCTIONS if rng.random() < 0.15 else VARIABLES
        name = rng.choice(FUNCTIONS if kind in (DECLARE, CALL) else names)
        other = rng.choice(VARIABLES if kind in (DECLARE, CALL) else names)
        if kind == TEST or (kind in (LET, PUT) and names is VARIABLES and rng.random() < 0.7):
            other = str(rng.randint(2, 999))
        if kind in (LET, PUT, SAY) and names is VARIABLES and rng.random() < 0.25:
            name = "it"
        statement = Statement(kind, name, other)
        if kind in (TOSS, TEST, LOOP, DECLARE):
            loops = kind == LOOP or (in_loop and kind != DECLARE)
            statement.body = generate(rng, depth + 1, loops, in_call or kind == DECLARE)
        if kind == TOSS and rng.random() < 0.5:
            statement.otherwise = generate(rng, depth + 1, in_loop, in_call)
        if kind == DECLARE:
            statement.body.append(Statement(RETURN, rng.choice(VARIABLES + FUNCTIONS)))
        block.append(statement)
    return block


def lines(block: list[Statement]) -> Iterator[str]:
    for statement in block:
        yield statement.text.format(statement.name, statement.other)
        yield from lines(statement.body)
        if statement.otherwise:
            # An `if` that ends the branch would take the `else`.
            yield "coins"
            yield from ["else", *lines(statement.otherwise)]
        if statement.body:
            yield "end"


@dataclass
class Frame:
    outer: "Frame | None"
    subject: str
    values: dict[str, object] = field(default_factory=dict)

    def chain(self) -> list["Frame"]:
        return [self, *(self.outer.chain() if self.outer else [])]

    def holder(self, name: str) -> "Frame | None":
        return next((frame for frame in self.chain() if name in frame.values), None)

    def read(self, word: str) -> object:
        name = self.subject if word == "it" else word
        holder = self.holder(name)
        return word if word.isdigit() else holder.values[name] if holder else None


@dataclass
class Model:
    let_makes_local: bool
    coins: list[int]
    output: list[str] = field(default_factory=list)
    result: object = None

    def toss(self) -> bool:
        return bool(self.coins and self.coins.pop(0))

    def assign(self, frame: Frame, word: str, value: object, is_let: bool = False) -> None:
        name = frame.subject = frame.subject if word == "it" else word
        home = frame.chain()[-1] if self.let_makes_local else frame
        target = frame if is_let and self.let_makes_local else frame.holder(name) or home
        target.values[name] = value

    def call(self, function: object) -> object:
        if not isinstance(function, tuple):
            raise TypeError("not a function")
        declaration, outer = function
        self.run(declaration.body, Frame(outer, declaration.other, {declaration.other: "1"}))
        return self.result

    def run(self, block: list[Statement], frame: Frame) -> str | None:
        """Gives the kind of the statement that left the block, if one did."""
        return next(filter(None, (self.step(statement, frame) for statement in block)), None)

    def step(self, statement: Statement, frame: Frame) -> str | None:
        kind, name, other = statement.text, statement.name, statement.other
        value = frame.read(name)
        if kind in (LET, PUT):
            self.assign(frame, name, frame.read(other), kind == LET)
        elif kind == SAY:
            self.output.append("function" if isinstance(value, tuple) else str(value))
        elif kind == DECLARE:
            frame.subject, frame.values[name] = name, (statement, frame)
        elif kind == CALL and value and self.toss():
            self.assign(frame, other, self.call(value))
        elif kind == TOSS:
            return self.run(statement.body if self.toss() else statement.otherwise, frame)
        elif kind == TEST:
            frame.subject = name
            return self.run(statement.body if value != other else [], frame)
        elif kind == LOOP:
            left = None
            while left not in (BREAK, RETURN) and self.toss():
                left = self.run(statement.body, frame)
            return left if left == RETURN else None
        elif kind in (BREAK, CONTINUE, RETURN):
            self.result = value
            return kind
        return None


def compiled_output(song: str, edition: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "song")
        command = ["rockstarc", "-w", "-O0", f"--std={edition}", "-", "-o", str(program)]
        subprocess.run(command, input=song, text=True, check=True)
        output = subprocess.run([program], capture_output=True, text=True).stdout.splitlines()
    return [x if x.isdigit() else "None" if x == "mysterious" else "function" for x in output]


def agrees(seed: int) -> bool:
    rng = random.Random(seed)
    edition = "2" if seed % 2 else "2-preview"
    coins = [int(rng.random() < 0.7) for _ in range(200)]
    block = [Statement(PUT, "ann", "1"), *generate(rng, 0, False, False)]
    song = "\n".join([f"rock coins with {str(coins)[1:-1]}", *lines(block), ""])
    model = Model(edition == "2", coins)
    try:
        model.run(block, Frame(None, "coins"))
    except TypeError:
        pass  # The executable stops there too.
    if compiled_output(song, edition) == model.output:
        return True
    print(f"seed {seed}, --std={edition}: expected {model.output} from\n{song}")
    return False


if __name__ == "__main__":
    sys.exit(0 if all(map(agrees, range(int(sys.argv[1])))) else 1)
