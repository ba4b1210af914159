"""§3."""

from fractions import Fraction as F

import pytest

from enestrom_phragmen import Rules
from enestrom_phragmen.formats.objects import from_objects
from enestrom_phragmen.properties import monotonicity
from enestrom_phragmen.rivals import RIVALS
from spec import example, witness
from spec.elections import random_elections
from tests.support import checked, counted, outcomes

OURS = monotonicity.enestrom_phragmen()


def test_theorem_3_1_no_search_unseats_an_individual():
    for election in random_elections(9, 80):
        assert list(monotonicity.individual_monotonicity(OURS, election)) == []


def test_theorem_3_1_needs_the_same_valid_total():
    before, after = (witness(f"blank-{when}").election() for when in ("before", "after"))
    assert (before.blank_votes, after.blank_votes) == (1, 0)
    assert monotonicity.with_approval(before, "x", [], F(1)).vote_types == after.vote_types
    assert (checked(before).quota, checked(after).quota) == (F(41, 4), F(42, 4))
    assert (checked(before).elected, checked(after).elected) == (tuple("acx"), tuple("abc"))
    assert monotonicity.loss(OURS, before, after, "x")[3:] == ((1, 1), (0, 0))
    assert list(monotonicity.individual_monotonicity(OURS, before)) == []


def test_remark_3_1_a_tie_can_fake_a_failure():
    # The votes for a are used up at seat 1, so adding c to some leaves c tied with b.
    before = from_objects({"a": 3, "b": 2, "c": 2, "d": 1, "e": 1}).election(2)
    after = monotonicity.with_approval(before, "c", ["a"], F(1, 2))
    assert outcomes(before) == outcomes(after) == {("a", "b"), ("a", "c")}
    assert "c" in checked(before, choices=["a", "c"]).elected
    assert "c" not in checked(after).elected
    assert monotonicity.loss(OURS, before, after, "c") is None


def test_remark_3_2_negative_votes_unseat_b():
    before, after = (
        counted(f"remark-3.2-{when}", negative_votes=True) for when in ("before", "after")
    )
    assert (before.quota, before.elected, after.elected) == (10, ("a", "b"), ("a", "c"))
    assert monotonicity.with_approval(before.election, "b", ["a"], F(3)) == after.election
    negative = monotonicity.enestrom_phragmen(Rules(negative_votes=True))
    assert monotonicity.loss(negative, before.election, after.election, "b").seats_after == (0, 0)


def test_the_search_for_individuals_finds_a_loss():
    negative = monotonicity.enestrom_phragmen(Rules(negative_votes=True))
    election = from_objects(
        {"a": 6, "a x": 1, "b": 3, "c": "2.9", **{f"d{j}": 1 for j in range(18)}}
    ).election(2)
    assert next(monotonicity.individual_monotonicity(negative, election)).candidate == "b"


@pytest.mark.parametrize(("name", "new_voters"), [("example-3.1", False), ("example-3.2", True)])
def test_a_list_gains_an_approval_and_loses_a_seat(name, new_voters):
    before, after = counted(f"{name}-before"), counted(f"{name}-after")
    assert (before.elected, after.elected) == (tuple("ABA"), tuple("ACB"))
    losses = monotonicity.party_list_monotonicity(OURS, before.election, new_voters=new_voters)
    assert ("A", after.election) in [(loss.candidate, loss.after) for loss in losses]


def test_one_more_seat_unseats_x():
    assert counted("example-1.1", 4).elected == tuple("aubz")
    election = example("example-1.1").election()
    assert list(monotonicity.house_monotonicity(OURS, election)) == [tuple("aux")]


@pytest.mark.parametrize("method", ["phragmen-minimax", "thiele-addition"])
def test_greedy_additions_are_house_monotone(method):
    for election in random_elections(10, 60, capacities=[None]):
        assert list(monotonicity.house_monotonicity(RIVALS[method].outcomes, election)) == []
