"""Every enclosure holds the value that `Fraction` gives."""

import operator
from fractions import Fraction as F
from math import ceil, inf
from random import Random

import numpy as np
import pytest

from enestrom_phragmen.certified import enclosures, formulas
from enestrom_phragmen.certified.real import Real
from enestrom_phragmen.errors import UndecidedError

OPERATORS = [operator.add, operator.sub, operator.mul, operator.truediv]


def opaque(x):
    """`x` as a `Real` that does not know itself to be a short fraction."""
    return Real(enclosures.of_fraction(x), formulas.Combination([1], [Real.of(x)]))


@pytest.mark.parametrize("exponent", [0, 150, 320])
def test_formulas_agree_with_fractions_through_overflow_and_underflow(exponent):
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
    rows, exact = np.array([[x, x] for x in terms]), sum(map(F, terms))
    wide = enclosures.segment_sums(
        rows, np.arange(len(terms), dtype=np.int32), np.array([len(terms)])
    )
    for low, high in wide[0].tolist(), enclosures.tight_sum(rows):
        assert low <= exact <= high


def test_products_cover_every_sign_and_infinity():
    bounds = [(-3.1, -0.7), (-0.3, 0.9), (0.0, 0.0), (0.1, 7.7)]
    for b in bounds:
        for a, (low, high) in zip(
            bounds, enclosures.products(np.array(bounds), np.array([b])).tolist(), strict=True
        ):
            assert all(low <= F(x) * F(y) <= high for x in a for y in b)
    assert enclosures.products(np.array([[0.0, inf]]), np.array([[0.0, 1.0]])).tolist() == [
        [-inf, inf]
    ]


def test_a_near_miss_beyond_every_precision_is_still_no_tie():
    third = opaque(F(1, 3))
    assert third < third + opaque(F(1, 2**20_000))


def test_an_equality_beyond_the_budget_is_not_guessed():
    x = opaque(F(1, 3))
    for _ in range(40):
        x = 1 - x * x
    with pytest.raises(UndecidedError):
        assert (x + 1) * (x - 1) == x * x - 1
