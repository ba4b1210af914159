"""Vectors that are made on the spot, with this package's answer as their expected values."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from random import Random
from typing import Any, Final

from enestrom_phragmen.counting import Count
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.rules import BASIC
from enestrom_phragmen.standard import recount
from enestrom_phragmen.standard.conformance.drawing import drawn
from enestrom_phragmen.standard.conformance.judging import binding_members
from enestrom_phragmen.standard.record import Json, rounds_of, rules_json
from enestrom_phragmen.standard.requests import Worked, worked_out
from enestrom_phragmen.standard.responder import answer_from

ORIGIN: Final = "A seeded request. The values are those of the reference implementation."
LONG: Final = 12
"""A count of more seats than this belongs to the part `long`."""

_CLAUSE_OF: Final = {
    **{"long": "3.9", "unavailable": "7.9", "substitutes": "7.3", "outcomes": "4.5", "lot": "4.7"},
    **{"abstentions": "2.8", "max_approvals": "2.9", "invalid": "2.9", "withdrawn": "2.10"},
    **{"threshold": "5.5", "drop_empty_votes": "5.4", "update_quota": "5.3"},
    **{"simple_fractions": "5.2", "negative_votes": "5.6", "quota": "5.1"},
}
"""What a request can use, in the order in which clause 9.3 gives it its part."""
_PART_OF: Final = {
    "unavailable": "substitutes",
    **dict.fromkeys(("abstentions", "max_approvals", "invalid", "withdrawn"), "screening"),
    **dict.fromkeys(rules_json(BASIC), "variations"),
}


def random_vector(seed: int, number: int, parts: Sequence[str], standard: str) -> Json:
    """The same arguments give the same vector, whatever others are drawn."""
    random = Random(f"{seed} {number}")
    while True:
        vector = vector_for(drawn(random, parts, standard), f"random-{seed}-{number}", standard)
        if vector and vector["part"] in parts:
            return vector


def is_random(vector: Json) -> bool:
    """Whether it was drawn in this run, and not read from a file."""
    return vector.get("origin") == ORIGIN and "file" not in vector


def vector_for(request: Json, name: str, standard: str) -> Json | None:
    """`None` if `standard` leaves the answer open, or we cannot reach it."""
    used = _used(request)
    vector: Json = {
        "format_version": 2,
        "standard": standard,
        "id": name,
        "description": f"A seeded request, with {', '.join(used) or 'the basic version alone'}.",
        "part": _PART_OF.get(used[0], used[0]) if used else "basic",
        "clauses": list(dict.fromkeys(_CLAUSE_OF[key] for key in used)) or ["3.3"],
        "origin": ORIGIN,
        "request": request,
    }
    if standard == "1.0" and _names_a_seat_late(request):
        return None
    try:
        worked = worked_out(request)
    except InputError as error:
        vector["description"] += f" The reference refuses it: {error}"
        return vector | {"clauses": [_refusing_clause(request)], "expected": {"refused": True}}
    if recount.is_undecided(worked.substitution or worked.count):
        return None
    expected = binding_members(answer_from(worked))
    if standard != "1.0":
        return vector | {"expected": expected}
    if (left_open := _left_open(worked)) is None:
        return None
    if vector["part"] == "long" and (seat := _first_close_seat(worked.count)):
        vector["undecided_from"] = seat
    return vector | {"expected": {key: x for key, x in expected.items() if key not in left_open}}


def _used(request: Json) -> list[str]:
    election, rounds, basic = request["election"], rounds_of(request), rules_json(BASIC)
    uses = election | {key: x != basic[key] for key, x in request["rules"].items()}
    uses |= {
        "long": election["seats"] > LONG,
        "substitutes": rounds,
        "unavailable": any(each.unavailable for each in rounds),
        "outcomes": request["all_outcomes"],
        "invalid": "invalid" in election or any(b["approves"] is None for b in election["ballots"]),
    }
    return [key for key in _CLAUSE_OF if uses.get(key)]


def _refusing_clause(request: Json) -> str:
    """Take the request apart until it is no longer refused."""
    count: Json = request | ({"rounds": []} if "rounds" in request else {"vacate": []})
    if not _is_refused(count):
        return "7.1"
    if not _is_refused(count | {"rules": rules_json(BASIC)}):
        return "5.7"
    election = request["election"]
    ballots = [ballot["approves"] for ballot in election["ballots"]]
    named = {i for names in ballots for i in names or ()}.difference(
        election.get("abstentions", ())
    )
    ids = {candidate["id"] for candidate in election.get("candidates", ())} or named
    if election.get("invalid") != "set-aside" and (None in ballots or named - ids):
        return "2.9" if None in ballots else "2.3"
    gone = set(election.get("withdrawn", ()))
    return "2.10" if gone - ids or gone.intersection(election.get("abstentions", ())) else "2.5"


def _is_refused(request: Json) -> bool:
    try:
        worked_out(request)
    except InputError:
        return True
    return False


def _names_a_seat_late(request: Json) -> bool:
    """Whether `ID@S` follows a plain `ID` at once, which clause 7.6 settles."""
    names = request["vacate"] if request["at_once"] else []
    return any(name.rpartition("@")[0] in names[:k] for k, name in enumerate(names))


def _left_open(worked: Worked) -> Collection[str] | None:
    """The members that only clauses 4.6 and 7.7 settle, or `None` if it is the whole answer."""
    count, filled = worked.count, worked.substitution
    stop = (filled or count).stopped
    if not stop:
        return ()
    members = ["ties"] if stop.contest and len(stop.contest.tied) > 1 else []
    if filled and count.stopped:
        leavers = set(filled.leavers)
        is_plain = len(leavers) == len(filled.leavers) and leavers <= set(count.elected)
        return [*members, "vacate", "members"] if is_plain else None
    if filled:
        ends = len(filled.leavers) == 1 or (
            not worked.request["at_once"] and len(filled.vacancies) == len(filled.leavers) - 1
        )
        return members if ends else None
    return members


def _first_close_seat(count: Count[Any]) -> int | None:
    """Where clause 3.9 of 1.0 lets a program give up: two numbers agree to twelve digits."""
    for step in count.steps:
        top = sorted(map(float, step.supports.values()))[-2:]
        pairs = [*pairwise(top), (top[-1], float(step.quota))]
        if any(abs(a - b) <= 1e-12 * max(1.0, abs(a)) for a, b in pairs):
            return step.seat
    return None
