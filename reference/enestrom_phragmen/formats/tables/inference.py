"""From a sheet and the options to a `Reading`. Inference fills only the gaps that they leave."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from enestrom_phragmen.formats.numbers import is_number
from enestrom_phragmen.formats.station import Station, tidy
from enestrom_phragmen.formats.tables import side_columns, turning
from enestrom_phragmen.formats.tables.columns import Column
from enestrom_phragmen.formats.tables.framing import Table, cut
from enestrom_phragmen.formats.tables.grid import Sheet
from enestrom_phragmen.formats.tables.header import Header, header_of
from enestrom_phragmen.formats.tables.inquiry import Inquiry, listing, rows_named
from enestrom_phragmen.formats.tables.layouts import is_matrix
from enestrom_phragmen.formats.tables.marks import given_marks, mark, meanings, spelling
from enestrom_phragmen.formats.tables.matrix import find_candidates, refuse_headless
from enestrom_phragmen.formats.tables.names import doubt_one_row_each, find_names, has_no_header
from enestrom_phragmen.formats.tables.odd_rows import odd_rows
from enestrom_phragmen.formats.tables.pinning import pinned
from enestrom_phragmen.formats.tables.questions import choose_question, find_questions
from enestrom_phragmen.formats.tables.reading import ColumnRole, Frame, Reading
from enestrom_phragmen.formats.tables.scores import score_marks
from enestrom_phragmen.formats.tables.separators import Answers
from enestrom_phragmen.formats.tables.sums import RowSums, follows


def infer(sheet: Sheet, station: Station) -> Reading | None:
    """The likeliest reading, with its doubts. `None` if the sheet is empty."""
    inquiry, options = Inquiry(station), station.options
    _refuse_contradictions(station)
    last = sheet.grid.lines[-1] if sheet.grid.lines else 0
    skipped = rows_named(options.ignore_rows, "--ignore-row", last, station)
    skipped.update(sheet.hidden_rows if options.hidden_rows == "skip" else ())
    if sheet.headings is not None:
        header = Header(0) if sheet.headings else None
    else:
        header = header_of(sheet.grid.without_lines(skipped), inquiry)
    if header is None:
        return None
    inquiry.header_row, station.title = header.line, header.title
    frame = Frame(header.line, tuple(sorted(skipped.union(header.skipped))))
    table = cut(sheet, frame, station)
    _survey(table, header, inquiry)
    if options.layout == "transposed" or (
        not options.layout and turning.declared_down_the_side(inquiry.columns, inquiry)
    ):
        left_out = [
            c for name in options.ignore_columns for c in inquiry.named(name, "--ignore-column")
        ]
        frame = replace(frame, transposed=True, skipped_columns=tuple(c.number for c in left_out))
        inquiry.transposed, header, last = True, Header(header.line), table.width
        _survey(table := cut(sheet, frame, station), header, inquiry)
    vouched = rows_named(options.ballot_rows, "--ballot-row", last, station)
    if both := vouched & set(frame.skipped_columns if frame.transposed else frame.skipped_rows):
        raise station.error(f"--ballot-row {min(both)} names what is also left out")
    watched = [c for c in inquiry.columns if frame.transposed or not _is_ignored(c, inquiry)]
    if odd := odd_rows(watched, inquiry, vouched):
        _survey(table := replace(table, body=table.body.without(odd)), header, inquiry)
    reading = _columns(table, frame, vouched, inquiry)
    _doubt_the_hidden(sheet, frame, inquiry)
    reading = replace(
        reading,
        sheet=sheet.name,
        delimiter=sheet.delimiter,
        empty_rows_are_blank=reading.empty_rows_are_blank or sheet.headings is not None,
        point_is_decimal=sheet.point_is_decimal and not _groups_thousands(inquiry),
        doubts=tuple(dict.fromkeys(inquiry.doubts)),
    )
    return replace(reading, options=pinned(reading, inquiry, sheet.headings is None))


def _refuse_contradictions(station: Station) -> None:
    options = station.options
    of_matrix = options.layout in ("matrix", "transposed")
    if options.names_columns and (of_matrix or options.candidate_columns):
        other = f"--layout {options.layout}" if of_matrix else "--candidate-column"
        raise station.error(f"--names-column cannot go with {other}: the cells hold names or marks")
    if options.candidate_columns and options.layout and not of_matrix:
        raise station.error(f"--candidate-column cannot go with --layout {options.layout}")


def _is_ignored(column: Column, inquiry: Inquiry) -> bool:
    """A label still gives a row of totals away, but the numbers of such a column do not."""
    names = {name.casefold() for name in inquiry.options.ignore_columns}
    return column.kind == "numbers" and bool(
        names & {column.heading.casefold(), str(column.number)}
    )


def _survey(table: Table, header: Header, inquiry: Inquiry) -> None:
    marks = given_marks(inquiry.options)
    parts = zip(table.numbers, table.headings, table.body.columns, strict=True)
    inquiry.columns = [Column(number, heading, cells, marks) for number, heading, cells in parts]
    inquiry.lines = table.body.lines
    find_questions(inquiry.columns, header, inquiry)


def _columns(table: Table, frame: Frame, vouched: set[int], inquiry: Inquiry) -> Reading:
    side_columns.take_given_roles(inquiry)
    side_columns.set_aside_the_plain(inquiry)
    questions, pool = choose_question(inquiry)
    if is_matrix(pool, inquiry):
        reading = _matrix(pool, frame, inquiry)
    else:
        reading = _names(pool, frame, vouched, inquiry)
    voting = inquiry.having("candidate") + inquiry.having("names")
    if not voting:
        inquiry.refuse("no column holds votes. Name one with --names-column or --candidate-column")
    columns = [
        ColumnRole(
            c.number, c.heading, *inquiry.roles[c], c.name * (inquiry.roles[c][0] == "candidate")
        )
        for c in inquiry.columns
    ]
    # Where a gap means "no", and no id or weight fills a row, a row of gaps is a blank ballot.
    gaps_are_no = not any(mark(cell) is False for column in voting for cell in column.filled)
    gaps_are_no &= not any(
        cell and not says and not is_number(cell) for cell, says in reading.marks.items()
    )
    is_bare = not any(column.filled for column in set(inquiry.columns) - set(voting))
    return replace(
        reading,
        columns=tuple(columns),
        questions=questions,
        gaps_are_no=gaps_are_no,
        empty_rows_are_blank=gaps_are_no and is_bare and not inquiry.having("weight"),
    )


def _matrix(pool: Sequence[Column], frame: Frame, inquiry: Inquiry) -> Reading:
    options = inquiry.options
    if not (options.layout or options.candidates or options.candidate_columns or options.questions):
        turning.doubt_the_way_up(inquiry.columns, inquiry)
    find_candidates(pool, inquiry)
    voting = inquiry.having("candidate")
    sums = cache(lambda: RowSums(voting, inquiry))

    def explain(column: Column) -> str | None:
        return sums().explain(column)

    side_columns.doubt_the_weights(explain, inquiry)
    side_columns.leave_out_the_rest(explain, True, inquiry)
    side_columns.find_voters(inquiry)
    layout = "transposed" if frame.transposed else "matrix"
    return Reading(layout, frame, (), marks=_marks(voting, inquiry))


def _marks(voting: Sequence[Column], inquiry: Inquiry) -> dict[str, bool]:
    given = given_marks(inquiry.options)
    cells = {
        cell: None
        for column in voting
        for cell in column.cells.counts
        if spelling(cell) in given or mark(cell) is not None or not column.is_own_name(cell)
    }
    scores = score_marks([c for c in cells if spelling(c) not in given], voting, inquiry)
    marks, unclear = meanings([cell for cell in cells if cell not in scores], given)
    if unclear:
        inquiry.refuse(
            "beside ticks, x could mean yes or no. Give --yes-mark x or --no-mark x to say which"
        )
    return scores | marks


def _names(pool: Sequence[Column], frame: Frame, vouched: set[int], inquiry: Inquiry) -> Reading:
    options, is_long = inquiry.options, inquiry.options.layout == "long"
    find_names(pool, inquiry)
    columns = inquiry.having("names")
    answers = Answers(columns, inquiry)
    if columns:
        answers.doubt_the_names(vouched)
        answers.doubt_the_separator()
        if len(inquiry.columns) == 1 and options.header_row is None and inquiry.header_row:
            answers.doubt_a_title()
    marking = _marking(inquiry) if is_long else []

    def explain(column: Column) -> str | None:
        rows = inquiry.sample
        sizes = [sum(len(answers.split.get(c.cells[k], ())) for c in columns) for k in rows]
        return "the number of names in its row" if follows(column, sizes, rows) else None

    side_columns.doubt_the_weights(explain, inquiry)
    side_columns.leave_out_the_rest(explain, False, inquiry)
    side_columns.find_voters(inquiry)
    doubt_one_row_each(inquiry)
    if is_long and not inquiry.having("voter"):
        inquiry.refuse("--layout long needs the column of voters: give --voter-column")
    if is_long and options.top and not marking:
        inquiry.station.idle["--top"] = "no column holds ranks"
    if has_no_header(columns, answers.signs, inquiry):
        refuse_headless(inquiry)
    return Reading(
        "long" if is_long else "names",
        frame,
        (),
        marks=_marks(marking, inquiry) if marking else {},
        separators=answers.signs,
        lists=answers.lists,
        top=None if is_long else options.top,
    )


def _marking(inquiry: Inquiry) -> list[Column]:
    """In a row for each voter and candidate, one more column may say whether it is an approval."""
    kinds = ("marks", "numbers") if inquiry.scored else ("marks",)
    found = [c for c in inquiry.open() if c.kind in kinds and not c.hint]
    found = [column for column in found if not column.is_constant] or found[:1]
    if len(found) > 1:
        inquiry.refuse(
            f"the columns {listing(found)} could each say whether a row approves. Give "
            "--ignore-column for all but one"
        )
    for column in found:
        inquiry.settle(column, "mark", "holds marks")
    return found


def _groups_thousands(inquiry: Inquiry) -> bool:
    """Nobody who writes 2 for two writes 1.500 for one and a half."""
    cells = [tidy(cell) for column in inquiry.having("weight") for cell in column.cells.counts]
    pointed = [cell for cell in cells if "." in cell]
    grouped = [cell for cell in pointed if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+", cell)]
    return len(grouped) == len(pointed) < len(cells) and any(c[-1] == "0" for c in grouped)


def _doubt_the_hidden(sheet: Sheet, frame: Frame, inquiry: Inquiry) -> None:
    station = inquiry.station
    hidden = sorted({n for n in sheet.hidden_rows if n > frame.header_row} - {*frame.skipped_rows})
    was_transposed, inquiry.transposed = inquiry.transposed, False
    if hidden and inquiry.options.hidden_rows is None:
        inquiry.warn(
            f"hidden rows are counted: {listing(hidden)}. Give --hidden-rows skip to leave them "
            "out, or --hidden-rows count",
            hidden[0],
        )
    if was_transposed:
        used = set(inquiry.lines)
    else:
        roles = ("candidate", "names", "weight", "mark")
        used = {
            c.number
            for c in inquiry.columns
            if inquiry.roles[c][0] in roles and c not in inquiry.given and not station.knows(c.name)
        }
    if columns := sorted(sheet.hidden_columns & used):
        inquiry.warn(
            f"hidden columns are counted: {listing(columns)}. Give --ignore-column to leave one out"
        )
    inquiry.transposed = was_transposed
