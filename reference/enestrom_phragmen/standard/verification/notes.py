"""What a reader should know of a record that is right: what is unusual, and what went unchecked."""

from collections.abc import Collection, Iterator
from typing import Any, Final

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.counting import Count
from enestrom_phragmen.outcomes import Outcomes
from enestrom_phragmen.rules import BASIC, Rules
from enestrom_phragmen.standard.record import ADDED_IN_1_1, Json, rules_json
from enestrom_phragmen.standard.shape import steps_of
from enestrom_phragmen.substitutes import Substitution

_VARIATIONS: Final = {
    "quota": "the quota {} (clause 5.1)",
    "simple_fractions": "simple fractions (clause 5.2)",
    "update_quota": "the updated quota (clause 5.3)",
    "drop_empty_votes": "empty votes dropped (clause 5.4)",
    "threshold": "the threshold {} (clause 5.5)",
    "negative_votes": "negative votes (clause 5.6)",
}


def departures(rules: Rules) -> Json:
    """The rules that are not those of the basic version."""
    basic = rules_json(BASIC)
    return {key: value for key, value in rules_json(rules).items() if value != basic[key]}


def on_the_election(record: Json, ballots: Ballots, count: Count[Any]) -> Iterator[str]:
    election = count.election
    if ballots.seats not in (None, election.seats):
        yield f"The record fills {election.seats} seats, and the file says {ballots.seats}."
    usual = None if ballots.parties else 1
    if any(m_i != ballots.capacities.get(i, usual) for i, m_i in election.capacities.items()):
        yield "The record's capacities are not those of the file."
    if record["ties"] and election.candidates != ballots.tie_order:
        yield "The record's tie order is not the file's default."
    if record.get("title") and ballots.title not in ("", record["title"]):
        yield "The record's title is not that of the file."


def on_the_ties(count: Count[Any], result: Substitution[Any] | None) -> Iterator[str]:
    if against := [str(step.seat) for step in count.steps if step.winner != step.tied[0]]:
        seats = ", ".join(against)
        yield f"Ties went against the tie order, as clause 4.4 allows, at seat {seats}."
    for number, vacancy in enumerate(result.vacancies if result else (), 1):
        if vacancy.step and vacancy.substitute != vacancy.step.tied[0]:
            yield (
                f"The tie for vacancy {number} (seat {vacancy.seat}) went against the tie order, "
                f"as clause 4.4 allows: to {vacancy.substitute}, not {vacancy.step.tied[0]}."
            )


def on_the_rules(record: Json, rules: Rules) -> Iterator[str]:
    if used := [_VARIATIONS[key].format(value) for key, value in departures(rules).items()]:
        yield f"The record departs from the basic version, with {', '.join(used)}."
    if "abstentions" in record:
        yield f"Struck as abstentions (clause 2.8): {', '.join(record['abstentions'])}."
    if "max_approvals" in record:
        yield f"A ballot may approve at most {record['max_approvals']} (clause 2.9)."
    if record.get("invalid_ballots"):
        yield f"Invalid votes, which are not counted (clause 2.9): {record['invalid_votes']}."
    if "withdrawn" in record:
        yield f"Struck as withdrawn (clause 2.10): {', '.join(record['withdrawn'])}."
    if "lot" in record:
        yield f"The tie order is that of the lot {record['lot']!r} (clause 4.7)."
    for each in record.get("rounds", ()):
        if each["unavailable"]:
            yield (
                f"Unavailable to replace {', '.join(each['vacate'])} (clause 7.9): "
                f"{', '.join(each['unavailable'])}."
            )


def on_the_end(record: Json, outcomes: Outcomes | None) -> Iterator[str]:
    if stop := record["stopped"]:
        yield f"The count stopped at seat {stop['seat']}: {stop['reason']}."
        if waiting := len(record.get("vacate", ())) - len(record.get("vacancies", ())):
            yield f"Of the vacancies that the record names, it leaves {waiting} unfilled."
    if outcomes and record["outcomes_cut"] is not None:
        listed, known = len(record["outcomes"]), len(outcomes.distributions)
        of = "and there may be more" if outcomes.cut else f"of {known:,}"
        yield f"The record's list of outcomes is cut: it holds {listed:,} {of}."


def on_the_form(record: Json, rules: Rules) -> Iterator[str]:
    """Slips that change no meaning, and which `conform` would not let pass."""
    rank = {candidate["id"]: position for position, candidate in enumerate(record["candidates"])}
    lists = [
        *record.get("outcomes", ()),
        *(tie["among"] for tie in record["ties"]),
        *(step["tied"] for _, step in steps_of(record)),
    ]
    if any(ids != sorted(ids, key=lambda i: rank.get(i, 0)) for ids in lists):
        yield "The record lists some ids out of the tie order, against section 8."
    if record["rules"] != rules_json(rules):
        yield "A number in the record's rules is not in lowest terms, against clause 8.1."
    if record["standard"] == "1.1" and not record.keys() & ADDED_IN_1_1:
        yield "The record names version 1.1, though 1.0 covers it (clause 8.4)."


def unchecked(whole: Json, expected: Json, checked: Collection[str], ballots: Ballots) -> list[str]:
    """The members of the `whole` record that were not compared, such as `stopped.message`."""
    names = [key for key in whole if key not in checked]
    for key in checked:
        names += _extra(whole.get(key), expected.get(key), key)
    stopping = len(whole["steps"]) == whole["seats"]  # The stop is then that of a vacancy.
    if (
        whole["stopped"]
        and len(whole.get("vacate", ())) > len(whole.get("vacancies", ())) + stopping
    ):
        names.append("the leavers after the stop")
    labelled = {candidate["id"] for candidate in whole["candidates"] if "label" in candidate}
    if labelled <= ballots.labels.keys():
        names = [name for name in names if name != "candidates.label"]
    return list(dict.fromkeys(names))


def _extra(found: Any, expected: Any, name: str) -> Iterator[str]:
    if isinstance(found, list) and isinstance(expected, list):
        for a, b in zip(found, expected, strict=False):
            if isinstance(b, dict):
                yield from _extra(a, b, name)
    elif isinstance(found, dict) and isinstance(expected, dict):
        for key, value in found.items():
            if key not in expected:
                yield f"{name}.{key}"
            elif isinstance(expected[key], dict):
                yield from _extra(value, expected[key], f"{name}.{key}")
