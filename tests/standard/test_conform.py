"""`enestrom conform`, on a second implementation and on wrong ones."""

import shutil
import sys

import pytest

from enestrom_phragmen.standard import programs
from enestrom_phragmen.standard.conformance import run_vector, vectors
from spec import HERE
from tests.support import run, run_json

SECOND = HERE / "javascript" / "count.mjs"
needs_node = pytest.mark.skipif(not shutil.which("node"), reason="Node.js is not installed")
QUOTA = "div(valid, fraction(BigInt(seats + 1)))"

MISTAKES = {
    "floats": (
        "order(a.num * b.den, b.num * a.den)",
        "order(Number(a.num) / Number(a.den), Number(b.num) / Number(b.den))",
        {"2.1"},
        "floats-large",
    ),
    "rounded quota": (
        QUOTA,
        "fraction(valid.num / (valid.den * BigInt(seats + 1)))",
        {"3.1"},
        "rounded-quota",
    ),
    "blanks in v": (
        "ballots.filter((ballot) => !isBlank(ballot))",
        "ballots",
        {"2.4"},
        "blanks-in-v",
    ),
    "repeated names": (
        "[...new Set(ballot.approves)]",
        "ballot.approves",
        {"2.3"},
        "repeated-name",
    ),
    "no clamp": ("if (compare(support, quota) < 0) return ZERO;", "", {"3.6"}, "below-quota"),
    "last wins a tie": ("tied[0];", "tied.at(-1);", {"4.2"}, "tie-declared-order"),
    "plain sorting": ("names.sort(naturalOrder)", "names.sort()", {"4.3"}, "tie-natural-order"),
}


@needs_node
def test_the_javascript_implementation_passes_the_basic_part_and_only_that():
    assert run_json("conform", "--part", "basic", "--", "node", SECOND)["passed"]
    assert run("conform", "--part", "outcomes", "--", "node", SECOND).returncode == 1


@needs_node
@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_wrong_implementation_fails_the_right_clauses(mistake, tmp_path):
    right, wrong, clauses, aimed = MISTAKES[mistake]
    source = SECOND.read_text(encoding="utf-8")
    assert source.count(right) == 1
    (tmp_path / "wrong.mjs").write_text(source.replace(right, wrong), encoding="utf-8")
    found = run_json("conform", "--part", "basic", "--", "node", tmp_path / "wrong.mjs", status=1)
    failures = {v["id"]: v["failure"]["clause"] for v in found["vectors"] if v["failure"]}
    assert aimed in failures
    assert set(failures.values()) == clauses
    assert clauses <= {row["clause"] for row in found["clauses"] if row["failed"]}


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
