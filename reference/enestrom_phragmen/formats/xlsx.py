"""Excel workbooks: one sheet, turned into rows of text."""

import io
import re
import warnings
import zipfile
from typing import Any

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats import table
from enestrom_phragmen.formats.decoding import without_invisibles
from enestrom_phragmen.formats.rows import Row
from enestrom_phragmen.formats.station import Station
from enestrom_phragmen.limits import MAX_FILE_BYTES

_ASIDE = re.compile(r"read ?me|notes?|instructions?|about|info|legend|summary|results?", re.I)
_MAX_CELLS = 50_000_000
_MAX_ROWS = 1_048_576


def read(data: bytes, station: Station) -> None:
    station.unit = "row"
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
                raise station.error(f"unpacks to more than the limit of {MAX_FILE_BYTES:,} bytes")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no votes
            rows = _rows(data, station)
    except InputError:
        raise
    except Exception as error:  # openpyxl reports a damaged file with any kind of exception
        raise station.error(f"not a readable .xlsx workbook ({error})") from None
    width = max((len(cells) for _, cells in rows), default=0)
    _check_size(width * len(rows), station)
    table.read(
        lambda: ((number, cells + [""] * (width - len(cells))) for number, cells in rows),
        station,
        point_is_decimal=True,
    )


def _rows(data: bytes, station: Station) -> list[Row]:
    sheet = _sheet(data, station, computed=False)
    station.notes.append(f"sheet {sheet.title!r}")
    rows, formula_row = _texts(sheet, station)
    if formula_row is None:
        return rows
    computed = _texts(_sheet(data, station, computed=True), station)[0]
    formulas_with_values = (
        value
        for (_, written), (_, values) in zip(rows, computed, strict=False)
        for formula, value in zip(written, values, strict=False)
        if formula != value
    )
    if not any(formulas_with_values):
        raise station.error(
            "the formulas have no stored values: open the workbook in a spreadsheet and save it",
            formula_row,
        )
    return computed


def _sheet(data: bytes, station: Station, *, computed: bool) -> Any:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=computed, keep_links=False)
    sheets: list[Any] = book.worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # The stated size is often wrong, and would cut rows off.
    if (asked := station.options.sheet) is not None:
        chosen = [sheet for sheet in sheets if sheet.title == asked]
    else:
        used = [s for s in sheets if s.sheet_state == "visible" and any(map(any, s.values))]
        chosen = [s for s in used if not _ASIDE.fullmatch(s.title)] or used or sheets[:1]
    if len(chosen) != 1:
        names = ", ".join(repr(sheet.title) for sheet in chosen or sheets)
        raise station.error(f"give --sheet with the one that holds the ballots: {names}")
    return chosen[0]


def _texts(sheet: Any, station: Station) -> tuple[list[Row], int | None]:
    """The rows down to the last that is filled, and the first row with a formula."""
    rows: list[Row] = []
    formula_row, size = None, 0
    texts: dict[str, str] = {}
    for number, cells in enumerate(sheet.iter_rows(), 1):
        size += len(cells)
        _check_size(size, station)
        if number > _MAX_ROWS:
            raise station.error(f"more rows than a workbook's limit of {_MAX_ROWS:,}")
        if formula_row is None and any(cell.data_type == "f" for cell in cells):
            formula_row = number
        row = [texts.setdefault(text, text) for text in (_text(cell.value) for cell in cells)]
        while row and not row[-1]:
            row.pop()
        rows.append((number, row))
    while rows and not rows[-1][1]:
        rows.pop()
    return rows, formula_row


def _check_size(cells: int, station: Station) -> None:
    if cells > _MAX_CELLS:
        raise station.error(f"more cells than the limit of {_MAX_CELLS:,}: save it as CSV")


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # A spreadsheet shows 15 digits; the rest is binary noise.
    return "" if value is None else without_invisibles(str(value))
