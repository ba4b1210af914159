"""Checking a published record against the ballots, by counting them again along its ties."""

from dataclasses import dataclass, replace
from typing import Any

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.certified.arithmetic import continuing, count_election
from enestrom_phragmen.counting import Count, Stop, Watcher
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import InputError, UndecidedError
from enestrom_phragmen.formats.spec_files import schema_error
from enestrom_phragmen.outcomes import MAX_OUTCOMES, all_outcomes
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.standard.differences import Difference, first_difference
from enestrom_phragmen.standard.record import (
    Json,
    count_record,
    outcomes_fields,
    substitution_record,
)
from enestrom_phragmen.substitutes import fill_vacancies

_NOT_COMPARED = ("arithmetic", "standard", "title", "sources", "rules")


@dataclass(frozen=True)
class Verification:
    difference: Difference | None
    """The first thing that is wrong."""
    count: Count[Any] | None = None
    notes: tuple[str, ...] = ()
    """What is allowed, but worth a reader's attention."""


def verify(
    record: Any, name: str, ballots: Ballots, watch: Watcher[Any] | None = None
) -> Verification:
    """The seats, capacities and rules are taken from the record, and all else is recounted."""
    if (
        isinstance(record, dict)
        and record.get("method", "enestrom-phragmen") != "enestrom-phragmen"
    ):
        raise InputError(f"{name}: the standard covers enestrom-phragmen, not {record['method']!r}")
    if problem := schema_error(record, "record"):
        raise InputError(f"{name}: not the record of a count, {problem}")
    ids = [candidate["id"] for candidate in record["candidates"]]
    if sorted(ids) != sorted(ballots.candidates):
        return Verification(Difference(("candidates",), ids, list(ballots.candidates)))
    try:
        rules = Rules(**record["rules"])
        capacities = {candidate["id"]: candidate["capacity"] for candidate in record["candidates"]}
        election = Election(record["seats"], capacities, ballots.vote_types, ballots.blank_votes)
    except InputError as error:
        return Verification(Difference(("elected",), record["elected"], f"a refusal: {error}"))
    choices = [step["winner"] for step in record["steps"]]
    count = count_election(election, rules, choices=choices, progress=watch)
    return Verification(_compared(record, count, ballots), count, _notes(record, count, ballots))


def _compared(record: Json, count: Count[Any], ballots: Ballots) -> Difference | None:
    stop = record["stopped"]
    gave_up = bool(stop) and stop["reason"] == "undecided"
    if (
        count.stopped
        and count.stopped.reason == "undecided"
        and len(record["steps"]) > len(count.steps)
    ):
        raise UndecidedError(count.stopped.message)
    if gave_up and stop["seat"] == len(record["steps"]) + 1 <= count.election.seats:
        steps = count.steps[: len(record["steps"])]
        count = replace(count, steps=steps, stopped=Stop(len(steps) + 1, "undecided", ""))
    detail = "vote_types" in record or any({"paid", "values"} & s.keys() for s in _steps(record))
    writing: dict[str, Any] = {"detail": detail, "number": lambda x: x}
    expected = count_record(count, ballots, **writing)
    if "vacate" in record:
        whole_count = {key: expected[key] for key in ("valid_votes", "quota", "steps")}
        if difference := first_difference(record, whole_count, any_tie_order=True):
            return difference
        chosen = [vacancy["substitute"] for vacancy in record["vacancies"]]
        try:
            result = continuing(
                count,
                lambda c, watch: fill_vacancies(
                    c, record["vacate"], at_once=record["at_once"], choices=chosen, watch=watch
                ),
            )
        except InputError as error:
            return Difference(("vacate",), record["vacate"], f"a refusal: {error}")
        if result.stopped and result.stopped.reason == "undecided" and not gave_up:
            raise UndecidedError(result.stopped.message)
        expected = substitution_record(result, ballots, **writing)
    if expected["stopped"]:
        del expected["stopped"]["message"]
    expected = {key: value for key, value in expected.items() if key not in _NOT_COMPARED}
    difference = first_difference(record, expected, any_tie_order=True)
    return difference or (_wrong_outcomes(record, count) if "outcomes" in record else None)


def _steps(record: Json) -> list[Json]:
    return [*record["steps"], *filter(None, (v["step"] for v in record.get("vacancies", ())))]


def _wrong_outcomes(record: Json, count: Count[Any]) -> Difference | None:
    """A list that says it is cut need only hold real outcomes, each once."""
    limit = max(MAX_OUTCOMES, len(record["outcomes"]))
    outcomes = continuing(count, lambda c, watch: all_outcomes(c, limit, watch))
    known = {tuple(sorted(ids)) for ids in outcomes.distributions}
    listed = [tuple(sorted(ids)) for ids in record["outcomes"]]
    complete = record["outcomes_cut"] is None
    if (
        outcomes.cut
        and not (complete and known - set(listed))
        and (complete or set(listed) - known)
    ):
        raise UndecidedError(
            f"the count is right, but its outcomes cannot be checked: {outcomes.cut}"
        )
    if len(set(listed)) < len(listed) or set(listed) - known or (complete and known - set(listed)):
        return Difference(("outcomes",), record["outcomes"], outcomes_fields(outcomes)["outcomes"])
    return None


def _notes(record: Json, count: Count[Any], ballots: Ballots) -> tuple[str, ...]:
    election, notes = count.election, []
    if ballots.seats not in (None, election.seats):
        notes.append(f"The record fills {election.seats} seats, and the file says {ballots.seats}.")
    usual = None if ballots.parties else 1
    if any(m_i != ballots.capacities.get(i, usual) for i, m_i in election.capacities.items()):
        notes.append("The record's capacities are not those of the file.")
    if count.ties and election.candidates != ballots.candidates:
        notes.append("The record's tie order is not the file's default.")
    if against := [str(step.seat) for step in count.steps if step.winner != step.tied[0]]:
        notes.append(
            f"Ties went against the tie order, as clause 4.4 allows, at seat {', '.join(against)}."
        )
    if record["stopped"]:
        notes.append(
            f"The count stopped at seat {record['stopped']['seat']}: {record['stopped']['reason']}."
        )
    return tuple(notes)
