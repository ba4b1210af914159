"""§4, held against counts by the general procedure."""

from fractions import Fraction as F
from itertools import product
from math import isclose

import pytest

from enestrom_phragmen import Rules
from enestrom_phragmen import two_parties as section_4
from enestrom_phragmen.certified.arithmetic import count_election
from enestrom_phragmen.rivals import RIVALS
from enestrom_phragmen.two_parties import Shares, figure, two_party_election
from tests.support import checked, outcomes


def counts(zetas):
    for alpha, beta, zeta, n, first in product((1, 4, 9), (1, 4), zetas, (1, 2, 5, 8), "AB"):
        result = checked(
            two_party_election(Shares(F(alpha), F(beta), F(zeta)), n), choices=first * n
        )
        yield (
            result,
            section_4.path(result),
            section_4.relative_quota(n, F(1)),
            [t.seat for t in result.ties],
        )


def test_19_and_20_are_in_units_of_all_votes():
    result = checked(two_party_election(Shares(F(5), F(3), F(2)), 4))
    assert section_4.path(result)[0] == (F(1, 2), F(3, 10), F(1, 5))
    assert section_4.relative_quota(4, F(1)) == result.quota / 10


def test_21_26_and_27_are_the_steps_of_the_count():
    step = {"A": section_4.after_seat_for_a, "B": section_4.after_seat_for_b}
    for result, path, rho, _ in counts((1, 5)):
        assert path[1:] == [step[i](x, rho) for i, x in zip(result.elected, path, strict=False)]


def test_lemma_1_holds_with_zeta_for_gamma():
    for _, path, rho, _ in counts((1, 5)):
        assert section_4.lemma_1(path, rho)


def test_each_part_of_lemma_1_can_fail():
    x, rho = Shares(F(1, 2), F(1, 4), F(1, 4)), F(1, 4)
    assert not section_4.leader_exceeds_quota(x, F(3, 4))
    assert not section_4.follows_the_cases(x, section_4.after_seat_for_b(x, rho), rho)
    assert not section_4.sums_to_the_quotas_left(x, 1, rho)
    assert not section_4.are_positive(x._replace(zeta=F(0)))
    assert not section_4.lemma_1([x, x], rho)


def test_lemma_2_and_remark_4_1_hold_with_shared_votes():
    for result, _, _, tied in counts((1, 5)):
        assert section_4.lemma_2(result.elected)
        assert section_4.remark_4_1(tied)
    assert not section_4.lemma_2("AABB")
    assert not section_4.remark_4_1([1, 3])


def test_lemma_3_ties_recur_without_shared_votes():
    tied_counts = [(result, tied) for result, _, _, tied in counts((0,)) if len(tied) > 1]
    assert len(tied_counts) > 5
    assert all(section_4.lemma_3(result.elected, tied) for result, tied in tied_counts)
    assert not section_4.lemma_3("AAB", [1, 3])
    assert not section_4.lemma_3("ABA", [1])


def test_corollary_2_halves_the_rest():
    for result, _, _, tied in counts((0, 1, 5)):
        assert section_4.corollary_2(result.elected, tied)
    assert not section_4.corollary_2("AABBB", [])


def test_28_to_31_describe_the_opening_run():
    for result, path, rho, tied in counts((0, 1, 5)):
        x, k = path[0], section_4.opening_run(result.elected, tied)
        if x.alpha >= x.beta:
            assert path[k].alpha + path[k].zeta == section_4.support_after_run(x, k, rho)
            assert section_4.shrinks_in_proportion(x, path[k])
            assert path[k].alpha == section_4.alpha_after_run(x, k, rho)
            assert k == min(section_4.run_length(x, rho), result.election.seats)
    assert not section_4.shrinks_in_proportion(Shares(F(2), F(1), F(1)), Shares(F(1), F(1), F(1)))


def test_erratum_31_can_exceed_n():
    x = Shares(F(97, 100), F(1, 100), F(2, 100))
    assert section_4.run_length(x, F(1, 4)) == 4
    assert checked(two_party_election(x, 3)).elected == tuple("AAA")


@pytest.mark.parametrize(
    "votes", [(50, 20, 30), (20, 50, 30), (61, 1, 38), (30, 30, 40), (70, 30, 0)]
)
def test_32_to_34_are_the_limits_of_long_counts(votes):
    n, x = 1_000, Shares(*(F(v, 100) for v in votes))
    result = count_election(two_party_election(x, n), Rules())
    assert abs(result.elected.count("A") - n * section_4.limit_share(x)) <= 2
    if x.alpha >= x.beta:
        k = section_4.opening_run(result.elected, [tie.seat for tie in result.ties])
        assert abs(k - n * section_4.limit_of_run(x)) <= 2


def test_the_cases_that_section_4_sets_aside():
    assert outcomes(two_party_election(Shares(F(0), F(1), F(9)), 4)) == {tuple("BBBB")}
    assert len(outcomes(two_party_election(Shares(F(0), F(0), F(1)), 4))) == 5


def test_figure_1_is_the_curve_that_the_paper_plots():
    z = 0.376
    for alpha, share in figure.figure_1(points=40):
        x = max(float(alpha) / (1 - z), 1 - float(alpha) / (1 - z))
        rise = ((1 - z) * x + z) * (x - 0.5) / x
        assert isclose(share, 0.5 + (rise if 2 * alpha >= 1 - z else -rise), abs_tol=1e-12)


def test_the_minimax_method_climbs_in_steps():
    shares = [share for _, share in figure.rival_shares(RIVALS["phragmen-minimax"], 60, points=40)]
    assert (shares[0], shares[-1]) == (0, 1)
    assert shares == sorted(shares)
    assert shares[18:23] == [F(1, 2)] * 5
