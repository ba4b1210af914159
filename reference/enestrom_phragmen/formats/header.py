"""Finding a table's header row below any title."""

import re
from collections.abc import Sequence
from typing import Final

from enestrom_phragmen.formats.marks import mark
from enestrom_phragmen.formats.rows import Row

SAMPLE: Final = 200
"""The rows that are looked at to find the layout."""

ASKS_FOR_NAMES: Final = re.compile(
    r"(approv\w+|choices?|candidates?|votes?|ballots?|names|selections?|answers?)|.*\?", re.I
)
"""A heading under which a form lists the boxes that were ticked."""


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
    for row, cells in filled:
        if len(cells) + (not row[1][0].strip()) >= fullest and len(cells) > 1:
            if not is_all_marks(cells):
                return row
            break
    # The fullest row is a ballot: it has too many cells, or there is no header.
    return next(row for row, cells in filled if len(cells) > 1)


def is_all_marks(cells: Sequence[str]) -> bool:
    """Whether `cells` must be a ballot. Candidates can be called `x` and `y`, but not twice."""
    if any(mark(cell) is None for cell in cells):
        return False
    return len(set(cells)) < len(cells) or all(cell in ("0", "1") for cell in cells)


def _over_one_column(rows: list[Row]) -> Row:
    """Over a single column, a title shows only by the heading that follows it."""
    first, *rest = rows
    if not rest or ASKS_FOR_NAMES.fullmatch("".join(first[1]).strip()):
        return first
    return rest[0] if ASKS_FOR_NAMES.fullmatch("".join(rest[0][1]).strip()) else first
