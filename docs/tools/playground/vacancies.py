"""A vacancy as the page asks for it: by the number of the seat."""

from collections.abc import Sequence

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.publishing.term import Term, extended


def vacated(term: Term, seat: int, unavailable: Sequence[str]) -> Term:
    """The leaver is spelled as on the command line, so that both publish the same bytes."""
    filled, lists = term.filled, term.setup.members
    if filled.stopped:
        raise InputError(f"no vacancy can be filled: {filled.stopped.message}")
    i = dict(zip(filled.held_seats, filled.members, strict=True))[seat]
    people = {name for names in lists.values() for name in names}
    is_plain = filled.members.count(i) == 1 and i not in lists and i not in people
    leaver = i if is_plain else f"{i}@{seat}"
    if not is_plain and leaver in (*filled.members, *people):
        raise InputError(f"seat {seat} cannot be named, since {leaver!r} is someone's name too")
    return extended(term, [leaver], unavailable=unavailable)
