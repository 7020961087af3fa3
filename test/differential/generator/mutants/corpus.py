"""Reads the project's examples, tests and workloads as songs to start from."""

import csv
import re
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[4]
sys.path.append(str(ROOT / "test/support"))
from directives import STDIN, take_apart  # noqa: E402

LONGEST_SONG = 90
# A workload's size is its input.
WORKLOAD_INPUT = "4\n" * 5
OPTION = re.compile(r"^RUN: .*%run .*--std=([\w-]+)", re.MULTILINE)
PIN = re.compile(r"\(rockstar ([\w-]+)\)")
# A comment on a line of its own closes a block, as a blank line does.
COMMENT = re.compile(r"^\s*\([^()]*\)\s*$")


@dataclass(frozen=True)
class Original:
    lines: tuple[str, ...]
    stdin: str
    editions: frozenset[str]
    weight: float


def original(text: str, stdin: str, editions: list[str], weight: float) -> Original:
    lines = ["" if COMMENT.match(line) else line for line in text.split("\n")]
    return Original(tuple("\n".join(lines).strip().split("\n")), stdin, frozenset(editions), weight)


def read_test(path: Path) -> Original:
    song, directives = take_apart(path.read_bytes())
    return original(song.decode(errors="replace"), b"".join(STDIN.findall(directives)).decode(),
                    OPTION.findall(directives.decode(errors="replace")),
                    4 if "optimiser" in path.parts or "codegen" in path.parts else 1)


def read_example(path: Path) -> Original:
    text = path.read_text(encoding="utf-8")
    return original(text, "level\n12\n", PIN.findall(text) or ["1"], 2)


def read_workloads() -> list[Original]:
    folder = ROOT / "bench/workloads"
    with open(folder / "table.tsv", encoding="utf-8") as table:
        return [original((folder / f"{row['name']}.rock").read_text(encoding="utf-8"),
                         WORKLOAD_INPUT, row["editions"].split(","), 1)
                for row in csv.DictReader(table, delimiter="\t")]


@cache
def read_all() -> list[Original]:
    return [*map(read_example, sorted(ROOT.glob("examples/*.rock"))),
            *map(read_test, sorted(ROOT.glob("test/**/*.rock"))), *read_workloads()]


@cache
def originals(edition: str) -> list[Original]:
    """Those that run in the edition. 2-preview has few of its own, and reads the songs of 2."""
    suitable = {edition, "2"} if edition == "2-preview" else {edition}
    return [each for each in read_all()
            if each.editions & suitable and len(each.lines) <= LONGEST_SONG]
