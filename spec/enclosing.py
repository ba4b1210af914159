"""The answer to a long request, with enclosures in the place of fractions too long to store."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from typing import Any

from spec.derivation import Json, answer
from spec.intervals import Interval, interval

DIGITS, LAST_DIGITS = 20, 110
"""The last steps are tight enough to catch an enclosure that is a rounded value on both sides."""
FULL_STEPS = 12
"""About so many steps keep their `supports`, evenly spread."""
CLOSE = Fraction(1, 10**30)


def enclosed_answer(request: Json) -> Json:
    """Raises `TooCloseError` rather than guess a comparison."""
    record = answer(request, interval)
    *early, last = record["steps"]
    every = len(early) // FULL_STEPS + 1
    for step in early:
        del step["paid"], step["values"]
        if step["seat"] % every:
            del step["supports"], step["quota"]
    record["steps"] = [*_written(early, DIGITS), last]
    written: Json = _written(record, LAST_DIGITS)
    return written


def _written(x: Any, digits: int) -> Any:
    if isinstance(x, dict):
        return {key: _written(each, digits) for key, each in x.items()}
    if isinstance(x, list):
        return [_written(each, digits) for each in x]
    if not isinstance(x, Interval):
        return x
    if x.low == x.high and x.low.denominator < 10**digits:
        return x.low
    lower, upper = (
        Context(digits, way).divide(end.numerator, end.denominator)
        for way, end in [(ROUND_FLOOR, x.low), (ROUND_CEILING, x.high)]
    )
    return {"lower": f"{lower:f}", "upper": f"{upper:f}"}


def first_close_seat(request: Json) -> int | None:
    """The first seat with a comparison at which clause 3.9 lets a program give up."""
    alpha = Fraction(request["rules"]["threshold"])
    unstopped = request | {"rules": request["rules"] | {"threshold": "0"}}
    for step in answer(unstopped, interval)["steps"]:
        others = [w for i, w in step["supports"].items() if i != step["winner"]]
        gaps = (step["support"] - w for w in [*others, step["quota"], step["quota"] * alpha])
        if any(gap.low < CLOSE and gap.high > -CLOSE for gap in gaps):
            return int(step["seat"])
    return None
