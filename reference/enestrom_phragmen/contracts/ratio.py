"""Rational numbers that CrossHair can reason about.

`Fraction` divides by a greatest common divisor, a loop that no solver can follow. CrossHair then
proves nothing about it, and still exits with status 0. A `Ratio` is never reduced.
"""

from typing import TypeAlias

_Operand: TypeAlias = "Ratio | int"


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

    def __rsub__(self, other: int) -> "Ratio":
        return Ratio(other) - self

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
            return self * Ratio(-other.denominator, -other.numerator)
        return self * Ratio(other.denominator, other.numerator)

    def __rtruediv__(self, other: int) -> "Ratio":
        return Ratio(other) / self

    def __neg__(self) -> "Ratio":
        return 0 - self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ratio | int):
            return NotImplemented
        return (self - other).numerator == 0

    def __hash__(self) -> int:
        return 0

    def __bool__(self) -> bool:
        return bool(self.numerator != 0)

    def __lt__(self, other: _Operand) -> bool:
        return (self - other).numerator < 0

    def __le__(self, other: _Operand) -> bool:
        return (self - other).numerator <= 0

    def __gt__(self, other: _Operand) -> bool:
        return (self - other).numerator > 0

    def __ge__(self, other: _Operand) -> bool:
        return (self - other).numerator >= 0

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
        return f"Ratio({self.numerator}, {self.denominator})"


_ONE = 1


def _times(a: int, b: int) -> int:
    """Keeps a denominator the same object when it is multiplied by a plain 1."""
    return a if b is _ONE else b if a is _ONE else a * b
