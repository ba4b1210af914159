"""The search for all outcomes is complete, and does not walk every order."""

from math import comb

import pytest

from enestrom_phragmen import Rules, all_outcomes, count, outcomes
from enestrom_phragmen.ballots import natural_order
from enestrom_phragmen.counting import exact_count
from enestrom_phragmen.formats.objects import from_objects
from enestrom_phragmen.rivals import RIVALS
from spec import derivation
from spec.cases.requests import election_json, request
from spec.elections import random_elections

THIRTY = [f"c{j}" for j in range(30)]


@pytest.mark.parametrize(
    ("ballots", "seats", "expected", "most_steps"),
    [
        ([THIRTY], 30, 1, 0),
        ([THIRTY], 29, 30, 29),
        ([[i] for i in THIRTY], 28, comb(30, 2), 28),
        # Thirty unlike blocs are level, and each has a seat before the lone z does.
        (
            {(i, f"{i}x"): j + 2 for j, i in enumerate(THIRTY)}
            | {(i,): 60 - j for j, i in enumerate(THIRTY)}
            | {"z": 61},
            31,
            1,
            31,
        ),
    ],
)
def test_large_ties_take_few_steps(ballots, seats, expected, most_steps):
    steps = []
    found = outcomes.all_outcomes(
        exact_count(from_objects(ballots).election(seats)), watch=steps.append
    )
    assert (len(found.distributions), found.cut) == (expected, None)
    assert len(steps) <= most_steps


@pytest.mark.parametrize("method", list(RIVALS))
def test_rivals_do_not_walk_every_order_either(method):
    found = RIVALS[method].outcomes(from_objects([THIRTY]).election(29))
    assert (len(found.distributions), found.cut) == (30, None)


def test_a_long_list_is_cut_and_says_so():
    found = all_outcomes(count([THIRTY], 15))
    assert len(set(found.distributions)) == outcomes.MAX_OUTCOMES
    assert "more than 1,000" in found.cut
    assert all_outcomes(count([THIRTY], 1), limit=30).cut is None


def test_a_search_that_runs_out_of_work_says_so(monkeypatch):
    monkeypatch.setattr(outcomes, "MAX_DETOURS", 0)
    found = all_outcomes(count({"a b": 2, "a c": 3, "b d": 3, "c": 2, "d": 1, "d e": 1}, 2))
    assert "limit on work" in found.cut


def test_a_parliament_of_ties_fits_on_the_stack():
    found = all_outcomes(count({"A": 1, "B": 1}, 2_001, parties=True))
    assert [ids.count("A") for ids in found.distributions] == [1_001, 1_000]


@pytest.mark.parametrize(
    "rules", [{}, {"simple_fractions": True}, {"threshold": "3/4"}, {"update_quota": True}]
)
def test_the_shortcuts_lose_no_outcome_where_ties_abound(rules):
    for election in random_elections(
        30, 120, capacities=[1, 1, 1, 2], candidates=7, types=8, seats=5, weight=1, approvals=2
    ):
        walked = derivation.House(request(election_json(election), **rules)).outcomes()
        assert (
            set(outcomes.all_outcomes(exact_count(election, Rules(**rules))).distributions)
            == walked
        )


def test_the_tie_order_is_as_given_and_then_natural():
    assert natural_order(["a10", "Carl", "a2", "bob", "9" * 5_000, "10"]) == (
        "10",
        "9" * 5_000,
        "a2",
        "a10",
        "bob",
        "Carl",
    )
    assert count(["a10 a2 b"], 3, tie_order=["b"]).elected == ("b", "a2", "a10")
