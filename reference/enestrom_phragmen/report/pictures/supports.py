"""The supports seat by seat, against the quota. A candidate keeps one row and one colour."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Final

from enestrom_phragmen.counting import Count
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.report.pictures import svg
from enestrom_phragmen.report.pictures.flows import GREY, colours
from enestrom_phragmen.report.pictures.svg import amount, short
from enestrom_phragmen.report.text import plural

_SIDE_BY_SIDE: Final = 4
_MOST_SEATS: Final = 200
_MOST_ROWS: Final = 54
"""As many as fit on a printed page."""
ALL_ROWS: Final = 12
_RUNNERS_UP: Final = 4
_DASHED: Final = {"stroke": "currentColor", "stroke_dasharray": "3 2"}


@dataclass(frozen=True)
class _Column:
    heading: str
    winner: str
    tied: tuple[str, ...]
    supports: Mapping[str, float]
    quota: float

    @property
    def places(self) -> int:
        """Enough decimals, up to three, that a narrow win does not look like a tie."""
        w_star = self.supports[self.winner]
        second = max((w_i for i, w_i in self.supports.items() if i not in self.tied), default=None)
        differ = (n for n in range(3) if second is None or amount(second, n) != amount(w_star, n))
        return next(differ, 3)


def supports_picture(
    count: Count[Any], labels: Mapping[str, str] | None = None, width: int = svg.PHONE
) -> str:
    """The whole count: bars with figures for a few seats, and a profile in each row for many."""
    steps = {f"Seat {step.seat}": step for step in count.steps[:_MOST_SEATS]}
    if len(steps) <= _SIDE_BY_SIDE:
        return seats_picture(count, steps, labels, width)
    columns = _columns(count, steps)
    rows = _rows(count, columns)
    names = svg.display_names(count.election.candidates, labels)
    pitch = max(16, min(56, 480 // len(rows)))
    scale, colour, bottom = (
        (pitch - 4) / _greatest(count, columns),
        colours(count),
        22 + pitch * len(rows),
    )
    left, parts = _names([names[i] for i in rows], width, 32, 26 - pitch / 2, pitch)
    parts.append(svg.text("Seat", left - 2, 13, font_weight="bold", text_anchor="end"))
    paths, span = [], 97 - left
    every = next(n for n in (1, 2, 5, 10, 20, 50) if len(columns) <= 12 * n)
    middles = [left + span * (s + 0.5) / len(columns) for s in range(len(columns))]
    for s, x in enumerate(middles, 1):
        if s % every == 0 or (s == 1 and every > 2):
            parts.append(svg.text(str(s), x, 13, text_anchor="middle", font_weight="bold"))
    for row, i in enumerate(rows, 1):
        base = 20 + pitch * row
        paths += _profile(i, columns, base, scale, colour.get(i, GREY))
        parts += [
            svg.text("★", x, base - 2, text_anchor="middle", font_size=10)
            for x, column in zip(middles, columns, strict=True)
            if column.winner == i
        ]
    note = _note(count, rows)
    if len(count.steps) > len(columns):
        note += f" These are the first {len(columns)} seats."
    small_print, height = svg.footnote(note, bottom + 2, width)
    strip = svg.stretched(left, span, bottom, len(columns), paths)
    return _picture(columns, names, height, [strip, *parts, small_print])


def seats_picture(
    count: Count[Any],
    steps: Mapping[str, Step[Any]],
    labels: Mapping[str, str] | None = None,
    width: int = svg.PHONE,
    colour: Mapping[str, str] | None = None,
) -> str:
    """Up to four steps of `count` or of its vacancies side by side, each under its heading.

    `colour` is `colours(count)`, for a caller who draws many pictures of one count.
    """
    columns = _columns(count, steps)
    if not columns:
        return svg.picture("Supports", "No seat was given.", 20, [svg.text("No seat.", 0, 13)])
    rows = _rows(count, columns)
    names, colour = svg.display_names(count.election.candidates, labels), colour or colours(count)
    single = len(columns) == 1
    pitch = 19 if single else 28
    left, parts = _names([names[i] for i in rows], width, 45 if single else 30, 15, pitch)
    each, figures = (100 - left) / len(columns), 100 - 7_400 / width
    scale = (figures - left - 2 if single else each - 3) / _greatest(count, columns)
    bottom = 22 + pitch * len(rows)
    for n, column in enumerate(columns):
        x, places = left + each * n, column.places
        heading = svg.wrapped(column.heading, width * (0.55 if single else each / 100), 1)[0]
        parts.append(svg.text(heading, 0 if single else x, 13, font_weight="bold"))
        quota = svg.across(x + scale * max(column.quota, 0))
        for row, i in enumerate(rows, 1):
            y, w_i, wins = 20 + pitch * row, column.supports.get(i), i == column.winner
            top = y - (15 if single else 11)
            figure = "–" if w_i is None else amount(w_i, places) + " ★" * wins
            place = (figures, y - 5) if single else (x, y - 14)
            parts.append(svg.text(figure, *place, font_size=11, font_weight=700 if wins else 400))
            if w_i is not None:
                fill, strength = colour.get(i, GREY), 1 if wins else 0.55
                length, thickness = scale * max(w_i, 0), y - 3 - top
                parts.append(svg.box(x, top, length, thickness, fill=fill, opacity=strength))
                parts.append(svg.element("line", x1=quota, x2=quota, y1=top - 2, y2=y, **_DASHED))
        if single:
            label = f"dashed: quota {amount(column.quota)}"
            parts.append(svg.text(label, 100, 13, font_size=11, text_anchor="end"))
    small_print, height = (
        ("", bottom + 2.0) if single else svg.footnote(_note(count, rows), bottom, width)
    )
    return _picture(columns, names, height, [*parts, small_print])


def _columns(count: Count[Any], steps: Mapping[str, Step[Any]]) -> list[_Column]:
    return [
        _Column(
            heading,
            step.winner,
            step.tied,
            {i: svg.size(w_i, count.valid_votes) for i, w_i in step.supports.items()},
            svg.size(step.quota, count.valid_votes),
        )
        for heading, step in steps.items()
    ]


def _rows(count: Count[Any], columns: Sequence[_Column]) -> list[str]:
    """Everyone, in tie order, if they are few. Otherwise the winners, and the next best.

    Of those who are level only the earliest is shown, or one slate would fill all the rows.
    """
    if len(count.election.eligible) <= ALL_ROWS:
        return list(count.election.eligible)
    winners, last = dict.fromkeys(column.winner for column in columns), columns[-1].supports
    earliest = {last[i]: i for i in reversed(list(last)) if i not in winners}
    others = [earliest[w_i] for w_i in sorted(earliest, reverse=True)]
    return [*winners, *others[:_RUNNERS_UP]][:_MOST_ROWS]


def _names(
    names: Sequence[str], width: int, most: float, top: float, pitch: float
) -> tuple[float, list[str]]:
    """Where the bars begin, in per cent up to `most`, and the names that stand before them."""
    room = min(max(32, *map(svg.length, names)), width * (most - 2) / 100)
    edge = 100 * room / width
    return edge + 2, [
        svg.text(svg.wrapped(name, room, 1)[0], edge, top + pitch * row, text_anchor="end")
        for row, name in enumerate(names, 1)
    ]


def _greatest(count: Count[Any], columns: Sequence[_Column]) -> float:
    """With the first seat's support, so that the pictures of single seats share a scale."""
    first = svg.size(count.steps[0].support, count.valid_votes)
    return max(first, *(max(c.quota, *c.supports.values()) for c in columns)) or 1


def _profile(
    i: str, columns: Sequence[_Column], base: float, scale: float, colour: str
) -> list[str]:
    """One candidate's support as a bar for each seat, for as long as it is eligible."""
    standing = [(s, c) for s, c in enumerate(columns) if i in c.supports]

    def bars(won: bool) -> str:
        return "".join(
            f"M{s}.06 {short(base)}v{short(-scale * max(c.supports[i], 0))}h.88V{short(base)}Z"
            for s, c in standing
            if (c.winner == i) == won
        )

    quota = "L".join(f"{s} {short(base - scale * max(c.quota, 0))}h1" for s, c in standing)
    thin = {"fill": "none", "vector_effect": "non-scaling-stroke"}
    rule = f"M0 {short(base)}H{len(columns)}"
    return [
        svg.element("path", d=rule, stroke="currentColor", opacity=0.15, **thin),
        svg.element("path", d=bars(False), fill=colour, opacity=0.5),
        svg.element("path", d=bars(True), fill=colour),
        svg.element("path", d=f"M{quota}", stroke_width=0.8, **_DASHED, **thin),
    ]


def _note(count: Count[Any], rows: Sequence[str]) -> str:
    hidden = len(count.election.eligible) - len(rows)
    note = "★ wins the seat. The dashed line is the quota."
    return note + (f" Not shown: {plural(hidden, 'candidate')}." if hidden else "")


def _picture(
    columns: Sequence[_Column], names: Mapping[str, str], height: float, parts: Sequence[str]
) -> str:
    description = " ".join(
        f"{c.heading}: {names[c.winner]} wins{' a tie' * (len(c.tied) > 1)} with "
        f"{amount(c.supports[c.winner])}, and the quota is {amount(c.quota)}."
        for c in columns
    )
    title = f"{columns[0].heading}: supports" if len(columns) == 1 else "Supports, seat by seat"
    return svg.picture(title, description, height, parts)
