"""The count against a peer, against a separate derivation, and against its own symmetries."""

from fractions import Fraction as F
from random import Random

import pytest

from enestrom_phragmen import Rules, count
from enestrom_phragmen.standard.conformance import judge
from enestrom_phragmen.standard.record import rules_json
from enestrom_phragmen.standard.responder import respond
from spec import derivation
from spec.cases.requests import election_json, request
from spec.elections import random_elections
from tests import peer
from tests.support import MIXED, checked, every_version, outcomes

HARE = Rules(quota="hare")
VERSIONS = list(every_version())


def test_the_hare_quota_agrees_with_abcvoting():
    tied = 0
    for election in random_elections(20, 400, candidates=7, types=9, seats=5, weight=5):
        elected = tuple(sorted(checked(election, HARE).elected))
        assert {elected} == peer.committees("phragmen-enestroem", election, resolute=True)
        allowed = outcomes(election, HARE)
        assert allowed == peer.committees("phragmen-enestroem", election, resolute=False)
        tied += len(allowed) > 1
    assert tied > 50


@pytest.mark.parametrize("arithmetic", ["exact", "certified"])
@pytest.mark.parametrize("number", range(len(VERSIONS)))
def test_every_version_agrees_with_the_separate_derivation(number, arithmetic):
    """Every value, tie, outcome and substitute, with the contracts on."""
    random, rules = Random(number), rules_json(VERSIONS[number])
    for election in random_elections(number, 20, capacities=MIXED, weight=random.choice([2, 9])):
        asked = request(
            election_json(election), all_outcomes=True, at_once=random.random() < 0.5, **rules
        )
        members = derivation.answer(asked)["elected"]
        for _ in range(random.randint(0, 3) if members else 0):
            seat = random.randrange(len(members))
            asked["vacate"].append(members[seat] + random.choice(["", "", f"@{seat + 1}"]))
            if not asked["at_once"]:
                members = derivation.answer(asked).get("members") or members
        vector = {"expected": derivation.answer(asked), "clauses": ["any"]}
        assert judge(respond(asked, arithmetic, check=True), vector) is None


@pytest.mark.parametrize("change", ["shuffle", "split", "merge", "scale"])
def test_rearranging_the_ballots_changes_no_result(change):
    random = Random(change)
    for election in random_elections(21, 60, capacities=MIXED):
        rules = random.choice([r for r in VERSIONS if isinstance(r.quota, str)])
        single = [list(A_k) for A_k, v_k in election.vote_types for _ in range(int(v_k))]
        scale = F(random.randint(1, 99), random.randint(1, 99))
        changed = {
            "shuffle": [random.sample(b, len(b)) for b in random.sample(single, len(single))],
            "split": {
                k: v
                for A, w in election.vote_types
                for k, v in ((A, w / 3), (" ".join(A), 2 * w / 3))
            },
            "merge": dict(election.vote_types),
            "scale": {A_k: scale * v_k for A_k, v_k in election.vote_types},
        }[change]
        a, b = (
            count(x, election.seats, capacities=election.capacities, rules=rules, check=True)
            for x in (single, changed)
        )
        assert (a.elected, a.ties) == (b.elected, b.ties)
        assert [step.factor for step in a.steps] == [step.factor for step in b.steps]
