"""The workloads, as workloads/table.tsv lists them."""

import csv
from dataclasses import dataclass
from pathlib import Path

from harness import BENCH

FOLDER = BENCH / "workloads"


@dataclass(frozen=True)
class Workload:
    """A song and its twin. README.md explains the columns."""

    name: str
    kind: str
    editions: list[str]
    unlike: list[str]
    reads_numbers: bool
    small: int
    peer: int | None
    full: int

    @property
    def song(self) -> Path:
        return FOLDER / f"{self.name}.rock"

    @property
    def twin(self) -> Path:
        return FOLDER / f"{self.name}.c"

    def stdin(self, size: int) -> bytes:
        count = size if self.reads_numbers else 0
        numbers = [size, *(line * 7919 % 100003 - 20000 for line in range(count))]
        return "".join(f"{number}\n" for number in numbers).encode()


def read_workloads() -> list[Workload]:
    with open(FOLDER / "table.tsv", newline="") as table:
        return [
            Workload(
                name=row["name"],
                kind=row["kind"],
                editions=row["editions"].split(","),
                unlike=[] if row["unlike"] == "-" else row["unlike"].split(","),
                reads_numbers=row["input"] == "numbers",
                small=int(row["small"]),
                peer=None if row["peer"] == "-" else int(row["peer"]),
                full=int(row["full"]),
            )
            for row in csv.DictReader(table, delimiter="\t")
        ]
