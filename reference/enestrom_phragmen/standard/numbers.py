"""Numbers for print. No value is too long: one that cannot be written out is enclosed."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from math import ceil, floor
from typing import Any, Final

from enestrom_phragmen.errors import UndecidedError

MAX_WRITTEN_BITS: Final = 12_000
"""Under Python's limit of 4,300 digits for writing an integer."""

_DOWN, _UP = (
    Context(prec=17, rounding=way, Emax=MAX_EMAX, Emin=MIN_EMIN)
    for way in (ROUND_FLOOR, ROUND_CEILING)
)


def bounds(x: Any) -> tuple[Fraction, Fraction]:
    """Fractions that enclose a number of either arithmetic."""
    if isinstance(x, Fraction | int):
        return Fraction(x), Fraction(x)
    low, high = x.bounds()
    return low, high


def as_json(x: Any) -> str | dict[str, str]:
    """An exact number as `"115/4"`, or else decimal bounds that are rounded outwards."""
    low, high = bounds(x)
    if low == high and max(abs(low.numerator), low.denominator).bit_length() <= MAX_WRITTEN_BITS:
        return str(low)
    return {"lower": str(_rounded(low, _DOWN)), "upper": str(_rounded(high, _UP))}


def _rounded(x: Fraction, way: Context) -> Decimal:
    if x.denominator.bit_length() > MAX_WRITTEN_BITS:  # `Decimal` is slow on very long integers
        scale = 2 ** max(0, x.denominator.bit_length() - x.numerator.bit_length() + 80)
        x = Fraction((floor if way is _DOWN else ceil)(x * scale), scale)
    return way.divide(Decimal(x.numerator), Decimal(x.denominator))


def decimal(x: Any, places: int = 3) -> str:
    """`x` to `places` decimals, halves up. Both arithmetics give the same digits."""
    low, high = (
        (2 * b.numerator * 10**places + b.denominator) // (2 * b.denominator) for b in bounds(x)
    )
    if low != high:
        try:
            low = -ceil(0 - (x * 10**places + Fraction(1, 2)))
        except UndecidedError:
            low = high  # It lies on the half, or too near it to tell.
    if low.bit_length() > 400:
        return f"{_rounded(Fraction(low, 10**places), _DOWN):.6e}"
    whole, part = divmod(abs(low), 10**places)
    return f"{'-' if low < 0 else ''}{whole}.{part:0{places}d}"


def exact(x: Fraction) -> str:
    """A quota or a total, in full and, if it is not whole, as a decimal too."""
    if max(x.numerator, x.denominator) > 10**40:
        return f"about {decimal(x)}"
    return str(x) if x.denominator == 1 else f"{x} ({decimal(x)})"
