"""Prints results as Markdown, a row at a time, and keeps count of failures."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from harness import Failure


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1000:.{0 if seconds >= 0.01 else 2}f} ms"


def memory(kibibytes: float) -> str:
    return f"{kibibytes / 1024:.1f} MiB" if kibibytes >= 1024 else f"{kibibytes:.0f} KiB"


def ratio(value: float) -> str:
    return f"{value:,.{2 if value < 10 else 1 if value < 100 else 0}f}x"


class Report:
    """The benchmark's output. A failure costs its row and the exit status, not the whole run."""

    def __init__(self) -> None:
        self.failures = 0

    def table(self, title: str, *columns: str) -> None:
        print(f"\n### {title}\n")
        self.row(*columns)
        self.row("---", *["---:"] * (len(columns) - 1))

    def row(self, *cells: str) -> None:
        print("|", " | ".join(cells), "|", flush=True)

    def note(self, text: str) -> None:
        print(f"\n{text}", flush=True)

    @contextmanager
    def attempt(self, *labels: str) -> Iterator[None]:
        """Turns a Failure into a row that starts with `labels`, and a message."""
        try:
            yield
        except Failure as failure:
            self.failures += 1
            self.row(*labels, "**failed**")
            print(f"error: {' '.join(labels)}: {failure}", file=sys.stderr)
