"""Vacancies in councils of slates, whose refunds make values equal that do not look it."""

from fractions import Fraction as F
from itertools import combinations
from random import Random

import pytest

from enestrom_phragmen import Rules, count, substitute
from enestrom_phragmen.certified import formulas
from enestrom_phragmen.certified.real import Real
from enestrom_phragmen.errors import UndecidedError
from tests.certified.precise import Council

VERSIONS = [
    {},
    {"quota": "hare"},
    {"threshold": "1/2"},
    {"threshold": "1/4", "quota": "hare"},
    {"simple_fractions": True},
    {"simple_fractions": True, "update_quota": True, "quota": "hare", "threshold": "1/4"},
    {"update_quota": True},
    {"update_quota": True, "quota": "hare"},
    {"update_quota": True, "drop_empty_votes": True},
    {"update_quota": True, "drop_empty_votes": True, "quota": "hare", "threshold": "1/4"},
    {"negative_votes": True},
    {"negative_votes": True, "quota": "hare"},
    {"negative_votes": True, "update_quota": True},
]
THREE_SLATES = {"A": 24, "B": 18, "C": 31, "AB": 34, "BC": 31, "AC": 27}


def slates(weights, lengths):
    return {
        tuple(f"{slate}{j}" for slate in names for j in range(1, lengths[slate] + 1)): v
        for names, v in weights.items()
    }


def random_slates(random, seats):
    """Some have short slates that run out, and some have weights that make slates alike."""
    names = "ABCDE"[: random.choice([3, 4, 4, 5])]
    mixed = ["".join(pair) for pair in combinations(names, 2) if random.random() < 0.8]
    most = random.choice([3, 40, 40, 5_000])
    weights = {group: random.randint(1, most) for group in [*names, *mixed]}
    if random.random() < 0.3:  # A and B are mirror images.
        mirror = {g: "".join(sorted(g.translate(str.maketrans("AB", "BA")))) for g in weights}
        weights = {h: weights.get(min(g, mirror[g]), 1) for g in weights for h in (g, mirror[g])}
    lengths = {slate: random.choice([seats // 2, seats // 2, seats // 5]) for slate in names}
    return slates(weights, lengths | {"A": seats})


def assert_same(steps, expected):
    assert [(step.winner, step.tied) for step in steps] == [(t[0], t) for t, _ in expected]
    for step, (_, support) in zip(steps, expected, strict=True):
        low, high = step.support.bounds()
        assert low - F(1, 10**250) <= F(support) <= high + F(1, 10**250)


def vacate_every_seat(seed, seats, options):
    """Each seat alone, and seeded groups in order and at once."""
    random, rules = Random(f"{seed} {options}"), Rules(**options)
    for _ in range(200):
        ballots = random_slates(random, seats)
        result = count(ballots, seats, rules=rules, arithmetic="certified")
        council = Council(ballots, result.election.candidates, seats, rules)
        assert_same(result.steps, council.steps)
        if not result.stopped:
            break
        assert result.stopped.reason == "threshold"
    assert not result.stopped
    groups = [random.sample(result.elected, random.randint(2, 4)) for _ in range(4)]
    trials = [([i], False) for i in result.elected]
    trials += [(group, at_once) for group in groups for at_once in (False, True)]
    for leavers, at_once in trials:
        filled = substitute(result, *leavers, at_once=at_once)
        assert not filled.stopped or filled.stopped.reason == "threshold", (leavers, at_once)
        expected = council.vacated([leavers] if at_once else [[i] for i in leavers])
        assert_same([vacancy.step for vacancy in filled.vacancies], expected)


@pytest.mark.parametrize("options", VERSIONS, ids=str)
def test_every_vacancy_is_filled_as_a_separate_count_fills_it(backend, options):
    vacate_every_seat(backend, 31, options)


@pytest.mark.slow
@pytest.mark.parametrize("options", VERSIONS, ids=str)
def test_no_vacancy_stops_in_seeded_councils_of_51(backend, options):
    for seed in range(4):
        vacate_every_seat((backend, seed), 51, options)


def test_a_refund_of_exactly_one_quota_elects_the_next_on_the_slate(backend):
    ballots = slates(THREE_SLATES, dict.fromkeys("ABC", 16))
    result = count(ballots, 31)
    (vacancy,) = substitute(result, "B8", check=True).vacancies
    assert (vacancy.substitute, vacancy.step.support, vacancy.step.factor) == ("B10", F(165, 32), 0)


def test_equations_6_and_7_need_no_decision_where_they_agree(backend, monkeypatch):
    result = count(slates(THREE_SLATES, dict.fromkeys("ABC", 16)), 31)
    monkeypatch.setattr(formulas.Formula, "deduced", lambda _: None)
    monkeypatch.setattr(formulas, "MAX_EXACT_BITS", 1)
    (vacancy,) = substitute(result, "B8").vacancies
    with pytest.raises(UndecidedError):
        assert vacancy.step.support >= Real.of(result.quota)
    low, high = vacancy.step.factor.bounds()
    assert vacancy.substitute == "B10"
    assert low <= 0 <= high < 1e-6
