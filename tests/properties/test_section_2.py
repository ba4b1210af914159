"""§2."""

from fractions import Fraction as F
from itertools import combinations

from enestrom_phragmen import Rules
from enestrom_phragmen.formats.objects import from_objects
from enestrom_phragmen.properties import groups
from enestrom_phragmen.properties import proportionality as section_2
from enestrom_phragmen.rivals import RIVALS
from spec import example, witness
from spec.elections import random_elections
from tests.support import MIXED, checked, counted, outcomes


def test_16_collects_everyone_beside_j():
    election, J = example("remark-2.6").election(), {"a2", "a3", "a4", "a5"}
    assert groups.companions(election, J) == J | {"a1"}
    assert (groups.exact_votes_for(election, J), groups.votes_for_all(election, J)) == (24, 144)


def test_17_is_at_most_n():
    assert groups.seats_above_quota(counted("example-1.1")) == 2
    for election in random_elections(4, 200, capacities=MIXED):
        assert groups.seats_above_quota(checked(election)) <= election.seats


def test_18_bounds_what_a_seat_costs_any_group():
    def y(state, J):
        votes = zip(state.votes.approvals, state.votes.values, strict=True)
        return sum(v_k for A_k, v_k in votes if set(A_k) >= set(J))

    for election in random_elections(5, 60, capacities=MIXED):
        for step in checked(election).steps:
            for J in [*combinations(election.candidates, 1), *combinations(election.candidates, 2)]:
                assert groups.loses_at_most_a_quota(y(step.before, J), y(step.after, J), step.quota)
    assert not groups.loses_at_most_a_quota(F(9), F(3), F(5))


def test_theorems_and_corollary_hold_in_every_outcome():
    for election in random_elections(6, 400, capacities=MIXED, seats=5):
        for ids in outcomes(election):
            for checker in section_2.theorem_2_1, section_2.theorem_2_2, section_2.corollary_1:
                assert list(checker(election, ids)) == []


def test_the_hypothesis_of_theorem_2_2_is_about_y_j():
    election = from_objects({"a b": 3, "a c": 3, "d": 4}).election(1)
    assert list(section_2.theorem_2_1(election, ["d"])) == []
    assert list(section_2.theorem_2_2(election, ["d"])) == [(("a",), 1, 6, 0, ("a", "b", "c"))]


def test_remark_2_1_fails_only_by_a_tie():
    failures = 0
    for election in random_elections(7, 600, capacities=MIXED, weight=3, types=4, approvals=2):
        allowed = outcomes(election)
        for found in (w for ids in allowed for w in section_2.remark_2_1(election, ids)):
            failures += 1
            assert section_2.is_excused_by_a_tie(found, allowed)
            assert not section_2.is_excused_by_a_tie(found, [()])
    assert failures > 20


def test_remark_2_2_hare_loses_a_majority():
    election = witness("remark-2.2").election()
    (ids,) = outcomes(election, Rules(quota="hare"))
    assert next(section_2.corollary_1(election, ids)) == (("A",), 2, 13, 1, ("A",))
    assert checked(election).elected.count("A") == 2


def test_remark_2_3_a_minority_can_get_a_majority():
    assert outcomes(example("remark-2.3").election()) == {tuple("AAABC")}


def test_remark_2_4_no_single_voter_gets_both_seats():
    result = counted("remark-2.4")
    assert result.elected == ("c1", "c2", "c3")
    (found,) = section_2.remark_2_4(result.election, result.elected)
    assert (found.J, found.votes, found.ell, found.seats) == (("a", "b"), 42, 2, 1)
    assert 2 * result.quota < 42


def test_remark_2_4_holds_for_thieles_optimum():
    for election in [example("remark-2.4").election(), *random_elections(8, 150)]:
        for ids in RIVALS["thiele-optimum"].outcomes(election).distributions:
            assert list(section_2.remark_2_4(election, ids)) == []


def test_remark_2_5_simple_fractions_break_theorem_2_1():
    result = counted("remark-2.5", simple_fractions=True)
    assert result.elected == ("A", "C", "A")
    assert list(section_2.theorem_2_1(result.election, result.elected)) == [
        (("B",), 1, 79, 0, ("B",))
    ]
    assert "B" in counted("remark-2.5", simple_fractions=True, quota="hare").elected


def test_remark_2_6_the_capacity_must_be_that_of_j():
    result = counted("remark-2.6")
    assert (result.quota, " ".join(result.elected)) == (F("28.75"), "a2 a3 a4 b1 a5 b2 b3")
    (found,) = section_2.remark_2_6(result.election, result.elected)
    assert (found.J, found.votes, found.ell, found.seats) == (("a2", "a3", "a4", "a5"), 144, 5, 4)
    assert list(section_2.theorem_2_2(result.election, result.elected)) == []
