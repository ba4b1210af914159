"""Which columns hold the approved names, and whether each row is a ballot or one approval."""

from collections.abc import Sequence

from enestrom_phragmen.formats.tables import words
from enestrom_phragmen.formats.tables.columns import MOMENT, Column
from enestrom_phragmen.formats.tables.inquiry import Inquiry, listing
from enestrom_phragmen.formats.tables.layouts import holds_known
from enestrom_phragmen.formats.tables.splitting import SIGNS, pieces


def find_names(pool: Sequence[Column], inquiry: Inquiry) -> None:
    if given := inquiry.having("names"):
        for column in pool:
            if column.kind == "text" and any(_are_slots(column, other) for other in given):
                inquiry.warn(
                    f"column {column} holds the same names as {given[0]}, and is left out. Give "
                    f"{inquiry.flag('--names-column', column)} as well to count it, or "
                    f"{inquiry.flag('--ignore-column', column)} to confirm it"
                )
        return
    pool = [column for column in pool if not column.hint or column.has_lists]
    filled = [column for column in pool if column.filled]
    texts = [column for column in filled if column.kind == "text"]
    known = [
        column for column in filled if inquiry.options.candidates and holds_known(column, inquiry)
    ]
    if len(known) > 1:
        known = [c for c in known if not (c.is_distinct and not c.gaps and c.size > 3)] or known
    chosen = _likeliest(known or texts or filled or pool[:1], bool(known), inquiry)
    slots = [c for c in texts if c in chosen or any(_are_slots(c, other) for other in chosen)]
    chosen = slots or chosen
    for column in chosen:
        inquiry.settle(column, "names", "holds declared names" if known else "holds names")
    numbered = len({words.stem(column.heading) for column in chosen} - {None}) == 1
    if len(chosen) > 1 and not (inquiry.options.layout == "names" or (known and numbered)):
        _refuse_several(chosen, inquiry)


def _likeliest(texts: list[Column], declared: bool, inquiry: Inquiry) -> list[Column]:
    """Those of `texts` that could be the votes. The rest have a value of their own in each row."""
    if len(texts) < 2 or declared:
        return texts
    choices = [c for c in texts if c.has_lists or c.repeats or (c.gaps and _are_names(c))]
    choices += [
        c
        for c in texts
        if c.is_constant and words.ASKS_FOR_NAMES.fullmatch(c.heading) and not choices
    ]
    if not choices or (len(inquiry.lines) < 4 and not any(c.has_lists for c in choices)):
        return [
            column for column in texts if not column.is_constant or len(inquiry.lines) < 4
        ] or texts
    return choices


def _are_names(column: Column) -> bool:
    """Whether a column with gaps holds short answers again and again, and not remarks."""
    short = all(len(cell) < 40 and not words.prose(cell) for cell in column.filled)
    return (
        short
        and (not column.is_distinct or all(map(words.is_full_name, column.filled)))
        and not column.is_key
    )


def _are_slots(column: Column, other: Column) -> bool:
    """Whether both draw on the same names."""
    if column.hint or column is other:
        return False
    stem = words.stem(column.heading)
    shared = sum(n for name, n in column.names.items() if name in other.names)
    if stem and stem == words.stem(other.heading) and not other.has_lists:
        return bool(shared) or not column.is_key
    return 2 * shared >= column.names.total() and not (column.is_key and column.size > 3)


def _refuse_several(chosen: list[Column], inquiry: Inquiry) -> None:
    first, *rest = chosen
    if all(any(_are_slots(a, b) or _are_slots(b, a) for b in chosen) for a in chosen):
        advice = (
            f"Give {inquiry.flag('--names-column', *chosen)} if together they are one ballot (with "
            "--top N if they are a ranking), or just the one that holds the votes"
        )
    else:
        best = next((column for column in chosen if column.has_lists), rest[-1])
        advice = (
            f"Give the one that holds the votes, such as {inquiry.flag('--names-column', best)}, "
            "or repeat the option if several do"
        )
        if best is not first and _is_long(first, best, inquiry):
            advice += (
                f". If each row is one approval by the voter under {first}, add --layout long "
                f"{inquiry.flag('--voter-column', first)}"
            )
    message = f"the columns {listing(chosen)} could each hold names. {advice}"
    inquiry.refuse(message, next(iter(inquiry.lines), None))


def _is_long(key: Column, names: Column, inquiry: Inquiry) -> bool:
    """Whether values of `key` come again, with one name in each row and hardly the same twice."""
    if key.is_distinct or key.is_constant or key.gaps or names.has_lists:
        return False
    n = min(len(inquiry.lines), 5_000)
    pairs = {(key.cells[k], names.cells[k]) for k in range(n)}
    return len(pairs) > len({voter for voter, _ in pairs}) and len(pairs) >= 0.8 * n


def doubt_one_row_each(inquiry: Inquiry) -> None:
    """Refuse a column of single names beside a voter who comes again with another."""
    names, options = inquiry.having("names"), inquiry.options
    if len(names) != 1 or options.layout or options.repeated_voters:
        return
    voters = inquiry.having("voter")
    others = [c for c in inquiry.having("ignored") if c not in inquiry.given]
    for key in voters + [c for c in others if c.hint in (None, "id", "person")]:
        if key.kind not in ("moments", "empty") and _is_long(key, names[0], inquiry):
            is_voter = key in voters or key.hint is not None
            if not is_voter and len(key.filled) < 4:
                continue
            (inquiry.refuse if is_voter else inquiry.warn)(
                f"values repeat under {key}, each time with another name under {names[0]}. Give "
                f"--layout long {inquiry.flag('--voter-column', key)} if each row is one approval "
                "by that voter, or --layout names if each row is a ballot"
            )
            return


def has_no_header(names: Sequence[Column], signs: Sequence[str], inquiry: Inquiry) -> bool:
    """Whether the headings are a date over dates, or name those whom the ballots name."""
    if inquiry.options.header_row is not None or not inquiry.header_row:
        return False
    if any(c.kind == "moments" and MOMENT.fullmatch(c.heading) for c in inquiry.columns):
        return True
    seen = {name for column in names for cell in column.filled for name in pieces(cell, signs)}
    headed = {
        name for c in names if c.question is None for name in pieces(c.heading, signs or SIGNS)
    }
    return bool(seen & headed) or any(map(inquiry.station.knows, headed))
