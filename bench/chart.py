"""Draws the run-time ratios as an SVG chart: bars from parity, on a logarithmic axis."""

import math

from report import ratio
from speed import Result

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 760, 110, 70, 84, 36
BAR, GAP = 12, 8
COLOURS = {"1": "#0072b2", "2": "#e69f00"}


def text(x: float, y: float, content: str, anchor: str = "start", size: int = 11) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"'
    return f'<text {place} font-size="{size}">{content}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="{height}" fill="{colour}"/>'


class Axis:
    """Maps ratios to x, so that twice as slow is as long as twice as fast. No bar is cut off."""

    def __init__(self, ratios: list[float]) -> None:
        self.lowest = math.floor(math.log2(min(*ratios, 0.8) / 1.25))
        self.highest = math.ceil(math.log2(max(*ratios, 2)))

    def x(self, value: float) -> float:
        share = (math.log2(value) - self.lowest) / (self.highest - self.lowest)
        return LEFT + share * (WIDTH - LEFT - RIGHT)

    def draw(self, bottom: int) -> list[str]:
        parts = [
            text(self.x(1) - 8, TOP - 10, "← faster than C", "end"),
            text(self.x(1) + 8, TOP - 10, "slower than C →"),
        ]
        for power in range(self.lowest, self.highest + 1):
            x, colour = self.x(2**power), "#ddd" if power else "#000"
            parts.append(box(x - 0.5, TOP - 4, 1, bottom - TOP + 4, colour))
            parts.append(text(x, bottom + 16, f"{2**power:g}x", "middle"))
        return parts


def bar(axis: Axis, result: Result, y: int) -> list[str]:
    start, end = sorted([axis.x(1), axis.x(result.slowdown)])
    label = ratio(result.slowdown) + (" †" if result.unlike else "")
    x, anchor = (end + 4, "start") if result.slowdown >= 1 else (start - 4, "end")
    return [
        box(start, y, end - start, BAR - 1, COLOURS[result.edition]),
        text(x, y + BAR - 3, label, anchor, size=10),
    ]


def heading(results: list[Result]) -> list[str]:
    parts = [text(16, 24, "Run time of each song over its twin's at clang -O2", size=15)]
    for index, edition in enumerate(sorted({result.edition for result in results})):
        x = 16 + index * 100
        parts += [box(x, 36, BAR, BAR, COLOURS[edition]), text(x + 18, 46, f"Rockstar {edition}")]
    if any(result.unlike for result in results):
        parts.append(text(216, 46, "† exact decimals against the twin's doubles or cents"))
    return parts


def draw_chart(results: list[Result]) -> str:
    """One group of bars for each workload, the slowest first."""
    axis = Axis([result.slowdown for result in results])
    slowest_first = sorted(results, key=lambda result: -result.slowdown)
    bars, y = [], TOP
    for name in dict.fromkeys(result.name for result in slowest_first):
        group = [result for result in results if result.name == name]
        bars.append(text(LEFT - 16, y + len(group) * BAR / 2 + 3, name, "end", size=12))
        for result in group:
            bars += bar(axis, result, y)
            y += BAR
        y += GAP
    size = f'width="{WIDTH}" height="{y + BOTTOM}"'
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif">',
        box(0, 0, WIDTH, y + BOTTOM, "#fff"), *heading(results), *axis.draw(y), *bars, "</svg>\n",
    ])
