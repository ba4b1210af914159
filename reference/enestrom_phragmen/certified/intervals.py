"""Intervals of decimals, of any precision, from the standard library alone.

Each lower bound is rounded down and each upper bound up, so the exact value stays inside.
"""

from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Final, TypeAlias

_INFINITY: Final = Decimal("Infinity")
_Operand: TypeAlias = "Interval | int"


@cache
def _roundings(digits: int) -> list[Context]:
    return [
        Context(prec=digits, rounding=way, Emax=MAX_EMAX, Emin=MIN_EMIN)
        for way in (ROUND_FLOOR, ROUND_CEILING)
    ]


class Interval:
    """A value between `low` and `high`. A comparison is true only if it holds of all of them."""

    __slots__ = ("digits", "high", "low")

    def __init__(self, low: Decimal, high: Decimal, digits: int) -> None:
        self.low, self.high, self.digits = low, high, digits

    @classmethod
    def of(cls, x: Fraction, digits: int) -> "Interval":
        low, high = (way.divide(x.numerator, x.denominator) for way in _roundings(digits))
        return cls(low, high, digits)

    def is_finite(self) -> bool:
        return self.low.is_finite()

    def _like(self, x: _Operand) -> "Interval":
        return x if isinstance(x, Interval) else Interval(Decimal(x), Decimal(x), self.digits)

    def _apply(
        self, operation: Callable[[Context, Decimal, Decimal], Decimal], operand: _Operand
    ) -> "Interval":
        """All four operations take their extremes at the corners."""
        other = self._like(operand)
        may_divide_by_zero = operation is Context.divide and other.low <= 0 <= other.high
        if may_divide_by_zero or not (self.is_finite() and other.is_finite()):
            return Interval(_INFINITY.copy_negate(), _INFINITY, self.digits)
        corners = list(product((self.low, self.high), (other.low, other.high)))
        down, up = _roundings(self.digits)
        low = min(operation(down, a, b) for a, b in corners)
        return Interval(low, max(operation(up, a, b) for a, b in corners), self.digits)

    def __add__(self, other: _Operand) -> "Interval":
        return self._apply(Context.add, other)

    def __sub__(self, other: _Operand) -> "Interval":
        return self._apply(Context.subtract, other)

    def __rsub__(self, other: int) -> "Interval":
        return self._like(other) - self

    def __mul__(self, other: _Operand) -> "Interval":
        return self._apply(Context.multiply, other)

    def __truediv__(self, other: _Operand) -> "Interval":
        return self._apply(Context.divide, other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __abs__(self) -> "Interval":
        low = max(self.low, self.high.copy_negate(), Decimal(0))
        high = max(self.low.copy_abs(), self.high.copy_abs())
        return Interval(low, high, self.digits) if self.is_finite() else self

    def __lt__(self, other: _Operand) -> bool:
        return self.high < self._like(other).low

    def __gt__(self, other: _Operand) -> bool:
        return self.low > self._like(other).high
