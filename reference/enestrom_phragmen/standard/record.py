"""The record of a count, as the JSON object that the standard defines."""

from collections.abc import Callable, Iterable
from typing import Any, Final, TypeAlias

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.counting import Count, Stop, Tie
from enestrom_phragmen.election import Election
from enestrom_phragmen.outcomes import Outcomes
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.standard.numbers import as_json
from enestrom_phragmen.substitutes import Substitution

Json: TypeAlias = dict[str, Any]

Writer: TypeAlias = Callable[[Any], Any]
"""Puts a number of a step into the record."""

FORMAT_VERSION: Final = 1
STANDARD_VERSION: Final = "1.0"


def election_fields(election: Election, ballots: Ballots | None = None) -> Json:
    """What every command's JSON says about its input."""
    fields: Json = {
        "format_version": FORMAT_VERSION,
        "seats": election.seats,
        "valid_votes": str(election.valid_votes),
        "blank_votes": str(election.blank_votes),
        "candidates": [{"id": i, "capacity": m_i} for i, m_i in election.capacities.items()],
    }
    return fields | (ballots_fields(ballots) if ballots else {})


def ballots_fields(ballots: Ballots) -> Json:
    return {
        "title": ballots.title,
        "labels": dict(ballots.labels),
        "sources": [
            {
                "name": source.name,
                "format": source.format,
                "ballots": str(source.ballots),
                "blanks": str(source.blanks),
                "notes": list(source.notes),
            }
            for source in ballots.sources
        ],
    }


def ties_json(ties: Iterable[Tie]) -> list[Json]:
    return [{"seat": tie.seat, "among": list(tie.among)} for tie in ties]


def rules_json(rules: Rules) -> Json:
    return vars(rules) | {"quota": str(rules.quota), "threshold": str(rules.threshold)}


def count_record(
    count: Count[Any],
    ballots: Ballots | None = None,
    *,
    detail: bool = False,
    number: Writer = as_json,
) -> Json:
    record = {
        "elected": list(count.elected),
        "quota": str(count.quota),
        "ties": ties_json(count.ties),
        "stopped": _stop_json(count.stopped),
        "method": "enestrom-phragmen",
        "standard": STANDARD_VERSION,
        "rules": rules_json(count.rules),
        "arithmetic": count.arithmetic,
        **election_fields(count.election, ballots),
        "steps": [{"seat": step.seat, **_step_json(step, detail, number)} for step in count.steps],
    }
    if detail:
        record["vote_types"] = [
            {"approves": list(A_k), "weight": str(v_k)} for A_k, v_k in count.election.vote_types
        ]
    return record


def outcomes_fields(outcomes: Outcomes) -> Json:
    return {"outcomes": list(map(list, outcomes.distributions)), "outcomes_cut": outcomes.cut}


def substitution_record(
    result: Substitution[Any],
    ballots: Ballots | None = None,
    *,
    detail: bool = False,
    number: Writer = as_json,
) -> Json:
    record = count_record(result.count, ballots, detail=detail, number=number)
    record["ties"] += [
        {"seat": vacancy.seat, "among": list(vacancy.step.tied), "vacancy": number}
        for number, vacancy in enumerate(result.vacancies, 1)
        if vacancy.step and len(vacancy.step.tied) > 1
    ]
    return record | {
        "stopped": _stop_json(result.stopped),
        "substitutes": list(result.substitutes),
        "members": list(result.members),
        "vacate": list(result.leavers),
        "at_once": result.at_once,
        "vacancies": [
            {
                "seat": vacancy.seat,
                "leaver": vacancy.leaver,
                "substitute": vacancy.substitute,
                "step": _step_json(vacancy.step, detail, number) if vacancy.step else None,
            }
            for vacancy in result.vacancies
        ],
    }


def _step_json(step: Step[Any], detail: bool, number: Writer) -> Json:
    record: Json = {
        "winner": step.winner,
        "tied": list(step.tied),
        "support": number(step.support),
        "quota": number(step.quota),
        "factor": number(step.factor),
        "supports": {i: number(w_i) for i, w_i in step.supports.items()},
    }
    if detail:
        paid = step.paid
        record["paid"] = [number(paid.get(A_k, 0)) for A_k in step.before.votes.approvals]
        record["values"] = [number(v_k) for v_k in step.after.votes.values]
    return record


def _stop_json(stop: Stop[Any] | None) -> Json | None:
    return {"seat": stop.seat, "reason": stop.reason, "message": stop.message} if stop else None
