"""From a seeded request that a program fails to a small one that it fails too."""

import hashlib
import json
from collections.abc import Callable, Iterator
from fractions import Fraction
from time import monotonic
from typing import Any, Final

from enestrom_phragmen.rules import BASIC
from enestrom_phragmen.standard.conformance import Result, tried
from enestrom_phragmen.standard.conformance.generated import vector_for
from enestrom_phragmen.standard.programs import Program
from enestrom_phragmen.standard.record import Json, rules_json

MAX_SECONDS: Final = 60
"""For one disagreement. What has been reached by then is kept."""


def shrunk(program: Program, result: Result, standard: str) -> Result:
    """Simplify for as long as the program fails. A count is never shrunk to a refusal."""
    deadline = monotonic() + MAX_SECONDS
    seen: set[str] = set()

    def attempt(request: Json) -> Result | None:
        text = json.dumps(request, sort_keys=True)
        if text in seen or monotonic() > deadline:
            return None
        seen.add(text)
        name = f"shrunk-{hashlib.sha256(f'{standard}{text}'.encode()).hexdigest()[:8]}"
        vector = vector_for(request, name, standard)
        if not vector or _is_refusal(vector) != _is_refusal(result.vector):
            return None
        found = tried(program, vector, standard)
        return found if found.failure else None

    result, before = attempt(result.vector["request"]) or result, None
    while result is not before:
        before = result
        for simpler in _SIMPLIFICATIONS:
            while smaller := next(
                filter(None, map(attempt, simpler(result.vector["request"]))), None
            ):
                result = smaller
    return result


def _is_refusal(vector: Json) -> bool:
    return "refused" in vector["expected"]


def _with(request: Json, **members: Any) -> Json:
    return request | {"election": request["election"] | members}


def _shorter(entries: list[Any]) -> Iterator[list[Any]]:
    """All at once, then a half, and then one at a time."""
    half = len(entries) // 2
    yield from ([], entries[:half], entries[half:]) if half else ()
    yield from (entries[:k] + entries[k + 1 :] for k in range(len(entries)))


def _replaced(entries: list[Any], k: int, **members: Any) -> list[Any]:
    return [*entries[:k], entries[k] | members, *entries[k + 1 :]]


def _fewer_features(request: Json) -> Iterator[Json]:
    for key in "all_outcomes", "at_once":
        if request.get(key):
            yield request | {key: False}
    for key in "vacate", "rounds":
        yield from (request | {key: fewer} for fewer in _shorter(request.get(key, [])))
    for k, each in enumerate(rounds := request.get("rounds", [])):
        for key in "vacate", "unavailable":
            for fewer in _shorter(each[key]):
                if fewer or key == "unavailable":
                    yield request | {"rounds": _replaced(rounds, k, **{key: fewer})}
    basic = rules_json(BASIC)
    for rules in basic, *(request["rules"] | {key: x} for key, x in basic.items()):
        if rules != request["rules"]:
            yield request | {"rules": rules}
    election = request["election"]
    for key in "lot", "withdrawn", "max_approvals", "abstentions", "invalid":
        if key in election:
            yield request | {"election": {k: x for k, x in election.items() if k != key}}


def _fewer_seats(request: Json) -> Iterator[Json]:
    n = request["election"]["seats"]
    yield from (_with(request, seats=m) for m in (1, n // 2, n - 1) if 1 <= m < n)


def _fewer_ballots(request: Json) -> Iterator[Json]:
    ballots = request["election"]["ballots"]
    yield from (_with(request, ballots=fewer) for fewer in _shorter(ballots) if fewer)


def _fewer_candidates(request: Json) -> Iterator[Json]:
    ballots, declared = request["election"]["ballots"], request["election"].get("candidates")
    named = [i for ballot in ballots for i in ballot["approves"] or ()]
    for i in dict.fromkeys([*named, *(candidate["id"] for candidate in declared or ())]):
        struck = [
            b | {"approves": b["approves"] and [j for j in b["approves"] if j != i]}
            for b in ballots
        ]
        if declared is None:
            yield _with(request, ballots=struck)
        elif others := [candidate for candidate in declared if candidate["id"] != i]:
            yield _with(request, ballots=struck, candidates=others)


def _fewer_approvals(request: Json) -> Iterator[Json]:
    ballots = request["election"]["ballots"]
    for k, ballot in enumerate(ballots):
        for fewer in filter(None, _shorter(ballot["approves"] or [])):
            yield _with(request, ballots=_replaced(ballots, k, approves=fewer))


def _smaller_numbers(request: Json) -> Iterator[Json]:
    ballots, declared = request["election"]["ballots"], request["election"].get("candidates", [])
    for k, ballot in enumerate(ballots):
        w = ballot["weight"]
        whole = int(Fraction(w))
        smaller = [1, whole // 2, whole - 1 if whole < 20 else 0] if w.isdigit() else [1, whole]
        for x in smaller:
            if x > 0 and (x < whole or not w.isdigit()):
                yield _with(request, ballots=_replaced(ballots, k, weight=str(x)))
    for k, candidate in enumerate(declared):
        for m in range(1, candidate["capacity"] or 3):
            yield _with(request, candidates=_replaced(declared, k, capacity=m))


_SIMPLIFICATIONS: Final[tuple[Callable[[Json], Iterator[Json]], ...]] = (
    *(_fewer_features, _fewer_seats, _fewer_ballots),
    *(_fewer_candidates, _fewer_approvals, _smaller_numbers),
)
"""Each gives only requests that are smaller, so shrinking comes to an end."""
