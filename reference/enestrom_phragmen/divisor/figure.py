"""The data of Figure 2."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from enestrom_phragmen.counting import exact_count
from enestrom_phragmen.election import Election
from enestrom_phragmen.rules import Rules


def figure_2(
    election: Election, seats: int, quotas: Iterable[Fraction]
) -> list[tuple[Fraction, Fraction]]:
    """Figure 2: the support that wins the last seat, $w_*[n-1]$, against the quota."""
    sized = replace(election, seats=seats)
    return [(q, exact_count(sized, Rules(quota=q)).steps[-1].support) for q in quotas]
