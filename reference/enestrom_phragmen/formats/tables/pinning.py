"""The options that fix a reading, so that a later export is read in the same way."""

from enestrom_phragmen.formats.options import TABLE_FIELDS
from enestrom_phragmen.formats.tables.inquiry import Inquiry
from enestrom_phragmen.formats.tables.marks import abstains, mark
from enestrom_phragmen.formats.tables.reading import Reading, Role
from enestrom_phragmen.formats.tables.splitting import word_for

DELIMITERS = {"tab": "\t", "none": "\x1f", "space": " "}
"""The words for those that are hard to type."""


def pinned(reading: Reading, inquiry: Inquiry, has_header: bool) -> dict[str, object]:
    """What the user gave about the table, and what was inferred."""

    def having(role: Role) -> tuple[str, ...]:
        columns = [c for c in inquiry.having(role) if c.heading or c.filled]
        if role == "ignored":
            columns = [
                c for c in columns if c.question in (None, *reading.questions) or c in inquiry.given
            ]
        return tuple(map(inquiry.reference, columns))

    signs = {c: says for c, says in reading.marks.items() if mark(c) is None and not inquiry.scored}
    signs = {cell: says for cell, says in signs.items() if not abstains(cell)}
    words = {sign: word for word, sign in DELIMITERS.items()}
    turned = reading.frame.transposed
    found: dict[str, object] = {
        "layout": reading.layout,
        "sheet": reading.sheet,
        "delimiter": words.get(reading.delimiter or "", reading.delimiter),
        "header_row": reading.frame.header_row if has_header else None,
        "question": tuple(filter(None, reading.questions)),
        "names_column": having("names"),
        "separator": tuple(map(word_for, reading.separators)),
        "weight_column": next(iter(having("weight")), None),
        "voter_column": None if turned else next(iter(having("voter")), None),
        "ignore_columns": () if turned else having("ignored"),
        "yes_marks": tuple(cell for cell, says in signs.items() if says),
        "no_marks": tuple(cell for cell, says in signs.items() if not says),
    }
    given = {name: value for name, value in inquiry.options.given().items() if name in TABLE_FIELDS}
    for name in "yes_marks", "no_marks", "ignore_columns":
        if name == "ignore_columns" and not turned:
            given.pop(name, None)
        elif isinstance(more := found[name], tuple):
            given[name] = tuple(dict.fromkeys((*getattr(inquiry.options, name), *more)))
    return {name: value for name, value in (found | given).items() if value not in (None, ())}
