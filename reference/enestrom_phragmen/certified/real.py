"""A number whose every comparison comes out as it would in exact arithmetic, or not at all."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor, isfinite
from typing import TYPE_CHECKING, Final, Literal

from enestrom_phragmen.certified import enclosures
from enestrom_phragmen.certified.enclosures import Enclosure
from enestrom_phragmen.certified.formulas import Formula, Operation, Recipe

if TYPE_CHECKING:
    from flint import arb

PRECISIONS: Final = (256, 2_048, 16_384)
"""Bits of each retry, after the 53 of a float."""

_SHORT: Final = 512
"""A fraction of up to this many bits is simply kept."""
_SHARP: Final = 2.0**-32


class Real(Formula):
    """An exact value, known by an enclosure and by the formula that defines it.

    `float(x)` and `x.bounds()` give its size. Comparing it may take work, and raises
    `UndecidedError` rather than guess.
    """

    __slots__ = ("_twin", "enclosure")

    def __init__(self, enclosure: Enclosure, recipe: Recipe | Callable[[], Recipe]) -> None:
        super().__init__(recipe)
        self.enclosure = enclosure
        self._twin = object()  # shared by numbers that have been proved equal

    @staticmethod
    def of(x: "Real | Fraction | int") -> "Real":
        if isinstance(x, Real):
            return x
        if type(x) is int and 0 <= x <= 1:
            return _ZERO_AND_ONE[x]
        exact = Fraction(x)
        return Real(enclosures.of_fraction(exact), exact)

    def bounds(self) -> tuple[Fraction, Fraction]:
        """Two fractions between which the exact value lies."""
        if (x := self.constant) is not None:
            return x, x
        if not self._is_within(2.0**-20):
            self.sharpen()
        low, high = self.enclosure
        if isfinite(high - low):
            return Fraction(low), Fraction(high)
        for bits in PRECISIONS:
            if (ball := self.ball(bits)).is_finite():
                middle, radius = _fraction(ball.mid()), _fraction(ball.rad())
                return middle - radius, middle + radius
        return self.exact(), self.exact()

    def sharpen(self) -> None:
        """Narrow an enclosure that has grown wide, so that its error is not handed on."""
        for bits in PRECISIONS:
            if self._is_within(_SHARP):
                return
            if (ball := self.ball(bits)).is_finite():
                middle = enclosures.of_fraction(_fraction(ball.mid()))
                radius = enclosures.of_fraction(_fraction(ball.rad()))[1]
                self.narrow(enclosures.add(middle, (-radius, radius)))

    def narrow(self, other: Enclosure) -> None:
        """Take note of a second enclosure of the same value."""
        self.enclosure = max(self.enclosure[0], other[0]), min(self.enclosure[1], other[1])

    def _is_within(self, tolerance: float) -> bool:
        low, high = self.enclosure
        return isfinite(high - low) and high - low <= tolerance * max(1.0, min(abs(low), abs(high)))

    def _compare(self, other: "Real | Fraction | int") -> int:
        """-1, 0 or 1, as `self` is exactly less than, equal to or greater than `other`."""
        other = Real.of(other)
        if self._twin is other._twin:
            return 0
        if self.enclosure[1] < other.enclosure[0]:
            return -1
        if self.enclosure[0] > other.enclosure[1]:
            return 1
        sign = (self - other)._sign()
        if sign == 0:
            self._twin = other._twin
        return sign

    def _sign(self) -> int:
        """Raise the precision; try to prove a tie; raise it further; go exact, within a budget."""
        x = self.constant
        for bits in PRECISIONS:
            if x is not None:
                break
            ball = self.ball(bits)
            if ball.is_finite() and not ball.contains(0):
                return 1 if ball > 0 else -1
            x = self.formal().rational
        if x is None:
            x = self.exact()
        return (x > 0) - (x < 0)

    def __abs__(self) -> "Real":
        return self if self >= 0 else 0 - self

    def __ceil__(self) -> int:
        low, high = self.enclosure
        if isfinite(high - low) and ceil(low) == ceil(high):
            return ceil(low)
        for bits in PRECISIONS:
            ball = self.ball(bits)
            if ball.is_finite() and ball.rad() < 0.25:
                nearest = floor(_fraction(ball.mid()) + Fraction(1, 2))
                return nearest + (self > nearest)
        return ceil(self.exact())

    def _apply(
        self, symbol: Literal["+", "-", "*", "/"], operand: "Real | Fraction | int"
    ) -> "Real":
        other = Real.of(operand)
        a, b = self.constant, other.constant
        exactly, roughly = _OPERATIONS[symbol]
        if a is not None and b is not None:
            x = exactly(a, b)
            if max(abs(x.numerator), x.denominator).bit_length() <= _SHORT:
                return Real.of(x)
        if symbol == "*" and (a == 0 or b == 0):
            return Real.of(0)
        if symbol == "*" and (a == 1 or b == 1):
            return other if a == 1 else self
        return Real(roughly(self.enclosure, other.enclosure), Operation(symbol, (self, other)))

    def __add__(self, other: "Real | Fraction | int") -> "Real":
        return self._apply("+", other)

    def __sub__(self, other: "Real | Fraction | int") -> "Real":
        return self._apply("-", other)

    def __mul__(self, other: "Real | Fraction | int") -> "Real":
        return self._apply("*", other)

    def __truediv__(self, other: "Real | Fraction | int") -> "Real":
        return self._apply("/", other)

    def __radd__(self, other: Fraction | int) -> "Real":
        return Real.of(other) + self

    def __rsub__(self, other: Fraction | int) -> "Real":
        return Real.of(other) - self

    def __rmul__(self, other: Fraction | int) -> "Real":
        return Real.of(other) * self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Real | Fraction | int):
            return NotImplemented
        return self._compare(other) == 0

    def __hash__(self) -> int:
        raise TypeError("a Real cannot be hashed: equal values need not look alike")

    def __lt__(self, other: "Real | Fraction | int") -> bool:
        return self._compare(other) < 0

    def __le__(self, other: "Real | Fraction | int") -> bool:
        return self._compare(other) <= 0

    def __gt__(self, other: "Real | Fraction | int") -> bool:
        return self._compare(other) > 0

    def __ge__(self, other: "Real | Fraction | int") -> bool:
        return self._compare(other) >= 0

    def __bool__(self) -> bool:
        return self != 0

    def __float__(self) -> float:
        return float(sum(self.bounds()) / 2)

    def __repr__(self) -> str:
        return "Real[{!r}, {!r}]".format(*self.enclosure)


_OPERATIONS: Final[
    dict[
        str,
        tuple[
            Callable[[Fraction, Fraction], Fraction], Callable[[Enclosure, Enclosure], Enclosure]
        ],
    ]
] = {
    "+": (Fraction.__add__, enclosures.add),
    "-": (Fraction.__sub__, enclosures.subtract),
    "*": (Fraction.__mul__, enclosures.multiply),
    "/": (Fraction.__truediv__, enclosures.divide),
}


_ZERO_AND_ONE: Final = Real.of(Fraction(0)), Real.of(Fraction(1))


def _fraction(point: "arb") -> Fraction:
    """The exact value of a ball without a radius."""
    mantissa, exponent = point.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)
