"""Seeded requests: what they cover, the wrong programs that they catch, and how they shrink."""

import json
from collections import Counter
from functools import cache

import pytest

from enestrom_phragmen.formats.spec_files import schema_error
from enestrom_phragmen.standard.conformance import PARTS_OF, tried
from enestrom_phragmen.standard.conformance.generated import random_vector, vector_for
from enestrom_phragmen.standard.conformance.shrinking import shrunk
from tests.standard.programs import program, with_ballots, with_rules
from tests.standard.test_judging import request


@cache
def drawn(standard, number=150, seed=1):
    """The derivation is exact, so it is spared the long ones."""
    parts = [part for part in PARTS_OF[standard] if part != "long"]
    return [random_vector(seed, k, parts, standard) for k in range(number)]


def one_blank_ballot(ballots):
    blank = [ballot for ballot in ballots if ballot["approves"] == []]
    return [ballot for ballot in ballots if ballot["approves"] != []] + blank[:1]


def without_vacancy_ties(record):
    return record | {"ties": [tie for tie in record["ties"] if "vacancy" not in tie]}


WRONG = {
    "counts one blank ballot": program(with_ballots(one_blank_ballot)),
    "keeps one of equal ballots": program(
        with_ballots(lambda ballots: list({str(b["approves"]): b for b in ballots}.values()))
    ),
    "has no threshold": program(with_rules(threshold="0")),
    "keeps empty votes": program(with_rules(drop_empty_votes=False)),
    "has no negative votes": program(with_rules(negative_votes=False)),
    "fills vacancies one by one": program(lambda asked: asked | {"at_once": False}),
    "hides the tie of a vacancy": program(after=without_vacancy_ties),
    "sorts the members": program(
        after=lambda r: r | ({"members": sorted(r["members"])} if "members" in r else {})
    ),
    "lists one outcome": program(
        after=lambda r: r | ({"outcomes": r["outcomes"][:1]} if "outcomes" in r else {})
    ),
}


@pytest.mark.parametrize("standard", ["1.0", "1.1"])
def test_the_separate_derivation_agrees_on_seeded_requests(standard):
    assert [tried(program(), v, standard).failure for v in drawn(standard)] == [None] * 150


@pytest.mark.slow
@pytest.mark.parametrize("standard", ["1.0", "1.1"])
def test_the_separate_derivation_agrees_on_many_more(standard):
    assert not [v["id"] for v in drawn(standard, 1_000, 2) if tried(program(), v, standard).failure]


def test_seeded_requests_favour_ties_stops_and_vacancies():
    seen = Counter(
        key
        for vector in drawn("1.0")
        for key in ("ties", "stopped", "vacancies", "refused")
        if vector["expected"].get(key)
    )
    assert seen["ties"] > 50
    assert seen["vacancies"] > 30
    assert seen["stopped"] > 10
    assert 3 < seen["refused"] < 30


@pytest.mark.parametrize("part", PARTS_OF["1.1"])
def test_a_seeded_request_stays_within_its_part_and_can_be_drawn_again(part):
    for number in range(1 if part == "long" else 8):
        vector = random_vector(7, number, [part], "1.1")
        asked, election = vector["request"], vector["request"]["election"]
        uses = {
            "outcomes": asked["all_outcomes"],
            "variations": asked["rules"] != request("1 a", 1)["rules"],
            "substitutes": asked.get("vacate") or asked.get("rounds"),
            "long": election["seats"] > 12,
            "screening": election.keys() & {"abstentions", "max_approvals", "invalid", "withdrawn"},
            "lot": "lot" in election,
        }
        assert {name for name, used in uses.items() if used} == {part} - {"basic"}
        assert schema_error(vector, "vector") is None
    assert json.dumps(random_vector(7, number, [part], "1.1")) == json.dumps(vector)


def test_what_1_0_leaves_open_is_not_asked_of_it():
    assert all(v["request"]["protocol"] == 1 for v in drawn("1.0"))
    half = request("1 a", 1)["rules"] | {"threshold": "1/2"}
    late = request("9 A, 1 b c", 2, {"A": 2}, vacate=["A", "A@2"], at_once=True)
    after_a_stop = request("6 a, 5 b, 1 c", 2, vacate=["a", "z"], rules=half)
    for asked in late, after_a_stop:
        assert (vector_for(asked, "x", "1.0"), bool(vector_for(asked, "x", "1.1"))) == (None, True)
    withheld = request("9 a, 1 b, 1 c", 2, rules=half)
    assert "ties" not in vector_for(withheld, "x", "1.0")["expected"]


@pytest.mark.parametrize("mistake", WRONG)
def test_a_wrong_program_is_caught_and_shrunk_to_a_small_election(mistake):
    results = (tried(WRONG[mistake], vector, "1.0") for vector in drawn("1.0"))
    small = shrunk(WRONG[mistake], next(filter(lambda r: r.failure, results)), "1.0").vector
    election = small["request"]["election"]
    assert (len(election["ballots"]) <= 3, election["seats"] <= 3) == (True, True)
    assert tried(WRONG[mistake], small).failure
    assert tried(program(), small).failure is None
