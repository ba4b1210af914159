"""Delimited text as numbered rows."""

import csv
from collections.abc import Iterator
from itertools import chain
from typing import TypeAlias

from enestrom_phragmen.formats.decoding import lines
from enestrom_phragmen.formats.station import Station

Row: TypeAlias = tuple[int, list[str]]
"""The number of a line, and its cells."""


def csv_rows(text: str, delimiter: str, station: Station) -> Iterator[Row]:
    """Each row, with the line on which it starts."""
    exhausted = False

    def end() -> Iterator[str]:
        nonlocal exhausted
        exhausted = True
        yield from ()

    reader = csv.reader(chain(lines(text), end()), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if exhausted:  # Only an open quote reads past the last line, swallowing all of them.
                raise station.error("a quotation mark is opened and never closed", line)
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        message = f"not valid CSV: {error}. Is a quotation mark left open?"
        raise station.error(message, line) from None
