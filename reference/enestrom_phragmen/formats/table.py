"""A sheet of ballots, one to a row: a matrix of marks, or one column of names."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import islice

from enestrom_phragmen import limits
from enestrom_phragmen.formats.columns import roles, survey
from enestrom_phragmen.formats.header import SAMPLE, find_header, is_all_marks
from enestrom_phragmen.formats.marks import mark
from enestrom_phragmen.formats.matrix import Matrix
from enestrom_phragmen.formats.names_column import NamesColumn, column_of_names
from enestrom_phragmen.formats.rows import Row
from enestrom_phragmen.formats.station import Station, tidy

_TOTALS = frozenset({"total", "totals", "sum", "grand total"})


def read(rows: Callable[[], Iterator[Row]], station: Station, point_is_decimal: bool) -> None:
    """`rows` starts from the top each time: the columns are surveyed before any ballot counts."""
    line, headings = _header(rows, station)
    if not headings:
        return

    def body() -> Iterator[Row]:
        return (row for row in rows() if row[0] > line)

    columns = survey(headings, body())
    role = roles(columns, line, station)
    questions = [column for column in columns if role[column.position] == "vote"]
    if not questions:
        raise station.error(
            "no column holds votes. Name one with --names-column or --candidate-column", line
        )
    names = column_of_names(questions, station.options)
    if names:  # Questions that nobody answered hold no votes.
        role |= {column.position: "other" for column in questions if column is not names}
    voting, weights, others = (
        [column for column in columns if role[column.position] == wanted]
        for wanted in ("vote", "weight", "other")
    )
    layout = (
        NamesColumn(names, body(), line, station, len(columns) == 1)
        if names
        else Matrix(voting, line, station)
    )
    if len(weights) > 1:
        raise station.error(
            f"{weights[0]} and {weights[1]} both look like weights: give --weight-column", line
        )
    if weights:
        station.notes.append(f"weights from column {weights[0]}")
    if left_out := [str(column) for column in others if column.heading or column.filled]:
        station.notes.append(f"columns left out: {', '.join(left_out)}")
    # Where a gap means "no", and no id or weight fills a row, a row of gaps is a blank ballot.
    gaps_are_no = not any(mark(value) is False for column in voting for value in column.filled)
    keeps_empty = gaps_are_no and not weights and not any(column.filled for column in others)
    skipped = 0
    for number, cells in body():
        if not "".join(cells).strip() and not (keeps_empty and len(cells) >= len(headings)):
            skipped += 1
            continue
        if len(cells) != len(headings):
            cells = _fitted(cells, len(headings), gaps_are_no, number, station)
        if cells[0].strip().lower().rstrip(":") in _TOTALS and role[0] == "other":
            raise station.error("this looks like a row of totals, not a ballot: remove it", number)
        weight: Fraction | int = 1
        if weights:
            weight = station.number(
                cells[weights[0].position], number, point_is_decimal=point_is_decimal
            )
        station.add(layout.approved(cells, number), weight, number)
    if skipped:
        station.notes.append(f"empty rows skipped: {skipped}")


def _header(rows: Callable[[], Iterator[Row]], station: Station) -> Row:
    asked = station.options.header_row
    sample = list(islice((row for row in rows() if any(row[1])), SAMPLE))
    if sample and max(len(cells) for _, cells in sample) > limits.MAX_CANDIDATES + 100:
        raise station.error(
            f"more candidates than the limit of {limits.MAX_CANDIDATES:,}", sample[0][0]
        )
    if asked == 0:
        return 0, [str(j + 1) for j in range(max((len(cells) for _, cells in sample), default=0))]
    header = find_header(sample, asked)
    if header is None:
        if asked is not None:
            raise station.error("--header-row names an empty or missing row", asked)
        return 0, []
    line, headings = header[0], [tidy(cell) for cell in header[1]]
    if asked is None and is_all_marks([heading for heading in headings if heading]):
        raise station.error(
            "the first row is a ballot, not the candidates' names. Add a header, "
            "or give --header-row 0 to number the columns",
            line,
        )
    if above := [tidy(" ".join(cells)) for number, cells in sample if number < line]:
        station.title = above[0]
        station.notes.append(f"header on {station.unit} {line}; what is above it is left out")
    return line, headings


def _fitted(cells: list[str], width: int, may_pad: bool, line: int, station: Station) -> list[str]:
    if "".join(cells[width:]).strip() or (len(cells) < width and not may_pad):
        raise station.error(f"{len(cells)} cells, where the header has {width}", line)
    return cells[:width] + [""] * (width - len(cells))
