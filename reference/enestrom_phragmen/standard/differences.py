"""The first place where a record departs from what it should be."""

import json
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, Final, NamedTuple

from enestrom_phragmen.standard.numbers import as_json
from enestrom_phragmen.standard.record import Json
from enestrom_phragmen.standard.written import WIDEST as WIDEST
from enestrom_phragmen.standard.written import fault_of_number

_NUMBERS: Final = frozenset(
    {"valid_votes", "blank_votes", "invalid_votes", "quota", "weight", "support", "factor"}
)
_HOLD_NUMBERS: Final = frozenset({"supports", "paid", "values"})
_KEYED_BY_ID: Final = frozenset({"supports", "labels"})
_SETS: Final = frozenset({"outcomes", "abstentions", "withdrawn", "unavailable"})
_OPTIONAL: Final = frozenset({"vote_types", "paid", "values", "labels"})
_CAUSE_FIRST: Final = (
    *("seats", "candidates", "labels", "rules", "invalid_votes", "blank_votes", "valid_votes"),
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
    why: str = ""
    """What is wrong, where the two values do not show it."""
    clause: str = ""
    """The clause on the form of a record that is broken, if it is one of those."""

    @property
    def member(self) -> str:
        """The name of the member that differs."""
        names = [part for part in self.path if isinstance(part, str)]
        return next((name for name in names if name in _KEYED_BY_ID), names[-1])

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
        why = f" ({self.why})" if self.why else ""
        return f"{where}: found {_shown(self.found)}, expected {_shown(self.expected)}{why}"


def json_path(path: Path) -> str:
    """`$.steps[0].supports["a b"]`, as JSON tools write it."""
    return "$" + "".join(
        f".{part}"
        if isinstance(part, str) and part.isascii() and part.isidentifier()
        else f"[{json.dumps(part, ensure_ascii=False)}]"
        for part in path
    )


def as_data(value: Any, depth: int = 20) -> Any:
    """`value` with every number of a count written out, so that it can be stored as JSON."""
    if not depth:  # Only what is wrong is nested so deep.
        return "..."
    if isinstance(value, dict):
        return {key: as_data(each, depth - 1) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [as_data(each, depth - 1) for each in value]
    if isinstance(value, Fraction) or hasattr(value, "bounds"):
        return as_json(value)
    return value if isinstance(value, str | int | float | None) else _as_written(value)


def _as_written(number: object) -> float | str:
    """A JSON number with a point, which our parser keeps as text."""
    x = float(repr(number))
    return x if x - x == 0 else repr(number)


def _shown(value: Any) -> str:
    text = "nothing" if value is None else repr(as_data(value))
    return text if len(text) <= 120 else text[:117] + "..."


def first_difference(
    found: Json, expected: Json, *, any_tie_order: bool = False
) -> Difference | None:
    """Compares the members of `expected`. Its numbers are written out, or are those of a count."""
    unordered = _SETS | ({"tied", "among"} if any_tie_order else set())
    return next(_differences(found, expected, (), unordered), None)


def _differences(
    found: Any, expected: Any, path: Path, unordered: frozenset[str]
) -> Iterator[Difference]:
    within = path[-2] if len(path) > 1 else None
    name = path[-1] if path and within not in _KEYED_BY_ID else None
    is_number = name in _NUMBERS or within in _HOLD_NUMBERS
    if is_number and path[0] != "rules" and expected is not None:
        if (fault := fault_of_number(found, expected)) is not None:
            why = "" if found is None else fault
            yield Difference(path, found, expected, why, "8.2" if why else "")
    elif isinstance(expected, dict) and isinstance(found, dict):
        for key in _members(found, expected, name):
            yield from _differences(found.get(key), expected.get(key), (*path, key), unordered)
        if name in _KEYED_BY_ID and (extra := [i for i in found if i not in expected]):
            yield Difference((*path, extra[0]), found[extra[0]], None)
    elif not (isinstance(expected, list) and isinstance(found, list)):
        if found != expected or type(found) is not type(expected):
            yield Difference(path, found, expected)
    elif name in unordered:
        if sorted(map(repr, found)) != sorted(map(repr, expected)):
            yield Difference(path, found, expected)
    elif name in ("tied", "among"):
        if found != expected:
            yield Difference(path, found, expected)
    else:
        for position, (a, b) in enumerate(zip(found, expected, strict=False)):
            yield from _differences(a, b, (*path, position), unordered)
        if len(found) != len(expected):
            last = min(len(found), len(expected))
            yield Difference((*path, last), *(_entry(each, last) for each in (found, expected)))


def _members(found: Json, expected: Json, name: object) -> list[str]:
    """The keys to compare. A tie of the count must not pass for that of a vacancy."""
    if name in _KEYED_BY_ID:
        return list(expected)
    keys = [key for key in expected if key in found or key not in _OPTIONAL]
    if "among" in expected and "vacancy" not in expected:
        keys.append("vacancy")
    return sorted(keys, key=_place_in_count)


def _entry(entries: list[Any], position: int) -> Any:
    entry = entries[position] if position < len(entries) else None
    return entry.get("winner", entry.get("substitute", entry)) if isinstance(entry, dict) else entry


def _place_in_count(key: str) -> int:
    return _CAUSE_FIRST.index(key) if key in _CAUSE_FIRST else len(_CAUSE_FIRST)
