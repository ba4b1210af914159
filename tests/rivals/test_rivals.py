"""The rival methods against abcvoting."""

from collections import Counter
from itertools import product

import pytest

from enestrom_phragmen import InputError
from enestrom_phragmen.formats.objects import from_objects
from enestrom_phragmen.rivals import MOST_VOTED, RIVALS, optimum
from enestrom_phragmen.rivals.sequential import places
from spec import example
from spec.elections import random_elections
from tests import peer
from tests.support import MIXED

PEERS = {
    "phragmen-minimax": "seqphragmen",
    "thiele-addition": "seqpav",
    "thiele-elimination": "revseqpav",
    "thiele-optimum": "pav",
}


@pytest.mark.parametrize("method", PEERS)
def test_winners_and_tied_outcomes_agree_with_abcvoting(method):
    tied = 0
    for election in random_elections(40, 250, candidates=7, types=9, weight=5):
        expected = peer.committees(PEERS[method], election, resolute=False)
        result = RIVALS[method].count(election)
        assert set(RIVALS[method].outcomes(election).distributions) == expected
        first = (
            {min(expected)}
            if method == "thiele-optimum"
            else peer.committees(PEERS[method], election, resolute=True)
        )
        assert {tuple(sorted(result.elected))} == first
        assert result.ties or len(expected) == 1
        tied += len(expected) > 1
    assert tied > 30


@pytest.mark.parametrize("method", PEERS)
def test_a_list_counts_as_its_members_would_in_abcvoting(method):
    for election in random_elections(41, 50, capacities=MIXED, candidates=3, seats=3):
        members = {i: [f"{i}{j}" for j in range(m)] for i, m in places(election).items()}
        spelled = from_objects(
            {tuple(j for i in A for j in members[i]): v for A, v in election.vote_types}
        )
        expected = peer.committees(PEERS[method], spelled.election(election.seats), resolute=False)
        assert set(RIVALS[method].outcomes(election).distributions) == {
            tuple(i[0] for i in ids) for ids in expected
        }


def test_the_optimum_tries_each_distribution_once():
    for m, n in product([(1, 1, 1, 1), (3, 1, 2), (2, 4, 1, 3)], range(1, 5)):
        expected = sorted(
            (list(x) for x in product(*(range(m_i + 1) for m_i in m)) if sum(x) == n), reverse=True
        )
        assert [list(x) for x in optimum._distributions(m, n)] == expected
        assert optimum._ways(m, n, 1_000) == len(expected)


def test_the_optimum_refuses_a_large_election_before_trying_anything():
    tried = []
    with pytest.raises(InputError, match="too large"):
        RIVALS["thiele-optimum"].count(
            from_objects([[f"c{j}" for j in range(60)]]).election(30), tried.append
        )
    assert tried == []


def test_the_most_voted_rule_is_not_proportional():
    assert MOST_VOTED.count(example("example-1.1").election()).elected == tuple("abe")
    assert Counter(MOST_VOTED.count(example("remark-2.3").election()).elected) == {"A": 5}
