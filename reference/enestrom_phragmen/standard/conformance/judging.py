"""Whether one answer is right: by its vector, and by all of section 8 besides.

The vector's values come first. What it leaves out is held to this package's own count. Under 1.0
an answer keeps every freedom that the text of 1.0 leaves it.
"""

from contextlib import suppress
from dataclasses import replace
from typing import Any, Final, NamedTuple

from enestrom_phragmen.errors import InputError, UndecidedError
from enestrom_phragmen.outcomes import MAX_OUTCOMES, Outcomes
from enestrom_phragmen.standard import recount
from enestrom_phragmen.standard.conformance import freedoms
from enestrom_phragmen.standard.differences import Difference, first_difference
from enestrom_phragmen.standard.outcome_lists import searched, wrong_outcomes
from enestrom_phragmen.standard.record import ADDED_IN_1_1, Json
from enestrom_phragmen.standard.requests import Worked, worked_out
from enestrom_phragmen.standard.shape import has_detail, partial_group, schema_fault, steps_of
from enestrom_phragmen.standard.tracing import governing_clause

_AFTER_THE_SCHEMA: Final = ("outcomes", "outcomes_cut", "vacate", "at_once")
"""Members that can be right in several ways, which are judged once their form is known."""


class Failure(NamedTuple):
    clause: str
    """The clause that governs the first value that is wrong."""
    message: str
    difference: Difference | None = None
    """Where that value is, if the answer got as far as having one."""


def judge(answer: Any, vector: Json, standard: str | None = None) -> Failure | None:
    """What is wrong with `answer`, if anything. `standard` is by default that of the vector."""
    strict = (standard or vector.get("standard", "1.0")) != "1.0"
    if not isinstance(answer, dict):
        return Failure("9.2", "the answer is not a JSON object")
    if _refuses(answer) or "refused" in vector["expected"]:
        return _judge_refusal(answer, vector)
    answer = freedoms.evened(answer)
    if recount.gave_up(answer) and (strict or not freedoms.may_give_up(answer, vector)):
        return _gives_up(answer, vector, strict)
    expected = freedoms.as_given_up(answer, vector)
    first = {key: x for key, x in expected.items() if key not in _AFTER_THE_SCHEMA}
    if difference := first_difference(answer, first):
        return _failure(difference, vector)
    if problem := schema_fault(answer):
        return Failure("8.1", f"not a record, {problem}")
    worked = _worked(vector)
    difference = (
        _wrong_leavers(answer, expected, worked, strict)
        or _wrong_form(answer, strict)
        or _wrong_list(answer, expected, worked, strict)
    )
    if difference:
        return _failure(difference, vector)
    return _judge_the_rest(answer, vector, worked, strict) if worked else None


def _refuses(answer: Json) -> bool:
    """A record may have any other member, so one that only says `"refused": null` is a record."""
    return "refused" in answer and not ("steps" in answer and not answer["refused"])


def _judge_refusal(answer: Json, vector: Json) -> Failure | None:
    aim, reason = vector["clauses"][0], answer.get("refused")
    if not _refuses(answer):
        return Failure(aim, "it was not refused", Difference(("refused",), None, "a reason"))
    if "refused" not in vector["expected"]:
        return Failure(aim, f"refused: {reason!s:.300}", Difference(("refused",), reason, None))
    if not isinstance(reason, str) or not reason.strip():
        wrong = Difference(("refused",), reason, "a reason", "a refusal says why, in a string")
    elif answer.get("elected"):
        wrong = Difference(("elected",), answer["elected"], None, "a refusal gives no result")
    else:
        return None
    return Failure("9.2", str(wrong), wrong)


def _gives_up(answer: Json, vector: Json, strict: bool) -> Failure:
    why = "a record that gives up is no result" if strict else "this vector needs this seat"
    wrong = Difference(("stopped",), answer["stopped"], vector["expected"].get("stopped"), why)
    return Failure("3.10" if strict else "3.9", str(wrong), wrong)


def _failure(difference: Difference, vector: Json) -> Failure:
    return Failure(governing_clause(difference, vector), str(difference), difference)


def _worked(vector: Json) -> Worked | None:
    with suppress(InputError):
        return worked_out(vector.get("request"))
    return None


def _wrong_leavers(
    answer: Json, expected: Json, worked: Worked | None, strict: bool
) -> Difference | None:
    wanted: Json = {key: expected[key] for key in ("vacate", "at_once") if key in expected}
    if worked and (filled := worked.substitution):
        at_once = worked.request.get("at_once", filled.at_once)
        leavers = {"vacate": list(filled.leavers)} if strict or not filled.stopped else {}
        wanted = leavers | {"at_once": at_once} | wanted
    elif worked and "vacate" in answer:
        wanted = {"vacate": []} | wanted
    wrong = first_difference(answer, wanted)
    if wrong and not strict and worked and freedoms.names_the_same_seats(answer, worked):
        return None
    return wrong


def _wrong_form(answer: Json, strict: bool) -> Difference | None:
    for path, step in steps_of(answer):
        if path[0] == "vacancies" and "seat" in step:
            return Difference((*path, "seat"), step["seat"], None, "this step has no seat", "8.3")
    rank = {candidate["id"]: position for position, candidate in enumerate(answer["candidates"])}
    for position, ids in enumerate(answer.get("outcomes", ())):
        if ids != (in_order := sorted(ids, key=lambda i: rank.get(i, 0))):
            return Difference(("outcomes", position), ids, in_order, "ids are in tie order", "8.3")
    return partial_group(answer) if strict else None


def _wrong_list(
    answer: Json, expected: Json, worked: Worked | None, strict: bool
) -> Difference | None:
    if "outcomes" not in answer:
        asked = "outcomes" in expected or (worked and worked.request["all_outcomes"])
        return (
            Difference(("outcomes",), None, expected.get("outcomes", "a list")) if asked else None
        )
    if "outcomes" in expected:
        ours = Outcomes(tuple(map(tuple, expected["outcomes"])), expected.get("outcomes_cut"))
    elif worked and not recount.gave_up(answer):
        ours = searched(answer, worked.count)
    else:
        return None
    cut = answer["outcomes_cut"]
    if strict and cut is not None and not ours.cut and len(ours.distributions) <= MAX_OUTCOMES:
        return Difference(("outcomes_cut",), cut, None, "a list as short as this is not cut")
    with suppress(UndecidedError):  # Our own limits are no fault of the answer.
        return wrong_outcomes(answer, worked.count if worked else None, ours)
    return None


def _judge_the_rest(answer: Json, vector: Json, worked: Worked, strict: bool) -> Failure | None:
    """All that the vector does not hold: the steps of a long count, or a group not asked for."""
    if recount.is_undecided(worked.substitution or worked.count):
        return None
    if "vacate" in answer and not worked.substitution:
        worked = replace(worked, substitution=recount.filled(worked.count, ()))
    if recount.gave_up(answer):
        count = recount.given_up(worked.count, answer["stopped"]["seat"] - 1)
        filled = worked.substitution and recount.filled(count, worked.substitution.rounds)
        worked = replace(worked, count=count, substitution=filled)
    ours = worked.record(detail=has_detail(answer), number=lambda x: x)
    expected = _binding(ours, vector["expected"], strict)
    with suppress(UndecidedError):  # The number agrees as far as we can tell.
        if difference := first_difference(answer, expected):
            return _failure(difference, vector | {"expected": ours})
    return None


def binding_members(ours: Json) -> Json:
    """A record of ours without its free text."""
    expected = {key: x for key, x in ours.items() if key != "arithmetic"}
    if stop := ours["stopped"]:
        expected["stopped"] = {"seat": stop["seat"], "reason": stop["reason"]}
    if "invalid_ballots" in ours:
        expected["invalid_ballots"] = [{"weight": b["weight"]} for b in ours["invalid_ballots"]]
    return expected


def _binding(ours: Json, stated: Json, strict: bool) -> Json:
    """The same, less what has been judged already, or is left open by the version in force."""
    expected = binding_members(ours)
    if strict:
        expected = dict.fromkeys(ADDED_IN_1_1) | expected
    left_open = freedoms.OPEN_AFTER_A_STOP if ours["stopped"] and not strict else ()
    skipped = {*_AFTER_THE_SCHEMA, *(key for key in left_open if key not in stated)}
    return {key: x for key, x in expected.items() if key not in skipped}
