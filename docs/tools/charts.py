"""Curves on two axes, as inline SVG in the colours of the page, and a slider to move them.

A slider only chooses among frames that were computed here, so `site.js` holds no mathematics.
Without JavaScript, one frame stands as a still picture.
"""

import json
from collections.abc import Iterable, Sequence
from fractions import Fraction
from html import escape
from typing import Final, NamedTuple, TypeAlias

Number: TypeAlias = Fraction | float
Point: TypeAlias = tuple[Number, Number]

_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 380, 12, 300
_VIEW: Final = "0 0 400 348"


class Axis(NamedTuple):
    title: str
    ticks: Sequence[float]
    """The first and the last are the ends of the axis."""
    pattern: str = "{:g}"

    def place(self, value: Number, start: int, end: int) -> float:
        share = (float(value) - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(start + share * (end - start), 1)


class Chart(NamedTuple):
    x: Axis
    y: Axis

    def at(self, point: Point) -> tuple[float, float]:
        return self.x.place(point[0], _LEFT, _RIGHT), self.y.place(point[1], _BOTTOM, _TOP)

    def outline(self, points: Iterable[Point]) -> str:
        """A line through `points`, as the data of an SVG path. A point given twice is a dot."""
        return "M" + "L".join(f"{x:g} {y:g}" for x, y in map(self.at, points))

    def curve(self, points: Iterable[Point], kind: str) -> str:
        return f'<path class="{kind}" d="{self.outline(points)}"/>'

    def label(self, point: Point, text: str) -> str:
        x, y = self.at(point)
        return _text(x + 6, y - 5, text, "start")

    def svg(self, marks: Iterable[str], description: str) -> str:
        (left, *_, right), (low, *_, high) = self.x.ticks, self.y.ticks
        parts = []
        for x in self.x.ticks:
            parts.append(self.curve([(x, low), (x, high)], "grid"))
            parts.append(_text(self.at((x, low))[0], _BOTTOM + 18, self.x.pattern.format(x)))
        for y in self.y.ticks:
            parts.append(self.curve([(left, y), (right, y)], "grid"))
            parts.append(
                _text(_LEFT - 6, self.at((left, y))[1] + 4, self.y.pattern.format(y), "end")
            )
        parts.append(_text((_LEFT + _RIGHT) / 2, _BOTTOM + 40, self.x.title))
        parts.append(f'<g transform="rotate(-90)">{_text(-156, 12, self.y.title)}</g>')
        return (
            f'<svg class="chart" viewBox="{_VIEW}" role="img" aria-label="{escape(description)}">'
            f"{''.join([*parts, *marks])}</svg>"
        )


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{escape(text)}</text>'


class Frame(NamedTuple):
    """What one position of a slider shows."""

    value: str
    outlines: dict[str, str]
    """The paths that move, by their kind."""
    seats: Sequence[str]
    says: str


def seats_in_order(seats: Iterable[str]) -> str:
    """`site.js` builds the same items."""
    items = "".join(f'<li data-list="{escape(i)}">{escape(i)}</li>' for i in seats)
    return f'<ol class="won" aria-label="The seats, in order">{items}</ol>'


def still(chart: Chart, marks: Iterable[str], description: str, caption: str) -> str:
    picture = chart.svg(marks, description)
    return f'<figure class="plot">{picture}<figcaption>{escape(caption)}</figcaption></figure>'


def slider(
    chart: Chart,
    marks: Iterable[str],
    description: str,
    name: str,
    frames: Sequence[Frame],
    first: int,
) -> str:
    """`marks` stay where they are, and `name` is the quantity that the reader moves."""
    frame = frames[first]
    moving = (f'<path class="{kind}" d="{d}"/>' for kind, d in frame.outlines.items())
    data = json.dumps([each._asdict() for each in frames], separators=(",", ":"))
    data = data.replace("<", "\\u003c")
    return (
        f'<figure class="plot slider">{chart.svg([*marks, *moving], description)}<figcaption>'
        f'<p>{escape(name)}: <b class="value">{escape(frame.value)}</b></p>'
        f'<input type="range" max="{len(frames) - 1}" value="{first}" '
        f'aria-label="{escape(name)}" autocomplete="off" hidden>'
        f'{seats_in_order(frame.seats)}<p class="says">{escape(frame.says)}</p></figcaption>'
        f'<script type="application/json">{data}</script></figure>'
    )
