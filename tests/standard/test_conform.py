"""`enestrom conform`, on a second implementation and on wrong ones."""

import sys

import pytest

from enestrom_phragmen.standard import programs
from enestrom_phragmen.standard.conformance import run_vector, vectors
from tests.support import run


def test_the_reference_speaks_the_protocol():
    done = run(
        "conform",
        "--part",
        "outcomes",
        "--",
        sys.executable,
        "-m",
        "enestrom_phragmen.standard.responder",
    )
    assert (done.returncode, "outcomes: pass" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    ("program", "seconds", "message"),
    [
        ("import time; time.sleep(600)", 0.2, "no answer within 0.2 s"),
        ("raise SystemExit('broken')", 60, "exit status 1: broken"),
        ("print('hello')", 60, "not valid JSON"),
        ("print('[]')", 60, "not a JSON object"),
        ("import time; print('x' * 2000, flush=True); time.sleep(600)", 60, "bytes of output"),
    ],
)
def test_a_program_that_gives_no_answer_fails_the_protocol(program, seconds, message, monkeypatch):
    monkeypatch.setattr(programs, "MAX_OUTPUT_BYTES", 1_000)
    failure = run_vector([sys.executable, "-c", program], vectors()[0], seconds).failure
    assert (failure.clause, message in failure.message) == ("9.2", True)
