"""The column that names the voters, by which a second ballot shows."""

from enestrom_phragmen.formats.tables import words
from enestrom_phragmen.formats.tables.columns import Column
from enestrom_phragmen.formats.tables.inquiry import Inquiry
from enestrom_phragmen.formats.tables.sums import top_of_scale

OWN_VALUES = "a value for each row"


def holds_numbered_ids(column: Column, inquiry: Inquiry) -> bool:
    """Numbers that run, or that are long and all different, are neither scores nor weights."""
    cells, n = column.filled, column.size
    if n < 3 or not column.is_key or not column.sorts["numbers"]:
        return False
    if not all(cell.isascii() and cell.isdigit() for cell in cells) or not column.amounts:
        return False
    before = inquiry.columns[: inquiry.columns.index(column)]
    leads = all(other.kind in ("moments", "empty") or other.hint for other in before[:20])
    low, high = min(column.amounts), max(column.amounts)
    others = (c for c in inquiry.columns if c is not column and not c.hint)
    tops = [max(other.amounts, default=0) for other in others if other.kind == "numbers"]
    if (inquiry.scored or tops) and high <= top_of_scale(max(tops, default=0), len(tops)):
        return column.is_running and leads and n > 6
    if column.is_running:
        return leads or n > 3
    lengths = set(map(len, cells))
    if any(cell[0] == "0" and len(cell) > 2 for cell in cells):
        return True
    if leads and n > 6 and high - low < 1.5 * n:
        return True
    is_round = 2 * sum(cell[-1] == "0" for cell in cells) > len(cells)
    if is_round or len(lengths) > 1 or min(lengths) < (3 if leads else 7):
        return False
    if n < 5 or min(lengths) < 5:
        inquiry.warn(
            f"{inquiry.called(column)} is taken for the voters' numbers. Give "
            f"{inquiry.flag('--voter-column', column)} to confirm it, or "
            f"{inquiry.flag('--weight-column', column)} if it holds weights",
            column,
        )
    return True


def find_voters(inquiry: Inquiry) -> None:
    """Of the columns that could name the voter, the surest, and then one in which an id repeats."""

    def rank(column: Column) -> tuple[bool, bool, bool]:
        is_sure = column.hint == "id" or _holds_addresses(column)
        repeats = any(n > 1 and cell for cell, n in column.cells.counts.items())
        return column.is_running, not is_sure, not repeats

    unused = [column for column in inquiry.having("ignored") if column not in inquiry.given]
    found = [column for column in unused if _names_voters(column, inquiry)]
    if found and not inquiry.having("voter"):
        best = min(found, key=rank) if len(found) > 1 else found[0]
        inquiry.roles[best] = "voter", "its heading" if best.hint else OWN_VALUES


def _holds_addresses(column: Column) -> bool:
    return all("@" in cell for cell in column.filled)


def _names_voters(column: Column, inquiry: Inquiry) -> bool:
    if not column.filled or column.kind == "moments" or column.hint not in (None, "id", "person"):
        return False
    if _holds_addresses(column):
        return True
    if column.hint is None:
        return inquiry.roles[column][1] == OWN_VALUES and not column.is_prose
    if len(column.filled) == 1 < column.size and inquiry.options.layout != "long":
        return False  # Such as `anonymous`, or the poll's own id.
    return words.names_a_voter(column.heading) or 2 * len(column.filled) > column.size
