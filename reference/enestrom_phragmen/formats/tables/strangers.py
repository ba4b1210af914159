"""Columns of marks that are no candidates, and candidates whose headings say otherwise."""

from collections import Counter
from collections.abc import Sequence
from math import inf

from enestrom_phragmen.formats.tables import words
from enestrom_phragmen.formats.tables.columns import Column
from enestrom_phragmen.formats.tables.inquiry import Inquiry
from enestrom_phragmen.formats.tables.marks import abstains, spelling


def doubt_strangers(voting: Sequence[Column], inquiry: Inquiry) -> None:
    """A yes/no question beside the candidates shows by its marks, its heading or its unanimity."""
    n = len(inquiry.lines)
    users = Counter(mark for column in voting for mark in column.approvals)
    marked = sum(bool(column.approvals) for column in voting)
    spelled = [c for c in voting if not c.gaps and c.size > c.approvals.total()]
    gapped = sum(bool(column.gaps) and column.size == column.approvals.total() for column in voting)
    people = sum(words.is_full_name(column.name) for column in voting)
    filled = [column.number for column in voting if column.filled]
    for column in voting if len(voting) > 1 else ():
        if column.question is not None or abstains(column.name):
            continue
        own, degree = column.approvals, oddness(column, voting)
        share = own.total() / max(1, column.size + column.gaps)
        rest = max((k for mark, k in users.items() if mark not in own), default=0)
        is_apart = len(own) == 1 and not inquiry.scored and max(map(users.__getitem__, own)) <= rest
        is_edge = not filled or not filled[0] < column.number < filled[-1]
        is_unanimous_phrase = degree and share == 1 and n > 4 and people == len(voting) - 1 > 1
        if is_apart and rest > max(map(users.__getitem__, own)):
            ask_about(column, "uses other marks than its neighbours", inquiry)
        elif own and (degree > 2 or (degree == 2 and share >= 0.8) or is_unanimous_phrase):
            ask_about(column, "is headed like a question or a declaration, not a name", inquiry)
        elif degree > 1:
            _confirm(column, "is headed like a sentence", inquiry)
        elif is_apart and marked == 2 and share == 1:
            _confirm(column, "uses other marks than its neighbour", inquiry)
        elif not is_edge:
            continue
        elif share == 1 and n >= _rows_to_wonder(column, degree, voting):
            _confirm(column, "is marked on every ballot", inquiry)
        elif spelled == [column] and gapped > 1 and column.size - own.total() > 1:
            _confirm(column, "is filled in where its neighbours have gaps", inquiry)
        elif not column.filled and n > 2 and len(spelled) > 1:
            _confirm(column, "is empty, where its neighbours are filled in", inquiry)


def _rows_to_wonder(column: Column, degree: int, voting: Sequence[Column]) -> float:
    """From how many ballots unanimity is suspect. It never is if the heading is like the others."""
    others = [other.name for other in voting[:50] if other is not column]
    stem = words.stem(column.name)
    if degree or all(map(words.is_full_name, others)) > words.is_full_name(column.name):
        return 5
    is_code = column.name.isascii() and len(column.name) < 3
    is_alike = words.is_full_name(column.name) or (
        stem is not None and stem in map(words.stem, others)
    )
    return inf if is_code or is_alike else 30


def oddness(column: Column, voting: Sequence[Column]) -> int:
    """From 0 to 3: how much more its heading is a sentence than those of the others are."""

    def degree(c: Column) -> int:
        return 3 if words.asks(c.name) else min(2, words.prose(c.name))

    if not (own := degree(column)):
        return 0
    others = [degree(other) for other in voting[:50] if other is not column]
    if 2 * sum(d >= own for d in others) >= len(others):
        return 0
    return 1 if own == 2 and 2 * sum(map(bool, others)) >= len(others) else own


def doubt_the_heading(column: Column, voting: Sequence[Column], inquiry: Inquiry) -> None:
    """Somebody may be called Notes or Tim Date. Their column holds what the others hold."""
    top = max((x for c in voting for x in c.amounts), default=0)
    is_scores = inquiry.scored and column.is_numeric and max(column.amounts) <= max(top, 5)
    if not is_scores and (column.kind != "marks" or column.sorts["numbers"]):
        return
    usual = {spelling(cell) for other in voting for cell in other.filled}
    is_alike = is_scores or usual.issuperset(map(spelling, column.filled))
    is_alike |= any(mark in usual or not mark for mark in column.approvals)
    is_alike |= bool(column.approvals) and not any(other.approvals for other in voting)
    if not (is_alike or column.approvals) or (column.hint == "id" and column.is_distinct):
        return
    inquiry.settle(column, "ignored", "its heading")
    if is_alike and column.hint != "place":
        ask_about(column, "could hold a candidate's votes", inquiry)
    elif not column.is_constant and column.sorts["marks"] == column.size:
        inquiry.warn(
            f"{inquiry.called(column)} is left out for its heading, but could hold votes. Give "
            f"{inquiry.flag('--candidate-column', column)} if it does",
            column,
        )


def is_between(column: Column, others: Sequence[Column]) -> bool:
    numbers = [other.number for other in others if other.filled and other is not column]
    return bool(numbers) and min(numbers) < column.number < max(numbers)


def ask_about(column: Column, why: str, inquiry: Inquiry, *, weight: bool = False) -> None:
    weights = f", or {inquiry.flag('--weight-column', column)} if it holds weights" * weight
    inquiry.refuse(
        f"{inquiry.called(column)} {why}. Give {inquiry.flag('--candidate-column', column)} if it "
        f"is a candidate, or {inquiry.flag('--ignore-column', column)} if not{weights}",
        column,
    )


def _confirm(column: Column, why: str, inquiry: Inquiry) -> None:
    inquiry.warn(
        f"{inquiry.called(column)} {why}, and is counted as a candidate. Give "
        f"{inquiry.flag('--candidate-column', column)} to confirm it, or "
        f"{inquiry.flag('--ignore-column', column)} if it is none",
        column,
    )
