"""Which election a record speaks of, and whether that is the one of the ballots."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats import ReadOptions, screened
from enestrom_phragmen.formats.spec_files import VERSIONS
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.standard.differences import Difference, first_difference
from enestrom_phragmen.standard.record import (
    ADDED_IN_1_1,
    Json,
    election_fields,
    rules_json,
    screening_fields,
)
from enestrom_phragmen.standard.shape import schema_fault
from enestrom_phragmen.standard.written import fraction

_METHOD = "enestrom-phragmen"
_STRIKING = ("abstentions", "max_approvals", "withdrawn")


def in_its_own_version(record: Any, name: str) -> Json:
    """`record` without the members that its version gives no meaning. Refuses what is no record."""
    if isinstance(record, dict) and record.get("method", _METHOD) != _METHOD:
        raise InputError(f"{name}: the standard covers {_METHOD}, not {record['method']!r:.80}")
    if problem := schema_fault(record):
        raise InputError(f"{name}: not the record of a count, {problem}")
    if record["standard"] not in VERSIONS:
        raise InputError(
            f"{name}: the record follows version {record['standard']!r:.20} of the standard, "
            f"and this program knows {' and '.join(VERSIONS)}"
        )
    later = ADDED_IN_1_1 if record["standard"] == "1.0" else ()
    return {key: value for key, value in record.items() if key not in later}


def screened_as(record: Json, ballots: Ballots) -> Ballots | Difference:
    """Ballots that were read with no word on screening, or on the lot, take the record's."""
    if record.get("lot") and not ballots.lot:
        ballots = replace(ballots, lot=record["lot"])
    asked = {key: record[key] for key in _STRIKING if key in record}
    if not asked or any(getattr(ballots, key) for key in _STRIKING):
        return ballots
    try:
        return screened(ballots, ReadOptions(**asked))
    except InputError as error:
        key = "withdrawn" if "withdrawn" in asked else next(iter(asked))
        return Difference((key,), record[key], None, f"it is refused: {error}")


def of_record(
    record: Json, ballots: Ballots, election: Election | None, rules: Rules | None
) -> tuple[Election, Rules] | Difference:
    """The election and the rules to recount with, or why the record cannot be about these."""
    for wrong in (
        _screening(record, ballots),
        _candidates(record, ballots),
        _sources(record, ballots),
    ):
        for difference in wrong:
            return difference
    try:
        own_rules = Rules(**record["rules"])
    except InputError as error:
        return Difference(("rules",), record["rules"], None, f"they are refused: {error}")
    given: Json = {"rules": rules_json(rules)} if rules else {}
    if election:
        given |= {key: election_fields(election)[key] for key in ("seats", "candidates")}
    if other := first_difference(record | {"rules": rules_json(own_rules)}, given):
        return other._replace(why="the record is not that of the election as it is given")
    capacities = {candidate["id"]: candidate["capacity"] for candidate in record["candidates"]}
    try:
        own = Election(record["seats"], capacities, ballots.vote_types, ballots.blank_votes)
    except InputError as error:
        return Difference(("elected",), record["elected"], None, f"it is refused: {error}")
    return own, own_rules


def _screening(record: Json, ballots: Ballots) -> Iterator[Difference]:
    ours = screening_fields(ballots)
    for key in (*_STRIKING, "lot"):
        found, expected = record.get(key), ours.get(key)
        if _in_any_order(found) != _in_any_order(expected):
            yield Difference((key,), found, expected, "the ballots are read with another setting")
    if "invalid_votes" in record or "invalid_votes" in ours:
        if wrong := first_difference(record, {"invalid_votes": ballots.invalid_votes}):
            yield wrong
        weights = [fraction(entry["weight"]) or 0 for entry in record["invalid_ballots"]]
        for position, weight in enumerate(weights):
            if weight < 0:
                yield Difference(("invalid_ballots", position, "weight"), weight, "0 or more")
        if (total := Fraction(sum(weights))) != ballots.invalid_votes:
            why = "the total of their weights"
            yield Difference(("invalid_ballots",), total, ballots.invalid_votes, why)


def _in_any_order(value: Any) -> Any:
    return sorted(value) if isinstance(value, list) else value


def _candidates(record: Json, ballots: Ballots) -> Iterator[Difference]:
    ids = [candidate["id"] for candidate in record["candidates"]]
    if sorted(ids) != sorted(ballots.candidates):
        odd = sorted(set(ids).symmetric_difference(ballots.candidates))
        why = f"only one of the lists has {odd[0]!r:.80}" if odd else "an id is there twice"
        if odd and odd[0] in ids and not ballots.declared:
            why += ". If nobody approves them, give the election file, or each --candidate"
        yield Difference(("candidates",), ids, list(ballots.candidates), why)
    if ballots.lot and ids != list(ballots.tie_order):
        yield Difference(("candidates",), ids, list(ballots.tie_order), "the order of the lot")
    for position, candidate in enumerate(record["candidates"]):
        label = ballots.labels.get(candidate["id"])
        if label and candidate.get("label", label) != label:
            yield Difference(("candidates", position, "label"), candidate["label"], label)


def _sources(record: Json, ballots: Ballots) -> Iterator[Difference]:
    """The files may have been merged or renamed since, but not their number of ballots."""
    valid = sum(weight for _, weight in ballots.vote_types)
    totals = {
        "ballots": valid + ballots.blank_votes + ballots.invalid_votes,
        "blanks": ballots.blank_votes,
    }
    sources = record.get("sources", ())
    if not all(source.keys() >= {"name", "format", *totals} for source in sources):
        return  # Another program wrote them, and may mean something else.
    for key, total in totals.items():
        stated = [fraction(source[key]) for source in sources]
        as_read = sum(getattr(source, key) for source in ballots.sources)
        if stated and None not in stated:
            found = Fraction(sum(filter(None, stated)))
            if found != total and not (ballots.sources and found == as_read):
                yield Difference(("sources", key), found, total, "the total over all files")
