"""Draws the run-time ratios as an SVG chart: bars from parity, on a logarithmic axis."""

import math

from report import ratio
from speed import Result, by_kind, mean_slowdown

COLUMNS, HEADING_HEIGHT = 2, 64
# A panel's width and margins.
WIDTH, LEFT, RIGHT, TOP, BOTTOM = 480, 100, 40, 46, 36
BAR, GAP = 11, 5
COLOURS = {"1": "#0072b2", "2": "#e69f00"}


def text(x: float, y: float, content: str, anchor: str = "start", size: int = 11) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"'
    return f'<text {place} font-size="{size}">{content}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="{height}" fill="{colour}"/>'


class Axis:
    """Maps ratios to x, so that twice as slow is as long as twice as fast. No bar is cut off."""

    def __init__(self, ratios: list[float]) -> None:
        self.lowest = math.floor(math.log2(min(*ratios, 0.8) / 1.6))
        self.highest = math.ceil(math.log2(max(*ratios, 2)))

    def x(self, value: float) -> float:
        share = (math.log2(value) - self.lowest) / (self.highest - self.lowest)
        return LEFT + share * (WIDTH - LEFT - RIGHT)

    def draw(self, bottom: int) -> list[str]:
        parts = [
            text(self.x(1) - 8, TOP - 10, "← faster", "end"),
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
        text(x, y + BAR - 2, label, anchor, size=10),
    ]


def heading(results: list[Result]) -> list[str]:
    parts = [text(16, 24, "Run time of each song over its twin's at clang -O2", size=15)]
    for index, edition in enumerate(sorted({result.edition for result in results})):
        x = 16 + index * 100
        parts += [box(x, 36, BAR, BAR, COLOURS[edition]), text(x + 18, 46, f"Rockstar {edition}")]
    if any(result.unlike for result in results):
        parts.append(text(216, 46, "† exact decimals against the twin's doubles or cents"))
    return parts


def panel(axis: Axis, results: list[Result]) -> tuple[list[str], int]:
    """The workloads of one kind, the slowest first, and the height that they take."""
    title = results[0].kind
    if counted := [result for result in results if not result.unlike]:
        title += f": {ratio(mean_slowdown(counted))} in the geometric mean"
    slowest_first = sorted(results, key=lambda result: (result.unlike, -result.slowdown))
    bars, y = [], TOP
    for name in dict.fromkeys(result.name for result in slowest_first):
        group = [result for result in results if result.name == name]
        bars.append(text(LEFT - 8, y + len(group) * BAR / 2 + 3, name, "end", size=12))
        for result in group:
            bars += bar(axis, result, y)
            y += BAR
        y += GAP
    return [text(16, 16, title, size=14), *axis.draw(y), *bars], y + BOTTOM


def draw_chart(results: list[Result]) -> str:
    """A panel for each kind, on one scale. Each goes into the column that is shorter so far."""
    axis = Axis([result.slowdown for result in results])
    panels = [panel(axis, group) for group in by_kind(results).values()]
    parts, heights = heading(results), [HEADING_HEIGHT] * COLUMNS
    for drawing, height in panels:
        column = heights.index(min(heights))
        corner = f"{column * WIDTH} {heights[column]}"
        parts += [f'<g transform="translate({corner})">', *drawing, "</g>"]
        heights[column] += height
    width, height = COLUMNS * WIDTH, max(heights)
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif">', box(0, 0, width, height, "#fff"), *parts, "</svg>\n",
    ])
