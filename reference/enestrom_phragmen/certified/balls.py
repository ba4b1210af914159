"""Enclosures of any precision: python-flint's balls, or `Interval` where it is not installed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import cache, partial
from importlib.util import find_spec
from typing import Any, TypeAlias

from enestrom_phragmen.certified.intervals import Interval

Ball: TypeAlias = Any
"""Either kind. It has arithmetic, and `a < b` is true only if that is certain."""


@cache
def has_flint() -> bool:
    return find_spec("flint") is not None


@contextmanager
def precision(bits: int) -> Iterator[Callable[[Fraction], Ball]]:
    """Work with so many bits. Yields the function that encloses a fraction."""
    if not has_flint():
        yield partial(Interval.of, digits=bits * 3 // 10)
        return
    from flint import arb, ctx

    with ctx.workprec(bits):
        yield lambda x: arb(x.numerator) / x.denominator


def ends(ball: Ball) -> tuple[Fraction, Fraction] | None:
    """The bounds of `ball`, if it has any."""
    if not ball.is_finite():
        return None
    if isinstance(ball, Interval):
        return Fraction(ball.low), Fraction(ball.high)
    middle, radius = _fraction(ball.mid()), _fraction(ball.rad())
    return middle - radius, middle + radius


def fast_fraction(x: Fraction) -> Any:
    """`x` in the fastest exact type at hand."""
    if not has_flint():
        return x
    from flint import fmpq

    return fmpq(x.numerator, x.denominator)


def _fraction(point: Ball) -> Fraction:
    """The exact value of a ball without a radius."""
    mantissa, exponent = point.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)
