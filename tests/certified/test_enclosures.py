"""Every enclosure holds the value that `Fraction` gives."""

import operator
from fractions import Fraction as F
from math import ceil, inf
from random import Random

import numpy as np
import pytest

from enestrom_phragmen.certified import balls, enclosures, formulas, rows
from enestrom_phragmen.certified.real import Real
from enestrom_phragmen.errors import UndecidedError

OPERATORS = [operator.add, operator.sub, operator.mul, operator.truediv]


def opaque(x):
    """`x` as a `Real` that does not know itself to be a short fraction."""
    return Real(enclosures.of_fraction(x), formulas.Combination([1], [Real.of(x)]))


@pytest.mark.parametrize("exponent", [0, 150, 320])
def test_formulas_agree_with_fractions_through_overflow_and_underflow(backend, exponent):
    random = Random(exponent)
    for _ in range(150):
        exact = [
            F(random.randint(-9, 9), random.randint(1, 9))
            * F(10) ** random.randint(-exponent, exponent)
            for _ in range(3)
        ]
        reals = [opaque(x) for x in exact]
        for _ in range(6):
            op, i, j = (
                random.choice(OPERATORS),
                random.randrange(len(exact)),
                random.randrange(len(exact)),
            )
            if exact[j]:
                exact.append(op(exact[i], exact[j]))
                reals.append(op(reals[i], reals[j]))
                assert reals[-1].enclosure[0] <= exact[-1] <= reals[-1].enclosure[1]
                assert (reals[-1] < reals[i], reals[-1] == reals[i]) == (
                    exact[-1] < exact[i],
                    exact[-1] == exact[i],
                )
                assert ceil(reals[-1]) == ceil(exact[-1])
                assert reals[-1].bounds()[0] <= exact[-1] <= reals[-1].bounds()[1]


@pytest.mark.parametrize(
    "terms",
    [[1.0] + [2.0**-53] * 7, [1e16, 1.0, -1e16, 1.0], [0.1] * 5_000, [5e-324] * 9, [1e308, 1e308]],
)
def test_sums_allow_for_their_own_rounding(terms):
    bounds, exact = np.array([[x, x] for x in terms]), sum(map(F, terms))
    wide = rows.segment_sums(bounds, np.arange(len(terms), dtype=np.int32), np.array([len(terms)]))
    for low, high in wide[0].tolist(), rows.tight_sum(bounds):
        assert low <= exact <= high


def test_products_cover_every_sign_and_infinity():
    bounds = [(-3.1, -0.7), (-0.3, 0.9), (0.0, 0.0), (0.1, 7.7)]
    for b in bounds:
        for a, (low, high) in zip(
            bounds, rows.products(np.array(bounds), np.array([b])).tolist(), strict=True
        ):
            assert all(low <= F(x) * F(y) <= high for x in a for y in b)
    assert rows.products(np.array([[0.0, inf]]), np.array([[0.0, 1.0]])).tolist() == [[-inf, inf]]


def test_balls_hold_the_exact_value_and_narrow_with_their_precision(backend):
    random = Random(7)
    for _ in range(200):
        exact = [F(random.randint(-99, 99) or 1, random.randint(1, 99)) for _ in range(3)]
        reals = [opaque(x) for x in exact]
        for op in random.choices(OPERATORS, k=5):
            i, j = random.sample(range(len(exact)), 2)
            if exact[j]:
                exact += [op(exact[i], exact[j]), abs(op(exact[i], exact[j]))]
                reals += [op(reals[i], reals[j]), abs(op(reals[i], reals[j]))]
        low, high = balls.ends(reals[-1].ball(256))
        assert low <= exact[-1] <= high < low + F(1, 10**50)


def test_a_known_zero_proves_an_equality_and_never_a_near_miss(backend):
    x = opaque(F(1, 3))
    for _ in range(40):
        x = 1 - x * x
    product, square = (x + 1) * (x - 1), x * x - 1
    x.zeros += (product - square,)
    assert 3 * product + 1 == 3 * square + 1
    assert product < square + F(1, 2**20_000)


def test_a_near_miss_beyond_every_precision_is_still_no_tie(backend):
    third = opaque(F(1, 3))
    assert third < third + opaque(F(1, 2**20_000))


def test_an_equality_beyond_the_budget_is_not_guessed(backend):
    x = opaque(F(1, 3))
    for _ in range(40):
        x = 1 - x * x
    with pytest.raises(UndecidedError):
        assert (x + 1) * (x - 1) == x * x - 1
