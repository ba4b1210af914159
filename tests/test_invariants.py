"""Each law can fail, and `check` reports it in both arithmetics."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from enestrom_phragmen import count, equations, invariants, substitute, substitutes
from enestrom_phragmen.errors import ContractError
from tests.support import counted, example_path


def with_value(step, k, change):
    values = list(step.after.votes.values)
    values[k] += change
    return replace(step, after=replace(step.after, votes=replace(step.after.votes, values=values)))


def test_each_law_rejects_a_step_that_breaks_it():
    first, _, short = counted("example-1.1").steps
    unsupported = count({"a b": 2, "c": 10}, 3).steps[-1]
    simple = counted("example-1.1", simple_fractions=True).steps[0]
    strict = counted("example-1.1", threshold=1).rules
    wrong = {
        "quota_is_right": replace(first, quota=F(26)),
        "winner_leads": replace(first, winner="b"),
        "one_seat_is_given": replace(first, after=replace(first.after, allocated={"a": 1, "b": 1})),
        "capacities_hold": replace(
            first, after=replace(first.after, eligible=first.before.eligible)
        ),
        "others_keep_their_value": with_value(first, -1, -1),
        "supporters_pay_alike": with_value(with_value(first, 0, 1), 1, -1),
        "full_price_is_one_quota": with_value(first, 0, 1),
        "short_price_is_everything": with_value(short, 1, 1),
        "values_only_shrink": with_value(first, 0, -50),
        "simple_price_is_at_most_a_quota": with_value(simple, 0, 1),
        "no_support_costs_nothing": with_value(unsupported, 1, -1),
        "threshold_is_met": replace(short, before=replace(short.before, rules=strict)),
    }
    assert list(wrong) == [law.__name__ for law in invariants.LAWS]
    for law, step in wrong.items():
        assert law in invariants.broken_laws(step)


@pytest.mark.parametrize("arithmetic", ["exact", "certified"])
def test_check_catches_a_fault_during_a_real_count(arithmetic, monkeypatch):
    monkeypatch.setattr(
        equations, "reduced_value", lambda v, w, q: (1 - q / (w + F(1, 10**30))) * v
    )
    with pytest.raises(ContractError, match=r"seat 1 .* full_price_is_one_quota"):
        count(example_path("example-1.1"), arithmetic=arithmetic, check=True)


@pytest.mark.parametrize("arithmetic", ["exact", "certified"])
def test_check_catches_the_wrong_step_restored(arithmetic, monkeypatch):
    result, reopened = (
        count(example_path("example-1.1"), arithmetic=arithmetic),
        substitutes.reopened,
    )
    monkeypatch.setattr(
        substitutes,
        "reopened",
        lambda state, step: reopened(state, replace(result.steps[1], winner="a")),
    )
    with pytest.raises(ContractError, match="restores_payments"):
        substitute(result, "a", check=True)
