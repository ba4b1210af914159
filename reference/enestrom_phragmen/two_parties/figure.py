"""The data of Figure 1."""

from fractions import Fraction
from typing import Final

from enestrom_phragmen.rivals.result import Rival
from enestrom_phragmen.two_parties.dynamics import Shares, limit_share, two_party_election

ZETA: Final = Fraction(376, 1000)
"""The share of votes for both parties in Figure 1."""

Curve = list[tuple[Fraction, Fraction]]


def _splits(zeta: Fraction, points: int) -> list[Shares[Fraction]]:
    alphas = ((1 - zeta) * j / points for j in range(points + 1))
    return [Shares(alpha, 1 - zeta - alpha, zeta) for alpha in alphas]


def figure_1(zeta: Fraction = ZETA, points: int = 200) -> Curve:
    r"""Figure 1: A's share of a large house, by (33) and (34), against $\alpha$."""
    return [(x.alpha, limit_share(x)) for x in _splits(zeta, points)]


def rival_shares(rival: Rival, seats: int, zeta: Fraction = ZETA, points: int = 200) -> Curve:
    """The same for a rival, counted with so many `seats`. The minimax method gives a staircase."""
    return [
        (x.alpha, Fraction(rival.count(two_party_election(x, seats)).elected.count("A"), seats))
        for x in _splits(zeta, points)
    ]
