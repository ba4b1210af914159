"""The first place where a record departs from what it should be."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, Final, NamedTuple

from enestrom_phragmen.errors import UndecidedError
from enestrom_phragmen.standard.numbers import as_json, bounds
from enestrom_phragmen.standard.record import Json

WIDEST: Final = Fraction(1, 10**5)
"""Clause 8.2: the width of an enclosure, relative to its value or to 1."""
_LONGEST_NUMBER: Final = 200_000

_NUMBERS = frozenset({"valid_votes", "blank_votes", "quota", "weight", "support", "factor"})
_HOLD_NUMBERS = frozenset({"supports", "paid", "values"})
_OPTIONAL = frozenset({"vote_types", "paid", "values", "labels"})
_CAUSE_FIRST = (
    *("seats", "candidates", "labels", "rules", "blank_votes", "valid_votes"),
    *("vote_types", "seat", "leaver", "quota", "supports", "support", "tied", "winner", "factor"),
    *("paid", "values", "steps", "elected", "vacate", "at_once", "vacancies", "step", "substitute"),
    *("stopped", "reason", "substitutes", "members", "ties", "outcomes_cut", "outcomes"),
)
"""Members in the order of the count, so that the first difference is the cause of the others."""

Path = tuple[str | int, ...]


class Difference(NamedTuple):
    path: Path
    found: Any
    expected: Any

    @property
    def member(self) -> str:
        """The name of the member that differs."""
        names = [part for part in self.path if isinstance(part, str)]
        return "supports" if "supports" in names else names[-1]

    @property
    def seat(self) -> int | None:
        """The step, if the difference lies in one."""
        is_step = self.path[0] == "steps" and len(self.path) > 1
        return int(self.path[1]) + 1 if is_step else None

    def __str__(self) -> str:
        head, *rest = self.path
        place = {"steps": "seat", "vacancies": "vacancy"}.get(str(head))
        parts = [f"{place} {int(rest.pop(0)) + 1}" if place and rest else head, *rest]
        where = ", ".join(f"entry {p + 1}" if isinstance(p, int) else p for p in parts)
        return f"{where}: found {_shown(self.found)}, expected {_shown(self.expected)}"


def _shown(value: Any) -> str:
    text = "nothing" if value is None else repr(as_json(value) if _is_number(value) else value)
    return text if len(text) <= 120 else text[:117] + "..."


def _is_number(value: Any) -> bool:
    return isinstance(value, Fraction) or hasattr(value, "bounds")


def first_difference(
    found: Json, expected: Json, *, any_tie_order: bool = False
) -> Difference | None:
    """Compares the members of `expected`. Its numbers are strings, or numbers of a count."""
    unordered = {"outcomes", "tied", "among"} if any_tie_order else {"outcomes"}
    return next(_differences(found, expected, (), unordered), None)


def _differences(
    found: Any, expected: Any, path: Path, unordered: set[str]
) -> Iterator[Difference]:
    in_table = len(path) > 1 and path[-2] in ("supports", "labels")
    name = path[-1] if path and not in_table else None
    is_number = name in _NUMBERS or (len(path) > 1 and path[-2] in _HOLD_NUMBERS)
    if is_number and "rules" not in path[:1]:
        if not _is_right_number(found, expected):
            yield Difference(path, found, expected)
    elif isinstance(expected, dict) and isinstance(found, dict):
        is_table = name in ("supports", "labels")
        if is_table and found.keys() != expected.keys():
            yield Difference(path, sorted(found), sorted(expected))
        for key in expected if is_table else sorted(expected, key=_place_in_count):
            if key in found or is_table or key not in _OPTIONAL:
                yield from _differences(found.get(key), expected[key], (*path, key), unordered)
    elif isinstance(expected, list) and isinstance(found, list):
        if name in unordered or name in ("tied", "among"):
            if found != expected and not (name in unordered and _bag(found) == _bag(expected)):
                yield Difference(path, found, expected)
            return
        for position, (a, b) in enumerate(zip(found, expected, strict=False)):
            yield from _differences(a, b, (*path, position), unordered)
        if len(found) != len(expected):
            last = min(len(found), len(expected))
            yield Difference((*path, last), *(_entry(each, last) for each in (found, expected)))
    elif found != expected or type(found) is not type(expected):
        yield Difference(path, found, expected)


def _entry(entries: list[Any], position: int) -> Any:
    entry = entries[position] if position < len(entries) else None
    return entry.get("winner", entry.get("substitute", entry)) if isinstance(entry, dict) else entry


def _place_in_count(key: str) -> int:
    return _CAUSE_FIRST.index(key) if key in _CAUSE_FIRST else len(_CAUSE_FIRST)


def _bag(entries: list[Any]) -> list[str]:
    return sorted(repr(_bag(entry) if isinstance(entry, list) else entry) for entry in entries)


def _is_right_number(found: Any, expected: Any) -> bool:
    x = _fraction(expected) if isinstance(expected, str) else expected
    try:
        if not isinstance(found, dict):
            return bool(x == _fraction(found))
        lower, upper = _decimal(found["lower"]), _decimal(found["upper"])
    except (ArithmeticError, KeyError, TypeError, ValueError) as error:
        if isinstance(error, UndecidedError):
            raise
        return False
    low, high = bounds(x)
    if upper - lower > WIDEST * max(Fraction(1), abs(low), abs(high)):
        return False
    return (lower <= low or bool(x >= lower)) and (high <= upper or bool(x <= upper))


def _fraction(text: Any) -> Fraction:
    """By way of `Decimal`, which reads integers of more than Python's 4,300 digits."""
    numerator, _, denominator = str.partition(text, "/")
    if not (numerator.removeprefix("-") + denominator).isdigit():
        raise ValueError(text)
    return _decimal(numerator) / _decimal(denominator or "1")


def _decimal(text: Any) -> Fraction:
    if not isinstance(text, str) or len(text) > _LONGEST_NUMBER:
        raise ValueError("not a number of a record")
    if abs((x := Decimal(text)).adjusted()) > _LONGEST_NUMBER:
        raise ValueError("not a number of a record")
    return Fraction(x)
