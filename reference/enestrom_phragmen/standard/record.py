"""The record of a count, as the JSON object that the standard defines."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, Final, TypeAlias

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.counting import Count, Stop, Tie
from enestrom_phragmen.election import Election
from enestrom_phragmen.outcomes import Outcomes
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.standard.numbers import as_json
from enestrom_phragmen.substitutes import Round, Substitution

Json: TypeAlias = dict[str, Any]

Writer: TypeAlias = Callable[[Any], Any]
"""Puts a number of a step into the record."""

FORMAT_VERSION: Final = 1
STANDARD_VERSION: Final = "1.0"
"""What a record names, unless it has one of the members that 1.1 adds."""
ADDED_IN_1_1: Final = (
    *("abstentions", "max_approvals", "invalid_votes", "invalid_ballots"),
    *("withdrawn", "lot", "rounds"),
)

_REASONS: Final = {
    "too-many-approvals": "approves more candidates than allowed",
    "unknown-name": "names someone who is not a candidate",
    "unreadable-mark": "has a mark that cannot be read",
}


def election_fields(
    election: Election, ballots: Ballots | None = None, *, anonymous: bool = False
) -> Json:
    """What every command's JSON says about its input."""
    fields: Json = {
        "format_version": FORMAT_VERSION,
        "seats": election.seats,
        "valid_votes": str(election.valid_votes),
        "blank_votes": str(election.blank_votes),
        "candidates": [{"id": i, "capacity": m_i} for i, m_i in election.capacities.items()],
    }
    if ballots:
        fields |= screening_fields(ballots, anonymous=anonymous) | ballots_fields(ballots)
        if anonymous:
            del fields["sources"]
    return fields


def screening_fields(ballots: Ballots, *, anonymous: bool = False) -> Json:
    """The members of clause 8.4 that speak of the ballots. Each is there only if it is used."""
    fields: Json = {
        "abstentions": list(ballots.abstentions),
        "max_approvals": ballots.max_approvals,
        "withdrawn": list(ballots.withdrawn),
        "lot": ballots.lot,
    }
    fields = {key: value for key, value in fields.items() if value}
    if ballots.invalid or ballots.max_approvals:
        fields["invalid_votes"] = str(ballots.invalid_votes)
        fields["invalid_ballots"] = _invalid_json(ballots, anonymous)
    return fields


def _invalid_json(ballots: Ballots, anonymous: bool) -> list[Json]:
    """A place, the order, or a reason that quotes the ballot could each point to a voter."""
    if not anonymous:
        return [
            {"place": ballot.place, "reason": ballot.reason, "weight": str(ballot.weight)}
            for ballot in ballots.invalid
        ]
    totals: dict[str, Fraction] = {}
    for ballot in ballots.invalid:
        totals[ballot.kind] = totals.get(ballot.kind, Fraction(0)) + ballot.weight
    return [
        {"place": None, "reason": _REASONS[kind], "weight": str(totals[kind])}
        for kind in sorted(totals)
    ]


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
    anonymous: bool = False,
) -> Json:
    """`anonymous` leaves out all that points to a voter or a machine: places and file names."""
    record = {
        "elected": list(count.elected),
        "quota": str(count.quota),
        "ties": ties_json(count.ties),
        "stopped": _stop_json(count.stopped),
        "method": "enestrom-phragmen",
        "standard": STANDARD_VERSION,
        "rules": rules_json(count.rules),
        "arithmetic": count.arithmetic,
        **election_fields(count.election, ballots, anonymous=anonymous),
        "steps": [{"seat": step.seat, **_step_json(step, detail, number)} for step in count.steps],
    }
    if detail:
        record["vote_types"] = [
            {"approves": list(A_k), "weight": str(v_k)} for A_k, v_k in count.election.vote_types
        ]
    return _with_version(record)


def _with_version(record: Json) -> Json:
    """Clause 8.4: a record names the earliest version that covers it."""
    return record | {"standard": "1.1"} if record.keys() & ADDED_IN_1_1 else record


def outcomes_fields(outcomes: Outcomes) -> Json:
    return {"outcomes": list(map(list, outcomes.distributions)), "outcomes_cut": outcomes.cut}


def substitution_record(
    result: Substitution[Any],
    ballots: Ballots | None = None,
    *,
    detail: bool = False,
    number: Writer = as_json,
    anonymous: bool = False,
) -> Json:
    record = count_record(result.count, ballots, detail=detail, number=number, anonymous=anonymous)
    record["ties"] += [
        {"seat": vacancy.seat, "among": list(vacancy.step.tied), "vacancy": number}
        for number, vacancy in enumerate(result.vacancies, 1)
        if vacancy.step and len(vacancy.step.tied) > 1
    ]
    record |= {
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
    return _with_version(record | _rounds_fields(result.rounds))


def _rounds_fields(rounds: Sequence[Round]) -> Json:
    """Nothing, if `vacate` and `at_once` can say it all."""
    grouped = any(len(each.leavers) > 1 for each in rounds)
    if not any(each.unavailable for each in rounds) and not (grouped and len(rounds) > 1):
        return {}
    return {
        "at_once": grouped and len(rounds) == 1,
        "rounds": [
            {"vacate": list(each.leavers), "unavailable": list(dict.fromkeys(each.unavailable))}
            for each in rounds
        ],
    }


def rounds_of(document: Json) -> list[Round]:
    """The vacancies that a record or a request names, round by round."""
    if "rounds" in document and document.get("standard") != "1.0":
        return [Round(tuple(r["vacate"]), tuple(r["unavailable"])) for r in document["rounds"]]
    leavers = tuple(document.get("vacate", ()))
    return [Round(leavers)] if leavers and document["at_once"] else [Round((i,)) for i in leavers]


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
