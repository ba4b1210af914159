"""Rigorous intervals, in which the derivation works out a count that is too long for fractions."""

from collections.abc import Callable, Hashable
from fractions import Fraction
from math import ceil, floor
from operator import add, mul, sub, truediv
from typing import Any

BITS = 1_500
"""A number stays exact until its denominator has this many bits. Then it is rounded outwards."""

_FORMULAS: dict[Hashable, int] = {}


class TooCloseError(ArithmeticError):
    """Two intervals overlap, and their numbers are not known to be equal."""


class Interval:
    """A number between `low` and `high`.

    Numbers that come from the same operations on the same fractions share their `formula`. That is
    the only way in which two that are not exact are ever found equal.
    """

    def __init__(self, low: Fraction, high: Fraction, formula: Hashable) -> None:
        if max(low.denominator, high.denominator).bit_length() > BITS:
            low, high = (
                Fraction(way(x * 2**BITS), 2**BITS) for way, x in [(floor, low), (ceil, high)]
            )
        self.low, self.high = low, high
        self.formula = _FORMULAS.setdefault(low if low == high else formula, len(_FORMULAS))

    def _with(self, operation: Callable[[Any, Any], Any], other: Any) -> "Interval":
        y = interval(other)
        if operation is sub and self.formula == y.formula:
            return interval(0)
        if operation is truediv and y.low <= 0 <= y.high:
            raise TooCloseError("a divisor may be 0")
        corners = [operation(a, b) for a in {self.low, self.high} for b in {y.low, y.high}]
        return Interval(min(corners), max(corners), (operation, self.formula, y.formula))

    def _sign(self, other: Any) -> int:
        """Of `self - other`."""
        y = interval(other)
        if self.formula == y.formula:
            return 0
        if self.low <= y.high and y.low <= self.high:
            raise TooCloseError("two numbers cannot be told apart")
        return 1 if self.low > y.high else -1

    def __add__(self, other: Any) -> "Interval":
        return self._with(add, other)

    __radd__ = __add__

    def __sub__(self, other: Any) -> "Interval":
        return self._with(sub, other)

    def __rsub__(self, other: Any) -> "Interval":
        return interval(other) - self

    def __mul__(self, other: Any) -> "Interval":
        return self._with(mul, other)

    def __truediv__(self, other: Any) -> "Interval":
        return self._with(truediv, other)

    def __ceil__(self) -> int:
        if ceil(self.low) != ceil(self.high):
            raise TooCloseError("a whole number lies in the interval")
        return ceil(self.low)

    def __eq__(self, other: object) -> bool:
        return self._sign(other) == 0

    def __lt__(self, other: Any) -> bool:
        return self._sign(other) < 0

    def __le__(self, other: Any) -> bool:
        return self._sign(other) <= 0

    def __gt__(self, other: Any) -> bool:
        return self._sign(other) > 0

    def __ge__(self, other: Any) -> bool:
        return self._sign(other) >= 0


def interval(x: Interval | Fraction | int) -> Interval:
    return x if isinstance(x, Interval) else Interval(Fraction(x), Fraction(x), Fraction(x))
