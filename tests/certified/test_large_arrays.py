"""The shortcuts that only many vote types reach, against exact fractions."""

from fractions import Fraction
from random import Random

import numpy as np
import pytest

from enestrom_phragmen import Rules
from enestrom_phragmen.certified import enclosures, ledger, rows
from enestrom_phragmen.certified.arithmetic import count_election
from enestrom_phragmen.election import Election, VoteType


def random_rows(random, size, signs):
    scale, spread = random.uniform(-60, 60), random.choice([0, 3, 30])
    lows = [random.choice(signs) * 10 ** (scale + random.uniform(-1, spread)) for _ in range(size)]
    return np.array([(x, x + abs(x) * random.choice([0, 1e-15])) for x in lows])


@pytest.mark.parametrize("seed", range(12))
def test_a_long_sum_is_enclosed_tightly(seed):
    terms = random_rows(Random(seed), 1_500, [1] if seed % 2 else [1, -1])
    low, high = map(Fraction, rows.tight_sum(terms))
    least, most = (sum(map(Fraction, column.tolist())) for column in terms.T)
    slack = Fraction(abs(terms).sum()) / 2**50
    assert least - slack <= low <= least <= most <= high <= most + slack


@pytest.mark.parametrize("seed", range(4))
def test_many_products_are_those_of_single_enclosures(seed):
    random = Random(seed)
    a, b = (random_rows(random, 200, [1] if seed % 2 else [1, -1]) for _ in "ab")
    one_by_one = map(enclosures.multiply, map(tuple, a.tolist()), map(tuple, b.tolist()))
    assert rows.products(a, b).tolist() == list(map(list, one_by_one))


@pytest.mark.parametrize("rules", [Rules(), Rules(quota="hare", negative_votes=True)])
def test_updated_supports_enclose_the_exact_ones(rules, monkeypatch):
    updates, updated = [], ledger.Ledger._updated
    monkeypatch.setattr(ledger, "_APPROVALS_PER_PASS", 64)
    monkeypatch.setattr(
        ledger.Ledger, "_updated", lambda *given: updates.append(updated(*given)) or updates[-1]
    )
    random, names = Random(1), [f"c{j}" for j in range(50)]
    types = [
        VoteType(
            tuple(random.sample(names, random.randint(1, 4))), Fraction(random.randint(1, 99), 7)
        )
        for _ in range(400)
    ]
    election = Election(10, dict.fromkeys(names, 1), tuple(types))
    exact, certified = (count_election(election, rules, kind) for kind in ("exact", "certified"))
    assert certified.elected == exact.elected
    assert sum(supports is not None for supports in updates) >= 8
    for ours, true in zip(certified.steps, exact.steps, strict=True):
        for i in names:
            low, high = ours.before.votes._supports[ours.before.votes._ledger.column[i]]
            assert Fraction(low) <= true.before.votes.support(i) <= Fraction(high)


@pytest.mark.parametrize("rules", [Rules(), Rules(quota="hare", negative_votes=True)])
def test_supports_summed_by_pattern_enclose_the_exact_ones(rules, monkeypatch):
    monkeypatch.setattr(ledger, "_APPROVALS_PER_PASS", 64)
    random, names = Random(2), [f"c{j}" for j in range(17)]
    types = [
        VoteType(tuple(random.sample(names, random.randint(1, 9))), Fraction(k + 1, 7))
        for k in range(200)
    ]
    election = Election(7, dict.fromkeys(names, 1), tuple(types))
    exact, certified = (count_election(election, rules, kind) for kind in ("exact", "certified"))
    assert certified.elected == exact.elected
    for ours, true in zip(certified.steps, exact.steps, strict=True):
        votes = ours.before.votes
        assert len(votes._ledger._patterns) == 2
        for i in names:
            low, high = map(Fraction, votes._supports[votes._ledger.column[i]])
            assert low <= true.before.votes.support(i) <= high < low + Fraction(1, 10**6)
