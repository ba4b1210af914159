"""An answer is held to all of section 8, and keeps every freedom that the standard leaves it."""

import json
import re
from fractions import Fraction

import pytest

from enestrom_phragmen.standard.conformance import judge, request_text, tried
from enestrom_phragmen.standard.responder import respond
from spec.derivation import BASIC
from tests.standard.changes import REMOVED, changed, changes, pattern
from tests.standard.programs import derived, enclosed, in_a_step, with_numbers, without


def request(text, seats, capacities=(), **others):
    lines = [line.split() for line in text.split(",")]
    ids = sorted({i for line in lines for i in line[1:]}, reverse=True)
    election = {
        "format_version": 1,
        "seats": seats,
        "candidates": [{"id": i, "capacity": dict(capacities).get(i, 1)} for i in ids],
        "ballots": [{"approves": line[1:], "weight": line[0]} for line in lines],
    }
    plain = {"rules": BASIC, "all_outcomes": False, "vacate": [], "at_once": False}
    return {"protocol": 1, "election": election, **plain, **others}


def vector(asked, *members):
    """A vector that expects these members alone, or else everything."""
    answer = derived(asked)
    expected = {key: answer[key] for key in members or answer}
    return {"clauses": ["3.3"], "request": asked, "expected": expected}


TIES = request("3 a b, 3 c, 1", 1, all_outcomes=True, vacate=["c"], rules=BASIC | {"quota": "7"})
LISTS = request("9 A, 4 b c", 3, {"A": 3}, vacate=["A", "c"], at_once=True)
LONG = request("71 A, 53 A B, 37 B, 11 B C, 29 C", 40, dict.fromkeys("ABC"))


@pytest.mark.parametrize("standard", ["1.0", "1.1"])
def test_every_change_to_an_answer_fails_though_the_vector_expects_only_the_winners(standard):
    asked = request("3 a b, 3 c, 1", 1, all_outcomes=True, vacate=["c"])
    answer, thin = derived(asked), vector(asked, "elected")
    assert judge(answer, thin, standard) is None
    passing = {
        (pattern(path), "removed" if other is REMOVED else json.dumps(other))
        for path, other, forged in changes(answer)
        if judge(forged, thin, standard) is None
    }
    free = {("outcomes", json.dumps(answer["outcomes"][::-1]))}
    if standard == "1.0":
        free |= {("at_once", "true"), ("vote_types", "removed")}
        steps = "steps.#", "vacancies.#.step"
        free |= {(f"{step}.{key}", "removed") for step in steps for key in ("paid", "values")}
    assert passing == free


FREEDOMS = {
    "higher terms": lambda r: with_numbers(r, lambda x: f"{3 * x.numerator}/{3 * x.denominator}"),
    "the widest enclosures": lambda r: with_numbers(r, enclosed(0.01, 0.98), in_a_step),
    "no detail": lambda r: without(r, "vote_types", "paid", "values"),
    "other members": lambda r: (
        r | {"refused": None, "ms": 0.5, "steps": [s | {"note": [1]} for s in r["steps"]]}
    ),
    "members in another order": lambda r: dict(reversed(r.items())),
    "a whole number over one": lambda r: changed(r, ["rules", "threshold"], "0/1"),
}
FREEDOMS_OF_1_0 = {
    "a cut list": (TIES, {"outcomes": [["a"]], "outcomes_cut": "one is enough"}),
    "a seat spelled out": (LISTS, {"vacate": ["A@2", "c@3"]}),
    "names that 1.1 takes up": (LISTS, {"rounds": 3, "lot": None, "invalid_votes": 0}),
}


@pytest.mark.parametrize("asked", [TIES, LISTS], ids=["ties", "lists"])
@pytest.mark.parametrize("freedom", FREEDOMS)
def test_a_right_answer_may_use_every_freedom(freedom, asked):
    answer = FREEDOMS[freedom](derived(asked))
    assert answer != derived(asked) or list(answer) != list(derived(asked))
    assert judge(answer, vector(asked), "1.0") is judge(answer, vector(asked), "1.1") is None


@pytest.mark.parametrize("freedom", FREEDOMS_OF_1_0)
def test_what_only_1_1_settles_is_demanded_only_there(freedom):
    asked, members = FREEDOMS_OF_1_0[freedom]
    assert judge(derived(asked) | members, vector(asked), "1.0") is None
    assert judge(derived(asked) | members, vector(asked), "1.1")


def test_groups_that_were_not_asked_for_may_be_there_and_must_be_right():
    asked = request("3 a b, 3 c", 1)
    groups = {"vacate": [], "at_once": True, "vacancies": [], "substitutes": [], "members": ["c"]}
    answer = derived(asked | {"all_outcomes": True}) | groups
    assert judge(answer, vector(asked), "1.1") is None
    assert judge(answer | {"members": ["a"]}, vector(asked)).clause == "8.3"
    assert judge(answer | {"outcomes": [["c"]]}, vector(asked)).clause == "4.5"


@pytest.mark.parametrize(
    ("asked", "path", "value", "clause"),
    [
        (TIES, ["rules", "quota"], "14/2", "8.1"),
        (TIES, ["steps", 0, "tied"], ["a", "b", "c"], "8.1"),
        (TIES, ["steps", 0, "winner"], "a", "4.2"),
        (TIES, ["steps", 0, "support"], 3, "8.2"),
        (TIES, ["steps", 0, "support"], "3.0", "8.2"),
        (TIES, ["steps", 0, "support"], enclosed(0.6, 0.6)(Fraction(3)), "8.2"),
        (TIES, ["steps", 0, "support"], enclosed(-0.1, 0.5)(Fraction(3)), "8.2"),
        (TIES, ["steps", 0, "supports", "z"], "0", "3.2"),
        (TIES, ["quota"], enclosed(0.1, 0.1)(Fraction(7)), "8.1"),
        (TIES, ["steps"], [], "8.1"),
        (TIES, ["vacancies", 0, "step", "seat"], 1, "8.3"),
        (TIES, ["ties", 0, "vacancy"], 1, "4.1"),
        (TIES, ["outcomes_cut"], "", "4.5"),
        (TIES, ["outcomes"], [["a"], ["b"], ["c"], ["a"]], "4.5"),
        (LISTS, ["vacate"], ["A@1", "c"], "8.3"),
        (LISTS, ["at_once"], False, "8.3"),
        (LISTS | {"all_outcomes": True}, ["outcomes", 0], ["A", "A", "b"], "8.3"),
    ],
)
def test_a_fault_is_traced_to_its_clause(asked, path, value, clause):
    assert judge(changed(derived(asked), path, value), vector(asked)).clause == clause


@pytest.mark.parametrize(
    ("answer", "passes"),
    [
        ({"refused": "too many seats"}, True),
        ({"refused": True}, False),
        ({"refused": ""}, False),
        ({"refused": "too many seats", "elected": ["a"]}, False),
        ({}, False),
    ],
)
def test_a_refusal_says_why_and_gives_no_result(answer, passes):
    assert (judge(answer, vector(request("1 a", 2))) is None) == passes


def test_a_long_answer_is_checked_though_the_vector_holds_only_its_decisions():
    answer = respond(LONG, "certified")
    thin = {"clauses": ["3.9"], "request": LONG, "expected": {"elected": answer["elected"]}}
    assert judge(answer, thin) is None
    assert judge(answer | {"steps": []}, thin).difference.path == ("steps", 0)
    late = answer["steps"][35]["support"]
    beside = enclosed(-0.001, 0.5)(Fraction(late["upper"]))
    assert "misses" in judge(changed(answer, ["steps", 35, "support"], beside), thin).message


@pytest.mark.parametrize(
    ("seat", "standard", "passes"), [(30, "1.0", True), (29, "1.0", False), (30, "1.1", False)]
)
def test_a_program_gives_up_only_under_1_0_and_only_where_it_is_close(seat, standard, passes):
    whole = respond(LONG)
    expected = {key: whole[key] for key in ("elected", "ties", "stopped")}
    close = {"clauses": ["3.9"], "request": LONG, "expected": expected, "undecided_from": 30}
    answer = whole | {key: whole[key][: seat - 1] for key in ("steps", "elected")}
    answer["stopped"] = {"seat": seat, "reason": "undecided"}
    result = tried(lambda _: json.dumps(answer).encode(), close, standard)
    assert (result.failure is None, result.short) == (passes, "undecided" if passes else "")
    assert judge(changed(answer, ["steps", 3, "factor"], "1"), close, standard)


def test_a_request_spells_letters_both_ways():
    asked = request("1 \xe9 \U0001d49c, 1 \xe9 \ud800", 1)
    text = request_text({"request": asked})
    assert json.loads(text.encode()) == asked
    assert ("\xe9" in text, bool(re.search(r"\\u00e9", text))) == (True, True)
