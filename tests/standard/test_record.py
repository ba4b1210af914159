"""The members that version 1.1 adds to a record: when they are written, and how checked."""

import json

import pytest

from enestrom_phragmen import count
from enestrom_phragmen.formats.spec_files import schema_error
from enestrom_phragmen.standard.record import ADDED_IN_1_1, count_record, substitution_record
from enestrom_phragmen.standard.responder import reply, respond
from enestrom_phragmen.standard.verification import verify
from enestrom_phragmen.substitutes import Round, fill_rounds
from spec.derivation import BASIC
from tests.support import parse

TEXT = "4: a b\n3: c\n2: d e\n1: a b c\n2: f\n"
REQUEST = {
    "protocol": 2,
    "election": {"format_version": 2, "seats": 1, "ballots": [{"approves": ["a"], "weight": "1"}]},
    "rules": BASIC,
    "all_outcomes": False,
    "rounds": [],
}


@pytest.mark.parametrize(
    ("reading", "added"),
    [
        ({}, set()),
        ({"invalid": "set-aside", "candidates": tuple("abcdef")}, set()),
        ({"abstentions": ("f",)}, {"abstentions"}),
        ({"withdrawn": ("a",)}, {"withdrawn"}),
        ({"lot": "04 17"}, {"lot"}),
        ({"max_approvals": 3}, {"max_approvals", "invalid_votes", "invalid_ballots"}),
        ({"max_approvals": 2}, {"max_approvals", "invalid_votes", "invalid_ballots"}),
    ],
)
def test_a_record_names_the_earliest_version_and_verifies_on_the_ballots_as_cast(reading, added):
    ballots = parse(TEXT, **reading)
    record = count_record(count(ballots, 2), ballots)
    assert (record.keys() & ADDED_IN_1_1, record["standard"]) == (added, "1.1" if added else "1.0")
    assert schema_error(record, "record") is None
    plain = parse(TEXT)
    assert verify(record, "r", ballots).valid
    result = verify(record, "r", plain)
    assert (result.valid, bool(result.notes)) == (True, bool(added))
    assert verify(record, "r", plain, election=plain.election(2)).valid == (not added)


@pytest.mark.parametrize(
    ("rounds", "written"),
    [
        ([Round(("a",)), Round(("c",))], False),
        ([Round(("a", "c"))], False),
        ([Round(("a",), ("b",))], True),
        ([Round(("a", "c")), Round(("b",))], True),
    ],
)
def test_rounds_are_written_only_where_vacate_cannot_say_it(rounds, written):
    record = substitution_record(fill_rounds(count(parse(TEXT), 2), rounds))
    assert ("rounds" in record, record["standard"] == "1.1") == (written, written)
    assert verify(record, "r", parse(TEXT)).valid


def test_an_anonymous_record_points_to_no_voter_and_no_file():
    text = "4: a b\n1: Ann-was-here\n2: a b c\n1: a Bo-too\n"
    reading = {"candidates": tuple("abc"), "invalid": "set-aside", "max_approvals": 2}
    ballots = parse(text, "my-secret.txt", **reading)
    named, record = (count_record(count(ballots, 1), ballots, anonymous=x) for x in (False, True))
    for secret in "my-secret", "line 2", "Ann-was-here":
        assert (secret in json.dumps(named), secret in json.dumps(record)) == (True, False)
    assert [(b["place"], b["weight"]) for b in record["invalid_ballots"]] == [(None, "2")] * 2
    assert verify(record, "r", ballots).valid


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"protocol": 3}, "protocol is 1 or 2"),
        ({"rounds": [{"vacate": [], "unavailable": []}]}, "must have a leaver"),
        ({"rounds": [{"vacate": [1], "unavailable": []}]}, "by a string"),
        ({"rounds": [["a"]]}, "a round needs vacate"),
        ({"vacate": []}, "rounds instead"),
        ({"rules": BASIC | {"quota": "2e3"}}, "not written like"),
        ({"rules": BASIC | {"negative_votes": 1}}, "true or false"),
        ({"rules": BASIC | {"other": True}}, "no rule 'other'"),
        ({"election": None}, "needs election"),
    ],
)
def test_the_responder_refuses_a_malformed_request_with_its_cause(change, cause):
    assert respond(REQUEST)["elected"] == ["a"]
    assert cause in respond(REQUEST | change)["refused"]


def test_the_responder_refuses_what_is_no_json():
    assert "not valid JSON" in json.loads(reply(b"\xff{"))["refused"]
