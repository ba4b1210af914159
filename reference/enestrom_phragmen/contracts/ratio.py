"""Rational numbers that CrossHair can reason about.

`Fraction` divides by a greatest common divisor, a loop that no solver can follow. CrossHair then
proves nothing about it, and still exits with status 0. A `Ratio` is never reduced.
"""

from fractions import Fraction
from math import inf
from typing import TypeAlias

_Operand: TypeAlias = "Ratio | Fraction | int"


class Ratio:
    """`numerator / denominator`, with a positive denominator."""

    def __init__(self, numerator: int, denominator: int = 1) -> None:
        self.numerator, self.denominator = numerator, denominator

    def _over_one_denominator(self, other: _Operand) -> tuple[int, int, int]:
        if self.denominator is other.denominator:  # An identity costs the solver no branch.
            return self.numerator, other.numerator, self.denominator
        return (
            _times(self.numerator, other.denominator),
            _times(other.numerator, self.denominator),
            _times(self.denominator, other.denominator),
        )

    def __add__(self, other: _Operand) -> "Ratio":
        a, b, denominator = self._over_one_denominator(other)
        return Ratio(a + b, denominator)

    def __sub__(self, other: _Operand) -> "Ratio":
        a, b, denominator = self._over_one_denominator(other)
        return Ratio(a - b, denominator)

    def __rsub__(self, other: Fraction | int) -> "Ratio":
        return Ratio(other.numerator, other.denominator) - self

    def __mul__(self, other: _Operand) -> "Ratio":
        return Ratio(
            _times(self.numerator, other.numerator), _times(self.denominator, other.denominator)
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: _Operand) -> "Ratio":
        if other.numerator == 0:
            raise ZeroDivisionError
        if other.numerator < 0:
            return -self / -other
        if self.denominator is other.denominator:
            return Ratio(self.numerator, other.numerator)
        return self * Ratio(other.denominator, other.numerator)

    def __rtruediv__(self, other: Fraction | int) -> "Ratio":
        return Ratio(other.numerator, other.denominator) / self

    def __neg__(self) -> "Ratio":
        return Ratio(-self.numerator, self.denominator)

    def _excess(self, other: "_Operand | float") -> int:
        """Has the sign of `self - other`. A search for a maximum often starts from a float."""
        if isinstance(other, float):
            if abs(other) == inf:
                return -1 if other > 0 else 1
            other = Ratio(*other.as_integer_ratio())
        return (self - other).numerator

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ratio | Fraction | int | float):
            return NotImplemented
        return self._excess(other) == 0

    def __hash__(self) -> int:
        return 0

    def __bool__(self) -> bool:
        return bool(self.numerator != 0)

    def __lt__(self, other: "_Operand | float") -> bool:
        return self._excess(other) < 0

    def __le__(self, other: "_Operand | float") -> bool:
        return self._excess(other) <= 0

    def __gt__(self, other: "_Operand | float") -> bool:
        return self._excess(other) > 0

    def __ge__(self, other: "_Operand | float") -> bool:
        return self._excess(other) >= 0

    def __ceil__(self) -> int:
        """By counting, which gives the solver one linear case for each result."""
        c = 0
        while self > c:
            c += 1
        while self <= c - 1:
            c -= 1
        return c

    def __abs__(self) -> "Ratio":
        return self if self >= 0 else -self

    def __floor__(self) -> int:
        return -(-self).__ceil__()

    def __repr__(self) -> str:
        """Writing an unknown out would fix its value, and so end the proof."""
        return "Ratio(...)"

    def __format__(self, _: str) -> str:
        return repr(self)

    def __ch_deep_realize__(self, _: object) -> "Ratio":
        """CrossHair would otherwise fix the value of anything that is printed."""
        return self


_ONE = 1


def _times(a: int, b: int) -> int:
    """Keeps a denominator the same object when it is multiplied by a plain 1."""
    return a if b is _ONE else b if a is _ONE else a * b
