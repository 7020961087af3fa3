"""Checks that a maze has one way between any two cells, and that the trail is the one to heaven."""

import sys

*rows, verdict = sys.stdin.read().splitlines()
marks = {(y, x): mark for y, row in enumerate(rows) for x, mark in enumerate(row) if mark != "#"}
door, heaven = (next(spot for spot in marks if marks[spot] == mark) for mark in "@*")

ways = {door: [door]}
for y, x in (queue := [door]):
    for spot in (y + 1, x), (y - 1, x), (y, x + 1), (y, x - 1):
        if spot in marks and spot not in ways:
            ways[spot] = ways[y, x] + [spot]
            queue.append(spot)

assert len(ways) == len(marks) == 2 * 19 * 8 - 1
assert set(ways[heaven]) == {spot for spot in marks if marks[spot] != " "}
assert f" {len(ways[heaven]) - 1} steps" in verdict
