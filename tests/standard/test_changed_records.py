"""Change, remove or empty every member of true records. What alters the meaning must fail."""

import json
import re
from typing import NamedTuple

import pytest

from enestrom_phragmen import InputError, Rules
from enestrom_phragmen.certified.arithmetic import count_election
from enestrom_phragmen.outcomes import all_outcomes
from enestrom_phragmen.report.verification import verification_record
from enestrom_phragmen.standard.record import count_record, outcomes_fields, substitution_record
from enestrom_phragmen.standard.verification import verify
from enestrom_phragmen.substitutes import Round, fill_rounds
from tests.standard.changes import REMOVED, changes, pattern
from tests.support import parse


class Sample(NamedTuple):
    text: str
    seats: int = 2
    rules: Rules = Rules()
    rounds: tuple = ()
    reading: tuple = ()
    capacities: tuple = ()
    arithmetic: str = "exact"
    detail: bool = False
    outcomes: bool = False


SCREENED = (
    ("candidates", tuple("abcde")),
    ("abstentions", ("none",)),
    ("max_approvals", 2),
    ("invalid", "set-aside"),
    ("withdrawn", ("e",)),
    ("lot", "04 17"),
)
SAMPLES = {
    "ties and outcomes": Sample("3: a b\n3: c\n2: d\n", outcomes=True),
    "detail": Sample("5: a b\n2: c\n", detail=True, rounds=(Round(("a",)),)),
    "a stop": Sample("9: a\n1: b\n1: c\n", rules=Rules(threshold="1/2"), outcomes=True),
    "a vacancy's tie": Sample("4: a b c\n1: a\n", 1, rounds=(Round(("a",)), Round(("b",)))),
    "a vacancy's stop": Sample(
        "6: a\n5: b\n1: c\n", rules=Rules(threshold="1/2"), rounds=(Round(("a",)),)
    ),
    "lists at once": Sample(
        "9: A\n4: b c\n3: d e\n", 4, capacities=(("A", 3),), rounds=(Round(("A@1", "b", "d")),)
    ),
    "certified": Sample(
        f"{7**60}: A\n{5**72}: A B\n{3**105}: B\n",
        4,
        capacities=(("A", None), ("B", None)),
        arithmetic="certified",
    ),
    "standard 1.1": Sample(
        "4: a b\n3: c none\n2: d e\n1: a b c\n2: z\n1: e\n",
        reading=SCREENED,
        rounds=(Round(("c",), ("d",)),),
    ),
}

FREE_TEXT = re.compile(
    r"arithmetic|title|sources.*|stopped\.message|invalid_ballots\.#\.(place|reason)"
)
"""No count can confirm these, so `verify` must list them as not checked."""
SETTING = re.compile(r"(seats|candidates|rules).*")
"""A change here can give the true record of another election."""


def true_record(sample):
    ballots = parse(sample.text, **dict(sample.reading))
    election = ballots.election(sample.seats, capacities=dict(sample.capacities))
    count = count_election(election, sample.rules, sample.arithmetic)
    if sample.rounds:
        record = substitution_record(
            fill_rounds(count, sample.rounds), ballots, detail=sample.detail
        )
    else:
        record = count_record(count, ballots, detail=sample.detail)
    if sample.outcomes:
        record |= outcomes_fields(all_outcomes(count))
    return json.loads(json.dumps(record)), ballots, election


def means_the_same(record, path, other):
    """The few changes that leave a record saying what it said."""
    value = record
    for key in path:
        value = value[key]
    where = pattern(path)
    if re.search(r"(tied|among|outcomes|outcomes\.#|invalid_ballots)$", where):
        return other == value[::-1]
    if where == "at_once":
        return other is (not value) and ("rounds" in record or len(record["vacate"]) == 1)
    if where == "rounds.#.unavailable":
        return isinstance(other, list) and set(other) == set(value)
    return (where, other) == ("standard", "1.1") or (where == "labels" and not value)


@pytest.mark.parametrize("name", SAMPLES)
def test_every_change_that_alters_the_meaning_fails(name):
    sample = SAMPLES[name]
    record, ballots, election = true_record(sample)
    held = {"election": election, "rules": sample.rules}
    assert verify(record, "r", ballots, **held).valid
    tried = 0
    for path, other, forged in changes(record):
        tried += 1
        try:
            result = verify(forged, "r", ballots)
        except InputError:
            continue
        where = pattern(path)
        if not result.valid:
            assert verification_record(result, ballots)["elected"] is None
        elif FREE_TEXT.fullmatch(where):
            top = where.replace(".#", "") if path[0] != "sources" else "sources"
            assert top in result.unchecked or other is REMOVED, (path, other)
        elif where == "vacate" and record["stopped"]:
            assert other[:1] == record["vacate"]
            assert "the leavers after the stop" in result.unchecked
        elif SETTING.fullmatch(where):
            shown = verification_record(result, ballots)
            assert shown[path[0]] == forged[path[0]], (path, other)
            assert not verify(forged, "r", ballots, **held).valid, (path, other)
        else:
            assert means_the_same(record, path, other), (path, other)
    assert tried > 150


def test_the_samples_hold_what_they_are_named_for():
    records = {name: true_record(sample)[0] for name, sample in SAMPLES.items()}
    assert len(records["ties and outcomes"]["outcomes"]) > 1
    assert records["a stop"]["stopped"]["seat"] == 2
    assert records["a vacancy's tie"]["ties"][0]["vacancy"] == 1
    assert records["a vacancy's stop"]["members"] == ["b"]
    assert [bool(v["step"]) for v in records["lists at once"]["vacancies"]] == [False, True, True]
    assert "lower" in records["certified"]["steps"][-1]["factor"]
    assert records["standard 1.1"]["invalid_votes"] == "3"
