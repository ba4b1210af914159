"""What each column of a table holds: a candidate, the names, the weight, or nothing to count."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from typing import Literal, TypeAlias

from enestrom_phragmen.formats.marks import mark
from enestrom_phragmen.formats.numbers import is_number
from enestrom_phragmen.formats.rows import Row
from enestrom_phragmen.formats.station import Station, tidy

Role: TypeAlias = Literal["vote", "weight", "other"]

_WEIGHT = re.compile(
    r"((vot(e|er|ing)|ballot) )?(weights?|count)|votes|voters|shares|multiplicity|frequency"
    r"|number of (votes|voters|ballots)|pes|peso|poids|gewicht|vikt"
)
_OTHER = re.compile(
    r"(\w+ )?(id|uuid|time|date|timestamp|token|ip)|(time|date) \w+|(submitted|created)( at| on)?"
    r"|(voter|ballot|respondent|response|member|row|serial)( (no|nr|number|name|#))?"
    r"|voterid|index|nr|#|(full |first |last |your |user ?)?name|e ?mail( address)?|ip address"
    r"|unnamed 0|last modified( time)?"
)
_NEVER_A_CANDIDATE = re.compile(
    r"comments?|notes?|remarks?|precinct|district|polling station", re.I
)
_MOMENT = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{2,4}\b.*|\d{1,2}:\d\d\b.*")
_KEPT_VALUES = 1_000


def role_by_heading(heading: str) -> Role | None:
    """`voterID`, `Start time` and `weight` say what they are. A candidate's name does not."""
    words = tidy(re.sub(r"[^\w#]|_", " ", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))).lower()
    if _WEIGHT.fullmatch(words):
        return "weight"
    return "other" if _OTHER.fullmatch(words) or _NEVER_A_CANDIDATE.fullmatch(words) else None


@dataclass
class Column:
    position: int
    heading: str
    values: set[str] = field(default_factory=set)
    """Its distinct cells, up to a limit."""
    cells: int = 0
    """How many cells `values` was drawn from."""

    @property
    def filled(self) -> set[str]:
        return self.values - {""}

    @property
    def holds_marks(self) -> bool:
        return all(mark(value) is not None or value == self.heading for value in self.values)

    @property
    def holds_text(self) -> bool:
        """Whether most of it is neither marks nor numbers, so that it is no mere slip."""
        text = sum(mark(value) is None and not is_number(value) for value in self.filled)
        return not self.holds_marks and 2 * text >= len(self.filled)

    def __str__(self) -> str:
        return repr(self.heading) if self.heading else f"number {self.position + 1}"


def survey(headings: list[str], rows: Iterator[Row]) -> list[Column]:
    """The columns under `headings`, with the values that each takes."""
    columns = [Column(j, heading) for j, heading in enumerate(headings)]
    while block := [cells for _, cells in islice(rows, 2_000)]:
        block = [cells for cells in block if any(cells)]
        for column, cells in zip(columns, zip_longest(*block, fillvalue=""), strict=False):
            if len(column.values) < _KEPT_VALUES:
                column.values.update(map(tidy, set(cells)))
                column.cells += len(cells)
    return columns


def roles(columns: list[Column], line: int, station: Station) -> dict[int, Role]:
    """The role of each column, by position. The user's options come before any inference."""
    options = station.options
    given: dict[int, Role] = {}
    asked: list[tuple[str, Iterable[str | None], Role]] = [
        ("--ignore-column", options.ignore_columns, "other"),
        ("--weight-column", [options.weight_column], "weight"),
        ("--candidate-column", options.candidate_columns, "vote"),
        ("--names-column", [options.names_column], "vote"),
    ]
    for option, names, role in asked:
        for name in filter(None, names):
            given |= {c.position: role for c in _named(columns, name, option, line, station)}
    for column in columns:
        if column.position not in given:
            role = _inferred(column, line, station)
            overruled = options.weight_column if role == "weight" else options.names_column
            given[column.position] = "other" if overruled else role
    return given


def _named(
    columns: list[Column], name: str, option: str, line: int, station: Station
) -> list[Column]:
    found = [c for c in columns if c.heading.casefold() == tidy(name).casefold()]
    if found := found or [c for c in columns if str(c.position + 1) == name]:
        return found
    headings = ", ".join(map(str, columns[:30]))
    raise station.error(f"{option} names {name!r}, but the columns are {headings}", line)


def _inferred(column: Column, line: int, station: Station) -> Role:
    filled, role = column.filled, role_by_heading(column.heading)
    distinct = len(filled) == column.cells
    if _NEVER_A_CANDIDATE.fullmatch(column.heading):
        return "other"
    if role == "weight":
        if (
            filled
            and column.holds_marks
            and filled != {"1"}
            and "weight" not in column.heading.lower()
        ):
            raise _unclear(column, "--weight-column", line, station)
        return "vote" if column.heading.lower() == "votes" and column.holds_text else "weight"
    if column.heading.lower() == "ballot" and column.holds_text and not distinct:
        return "vote"
    if role == "other" or not column.heading:
        if filled and not distinct and (column.holds_marks or not column.heading):
            raise _unclear(column, "--ignore-column", line, station)
        return "other"
    if filled and all(map(_MOMENT.fullmatch, filled)):
        return "other"
    return "vote"


def _unclear(column: Column, otherwise: str, line: int, station: Station) -> ValueError:
    number = column.position + 1
    return station.error(
        f"column {column} could hold a candidate's votes. Give --candidate-column {number} "
        f"if it does, or {otherwise} {number} if not",
        line,
    )
