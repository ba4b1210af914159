"""The first half of `derivation`: from an election as it is written to the ballots that count."""

import re
from collections.abc import Callable
from fractions import Fraction
from hashlib import sha256
from typing import Any
from unicodedata import normalize

Json = dict[str, Any]
Test = Callable[[Any], object]

INVISIBLE = "[\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u206f\ufeff]"
SPACE = "[\t-\r\x1c- \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+"


class RefusedError(Exception):
    pass


def refuse_if(condition: object) -> None:
    if condition:
        raise RefusedError


def written(text: str) -> Fraction:
    refuse_if(not re.fullmatch(r"[0-9]+(\.[0-9]+|/0*[1-9][0-9]*)?", text))
    return Fraction(text)


def as_id(name: str) -> str:
    name = re.sub(SPACE, " ", normalize("NFC", re.sub(INVISIBLE, "", name))).strip(" ")
    refuse_if(not name or re.search("[\ud800-\udfff]", name))
    return name


def _is_text(x: Any) -> bool:
    return isinstance(x, str)


def _is_count(x: Any) -> bool:
    return type(x) in (int, float) and x == int(x) and x >= 1


def _is_names(x: Any) -> bool:
    return isinstance(x, list) and all(map(_is_text, x))


def _check(x: Any, required: dict[str, Test], optional: dict[str, Test]) -> None:
    refuse_if(not isinstance(x, dict) or set(required).difference(x))
    tests = {**required, **optional}
    refuse_if(not all(key in tests and tests[key](x[key]) for key in x))


def _check_schema(election: Any, protocol: int) -> None:
    later = protocol == 2 and election.get("format_version") == 2
    optional: dict[str, Test] = {
        "title": _is_text,
        "candidates": lambda x: isinstance(x, list) and x,
    }
    if later:
        optional["abstentions"] = optional["withdrawn"] = _is_names
        optional["max_approvals"] = _is_count
        optional["invalid"] = lambda x: x in ("stop", "set-aside")
        optional["lot"] = lambda x: _is_text(x) and x
    required: dict[str, Test] = {
        "format_version": lambda x: later or (_is_count(x) and x == 1),
        "seats": _is_count,
        "ballots": lambda x: isinstance(x, list),
    }
    _check(election, required, optional)
    for candidate in election.get("candidates", []):
        required = {"id": _is_text, "capacity": lambda x: x is None or _is_count(x)}
        _check(candidate, required, {"label": _is_text})
    for ballot in election["ballots"]:
        required = {"approves": lambda x: _is_names(x) or (later and x is None), "weight": _is_text}
        _check(ballot, required, {})


def _natural(name: str) -> tuple[list[Any], str]:
    lower = re.sub("[A-Z]", lambda letter: letter.group().lower(), name)
    return [int(run) if j % 2 else run for j, run in enumerate(re.split("([0-9]+)", lower))], name


class Poll:
    """The `capacities` in tie order, the `listed` ballots that are not invalid, and the `further`
    members of clause 8.4."""

    def __init__(self, election: Any, protocol: int) -> None:
        _check_schema(election, protocol)
        self.further: Json = {k: election[k] for k in ("max_approvals", "lot") if k in election}
        abstentions = self._names(election, "abstentions")
        withdrawn = self._names(election, "withdrawn")
        cast = [set(map(as_id, b["approves"] or [])) - abstentions for b in election["ballots"]]
        self.capacities = _capacities(election, set().union(*cast), abstentions)
        refuse_if(withdrawn.difference(self.capacities))
        self.listed, invalid = [], []
        for names, ballot in zip(cast, election["ballots"], strict=True):
            spoiled = ballot["approves"] is None or names.difference(self.capacities)
            refuse_if(spoiled and election.get("invalid") != "set-aside")
            if spoiled or len(names) > election.get("max_approvals", len(names)):
                invalid.append(written(ballot["weight"]))
            else:
                self.listed.append((names - withdrawn, written(ballot["weight"])))
        if invalid or "max_approvals" in election:
            self.further["invalid_votes"] = Fraction(sum(invalid))
            self.further["invalid_ballots"] = [{"weight": weight} for weight in invalid]

    def _names(self, election: Json, key: str) -> set[str]:
        names = set(map(as_id, election.get(key, [])))
        if names:
            self.further[key] = sorted(names)
        return names


def _capacities(election: Json, named: set[str], abstentions: set[str]) -> dict[str, int | None]:
    individuals = [{"id": i, "capacity": 1} for i in sorted(named, key=_natural)]
    declared = election.get("candidates", individuals)
    capacities = {as_id(c["id"]): c["capacity"] and int(c["capacity"]) for c in declared}
    refuse_if(len(capacities) < len(declared))
    order = [i for i in capacities if i not in abstentions]
    if "lot" in election:
        order.sort(key=lambda i: sha256(f"{election['lot']}\n{i}".encode()).digest())
    return {i: capacities[i] for i in order}
