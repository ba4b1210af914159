"""What a seat cost, kept as a fact from which later equalities follow.

A vacancy gives back one quota, but spread over many votes, each with a long formula of its own.
That the parts add up to the quota cannot be seen from their forms. It holds by construction, so
it is noted when the seat is paid for.
"""

from collections.abc import Callable

from enestrom_phragmen.certified.formulas import Combination, Formula, Recipe
from enestrom_phragmen.certified.real import Real


def note_payment(
    factor: Real, price: Real, before: Callable[[], Recipe], after: Callable[[], Recipe]
) -> None:
    """Votes worth `before` were multiplied by `factor`, so they lost `price`, and kept `after`."""
    if factor.constant not in (0, 1):
        parts = [Formula(before), Formula(after), price]
        factor.zeros += (Formula(Combination((1, -1, -1), parts)),)
