"""The paper's two figures, as inline SVG in the colours of the page."""

import io
from collections.abc import Iterable
from fractions import Fraction
from functools import cache, partial
from itertools import groupby
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from enestrom_phragmen import Rules
from enestrom_phragmen.counting import exact_count
from enestrom_phragmen.divisor import figure as section_6
from enestrom_phragmen.divisor.search import analyse
from enestrom_phragmen.election import Election
from enestrom_phragmen.rivals import RIVALS
from enestrom_phragmen.two_parties import figure as section_4
from spec import example

_INK, _LINE, _FITS = "#000001", "#000002", "#000003"
_COLOURS = {_INK: "currentColor", _LINE: "var(--plot-line)", _FITS: "var(--plot-mark)"}
_STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "enestrom",
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    **dict.fromkeys(
        ["text.color", "axes.edgecolor", "axes.labelcolor", "xtick.color", "ytick.color"], _INK
    ),
}
STAIRCASE_SEATS = 240


def _plot(axes: Any, curve: Iterable[tuple[Fraction, Fraction]], colour: str, **style: Any) -> None:
    axes.plot(*zip(*((float(x), float(y)) for x, y in curve), strict=True), color=colour, **style)


def _svg(figure: Figure, caption: str) -> str:
    out = io.StringIO()
    figure.savefig(
        out,
        format="svg",
        transparent=True,
        bbox_inches="tight",
        metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]),
    )
    svg = out.getvalue().partition("<svg")[2]
    for colour, css in _COLOURS.items():
        svg = svg.replace(colour, css)
    svg = " ".join(svg.split())
    image = f'<svg role="img" aria-label="{caption}" {svg}'
    return f'<figure class="plot">{image}<figcaption>{caption}</figcaption></figure>'


@cache
def figure_1() -> str:
    curves = {
        "Eneström-Phragmén, in the limit": section_4.figure_1(),
        f"Phragmén's minimax method, with {STAIRCASE_SEATS} seats": section_4.rival_shares(
            RIVALS["phragmen-minimax"], STAIRCASE_SEATS, points=300
        ),
    }
    plots = []
    with rc_context(_STYLE):
        for caption, curve in curves.items():
            figure = Figure(figsize=(3.4, 3.2))
            axes = figure.subplots()
            _plot(axes, [curve[0], curve[-1]], _INK, linestyle="--", linewidth=0.8)
            _plot(axes, curve, _LINE, linewidth=2)
            axes.set(xlabel="α, the votes for A alone", ylabel="A's share of the seats")
            plots.append(_svg(figure, caption))
    return f'<div class="plots">{"".join(plots)}</div>'


def _earlier_seats(election: Election, q: Fraction) -> tuple[str, ...]:
    return exact_count(election, Rules(quota=q)).elected[:-1]


@cache
def figure_2(smallest: int, largest: int, low: float, high: float) -> str:
    """Each curve is cut where the order of the seats changes, so that a jump shows as one."""
    quotas = [Fraction(low) + Fraction(high - low) * j / 400 for j in range(401)]
    with rc_context(_STYLE):
        figure = Figure(figsize=(3.4, 3.6))
        axes = figure.subplots()
        axes.plot([low, high], [low, high], color=_INK, linestyle="--", linewidth=0.8)
        for n in range(smallest, largest + 1):
            election = example("equation-40").election(n)
            ranges = analyse(election).ranges
            start, end = ranges[0].start.lower, ranges[-1].end.upper
            near = [q for q in quotas if start * Fraction(24, 25) <= q <= end * Fraction(26, 25)]
            for _, piece in groupby(near, partial(_earlier_seats, election)):
                points = section_6.figure_2(election, n, piece)
                _plot(axes, points, _LINE, linewidth=1)
                if fitting := [(q, w) for q, w in points if start <= q <= end]:
                    _plot(axes, fitting, _FITS, linewidth=2.4)
            ((q, w),) = section_6.figure_2(election, n, near[:1])
            axes.annotate(
                f"n = {n}",
                (float(q), float(w)),
                xytext=(0, 4),
                textcoords="offset points",
                ha="center",
                fontsize=9,
            )
        axes.set(xlabel="The quota q", ylabel="Support for the last seat")
        return _svg(figure, f"{smallest} to {largest} seats")
