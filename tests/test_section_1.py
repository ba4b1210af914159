"""§1. Expected values are the paper's, or are worked out in the test."""

from fractions import Fraction as F

import pytest

from enestrom_phragmen import InputError, Rules, count, equations, invariants
from enestrom_phragmen.counting import states
from enestrom_phragmen.outcomes import distribution
from enestrom_phragmen.properties import uninominal
from enestrom_phragmen.rules import PRESETS, preset
from spec import example
from spec.elections import random_elections
from tests.support import MIXED, checked, counted, outcomes, three_places

TYPES = ["abx", "abef", "efuv", "uv", "xy", "z", "aeu"]


def values(state):
    by_type = dict(zip(map("".join, state.votes.approvals), state.votes.values, strict=True))
    return [three_places(by_type[k]) for k in TYPES]


def supports(state):
    return [three_places(state.votes.support(i)) for i in "abefuvxyz"]


def test_example_1_1_has_every_printed_number():
    result = counted("example-1.1")
    s0, s1, s2, s3 = states(result)
    assert (result.valid_votes, result.quota, result.elected) == (100, 25, ("a", "u", "x"))
    assert values(s0) == [21, 20, 19, 13, 10, 15, 2]
    assert supports(s0) == [43, 41, 41, 39, 34, 32, 31, 10, 15]
    assert [three_places(step.factor) for step in result.steps] == [0.419, 0.239, 0]
    assert values(s1) == [8.791, 8.372, 19, 13, 10, 15, 0.837]
    assert supports(s1) == [18, 17.163, 28.209, 27.372, 32.837, 32, 18.791, 10, 15]
    assert values(s2) == [8.791, 8.372, 4.535, 3.103, 10, 15, 0.2]
    assert supports(s2) == [17.363, 17.163, 13.107, 12.907, 7.837, 7.637, 18.791, 10, 15]
    assert values(s3) == [0, 8.372, 4.535, 3.103, 0, 15, 0.2]
    assert ("".join(s1.eligible), "".join(s2.eligible)) == ("befuvxyz", "befvxyz")


def test_the_quota_is_not_rounded():
    assert equations.droop_quota(F(230), 7) == F("28.75")
    assert equations.hare_quota(F(100), 3) == F(100, 3)


def test_a_vote_counts_in_full_for_each_name():
    A, v = [{"a", "b"}, {"b"}], [F(3), F(4)]
    assert [equations.support(i, A, v, F(0)) for i in "abc"] == [3, 7, 0]


def test_every_maximizer_is_allowed():
    w = {"a": F(2), "b": F(5), "c": F(5)}
    assert equations.maximizers(w, equations.maximum_support(w)) == ("b", "c")


def test_only_the_winner_gains_a_seat():
    assert equations.allocation({"A": 2, "B": 1}, "A") == {"A": 3, "B": 1}


@pytest.mark.parametrize(("capacity", "left"), [(2, ("B",)), (3, ("A", "B")), (None, ("A", "B"))])
def test_a_full_candidate_drops_out(capacity, left):
    assert equations.eligibility(("A", "B"), "A", 2, capacity) == left


def test_votes_change_as_6_7_and_8_say():
    assert equations.reduced_value(F(21), F(43), F(25)) == F(21 * 18, 43)
    assert equations.exhausted_value(F(10)) == 0
    assert equations.unchanged_value(F(15)) == 15


def test_9_to_12_hold_in_example_1_1_and_each_can_fail():
    full, _, short = counted("example-1.1").steps

    def holding(step):
        old, new, q = step.before.votes, step.after.votes, step.quota
        return [
            invariants.support_falls_by_a_quota(step.support, new.support(step.winner), q),
            invariants.total_falls_by_a_quota(old.total(), new.total(), q),
            invariants.support_is_exhausted(new.support(step.winner)),
            invariants.total_falls_by_less_than_a_quota(old.total(), new.total(), q),
        ]

    assert holding(full) == [True, True, False, False]
    assert holding(short) == [False, False, True, True]


@pytest.mark.parametrize(
    ("w", "kept"), [(10, 0), (25, 0), (26, F(1, 2)), (50, F(1, 2)), (51, F(2, 3))]
)
def test_simple_fractions_round_the_quotas_up(w, kept):
    assert equations.simple_fraction_value(F(1), F(w), F(25)) == kept


def test_remark_1_1_is_about_capacity():
    assert len(counted("remark-2.3").elected) == 5  # from three candidates
    with pytest.raises(InputError, match="at most 2"):
        count({"a b": 1, "c": 0}, 3)


@pytest.mark.parametrize("rules", [Rules(), Rules(simple_fractions=True)])
def test_no_support_is_reached_and_divides_by_nothing(rules):
    last = count({"a b": 2, "c": 10}, 3, rules=rules, check=True).steps[-1]
    assert (last.winner, last.support, last.factor) == ("b", 0, 1)


def test_remark_1_2_supports_never_rise():
    for election in random_elections(1, 100, capacities=MIXED):
        steps = checked(election).steps
        assert [s.support for s in steps] == sorted((s.support for s in steps), reverse=True)
        assert all(s.after.votes.support(i) <= w for s in steps for i, w in s.supports.items())


def test_the_updated_quota_uses_what_is_left():
    # Seat 1: q = 12/3, and a's 3 votes are used up. Seat 2: 9/2 for Hare, and 9/3 for Droop.
    ballots = {"a": 3, "b": "5/2", "c": "5/2", "d": 2, "e": 2}
    hare, droop = (
        count(ballots, 3, rules=Rules(quota=q, update_quota=True)) for q in ("hare", "droop")
    )
    assert (hare.steps[1].quota, droop.steps[1].quota) == (F(9, 2), 3)


def test_an_empty_vote_ceases_to_count():
    # q = 4, so a's votes keep 6/10. The 8 for a alone are dropped, and 2 * 6/10 + 2 remain.
    result = count(
        {"a": 8, "a b": 2, "c": 2}, 2, rules=Rules(update_quota=True, drop_empty_votes=True)
    )
    assert result.steps[1].quota == F(16, 5) / 2


def test_the_threshold_stops_the_count():
    # The third seat of Example 1.1 has 18.791 of 25 votes, which lies between 3/4 and 4/5.
    assert counted("example-1.1", threshold="3/4").stopped is None
    result = counted("example-1.1", threshold="4/5")
    assert (result.elected, result.stopped.seat) == (("a", "u"), 3)
    assert "new election" in result.stopped.message


@pytest.mark.parametrize(
    ("rules", "reason"),
    [
        ({"drop_empty_votes": True}, "needs --update-quota"),
        ({"quota": 5, "update_quota": True}, "no formula"),
        ({"simple_fractions": True, "negative_votes": True}, "each replaces"),
        ({"threshold": 2}, "from 0 to 1"),
        ({"quota": 0}, "more than 0"),
        ({"quota": "imperiali"}, "droop, hare or a number"),
    ],
)
def test_a_meaningless_combination_is_refused_with_its_reason(rules, reason):
    with pytest.raises(InputError, match=reason):
        Rules(**rules)


def test_presets_go_no_further_than_the_paper():
    assert PRESETS["enestrom-1896"] == Rules(quota="hare")
    assert PRESETS["phragmen-1906a"].threshold == F(1, 2)
    assert preset("phragmen-1906c", "hare") == preset("phragmen-1906b")
    with pytest.raises(InputError, match="does not say which quota"):
        preset("phragmen-1906c")


def test_proposition_1_elects_the_most_voted():
    for election in random_elections(2, 150, approvals=1):
        assert all(uninominal.are_most_voted(election, ids) for ids in outcomes(election))
    election = example("remark-3.2-before").election()
    assert not uninominal.are_most_voted(election, ["a", "c"])


def test_proposition_2_is_largest_remainders_with_all_ties():
    exact_multiples = 0
    for election in random_elections(3, 400, approvals=1, capacities=[None], seats=8, weight=6):
        expected = uninominal.largest_remainders(uninominal.single_votes(election), election.seats)
        assert set(map(distribution, outcomes(election))) == expected
        exact_multiples += uninominal.seats_paid_in_full(checked(election)) is None
    assert exact_multiples > 10  # case (b) of the proof
    assert not uninominal.follows_largest_remainders(example("remark-2.3").election(), "AABBC")


def test_14_and_15_divide_each_party_by_the_quota():
    result = counted("remark-2.3")  # 56, 34 and 30 votes, at 20 a seat
    t = uninominal.seats_paid_in_full(result)
    at_t = states(result)[t]
    assert (t, [at_t.votes.support(i) for i in "ABC"]) == (4, [16, 14, 10])
    for i, v_i in uninominal.single_votes(result.election).items():
        assert uninominal.is_remainder(v_i, at_t.allocated[i], at_t.votes.support(i), result.quota)
    assert not uninominal.is_remainder(F(56), 1, F(36), F(20))
