"""The verdicts on other people's steps."""

import os
import subprocess
import sys
from fractions import Fraction as F
from itertools import count
from random import Random

import pytest

from enestrom_phragmen.contracts import assert_step, foreign, judging, proof, search
from tests.contracts import right_steps
from tests.contracts.wrong_steps import SLIPS, with_slip
from tests.support import ROOT

QUICK = (right_steps.talkative,)


@pytest.mark.parametrize(
    "step",
    [
        pytest.param(step, marks=() if step in QUICK else pytest.mark.slow, id=step.__name__)
        for step in [*right_steps.STEPS, with_slip(None)]
    ],
)
def test_a_right_step_is_confirmed_with_its_scope_and_in_silence(step, capsys):
    verdict = judging.judged(step)
    assert verdict.status == "confirmed"
    assert "3 candidates" in verdict.lines[0]
    assert "Searched, nothing found" in verdict.lines[1]
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("slip", "law"),
    [
        pytest.param(*row, marks=pytest.mark.slow if "looks at" in row[0] else ())
        for row in SLIPS.items()
    ],
)
def test_a_wrong_step_is_refuted_with_ballots_and_the_law(slip, law):
    with pytest.raises(AssertionError, match=r"(?s)refuted.*Quota: .*Came back: .*Broken law") as e:
        assert_step(with_slip(slip))
    assert law in str(e.value)


@pytest.mark.parametrize("slip", ["forgets to update its best", "treats a value below 1 as 0"])
def test_the_proof_finds_these_without_the_search(slip):
    attempt = proof.attempt(with_slip(slip), proof.CANDIDATES)
    assert attempt.status == "open"
    assert foreign.failure(with_slip(slip), attempt.case)


def test_the_form_that_is_proved_says_what_the_laws_say():
    random, verdicts = Random(1), set()
    for case in search.cases(seed=1, number=90):
        winner, new = foreign.call(right_steps.loops, case)
        new[random.randrange(len(new))] += random.choice([0, 0, F(1, 9), -1])
        answer = random.choice([winner, winner, *case.eligible]), new
        verdicts.add(obeys := foreign.obeys(case, *answer))
        assert obeys == (foreign.failure(lambda *_, answer=answer: answer, case) is None)
    assert verdicts == {True, False}


def test_a_step_that_the_proof_cannot_follow_is_left_open():
    def step(approvals, values, eligible, quota):
        return right_steps.loops(approvals, [F(str(v)) for v in values], eligible, quota)

    verdict = judging.judged(step)
    assert verdict.status == "open"
    assert verdict.lines[0].startswith("Not proved")


def test_a_step_that_never_returns_is_left_open(monkeypatch):
    monkeypatch.setattr(judging, "SECONDS_FOR_A_CALL", 0.05)
    assert judging.judged(lambda *_: [None for j in count() if j < 0]).status == "open"


@pytest.mark.parametrize(
    ("command", "status", "words"),
    [
        ("enestrom_phragmen.contracts my_method:step", 0, "my_method:step: confirmed"),
        ("enestrom_phragmen.contracts my_method:Sequence", 1, "Broken law"),
        ("enestrom_phragmen.contracts my_method:other", 2, "cannot load"),
        ("enestrom_phragmen.contracts my_method.py", 2, "write it like"),
        ("pytest -q -p no:cacheprovider -c /dev/null test_my_method.py", 0, "1 passed"),
    ],
)
def test_the_documented_commands(command, status, words):
    done = subprocess.run(
        [sys.executable, "-m", *command.replace("/dev/null", os.devnull).split()],
        cwd=ROOT / "docs" / "samples",
        capture_output=True,
        text=True,
    )
    assert (done.returncode, "Traceback" in done.stderr) == (status, False)
    assert words in done.stdout + done.stderr
