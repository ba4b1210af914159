"""The runner and the stored vectors together: wrong programs fail, and right ones pass."""

import json
from functools import cache, reduce

import pytest

from enestrom_phragmen.standard.conformance import tried, vectors
from enestrom_phragmen.standard.requests import worked_out
from enestrom_phragmen.standard.responder import respond
from tests.standard.programs import derived
from tests.standard.test_judging import FREEDOMS
from tests.standard.test_random import WRONG


@cache
def short_ones():
    return [v for v in vectors() if v["part"] != "long" and len(str(v["request"])) < 2_000]


def free(data):
    """It meets 1.0, and wherever that text allows, it answers otherwise than the reference."""
    request = json.loads(data)
    record = derived(request)
    if "refused" in record:
        return json.dumps(record).encode()
    worked = worked_out(request)
    filled, stop = worked.substitution, (worked.substitution or worked.count).stopped
    if stop and len(stop.contest.tied) > 1:
        tie = {"seat": stop.seat, "among": list(stop.contest.tied)}
        record["ties"].append(tie | ({} if worked.count.stopped else {"vacancy": 1}))
    if filled and worked.count.stopped:
        record |= {"vacate": [], "members": []}
    elif filled and not stop:
        record["vacate"] = [f"{v['leaver']}@{v['seat']}" for v in record["vacancies"]]
        if {*record["vacate"]} & {*worked.count.election.candidates}:
            record["vacate"] = request["vacate"]
    if len(record.get("outcomes", ())) > 1:
        record |= {"outcomes": record["outcomes"][:0:-1], "outcomes_cut": "one is left out"}
    uses = [FREEDOMS[name] for name in ("the widest enclosures", "higher terms", "other members")]
    return json.dumps(reduce(lambda r, use: use(r), uses, record)).encode()


@pytest.mark.parametrize("every", [5, pytest.param(1, marks=pytest.mark.slow)])
def test_a_program_that_uses_every_freedom_of_1_0_passes_it(every):
    results = [tried(free, vector, "1.0") for vector in short_ones()[::every]]
    assert [(r.vector["id"], r.failure.message) for r in results if r.failure] == []
    assert any(tried(free, vector, "1.1").failure for vector in reversed(short_ones()))


@pytest.mark.parametrize("name", ["long-threshold-missed", "long-threshold-met"])
def test_under_1_0_a_program_may_give_up_at_a_threshold_that_is_too_close(name):
    (vector,) = (vector for vector in vectors() if vector["id"] == name)
    whole, seat = respond(vector["request"]), vector["undecided_from"]
    answer = whole | {key: whole[key][: seat - 1] for key in ("steps", "elected")}
    data = json.dumps(answer | {"stopped": {"seat": seat, "reason": "undecided"}}).encode()
    assert tried(lambda _: data, vector, "1.0")[1:] == (None, "undecided")
    assert tried(lambda _: data, vector, "1.1").failure.clause == "3.10"


@pytest.mark.slow
@pytest.mark.parametrize("mistake", WRONG)
def test_a_wrong_program_fails_a_stored_vector(mistake):
    assert any(tried(WRONG[mistake], vector, "1.0").failure for vector in short_ones())
