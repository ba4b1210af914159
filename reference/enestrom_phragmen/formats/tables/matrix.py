"""Which columns of a matrix are candidates."""

from collections import Counter
from collections.abc import Sequence
from statistics import median_low

from enestrom_phragmen.formats.tables import words
from enestrom_phragmen.formats.tables.columns import Column, amount
from enestrom_phragmen.formats.tables.inquiry import Inquiry, listing
from enestrom_phragmen.formats.tables.layouts import unknown_marks
from enestrom_phragmen.formats.tables.marks import abstains, is_all_marks
from enestrom_phragmen.formats.tables.sums import RowSums, top_of_scale


def find_candidates(pool: Sequence[Column], inquiry: Inquiry) -> None:
    if inquiry.options.candidates:
        _declared(pool, inquiry)
        return
    for column in pool:
        if inquiry.station.knows(column.name):
            inquiry.given.add(column)
            inquiry.settle(column, "candidate", "named by --abstention")
    plain = [column for column in pool if not column.hint and column not in inquiry.roles]
    voting = [c for c in plain if c.kind in ("marks", "empty")]
    numbers = [c for c in plain if c.kind == "numbers"]
    marked = [c for c in voting if c.filled]
    if (
        inquiry.scored
        or len(numbers) > 1
        or len(marked) < 2
        or any(c.sorts["numbers"] for c in marked)
    ):
        voting += numbers
    else:
        voting += [
            c
            for c in numbers
            if _is_between(c, marked) or (c.sorts["marks"] > c.gaps == 0 and 0 in c.amounts)
        ]
    texts = [column for column in plain if column.kind == "text"]
    foreign = unknown_marks(texts, inquiry) if marked or numbers or len(texts) > 1 else texts
    voting += [c for c in texts if c in foreign or _has_odd_marks(c, voting)]
    voting = _without_sums(sorted(voting, key=lambda column: column.number), inquiry)
    for column in voting:
        inquiry.settle(column, "candidate", "holds marks" if column.filled else "nobody marks it")
    _doubt_the_header(voting, inquiry)
    _doubt_strangers(voting, inquiry)
    for column in pool:
        if column not in inquiry.roles and column.hint:
            _doubt_the_heading(column, voting, inquiry)


def _declared(pool: Sequence[Column], inquiry: Inquiry) -> None:
    station = inquiry.station
    for column in pool:
        if station.knows(column.name):
            inquiry.settle(column, "candidate", "declared")
    voting = inquiry.having("candidate")
    found = {column.name.casefold() for column in voting}
    absent = [repr(i) for i in station.first_line if i.casefold() not in found]
    spare = [c for c in pool if c not in inquiry.roles and not c.hint]
    spare = [c for c in spare if c.kind in ("marks", "empty") or (inquiry.scored and c.is_numeric)]
    if absent and (spare or not voting):
        inquiry.refuse(
            f"no column is headed {listing(absent)}, while {listing(spare) or 'no other'} holds "
            "marks. Spell --candidate as the heading does (see --case), or give --ignore-column"
        )
    elif absent:
        inquiry.warn(f"no column is headed {listing(absent)}, so no ballot here approves them")
    for column in spare:
        inquiry.settle(column, "ignored", "not a declared candidate")
        is_like = column.approvals.keys() & {m for c in voting for m in c.approvals}
        if not absent and is_like and not column.is_constant and not _oddness(column, voting):
            inquiry.warn(
                f"{inquiry.called(column)} holds marks like the candidates', but is not declared, "
                f"and is left out. Give {inquiry.flag('--ignore-column', column)} to confirm it",
                column,
            )


def _is_between(column: Column, others: Sequence[Column]) -> bool:
    numbers = [other.number for other in others if other.filled and other is not column]
    return bool(numbers) and min(numbers) < column.number < max(numbers)


def _has_odd_marks(column: Column, voting: Sequence[Column]) -> bool:
    """Whether a column of text is a candidate's after all, so that its cells must be explained."""
    if not voting or words.asks(column.heading) or (column.is_key and column.size > 2):
        return False
    if len(column.filled) <= 4 and column.approvals:
        return True
    if any(map(words.prose, column.filled)) and not _is_between(column, voting):
        return False
    named_alike = all(words.is_full_name(c.heading) for c in (column, *voting[:20]))
    one_word = len(column.filled) == 1 and column.size > 1 and any(c.gaps for c in voting)
    return _is_between(column, voting) or bool(column.gaps and (named_alike or one_word))


def _without_sums(voting: list[Column], inquiry: Inquiry) -> list[Column]:
    """Refuse a column that is worked out from the others, or is on another scale."""
    n, numeric = len(inquiry.lines), [column for column in voting if column.is_numeric]
    suspects = [c for c in numeric if c.sorts["numbers"] or words.TOTAL.fullmatch(c.heading)]
    if not suspects:
        return voting
    sums, tops = RowSums(voting, inquiry), {c: max(c.amounts) for c in numeric}
    usual, kept = median_low(tops.values()), list(voting)
    for column in suspects:
        is_named = bool(words.TOTAL.fullmatch(column.heading))
        is_highest = sum(top >= tops[column] for top in tops.values()) == 1
        what = sums.explain(column) if is_named or n > 4 or (n > 2 and is_highest) else None
        high = sum(times for x, times in column.amounts.items() if x > usual)
        if what is None and n > 2 and len(numeric) > 2 and 2 * high > column.size:
            is_off = tops[column] > top_of_scale(usual, len(voting))
            what = "on another scale than its neighbours" if is_off else None
        if what := what or ("headed like a total" if is_named else None):
            kept.remove(column)
            inquiry.settle(column, "ignored", what)
            _unclear(column, f"is {what}", inquiry, weight=what.startswith("on"))
    return kept


def _unclear(column: Column, why: str, inquiry: Inquiry, *, weight: bool = False) -> None:
    weights = f", or {inquiry.flag('--weight-column', column)} if it holds weights" * weight
    inquiry.refuse(
        f"{inquiry.called(column)} {why}. Give {inquiry.flag('--candidate-column', column)} if it "
        f"is a candidate, or {inquiry.flag('--ignore-column', column)} if not{weights}",
        column,
    )


def _doubt_the_header(voting: Sequence[Column], inquiry: Inquiry) -> None:
    if inquiry.options.header_row is not None or not inquiry.header_row or inquiry.transposed:
        return
    headings = [column.heading for column in voting if column.heading]
    scores = [amount(heading) for heading in headings]
    seen = {x for column in voting for x in column.amounts}
    rises = None not in scores and headings == sorted(set(headings), key=lambda h: amount(h) or 0)
    if headings and (is_all_marks(headings) or (not rises and all(x in seen for x in scores))):
        refuse_headless(inquiry)


def refuse_headless(inquiry: Inquiry) -> None:
    inquiry.doubts.clear()  # They took a ballot for the headings.
    inquiry.refuse(
        "the first row looks like a ballot, not like headings. Give --header-row 0 if there is no "
        f"header, or --header-row {inquiry.header_row} if it is one"
    )


def _doubt_strangers(voting: Sequence[Column], inquiry: Inquiry) -> None:
    """A yes/no question beside the candidates shows by its marks, its heading or its unanimity."""
    n = len(inquiry.lines)
    users = Counter(mark for column in voting for mark in column.approvals)
    marked = sum(bool(column.approvals) for column in voting)
    gapped = sum(bool(column.gaps) and column.size == column.approvals.total() for column in voting)
    full_names = sum(words.is_full_name(column.heading) for column in voting)
    for column in voting if len(voting) > 1 else ():
        if column.question is not None or abstains(column.name):
            continue
        own, oddness = column.approvals, _oddness(column, voting)
        share = own.total() / max(1, column.size + column.gaps)
        rest = max((k for mark, k in users.items() if mark not in own), default=0)
        is_apart = len(own) == 1 and max(users[mark] for mark in own) < rest + (marked == 2)
        is_edge = not _is_between(column, voting)
        is_unlike = full_names == len(voting) - 1 > 1 and not words.is_full_name(column.heading)
        if is_apart and rest > 1 and not inquiry.scored:
            _unclear(column, "uses other marks than its neighbours", inquiry)
        elif own and (oddness > 2 or (oddness == 2 and share >= 0.8)):
            _unclear(column, "is headed like a question or a declaration, not a name", inquiry)
        elif oddness > 1:
            _confirm(column, "is headed like a sentence", inquiry)
        elif is_apart and marked == 2 and share == 1 and not inquiry.scored:
            _confirm(column, "uses other marks than its neighbour", inquiry)
        elif share == 1 and is_edge and (n >= 30 or (n >= 5 and (oddness or is_unlike))):
            _confirm(column, "is marked on every ballot", inquiry)
        elif is_edge and gapped == len(voting) - 1 > 1 and not column.gaps and n - own.total() > 1:
            _confirm(column, "is filled in where its neighbours have gaps", inquiry)
        elif not column.filled and n > 2 and sum(not c.gaps for c in voting[:50]) > 1:
            _confirm(column, "is empty, where its neighbours are filled in", inquiry)


def _oddness(column: Column, voting: Sequence[Column]) -> int:
    """From 0 to 3: how much more its heading is a sentence than those of the others are."""

    def degree(c: Column) -> int:
        return 3 if words.asks(c.name) else min(2, words.prose(c.name))

    if not (own := degree(column)):
        return 0
    others = [degree(other) for other in voting[:50] if other is not column]
    alike = sum(d == 3 if own == 3 else 0 < d < 3 for d in others)
    return own if 2 * alike < len(others) else 0


def _confirm(column: Column, why: str, inquiry: Inquiry) -> None:
    inquiry.warn(
        f"{inquiry.called(column)} {why}, and is counted as a candidate. Give "
        f"{inquiry.flag('--candidate-column', column)} to confirm it, or "
        f"{inquiry.flag('--ignore-column', column)} if it is none",
        column,
    )


def _doubt_the_heading(column: Column, voting: Sequence[Column], inquiry: Inquiry) -> None:
    """Somebody may be called Notes or Tim Date. Their column holds what the others hold."""
    top = max((x for c in voting for x in c.amounts), default=0)
    is_scores = inquiry.scored and column.is_numeric and max(column.amounts) <= max(top, 5)
    if not is_scores and (column.kind != "marks" or column.sorts["numbers"]):
        return
    usual = {cell.casefold() for other in voting for cell in other.filled}
    is_alike = any(cell.casefold() in usual for cell in column.filled)
    if not (is_alike or is_scores or column.approvals) or (
        column.hint == "id" and column.is_distinct
    ):
        return
    inquiry.settle(column, "ignored", "its heading")
    if column.hint != "place":
        _unclear(column, "could hold a candidate's votes", inquiry)
    elif not column.is_constant:
        inquiry.warn(
            f"{inquiry.called(column)} is left out for its heading, but could hold votes. Give "
            f"{inquiry.flag('--candidate-column', column)} if it does",
            column,
        )
