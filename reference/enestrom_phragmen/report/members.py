"""The people behind the seats. A list's members take its seats in their order on the list."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from enestrom_phragmen.counting import Count
from enestrom_phragmen.report.text import Names, table
from enestrom_phragmen.standard.record import Json
from enestrom_phragmen.substitutes import Round, Substitution, Vacancy

Members: TypeAlias = Mapping[str, Sequence[str]]
"""The names on each list whose members are known."""


class Holder(NamedTuple):
    seat: int
    candidate: str
    member: str | None
    """Who takes the seat, if the candidate is a list with names."""


class Seating(NamedTuple):
    elected: tuple[Holder, ...]
    changes: tuple[tuple[Holder, Holder], ...]
    """For each vacancy that was filled, who left and who came."""
    now: tuple[Holder, ...]


def seating(result: Count[Any] | Substitution[Any], members: Members) -> Seating:
    """Whoever leaves is never called again, so each seat goes to the first name not yet used."""
    called: Counter[str] = Counter()

    def call(seat: int, i: str) -> Holder:
        called[i] += 1
        return Holder(seat, i, members[i][called[i] - 1] if i in members else None)

    count = result if isinstance(result, Count) else result.count
    elected = tuple(call(step.seat, step.winner) for step in count.steps)
    if isinstance(result, Count):
        return Seating(elected, (), elected)
    held, changes = {holder.seat: holder for holder in elected}, []
    for vacancy in result.vacancies:
        changes.append((held[vacancy.seat], call(vacancy.seat, vacancy.substitute)))
        held[vacancy.seat] = changes[-1][1]
    now = tuple(held[seat] for seat in result.held_seats)
    return Seating(elected, tuple(changes), now)


def by_round(result: Substitution[Any]) -> list[tuple[Round, tuple[Vacancy[Any], ...]]]:
    """Each round that was begun, with the vacancies that it filled."""
    rounds, start = [], 0
    for each in () if result.count.stopped else result.rounds:
        filled = result.vacancies[start : start + len(each.leavers)]
        rounds.append((each, filled))
        start += len(filled)
        if len(filled) < len(each.leavers):
            break
    return rounds


def holder_text(holder: Holder, names: Names) -> str:
    listed = names.short(holder.candidate)
    return listed if holder.member is None else f"{names.person(holder.member)} ({listed})"


def holders_text(heading: str, holders: Sequence[Holder], names: Names) -> str:
    """A table, if any of the `holders` has a name beyond that of its candidate."""
    if not any(holder.member for holder in holders):
        return ""
    rows = ((holder.seat, holder_text(holder, names)) for holder in holders)
    return table(["Seat", heading], rows, "rl")


def members_fields(result: Count[Any] | Substitution[Any], members: Members) -> Json:
    """What a record gains when lists have names."""
    if not members:
        return {}
    return {
        "lists": {i: list(members[i]) for i in sorted(members)},
        "holders": [holder._asdict() for holder in seating(result, members).now],
    }
