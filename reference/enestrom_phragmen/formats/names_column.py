"""A table with one column of names, as form tools export a question with checkboxes."""

from collections import Counter
from collections.abc import Iterator

from enestrom_phragmen.formats.columns import Column
from enestrom_phragmen.formats.header import ASKS_FOR_NAMES
from enestrom_phragmen.formats.marks import mark
from enestrom_phragmen.formats.options import ReadOptions
from enestrom_phragmen.formats.rows import Row
from enestrom_phragmen.formats.station import Station, tidy

_SEPARATORS = ("\n", ";", "|", ",")
"""In order of preference: a name is likelier to hold a comma than any of the others."""


def column_of_names(questions: list[Column], options: ReadOptions) -> Column | None:
    """The one column that lists names, or `None` if each column may be a candidate's.

    In doubt it is `None`: a matrix refuses a cell that is no mark, while a column of names would
    take any mark for a candidate.
    """
    only, *more = [column for column in questions if column.filled] or questions
    if more or options.candidate_columns:
        return None
    asks, is_sole = ASKS_FOR_NAMES.fullmatch(only.heading), len(questions) == 1
    if is_sole and (asks or options.names_column):
        return only
    if not only.holds_text or any(mark(value) is not None for value in only.filled):
        return None
    signs = [_sign(options.separator)] if options.separator else _SEPARATORS
    has_lists = any(sign in value for value in only.filled for sign in signs)
    return only if asks or has_lists or (is_sole and len(only.filled) > 1) else None


def _sign(separator: str) -> str:
    return " " if separator == "space" else separator


class NamesColumn:
    def __init__(
        self, column: Column, rows: Iterator[Row], line: int, station: Station, is_alone: bool
    ) -> None:
        self._position, self._station = column.position, station
        cells: dict[str, int] = {}
        times: Counter[str] = Counter()
        for number, row in rows:
            if len(row) > column.position and (cell := row[column.position].strip()):
                cells.setdefault(cell, number)
                times[cell] += 1
        given = station.options.separator
        found = next((s for s in _SEPARATORS if any(s in cell for cell in cells)), "")
        self._separator = _sign(given) if given else found
        first_line: dict[str, int] = {}
        for cell, number in cells.items():
            for name in self._split(cell):
                first_line.setdefault(name, number)
        if not given:
            self._refuse_unclear(first_line)
        if station.options.header_row is None and first_line.keys() & self._split(column.heading):
            raise station.error(
                "the first row looks like a ballot. Give --header-row 0 if there is no header, "
                f"or --header-row {line} if it is one",
                line,
            )
        if is_alone and station.options.header_row is None:
            self._refuse_possible_title(column, cells, times, line)
        parted = f", parted by {self._separator!r}" if self._separator else ""
        station.notes.append(f"names from column {column}{parted}")

    def approved(self, cells: list[str], line: int) -> list[str]:
        return self._split(cells[self._position])

    def _split(self, cell: str) -> list[str]:
        pieces = cell.split(self._separator) if self._separator else [cell]
        return [name for piece in pieces if (name := tidy(piece))]

    def _refuse_possible_title(
        self, column: Column, cells: dict[str, int], times: Counter[str], line: int
    ) -> None:
        """With no other column to go by, a heading below a title looks like a vote for a loner."""
        first, *others = cells or [""]
        if ASKS_FOR_NAMES.fullmatch(column.heading) or times[first] != 1 or not others:
            return
        if self._split(first) == [first] and not any(first in self._split(c) for c in others):
            raise self._station.error(
                f"{first[:60]!r} could be a ballot, or the heading below a title. "
                f"Give --header-row {line} if it is a ballot, or --header-row "
                f"{cells[first]} if not",
                cells[first],
            )

    def _refuse_unclear(self, first_line: dict[str, int]) -> None:
        """A name that is made of other names means that we may have split at the wrong sign."""
        words = Counter(word for name in first_line for word in set(name.split()))
        for name, line in first_line.items():
            joined = any(
                sign in name and any(tidy(part) in first_line for part in name.split(sign))
                for sign in _SEPARATORS
            )
            if joined or (not self._separator and any(words[word] > 1 for word in name.split())):
                raise self._station.error(
                    f"{name[:60]!r} could be one name or several. Give --separator with the sign "
                    "that stands between names, such as ';', or --separator space",
                    line,
                )
