"""Clause 8.2 from the reader's side: whether a number in a record is the one that it should be."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, Final

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.standard.numbers import bounds

WIDEST: Final = Fraction(1, 10**5)
"""The width of an enclosure, relative to its value or to 1."""
MAX_LENGTH: Final = 200_000
"""Characters in one number of a record. Reading it takes time in the square of this."""

_EXACT = re.compile(r"(-?[0-9]+)(?:/([1-9][0-9]*))?")
_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]{1,6})?")


def fault_of_number(found: Any, expected: Any) -> str | None:
    """Why `found` does not stand for `expected`: an empty text if it is simply another number.

    `expected` is a number of a count, or is written as in a record. If it is an enclosure itself,
    only what is wrong for every value within it is a fault.
    """
    x = fraction(expected) if isinstance(expected, str) else expected
    if isinstance(found, dict):
        return _fault_of_enclosure(found, x)
    if (value := fraction(found)) is None:
        return 'a number is a string such as "25" or "115/4", or an enclosure'
    if isinstance(x, dict):
        low, high = limits(x)
        return None if low <= value <= high else ""
    return None if x == value else ""


def _fault_of_enclosure(found: dict[str, Any], x: Any) -> str | None:
    if found.keys() != {"lower", "upper"} or not all(map(_is_decimal, found.values())):
        return 'an enclosure has just "lower" and "upper", each a decimal in a string'
    (lower, upper), (low, high) = limits(found), limits(x)
    if isinstance(x, dict):
        holds = max(lower, low) <= min(upper, high)
    else:
        holds = (lower <= low or x >= lower) and (high <= upper or x <= upper)
    widest = WIDEST * max(Fraction(1), abs(low), abs(high))
    if not holds:
        is_near = lower - widest <= high and low <= upper + widest
        return "the enclosure just misses the value" if is_near else ""
    return "the enclosure is too wide" if upper - lower > widest else None


def limits(x: Any) -> tuple[Fraction, Fraction]:
    """Fractions around a number of a count, or around a well-formed number of a record."""
    if isinstance(x, dict):
        return _decimal(x["lower"]), _decimal(x["upper"])
    return bounds(fraction(x) if isinstance(x, str) else x)


def fraction(text: Any) -> Fraction | None:
    """By way of `Decimal`, which reads integers of more than Python's 4,300 digits."""
    match = _EXACT.fullmatch(text) if isinstance(text, str) else None
    return _decimal(match[1]) / _decimal(match[2] or "1") if match else None


def _is_decimal(text: Any) -> bool:
    return isinstance(text, str) and _DECIMAL.fullmatch(text) is not None


def _decimal(text: str) -> Fraction:
    if len(text) > MAX_LENGTH:
        raise InputError(
            f"a number in the record has more than {MAX_LENGTH:,} digits, which is the limit: "
            "write it as an enclosure"
        )
    x = Decimal(text)
    if x and abs(x.adjusted()) > MAX_LENGTH:  # No value of a count lies beyond what stands in.
        return (1 if x > 0 else -1) * _power_of_ten(MAX_LENGTH if x.adjusted() > 0 else -MAX_LENGTH)
    return Fraction(x)


@lru_cache
def _power_of_ten(exponent: int) -> Fraction:
    return Fraction(10) ** exponent
