"""Finding the header: below any title, with a question above it or a tool's codes beside it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, islice, pairwise
from typing import Final

from enestrom_phragmen.formats.numbers import is_number
from enestrom_phragmen.formats.rows import Row
from enestrom_phragmen.formats.station import tidy
from enestrom_phragmen.formats.tables.columns import MOMENT
from enestrom_phragmen.formats.tables.grid import Grid
from enestrom_phragmen.formats.tables.inquiry import Inquiry
from enestrom_phragmen.formats.tables.marks import abstains, is_all_marks, is_sign, mark
from enestrom_phragmen.formats.tables.words import ASKS_FOR_NAMES

SAMPLE: Final = 200
"""The rows that are looked at to find the header."""

_MACHINE = re.compile(r'\{\s*["\'][^"\']+["\']\s*:.*\}')


@dataclass(frozen=True)
class Header:
    line: int
    title: str = ""
    above: Sequence[str] = ()
    """The row over the headings, if it belongs to them."""
    holds_questions: bool = False
    """Whether `above` has questions, each over its options. Otherwise it has a tool's codes."""
    skipped: tuple[int, ...] = ()
    """Further rows of the header, below the headings."""


def header_of(grid: Grid, inquiry: Inquiry) -> Header | None:
    asked, station = inquiry.options.header_row, inquiry.station
    rows = ((grid.lines[k], list(map(tidy, grid.row(k)))) for k in range(len(grid)))
    top = list(islice((row for row in rows if any(row[1])), SAMPLE + (asked or 0)))
    if asked and asked not in (line for line, _ in top):
        raise station.error("--header-row names an empty or missing row", asked)
    if not top or asked == 0:
        return Header(0) if top else None
    lines = [line for line, _ in top]
    machine = next((k for k, (_, cells) in enumerate(top[:6]) if k and _is_machine(cells)), None)
    if asked:
        k = lines.index(asked)
    elif machine:
        k = machine - 1
    else:
        paired = (k for k in range(1, min(5, len(top))) if _under_questions(top, k))
        k = next(paired, None) or top.index(find_header(top, None) or top[0])
    wanted = {question.casefold() for question in inquiry.options.questions}
    questions = k > 0 and (
        _under_questions(top, k) or any(cell.casefold() in wanted for cell in top[k - 1][1])
    )
    codes = k > 0 and machine == k + 1 and len(top[k - 1][1]) == len(top[k][1])
    titles = top[: k - 1 if questions or codes else k]
    return Header(
        lines[k],
        tidy(" ".join(titles[0][1])) if titles else "",
        top[k - 1][1] if questions or codes else (),
        questions and not codes,
        tuple(lines[k + 1 : machine + 1]) if machine and machine - k <= 2 else (),
    )


def find_header(rows: Sequence[Row], header_row: int | None) -> Row | None:
    """The row numbered `header_row`, or else the first that is as full as any other."""
    if header_row is not None:
        return next((row for row in rows if row[0] == header_row), None)
    filled = [(row, cells) for row in rows if (cells := [c.strip() for c in row[1] if c.strip()])]
    if not filled:
        return None
    fullest = max(len(cells) for _, cells in filled)
    if fullest == 1:
        return _over_one_column([row for row, _ in filled])
    for k, (row, cells) in enumerate(filled):
        if len(cells) + (not row[1][0].strip()) >= fullest and len(cells) > 1:
            if not is_all_marks(cells) and not _is_like(row[1], [r[1] for r, _ in filled], k):
                return row
            break
    # The fullest row is a ballot: it has too many cells, or there is no header.
    return next(row for row, cells in filled if len(cells) > 1)


def _is_like(cells: list[str], rows: list[list[str]], k: int) -> bool:
    """Whether row `k` is one of the ballots: it has the marks or the dates of those around it."""
    others = rows[1:k] + rows[k + 1 :]
    alike = 0
    for j, cell in enumerate(map(str.strip, cells)):
        column = {row[j].strip() for row in others if j < len(row)} - {""}
        if MOMENT.fullmatch(cell) and any(map(MOMENT.fullmatch, column)):
            return True
        alike += cell in column and len(column) > 1 and (mark(cell) is not None or len(cell) > 1)
    return 2 * alike >= len(cells)


def _over_one_column(rows: list[Row]) -> Row:
    """Over a single column, a title shows only by the heading that follows it."""
    first, *rest = rows
    if not rest or ASKS_FOR_NAMES.fullmatch("".join(first[1]).strip()):
        return first
    return rest[0] if ASKS_FOR_NAMES.fullmatch("".join(rest[0][1]).strip()) else first


def _is_machine(cells: list[str]) -> bool:
    return all(_MACHINE.fullmatch(cell) for cell in cells if cell)


def questions_over(above: Sequence[str], headings: Sequence[str]) -> list[str]:
    """The question of each heading: the nearest cell of `above` that is not to its right."""
    current, found = "", []
    for j, heading in enumerate(headings):
        current = (above[j] if j < len(above) else "") or current
        found.append(current if heading else "")
    return found


def _under_questions(top: list[Row], k: int) -> bool:
    """Whether row `k` holds options, of which several stand under one cell of the row above."""
    (upper_line, upper), (line, lower) = top[k - 1], top[k]
    filled = [cell for cell in lower if cell]
    if line > upper_line + 1 or len(filled) < 2 or is_all_marks(filled):
        return False
    voting = [_holds_votes(j, heading, top[k + 1 :]) for j, heading in enumerate(lower)]
    questions = questions_over(upper, lower)
    spans = [list(span) for _, span in groupby(zip(questions, voting, strict=True), lambda p: p[0])]
    if not any(a[0] and a[1] and b[1] for span in spans for a, b in pairwise(span)):
        return False
    if any(
        votes and heading and not q
        for q, votes, heading in zip(questions, voting, lower, strict=True)
    ):
        return False
    if any(over and not under for over, under in zip(upper, lower, strict=False)):
        return all(mark(cell) is None or cell.isalpha() for cell in filled)
    is_title = len(upper) < len(lower) or (upper[0] and sum(map(bool, upper)) == 1)
    labels = any(c.endswith(":") or is_number(c) or MOMENT.fullmatch(c) for c in upper if c)
    return not is_title and not labels and not any(mark(c) is not None for c in filled)


def _holds_votes(j: int, heading: str, rows: list[Row]) -> bool:
    cells = [row[j] for _, row in rows if j < len(row) and row[j]]
    votes = sum(
        c == heading or mark(c) is not None or is_sign(c) or is_number(c) or abstains(c)
        for c in cells
    )
    few = len(set(cells)) <= 3 and max(map(len, cells), default=0) < 12 and len(cells) > 3
    is_id = len(set(cells)) == len(cells) > 2 and not j
    return (
        bool(heading) and not is_id and (2 * votes >= len(cells) or (few and heading not in cells))
    )
