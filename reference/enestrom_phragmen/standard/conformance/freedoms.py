"""Where the standard lets two right answers differ, beyond the form of their numbers."""

from contextlib import suppress
from typing import Any, Final

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.standard import recount
from enestrom_phragmen.standard.record import Json, rounds_of
from enestrom_phragmen.standard.requests import Worked
from enestrom_phragmen.substitutes import Substitution

OPEN_AFTER_A_STOP: Final = ("ties", "vacancies", "substitutes", "members")
"""Clauses 4.6 and 7.7 settle these. A vector of 1.0 holds them only as far as 1.0 is plain."""

_BEFORE_ANY_SEAT: Final = (
    *("format_version", "standard", "method", "seats", "candidates", "rules"),
    *("valid_votes", "blank_votes", "quota", "vote_types"),
)


def evened(answer: Json) -> Json:
    """`7/1` is a fraction in lowest terms, and so as good in the rules as `7`."""
    if not isinstance(rules := answer.get("rules"), dict):
        return answer
    whole = {
        key: x.removesuffix("/1")
        for key, x in rules.items()
        if isinstance(x, str) and x.removesuffix("/1").isdigit()
    }
    return answer | {"rules": rules | whole}


def may_give_up(answer: Json, vector: Json) -> bool:
    """Clause 3.9: from the seat on at which the vector has a comparison that is very close."""
    seat = answer["stopped"].get("seat") if recount.gave_up(answer) else None
    expected = vector["expected"]
    last = len(expected.get("elected", ())) + bool(expected.get("stopped"))
    return isinstance(seat, int) and vector.get("undecided_from", last + 1) <= seat <= last


def as_given_up(answer: Json, vector: Json) -> Json:
    """What the vector expects, up to the seat at which the answer gives up, if it may."""
    expected: Json = vector["expected"]
    if not may_give_up(answer, vector):
        return expected
    seat = answer["stopped"]["seat"]
    return {
        **{key: expected[key] for key in _BEFORE_ANY_SEAT if key in expected},
        **{key: expected[key][: seat - 1] for key in ("steps", "elected") if key in expected},
        "stopped": {"seat": seat, "reason": "undecided"},
    }


def names_the_same_seats(answer: Json, worked: Worked) -> bool:
    """Clause 8.3 of 1.0 lets `vacate` spell a leaver either way, and one may leave `at_once`."""
    ours = worked.substitution
    if not ours or len(answer.get("vacate", ())) != len(ours.leavers):
        return False
    if len(ours.leavers) > 1 and answer["at_once"] != worked.request.get("at_once"):
        return False
    if recount.is_undecided(ours) or _is_left_open(ours):
        return ours.leavers == tuple(answer["vacate"])
    with suppress(InputError):
        return _seats(recount.filled(worked.count, rounds_of(answer))) == _seats(ours)
    return False


def _is_left_open(result: Substitution[Any]) -> bool:
    """Whether some leaver comes after a stop, so that 1.0 does not say what becomes of it."""
    stopping = bool(result.stopped and not result.count.stopped)
    return len(result.vacancies) + stopping < len(result.leavers)


def _seats(result: Substitution[Any]) -> list[int]:
    return [v.seat for v in result.vacancies] + ([result.stopped.seat] if result.stopped else [])


def used(answer: Any, vector: Json) -> str:
    """How an answer that passes falls short of a whole one, if it does."""
    if recount.gave_up(answer):
        return "undecided"
    asked = "outcomes" in answer and "outcomes" in vector["expected"]
    return "cut" if asked and len(answer["outcomes"]) < len(vector["expected"]["outcomes"]) else ""
