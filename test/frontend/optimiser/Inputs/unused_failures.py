"""unused_failures.py TABLE: runs each `edition | statement | error` in a loop, at each level."""

import subprocess
import sys
from pathlib import Path

SONG = """Put 0 into the zero
Put true into the truth
Put "la" into the text
Put mysterious into the void
Put 4000000000000000000 into the giant
Put 79228162514264337593543950335 into the limit
Put 0 into the lap
While the lap is less than 3
Build the lap up
{}

Say "survived"
"""


def fails(edition: str, statement: str, error: str, level: str) -> bool:
    command = ["rockstarc", "-w", f"--std={edition}", level, "--run", "-"]
    run = subprocess.run(command, input=SONG.format(statement), capture_output=True, text=True)
    if run.returncode == 1 and ":10:" in run.stderr and error in run.stderr:
        return True
    print(f"{level} --std={edition}: {statement}: {run.stdout}{run.stderr}", end="")
    return False


rows = [line.split(" | ") for line in Path(sys.argv[1]).read_text().splitlines()]
results = [fails(edition, statement, error, level)
           for edition, statement, error in rows for level in ("-O0", "-O1", "-O2")]
print(f"{len(rows)} operations, {results.count(False)} dropped")
