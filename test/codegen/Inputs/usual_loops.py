"""Filters LLVM IR down to the blocks that loops run when no unlikely branch is taken.

It follows the edges, so the result does not depend on the names or the order of the blocks.
"""

import re
import sys

# An edge that the branch weights give less than this share is off the usual path.
USUAL_SHARE = 0.01

Graph = dict[str, list[str]]


def usual_targets(block: str, weights: dict[str, list[int]]) -> list[str]:
    targets = re.findall(r"label %([^\s,]+)", block)
    profile = re.search(r"\blabel .*!prof (!\d+)|\], !prof (!\d+)", block)
    if not profile:
        return targets
    odds = weights[profile[1] or profile[2]]
    return [target for target, odd in zip(targets, odds) if odd >= USUAL_SHARE * sum(odds)]


def reachable(graph: Graph, start: str) -> set[str]:
    """The blocks that are one edge or more from `start`."""
    seen: set[str] = set()
    pending = list(graph[start])
    while pending:
        label = pending.pop()
        if label not in seen:
            seen.add(label)
            pending += graph[label]
    return seen


def main() -> None:
    module = sys.stdin.read()
    weights = {
        name: [int(odd) for odd in re.findall(r"i32 (\d+)", odds)]
        for name, odds in re.findall(r'^(!\d+) = !\{!"branch_weights"(.*)', module, re.M)
    }
    for body in re.findall(r"^define [^\n]*\n(.*?)^\}", module, re.M | re.S):
        blocks = {block.partition(":")[0]: block for block in body.split("\n\n")}
        graph = {label: usual_targets(block, weights) for label, block in blocks.items()}
        usual = reachable(graph, next(iter(blocks)))
        for label, block in blocks.items():
            if label in usual and label in reachable(graph, label):
                print(block)


if __name__ == "__main__":
    main()
