"""Takes lines out of a song for as long as its builds disagree in the same way."""

from collections.abc import Iterator
from dataclasses import replace

from generator.mutants.draft import nesting
from processes import Compiler, Outcome
from trial import Trial

# Without some line, a loop may never end.
PATIENCE = 0.05


def shorter_versions(lines: list[str], index: int) -> Iterator[list[str]]:
    """Without the statement at `index`; and if that is a block, with only its body."""
    depth = 0
    for end in range(index, len(lines)):
        depth += nesting(lines[end])
        if depth <= 0:
            yield lines[:index] + lines[end + 1:]
            if end > index:
                yield lines[:index] + lines[index + 1:end] + lines[end + 1:]
            return


def statuses(outcomes: list[Outcome]) -> list[tuple[str, int]]:
    return [(outcome.stage, outcome.status) for outcome in outcomes]


def reduce(trial: Trial, outcomes: list[Outcome], compiler: Compiler) -> str:
    kind = replace(trial.kind, patience=PATIENCE, may_be_invalid=True)

    def still_fails(lines: list[str]) -> bool:
        attempt = replace(trial, song=replace(trial.song, text="\n".join(lines)), kind=kind)
        now = attempt.play(compiler)
        return now is not None and statuses(now) == statuses(outcomes) and bool(attempt.fault(now))

    lines, size = trial.song.text.split("\n"), None
    while size != len(lines):
        size = len(lines)
        # The first line pins the edition.
        for index in reversed(range(1, size - 1)):
            lines = next(filter(still_fails, shorter_versions(lines, index)), lines)
    return "\n".join(lines).rstrip("\n") + "\n"
