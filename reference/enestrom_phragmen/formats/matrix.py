"""A table with one column for each candidate."""

from itertools import compress

from enestrom_phragmen.formats.columns import Column
from enestrom_phragmen.formats.marks import TICKS, mark, minimum_score
from enestrom_phragmen.formats.numbers import is_number
from enestrom_phragmen.formats.station import Station, tidy


class Matrix:
    def __init__(self, columns: list[Column], line: int, station: Station) -> None:
        self._columns, self._station = columns, station
        self._names = [column.heading or str(column.position + 1) for column in columns]
        self._positions = [column.position for column in columns]
        self._known: dict[str, bool] = {}
        for name in self._names:
            station.declare(name, line)
        seen = {value.casefold() for column in columns for value in column.values}
        if "x" in seen and seen & TICKS:
            raise station.error("beside ticks, x could mean yes or no: write 1 and 0 instead")
        options = station.options
        station.notes.append("one column for each candidate")
        if options.min_score is not None:
            station.notes.append(f"a score of {options.min_score} or more approves")
        elif options.top:
            station.notes.append(f"ranks 1 to {options.top} approve")

    def approved(self, cells: list[str], line: int) -> list[str]:
        mine = list(map(cells.__getitem__, self._positions))
        try:
            return list(compress(self._names, map(self._known.__getitem__, mine)))
        except KeyError:
            marks = [
                self._approves(c, cell, line) for c, cell in zip(self._columns, mine, strict=True)
            ]
            return list(compress(self._names, marks))

    def _approves(self, column: Column, cell: str, line: int) -> bool:
        value, station = tidy(cell), self._station
        options = station.options
        if is_number(value) and (options.min_score is not None or options.top):
            x = station.number(value, line, f"the value under {column}")
            approves = 1 <= x <= options.top if options.top else x >= minimum_score(station)
        elif (marked := mark(value)) is not None:
            approves = marked
        elif value == column.heading and not is_number(value):
            return True  # Some form tools tick a box by repeating its name.
        elif is_number(value):
            raise station.error(
                f"column {column} holds {value[:20]}, which looks like a score or a rank, not an "
                "approval. Give --min-score N to approve scores from N up, or --top N to approve "
                "ranks 1 to N. If it is no candidate, give --weight-column or --ignore-column",
                line,
            )
        else:
            raise station.error(
                f"column {column} holds {value[:40]!r}, which is no mark such as 1/0, x or yes/no. "
                "If it is no candidate, give --ignore-column, or --names-column if it lists names",
                line,
            )
        self._known[cell] = approves
        return approves
