"""The checkers of §2 against their definitions, taken over every subset."""

from itertools import combinations
from random import Random

import pytest

from enestrom_phragmen import InputError
from enestrom_phragmen.properties import groups
from enestrom_phragmen.properties import proportionality as section_2
from enestrom_phragmen.properties.audit import audit
from enestrom_phragmen.rivals.sequential import places
from spec import example
from spec.elections import random_elections
from tests.support import MIXED


def broken_by_definition(election, elected):
    n, v, broken = election.seats, election.valid_votes, set()
    q = v / (n + 1)
    for J in (J for size in range(1, 7) for J in combinations(election.candidates, size)):
        star = groups.companions(election, J)
        v_J, y_J = groups.exact_votes_for(election, J), groups.votes_for_all(election, J)
        n_J, n_star = groups.seats_of(elected, J), groups.seats_of(elected, star)
        best = max(
            (groups.seats_of(elected, A) for A, _ in election.vote_types if set(A) >= set(J)),
            default=0,
        )
        for ell in range(1, min(n, election.capacity_of(star) or n) + 1):
            within = ell <= (election.capacity_of(J) or n)
            majority = [
                seats < ell and (2 * x > v if n % 2 else 2 * x >= v)
                for x, seats in ((v_J, n_J), (y_J, n_star))
            ]
            failures = {
                "theorem_2_1": within and v_J > ell * q and n_J < ell,
                "theorem_2_2": within and y_J > ell * q and n_star < ell,
                "corollary_1": within and ell == (n + 1) // 2 and any(majority),
                "remark_2_1": within
                and ((v_J >= ell * q and n_J < ell) or (y_J >= ell * q and n_star < ell)),
                "remark_2_4": within and y_J > ell * q and best < ell,
                "remark_2_6": y_J > ell * q and n_star < ell,
            }
            broken |= {name for name, fails in failures.items() if fails}
    return broken


def test_each_checker_rejects_exactly_the_outcomes_that_break_its_property():
    random = Random(50)
    rejected = dict.fromkeys(
        ["theorem_2_1", "theorem_2_2", "corollary_1", "remark_2_1", "remark_2_4", "remark_2_6"], 0
    )
    for election in random_elections(50, 700, capacities=MIXED, approvals=3):
        elected = random.sample(
            [i for i, m in places(election).items() for _ in range(m)], election.seats
        )
        broken = broken_by_definition(election, elected)
        for name in rejected:
            found = list(getattr(section_2, name)(election, elected))
            assert bool(found) == (name in broken)
            for w in found:
                assert w.seats < w.ell
                assert w.votes in (
                    groups.exact_votes_for(election, w.J),
                    groups.votes_for_all(election, w.J),
                )
            rejected[name] += bool(found)
    assert min(rejected.values()) > 10


def test_an_audit_that_meets_its_limit_says_so():
    verdicts = {
        f.id: f.verdict for f in audit(example("example-1.1").election(), "aux", max_work=3)
    }
    assert (verdicts["theorem-2.1"], verdicts["theorem-2.2"]) == ("holds", "incomplete")


@pytest.mark.parametrize(
    ("winners", "reason"), [("au", "2 winners"), ("auq", "not a candidate"), ("aau", "can fill 1")]
)
def test_what_is_no_outcome_is_refused(winners, reason):
    with pytest.raises(InputError, match=reason):
        audit(example("example-1.1").election(), winners)
