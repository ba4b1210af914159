"""What the equations ask of a number: that it belongs to an ordered field.

They are written once against this protocol, and run on `Fraction` (the definition of the
result), on a solver's symbolic numbers (the proofs) and on enclosures (long counts).
"""

from fractions import Fraction
from typing import Protocol, Self, TypeVar


class OrderedField(Protocol):
    """Exact arithmetic and order, among its own numbers and with the integers."""

    def __add__(self, other: Self | int, /) -> Self: ...
    def __radd__(self, other: int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __rsub__(self, other: int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...
    def __rmul__(self, other: int, /) -> Self: ...
    def __truediv__(self, other: Self | int, /) -> Self: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __lt__(self, other: Self | int, /) -> bool: ...
    def __le__(self, other: Self | int, /) -> bool: ...
    def __gt__(self, other: Self | int, /) -> bool: ...
    def __ge__(self, other: Self | int, /) -> bool: ...
    def __abs__(self) -> Self: ...
    def __ceil__(self) -> int: ...


N = TypeVar("N", bound=OrderedField)


def is_zero(x: OrderedField) -> bool:
    return x.__eq__(0)


def ceiling(x: OrderedField) -> int:
    """Not `math.ceil`, in which CrossHair swaps a symbolic number for one sample of it."""
    return x.__ceil__()


def positive_part(x: N) -> N:
    """The larger of `x` and 0, without asking which it is."""
    return (x + x.__abs__()) / 2


def embedded(x: Fraction, one: N) -> N:
    """The rational `x` as a number of the field whose unit is `one`."""
    return one * x.numerator / x.denominator
