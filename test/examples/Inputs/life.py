"""Checks that each picture of the pit follows from the first by Conway's rules."""

import re
import sys
from collections import Counter

WIDTH, DEPTH = 26, 10

pictures = {}
for rows, bar, count in re.findall(r"((?:\|.*\n)+).* bar (\d+): (\d+)", sys.stdin.read()):
    fans = {(y, x) for y, row in enumerate(rows.splitlines())
            for x, mark in enumerate(row[1:]) if mark == "o"}
    assert len(fans) == int(count) > 0
    pictures[int(bar)] = fans

fans = pictures[0]
for bar in range(1, max(pictures) + 1):
    crush = Counter(((y + down) % DEPTH, (x + right) % WIDTH) for y, x in fans
                    for down in (-1, 0, 1) for right in (-1, 0, 1) if down or right)
    fans = {spot for spot, count in crush.items() if count == 3 or (count == 2 and spot in fans)}
    assert pictures.get(bar, fans) == fans, bar
print("bars", *pictures)
