"""The laws of `invariants`, put to the shipped procedure. Both solvers call these."""

from collections.abc import Sequence

from enestrom_phragmen import invariants
from enestrom_phragmen.counting import Count
from enestrom_phragmen.field import N
from enestrom_phragmen.procedure import Contest, State, next_seat
from enestrom_phragmen.substitutes import fill_vacancies


def broken_by_next_seat(state: State[N]) -> list[str]:
    """Also checks that the count stops only below the threshold, and that ties follow the order."""
    step = next_seat(state)
    if isinstance(step, Contest):
        return [] if invariants.falls_short(state, step) else ["falls_short"]
    return invariants.broken_laws(step) + (
        [] if invariants.follows_tie_order(step) else ["follows_tie_order"]
    )


def broken_by_vacancies(count: Count[N], seats: Sequence[int], at_once: bool = False) -> list[str]:
    result = fill_vacancies(count, [count.elected[seat - 1] for seat in seats], at_once=at_once)
    restorations = list(invariants.restorations(result))
    holding = {
        "restores_payments": len(restorations) == len(seats)
        and all(invariants.restores_payments(*each) for each in restorations),
        "elects_newcomers": invariants.elects_newcomers(result),
    }
    return [name for name, holds in holding.items() if not holds]
