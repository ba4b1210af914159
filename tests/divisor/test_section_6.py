"""§6."""

from collections import Counter
from fractions import Fraction as F
from itertools import product

import pytest

from enestrom_phragmen import Rules
from enestrom_phragmen.divisor import count_fits, figure, quota_fits
from enestrom_phragmen.divisor.search import analyse, scanned
from enestrom_phragmen.outcomes import distribution
from enestrom_phragmen.properties.uninominal import single_votes
from enestrom_phragmen.rivals.dhondt import dhondt, is_dhondt_quota
from spec import derivation, example
from spec.cases.requests import from_file, request
from spec.elections import random_elections
from tests.support import MIXED, checked, counted

SCANNED_IN_HUNDREDTHS = {
    2: [("14.58", "18.08", "AC")],
    3: [("12.06", "14.57", "BCC")],
    4: [("9.91", "12.05", "ABCC")],
    5: [("7.71", "9.90", "ABCCC")],
    6: [("6.98", "7.44", "ABCCCC"), ("7.45", "7.70", "AABCCC")],
    7: [("6.44", "6.97", "ABBCCCC")],
    8: [("5.84", "6.43", "AABBCCCC")],
    9: [("5.02", "5.83", "AABBCCCCC")],
}
"""For the ballots of (40), by a separate program: the first and last quota that fit."""


def holds(found, q):
    after = found.start.upper < q or (found.includes_start and found.start == (q, q))
    return after and (q < found.end.lower or (found.includes_end and found.end == (q, q)))


@pytest.mark.parametrize("search", [analyse, scanned])
@pytest.mark.parametrize("n", SCANNED_IN_HUNDREDTHS)
def test_40_fits_on_the_ranges_of_a_separate_scan(n, search):
    found = search(example("equation-40").election(n))
    for r, (first, last, seats) in zip(found.ranges, SCANNED_IN_HUNDREDTHS[n], strict=True):
        assert "".join(r.elected) == seats
        assert F(first) - F(1, 100) < r.start.lower <= r.start.upper <= F(first)
        assert F(last) <= r.end.lower <= r.end.upper < F(last) + F(1, 100)
        assert max(r.start.upper - r.start.lower, r.end.upper - r.end.lower) <= found.width


def test_erratum_for_two_seats_the_equation_has_a_solution():
    q = F(850, 47)
    last = counted("equation-40", 2, quota=q).steps[-1]
    assert last.support == q == 25 - 13 * q / 34
    assert analyse(example("equation-40").election(2)).solutions == ((q, q),)


def test_for_three_seats_the_curve_jumps_over_the_diagonal():
    found, q = analyse(example("equation-40").election(3)), F(102, 7)
    assert found.solutions == ()
    assert (found.ranges[-1].end, found.ranges[-1].includes_end) == ((q, q), False)
    assert [(r.start, r.end) for r in found.other_ranges] == [((q, q), (q, q))]


def test_figure_2_is_the_support_for_the_last_seat():
    election = example("equation-40").election()
    assert figure.figure_2(election, 2, [F(17)]) == [(17, 25 - F(13, 2))]


def test_erratum_for_six_seats_the_jump_is_not_where_the_allocation_changes():
    def last_support_and_seats(q):
        record = derivation.answer(request(from_file(example("equation-40")), quota=str(q)))
        return record["steps"][-1]["support"], sorted(record["elected"])

    change = analyse(example("equation-40").election()).ranges[0].end
    (left, old), (right, new) = map(last_support_and_seats, change)
    assert abs(left - right) < F(1, 10**10)
    assert (old, new) == (list("ABCCCC"), list("AABCCC"))
    (left, old), (right, new) = map(last_support_and_seats, ["7.28", "7.29"])
    assert left - right > F(1, 2)
    assert old == new


def test_38_holds_exactly_on_the_ranges_that_are_reported():
    assert not quota_fits(F(3), F(4), F(1))
    assert not quota_fits(F(9), F(4), F(5))
    for election in random_elections(11, 80, capacities=MIXED, types=5):
        found = analyse(election)
        ends = [x for r in found.ranges for x in (*r.start, *r.end)]
        near = [x + F(d, 10**9) for x, d in product(ends, (-1, 0, 1))]
        for q in {*near, *(election.valid_votes * F(j, 24) for j in range(1, 26))}:
            if q > 0 and not any(
                x.lower <= q <= x.upper != x.lower for r in found.ranges for x in (r.start, r.end)
            ):
                result = checked(election, Rules(quota=q))
                expected = [Counter(result.elected)] if count_fits(result) else []
                assert [Counter(r.elected) for r in found.ranges if holds(r, q)] == expected


def test_39_on_disjoint_lists_the_variation_is_dhondt():
    for election in random_elections(12, 100, capacities=[None], approvals=1, seats=8, weight=12):
        v, found = single_votes(election), analyse(election)
        assert set(map(distribution, found.allocations)) == dhondt(v, election.seats)
        (r,) = found.ranges
        n, hair = Counter(r.elected), F(1, 10**9)
        quotas = r.start.lower - hair, r.start.lower, r.end.upper, r.end.upper + hair
        assert [is_dhondt_quota(v, n, q) for q in quotas] == [False, True, True, False]
