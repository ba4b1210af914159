"""A long count's numbers, written so that they do not depend on how they were worked out."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from enestrom_phragmen.standard.numbers import bounds, decimal


def enclosure(x: Any) -> dict[str, str]:
    """`x` to seven certified digits, give or take one in the last: within clause 8.2.

    The enclosure that a count happens to hold is narrower, but varies with the machine.
    """
    power = len(str(int(max(map(abs, bounds(x)))))) + 1
    while True:
        digits = int(Fraction(decimal(x / 10**power, 7)) * 10**7)
        if abs(digits) >= 10**6 or power == 0:
            lower, upper = (f"{Decimal(f'{digits + n}E{power - 7}'):f}" for n in (-1, 1))
            return {"lower": lower, "upper": upper}
        power -= 1
