"""D'Hondt's rule for disjoint party lists, which the rivals extend and §6 tries to."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations

from enestrom_phragmen.outcomes import Seats, distribution


def is_dhondt_quota(v: Mapping[str, Fraction], n: Mapping[str, int], q: Fraction) -> bool:
    r"""Equation (39): every party can pay $q$ for each seat that it has, and not for one more.

    $$\min_i \frac{v_i}{n_i} \ge q \ge \max_i \frac{v_i}{n_i + 1}$$

    It is multiplied out, since a party may have no seat.
    """
    return all(n.get(i, 0) * q <= v_i <= (n.get(i, 0) + 1) * q for i, v_i in v.items())


def dhondt(v: Mapping[str, Fraction], n: int) -> set[Seats]:
    """Every way to give the seats to the `n` greatest of the quotients $v_i/1, v_i/2, \\dots$"""
    quotients = sorted(
        ((v_i / d, i) for i, v_i in v.items() for d in range(1, n + 1)), reverse=True
    )
    last = quotients[n - 1][0]
    sure = [i for quotient, i in quotients if quotient > last]
    level = [i for quotient, i in quotients if quotient == last]
    return {distribution([*sure, *lucky]) for lucky in combinations(level, n - len(sure))}
