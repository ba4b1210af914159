"""`enestrom conform`: running programs, choosing vectors, and what is printed."""

import json
import shlex
import sys
from contextlib import nullcontext
from threading import Barrier

import pytest
from click.testing import CliRunner

from enestrom_phragmen.cli import conform as cli
from enestrom_phragmen.cli import enestrom
from enestrom_phragmen.report.conformance import conformance_record
from enestrom_phragmen.standard import programs
from enestrom_phragmen.standard.conformance import PARTS_OF, run_vector, run_vectors, tried, vectors
from enestrom_phragmen.standard.responder import reply
from spec.derivation import BASIC
from tests.standard.programs import program, with_rules
from tests.support import ROOT

RELEASED = ROOT / "tests" / "standard" / "vectors"
NO_THRESHOLD = program(with_rules(threshold="0"))


@pytest.fixture
def conform(monkeypatch):
    """The command, with a function in the place of the program that it would start."""

    def invoke(function, *arguments):
        monkeypatch.setattr(cli, "Process", lambda *_: nullcontext(function))
        command = [] if "--" in arguments else ["--", "my count"]
        return CliRunner().invoke(enestrom, ["conform", *map(str, arguments), *command])

    return invoke


def test_the_reference_speaks_the_protocol():
    responder = [sys.executable, "-m", "enestrom_phragmen.standard.responder"]
    chosen = ["--vector", "example-1.1", "--vector", "refuse-no-seats"]
    done = CliRunner().invoke(enestrom, ["conform", *chosen, "--", *responder])
    assert (done.exit_code, "2 of 2 vectors pass" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    ("source", "seconds", "message"),
    [
        ("import time; time.sleep(600)", 0.2, "no answer within 0.2 s"),
        ("raise SystemExit('broken')", 60, "exit status 1: broken"),
        ("print('hello')", 60, "not valid JSON: Expecting value. The output begins 'hello"),
        ("pass", 60, "Nothing was printed"),
        pytest.param(
            "import signal; signal.raise_signal(signal.SIGTERM)",
            60,
            "exit status -15 (SIGTERM)",
            marks=pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such status"),
        ),
        ("print('[]')", 60, "not a JSON object"),
        ("import os; os.write(1, '{}'.encode('utf-16'))", 60, "not in UTF-8"),
        ("import time; print('x' * 2000, flush=True); time.sleep(600)", 60, "bytes of output"),
    ],
)
def test_a_program_that_gives_no_answer_fails_the_protocol(source, seconds, message, monkeypatch):
    monkeypatch.setattr(programs, "MAX_OUTPUT_BYTES", 1_000)
    vector = json.loads((RELEASED / "threshold-stops.json").read_bytes())
    failure = run_vector([sys.executable, "-c", source], vector, seconds).failure
    assert (failure.clause, message in failure.message) == ("9.2", True)


def test_a_program_is_ended_with_its_run():
    with programs.Process([sys.executable, "-c", "import time; time.sleep(600)"], 600) as process:
        pass
    with pytest.raises(programs.ProgramError, match="was ended"):
        process(b"")


def test_vectors_run_side_by_side_and_are_reported_in_order():
    both, chosen = Barrier(2, timeout=60), vectors(["basic"])[:4]

    def waits_for_another(request):
        both.wait()
        return reply(request)

    results = list(run_vectors(waits_for_another, chosen, "1.0", jobs=2))
    assert [(result.vector, result.failure) for result in results] == [(v, None) for v in chosen]


def test_a_program_that_never_answers_is_not_waited_for_on_every_vector(conform):
    def silent(request):
        raise programs.TooSlowError("no answer")

    done = conform(silent, "--json")
    found = json.loads(done.stdout)
    assert (done.exit_code, found["passed"], found["all_vectors"]) == (1, False, False)
    assert found["not_run"] == len(vectors()) - len(found["vectors"]) > 0


def test_the_verdict_states_its_scope(conform):
    text = " ".join(conform(reply, "--part", "outcomes").stdout.split())
    assert "outcomes: pass" in text
    assert "Not tested: basic, variations, substitutes, long." in text
    assert "1.1 settles or adds was not tested" in text
    alone = conform(reply, "--vector", "example-1.1").stdout
    assert ("basic: pass" in alone, "no verdict on any part" in alone) == (False, True)


def basic_rules_only(request):
    is_basic = json.loads(request)["rules"] == BASIC
    return reply(request) if is_basic else b'{"refused": "no variations"}'


def test_a_vector_runs_only_if_every_part_that_it_needs_is_chosen(conform):
    done = conform(basic_rules_only, "--json", "--part", "substitutes")
    found = json.loads(done.stdout)
    assert (done.exit_code, "vacancy-threshold" in found["left_out"]) == (0, True)
    assert f"want of variations or outcomes: {len(found['left_out'])} vectors" in str(
        found["scope"]
    )
    both = [vector["id"] for vector in vectors(["substitutes", "variations"])]
    assert "vacancy-threshold" in both


@pytest.mark.parametrize("part", PARTS_OF["1.1"])
def test_no_part_alone_asks_for_another(part):
    for vector in vectors([part], "1.1"):
        request = vector["request"]
        assert request["rules"] == BASIC or part == "variations"
        assert not request["all_outcomes"] or part == "outcomes"
        assert not (request.get("vacate") or request.get("rounds")) or part == "substitutes"
        assert "lot" not in request["election"] or part == "lot"
        assert "withdrawn" not in request["election"] or part == "screening"


def test_the_verdict_says_when_a_part_fails_only_together_with_another():
    parts = ["outcomes", "variations"]
    results = [tried(basic_rules_only, vector) for vector in vectors(parts)[::8]]
    note = "The part outcomes fails only where it also needs variations: see --part."
    assert note in conformance_record(results, parts)["scope"]
    results.append(tried(lambda _: b"{}", vectors(["outcomes"])[0]))
    assert note not in conformance_record(results, parts)["scope"]


def test_a_failure_shows_all_that_is_needed_to_mend_it(conform):
    done = conform(NO_THRESHOLD, "--vector", RELEASED / "threshold-stops.json")
    shown = dict(
        line.strip().split(":", 1)
        for line in done.stdout.splitlines()
        if ":   " in line or "Expected:" in line or "Request:" in line
    )
    shown = {key: value.strip() for key, value in shown.items()}
    stored = json.loads((RELEASED / "threshold-stops.json").read_bytes())
    assert (done.exit_code, json.loads(shown["Request"])) == (1, stored["request"])
    assert (shown["Clause"], shown["Path"]) == ("5.5 The threshold", "$.steps[2]")
    assert (shown["Found"], shown["Expected"]) == ('"x"', "nothing")
    assert conform(NO_THRESHOLD, *shlex.split(shown["Alone"])[2:]).stdout == done.stdout


def test_vectors_that_were_stored_with_the_release_still_run(conform):
    found = json.loads(conform(reply, "--json", "--vector", RELEASED).stdout)
    assert (found["passed"], len(found["vectors"])) == (True, 3)
    assert {"format_version", "standard", "parts", "clauses"} < found.keys()


def test_a_disagreement_is_shrunk_and_saved_and_can_be_run_again(conform, tmp_path):
    asked = "--json", "--part", "variations", "--no-vectors", "--random", 25, "--seed", 3

    def shrunk_failure(*more):
        found = json.loads(conform(NO_THRESHOLD, *more).stdout)
        return next(vector for vector in found["vectors"] if "shrunk_from" in vector)

    first = shrunk_failure(*asked)
    again = shrunk_failure("--json", *shlex.split(first["failure"]["rerun"])[2:])
    saved = shrunk_failure(*asked, "--save", tmp_path / "found")
    assert first["failure"]["request"] == again["failure"]["request"] == saved["failure"]["request"]
    rerun = shlex.split(saved["failure"]["rerun"])[2:]
    assert str(tmp_path / "found" / f"{saved['id']}.json") in rerun
    assert (conform(NO_THRESHOLD, *rerun).exit_code, conform(program(), *rerun).exit_code) == (1, 0)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--part", "lot"], "add --standard 1.1"),
        (["--seed", 3], "--seed needs --random"),
        (["--save", "found"], "--save needs --random"),
        (["--no-vectors"], "--no-vectors needs --random"),
        (["--vector", "exampel-1.1"], "Did you mean 'example-1.1'"),
        (["--vector", "example-1.1", "--part", "long"], "--part leaves out"),
        (["--vector", "vacancy-threshold", "--part", "substitutes"], "needs the part variations"),
        (["--vector", ROOT / "README.md"], "not valid JSON"),
        (["--vector", RELEASED.parent / "records"], "not a vector"),
        (["--vector", RELEASED, "--part", "lot", "--standard", "1.1"], "no vector there"),
    ],
)
def test_options_that_cannot_take_effect_are_refused(arguments, cause, conform):
    done = conform(reply, *arguments)
    assert (done.exit_code, cause in done.stderr) == (2, True)


def test_a_vector_that_expects_nonsense_is_refused(conform, tmp_path):
    vector = json.loads((RELEASED / "threshold-stops.json").read_bytes())
    vector["expected"]["steps"][0]["factor"] = "half"
    (tmp_path / "mine.json").write_text(json.dumps(vector))
    done = conform(reply, "--vector", tmp_path / "mine.json")
    assert (done.exit_code, "$.steps[0].factor" in done.stderr) == (2, True)
