"""The columns beside the votes: weights, voters' ids, and those that are left out."""

import re
from collections.abc import Callable, Sequence

from enestrom_phragmen.formats.tables import words
from enestrom_phragmen.formats.tables.columns import Column
from enestrom_phragmen.formats.tables.inquiry import Inquiry
from enestrom_phragmen.formats.tables.reading import Role

Explain = Callable[[Column], str | None]
"""What a column is of its row, such as its sum."""

_NUMBERED = "numbers the voters"


def take_given_roles(inquiry: Inquiry) -> None:
    options = inquiry.options
    asked: list[tuple[str, Sequence[str | None], Role]] = [
        ("--ignore-column", () if inquiry.transposed else options.ignore_columns, "ignored"),
        ("--weight-column", [options.weight_column], "weight"),
        ("--voter-column", [options.voter_column], "voter"),
        ("--candidate-column", options.candidate_columns, "candidate"),
        ("--names-column", options.names_columns, "names"),
    ]
    for flag, names, role in asked:
        for name in filter(None, names):
            columns = inquiry.named(name, flag)
            if len(columns) > 1 and role in ("weight", "voter"):
                inquiry.refuse(f"{flag} {name!r} names several columns: give a number instead")
            for column in columns:
                inquiry.given.add(column)
                inquiry.settle(column, role, f"given by {flag}")
                if inquiry.roles[column][0] != role:
                    why = inquiry.roles[column][1]
                    raise inquiry.station.error(f"column {column} is {why}, and also by {flag}")


def set_aside_the_plain(inquiry: Inquiry) -> None:
    """Settle the columns that cannot hold votes, whatever the layout."""
    first = next((column for column in inquiry.columns if column.filled), None)
    for column in inquiry.open():
        if inquiry.station.knows(column.option or column.heading):
            continue
        if column.heading.lower() in ("votes", "ballot") and column.kind == "text":
            if column.heading.lower() == "votes" or not column.is_distinct:
                column.hint = None
        if inquiry.transposed and column is inquiry.columns[0]:
            inquiry.settle(column, "ignored", _NUMBERED)
        elif column.kind == "moments":
            inquiry.settle(column, "ignored", "dates or times")
        elif (
            (column.hint == "weight"
            and not inquiry.having("weight"))
            or (column.hint == "weight"
            and not inquiry.options.weight_column)
        ):
            inquiry.settle(column, "weight", "its heading")
        elif not column.heading:
            _unheaded(column, inquiry)
        elif (
            not column.hint
            and column.question is None
            and _holds_ids(column, column is first, inquiry)
        ):
            inquiry.settle(column, "ignored", _NUMBERED)


def _unheaded(column: Column, inquiry: Inquiry) -> None:
    if inquiry.options.layout == "names" and column.kind == "text" and not column.is_key:
        return
    inquiry.settle(column, "ignored", _NUMBERED if column.is_key else "no heading")
    is_stray = column.kind == "marks" and bool(column.gaps) and bool(column.approvals)
    if column.filled and (is_stray or not column.is_distinct) and not inquiry.options.candidates:
        flag = "--names-column" if column.kind == "text" else "--candidate-column"
        inquiry.refuse(
            f"{inquiry.called(column)} has no heading, but could hold votes. Give "
            f"{inquiry.flag(flag, column)} if it does, or "
            f"{inquiry.flag('--ignore-column', column)} if not",
            column,
        )
    elif column.gaps and column.filled and not inquiry.options.candidates:
        inquiry.warn(f"{inquiry.called(column)} has no heading, and is left out", column)


def _holds_ids(column: Column, is_first: bool, inquiry: Inquiry) -> bool:
    """Numbers that run, or that are long and all different, are no scores. They may be weights."""
    if column.kind not in ("numbers", "marks") or not column.is_key or column.size < 3:
        return False
    if not all(cell.isdigit() for cell in column.filled) or not column.sorts["numbers"]:
        return False
    if column.is_running:
        is_high = max(column.amounts) > 10
        return is_high or (
            is_first and (column.size > 6 or (not inquiry.scored and _beside_marks(column, inquiry)))
        )
    lengths = set(map(len, column.filled))
    if (
        any(cell[0] == "0" and len(cell) > 2 for cell in column.filled)
        or (min(lengths) > 6
        and len(lengths) == 1)
    ):
        return True
    is_round = 2 * sum(cell[-1] == "0" for cell in column.filled) > len(column.filled)
    is_dense = max(column.amounts) - min(column.amounts) < 1.5 * column.size
    if (
        is_first
        and is_dense
        and column.size > 6
        and max(column.amounts) > 5
        and (not inquiry.scored or max(column.amounts) > 10)
    ):
        return True
    if not is_first or is_round or len(lengths) > 1 or min(lengths) < 4:
        return False
    inquiry.warn(
        f"{inquiry.called(column)} is taken for the voters' numbers. Give "
        f"{inquiry.flag('--voter-column', column)} to confirm it, or "
        f"{inquiry.flag('--weight-column', column)} if it holds weights",
        column,
    )
    return True


def _beside_marks(column: Column, inquiry: Inquiry) -> bool:
    return not any(c.kind == "numbers" and not c.hint for c in inquiry.columns if c is not column)


def doubt_the_weights(explain: Explain, inquiry: Inquiry) -> None:
    weights = inquiry.having("weight")
    if len(weights) > 1 and not inquiry.options.weight_column:
        inquiry.refuse(
            f"{weights[0]} and {weights[1]} both look like weights: give --weight-column"
        )
    for column in weights[:1]:
        if column in inquiry.given or set(column.counts) <= {"1"}:
            continue
        is_plain = bool(re.search("weight|gewicht", column.heading, re.I))
        confirm = inquiry.flag("--weight-column", column)
        if column.kind == "marks" and not column.sorts["numbers"] and not is_plain:
            inquiry.refuse(
                f"{inquiry.called(column)} could hold a candidate's votes. Give "
                f"{inquiry.flag('--candidate-column', column)} if it does, or {confirm} if not",
                column,
            )
        elif (what := explain(column)) and (len(inquiry.lines) > 3 or not is_plain):
            is_weak = is_plain or len(inquiry.lines) < 3
            (inquiry.warn if is_weak else inquiry.refuse)(
                f"{inquiry.called(column)} is headed like weights, but is {what}. Give {confirm} "
                f"if it holds weights, or {inquiry.flag('--ignore-column', column)} if not",
                column,
            )


def leave_out_the_rest(explain: Explain, is_matrix: bool, inquiry: Inquiry) -> None:
    """What the options have placed the votes outside of needs no word, unless it may be weights."""
    options = inquiry.options
    is_pinned = bool(options.names_columns or options.candidates or options.questions)
    for column in inquiry.open():
        called, drop = inquiry.called(column), inquiry.flag("--ignore-column", column)
        is_amounts = column.kind == "numbers" or (column.is_numeric and bool(column.sorts["numbers"]))
        if column.hint not in (None, "amount") or not column.filled:
            inquiry.settle(column, "ignored", "its heading" if column.filled else "empty")
        elif (
            is_amounts
            and (what := explain(column))
            and not column.is_constant
            and len(inquiry.lines) > 3
        ):
            inquiry.settle(column, "ignored", what)
            if not is_pinned:
                inquiry.warn(
                    f"{called} is {what}, and is left out. Give {drop} to confirm it", column
                )
        elif is_amounts and column.question is None and not (column.is_constant and not is_matrix):
            inquiry.settle(column, "ignored", "numbers")
            scores = ", or --min-score N or --top N if the marks are scores or ranks"
            if not options.weight_column or not is_pinned:
                (inquiry.warn if is_pinned else inquiry.refuse)(
                    f"{called} holds numbers such as {next(iter(column.filled))[:20]}. Give "
                    f"{inquiry.flag('--weight-column', column)} if they are weights, {drop} if they "
                    f"play no part{scores * (is_matrix and not is_pinned)}",
                    column,
                )
        elif column.is_constant:
            inquiry.settle(column, "ignored", "the same in every row")
        elif column.is_key and column.kind == "text":
            inquiry.settle(column, "ignored", _NUMBERED)
        elif (
            column.is_distinct
            and column.kind == "text"
            and (not is_matrix or _are_remarks(column, inquiry))
        ):
            inquiry.settle(column, "ignored", "free text")
        else:
            inquiry.settle(column, "ignored", "another question")
            flag = (
                "--names-column"
                if column.repeats and column.kind == "text"
                else "--candidate-column"
            )
            if not is_pinned:
                use = (
                    inquiry.flag(flag, column)
                    if is_matrix or column.kind == "text"
                    else "--layout matrix"
                )
                inquiry.warn(
                    f"{called} holds answers such as {next(iter(column.filled))[:40]!r}, and is "
                    f"left out. If they are votes, give {use}; if not, {drop} confirms it",
                    column,
                )


def _are_remarks(column: Column, inquiry: Inquiry) -> bool:
    """Whether they cannot be a candidate's odd marks."""
    has_gaps = any(other.gaps for other in inquiry.having("candidate"))
    return words.asks(column.heading) or any(map(words.prose, column.filled)) or not has_gaps


def find_voters(inquiry: Inquiry) -> None:
    """Of the columns that could name the voter, the surest. A row's number shows no second vote."""

    def rank(column: Column) -> tuple[bool, bool, bool]:
        is_sure = column.hint == "id" or all("@" in cell for cell in column.filled)
        return (
            column.is_running,
            not is_sure,
            len(column.cells.counts) - bool(column.gaps)
            == len(column.cells) - column.cells.counts.get("", 0),
        )

    if inquiry.having("voter"):
        return
    found = [
        c for c in inquiry.having("ignored") if c not in inquiry.given and _names_voters(c, inquiry)
    ]
    if found:
        best = min(found, key=rank) if len(found) > 1 else found[0]
        inquiry.roles[best] = "voter", "its heading" if best.hint else "a value for each row"


def _names_voters(column: Column, inquiry: Inquiry) -> bool:
    if not column.filled or column.kind == "moments":
        return False
    if column.hint is None:
        is_prose = 2 * sum(bool(words.prose(cell)) for cell in column.filled) > len(column.filled)
        return inquiry.roles[column][1] == _NUMBERED and not is_prose
    if column.hint not in ("id", "person"):
        return False
    if len(column.filled) == 1 and column.size > 1:  # Such as `anonymous`, or the poll's own id.
        return "@" in next(iter(column.filled))
    is_plain = bool(words.VOTERS.match(column.heading)) or column.heading.lower() == "id"
    return is_plain or 2 * len(column.filled) > column.size or all("@" in c for c in column.filled)
