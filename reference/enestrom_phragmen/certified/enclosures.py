"""Intervals of floats that are certain to contain an exact value.

IEEE 754 rounds each operation to a neighbouring float, so one step outwards covers it, also on
underflow. Overflow and undefined results widen to infinity, which decides nothing.
"""

from collections.abc import Iterable
from fractions import Fraction
from math import fsum, inf, isnan, nextafter
from typing import Final, TypeAlias

Enclosure: TypeAlias = tuple[float, float]

EVERYTHING: Final = (-inf, inf)


def spanning(*results: float) -> Enclosure:
    """Covers the exact results of the operations whose rounded `results` are given."""
    if any(map(isnan, results)):
        return EVERYTHING
    return nextafter(min(results), -inf), nextafter(max(results), inf)


def of_fraction(x: Fraction) -> Enclosure:
    """The tightest cover of `x` that is cheap to find."""
    try:
        nearest = float(x)
    except OverflowError:
        return EVERYTHING
    return (nearest, nearest) if nearest == x else spanning(nearest)


def add(a: Enclosure, b: Enclosure) -> Enclosure:
    return spanning(a[0] + b[0], a[1] + b[1])


def subtract(a: Enclosure, b: Enclosure) -> Enclosure:
    return spanning(a[0] - b[1], a[1] - b[0])


def multiply(a: Enclosure, b: Enclosure) -> Enclosure:
    return spanning(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1])


def divide(a: Enclosure, b: Enclosure) -> Enclosure:
    if b[0] <= 0 <= b[1]:
        return EVERYTHING
    return spanning(a[0] / b[0], a[0] / b[1], a[1] / b[0], a[1] / b[1])


def sum_between(lows: Iterable[float], highs: Iterable[float]) -> Enclosure:
    """The sum of many enclosures, rounded once however many there are."""
    try:
        low, high = fsum(lows), fsum(highs)
    except (OverflowError, ValueError):
        return EVERYTHING
    # A second step, since `fsum` may round twice where floats are held in extended precision.
    return spanning(*spanning(low, high))
