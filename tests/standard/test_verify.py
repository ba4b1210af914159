"""`enestrom verify`."""

import copy
import json

import pytest

from enestrom_phragmen import InputError, Rules, all_outcomes, count, substitute
from enestrom_phragmen.standard.record import count_record, outcomes_fields, substitution_record
from enestrom_phragmen.standard.verification import verify
from spec import example
from tests.support import ROOT, checked, example_path, run, run_json

BOARD, TIED = example("example-1.1"), example("equation-36")
STORED = sorted((ROOT / "tests" / "standard" / "records").glob("*.json"))


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from leaves(value[key], (*path, key))
    else:
        yield path, value


def changed(record, path, value):
    record = place = copy.deepcopy(record)
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    return record


@pytest.mark.parametrize("path", STORED, ids=[path.stem for path in STORED])
def test_records_of_released_formats_still_verify(path):
    assert run_json("verify", path, example_path("equation-36"))["valid"]


@pytest.mark.parametrize("arithmetic", ["exact", "certified"])
def test_every_change_to_a_step_is_traced_to_that_seat(arithmetic):
    result = substitute(count(BOARD, arithmetic=arithmetic), "a")
    record = json.loads(json.dumps(substitution_record(result, BOARD, detail=True)))
    assert verify(record, "r", BOARD).difference is None
    for path, value in leaves(
        {
            key: record[key]
            for key in (
                "steps",
                "vacancies",
                "elected",
                "substitutes",
                "members",
                "quota",
                "valid_votes",
            )
        }
    ):
        wrong = (
            value + 1
            if isinstance(value, int)
            else "y"
            if value.isalpha()
            else "-7"
            if path[-1] == "upper"
            else "77"
        )
        difference = verify(changed(record, path, wrong), "r", BOARD).difference
        assert difference.path[0] == path[0]
        assert difference.seat == (path[1] + 1 if path[0] == "steps" else None)


def test_any_of_the_tied_may_win_but_the_tie_must_be_reported():
    record = count_record(checked(TIED.election(), choices="amc"))
    result = verify(record, "r", TIED)
    assert (record["elected"], result.difference) == (list("amc"), None)
    assert "against the tie order" in result.notes[0]
    assert verify(changed(record, ["ties"], []), "r", TIED).difference.path[0] == "ties"


@pytest.mark.parametrize(
    ("path", "value", "where"),
    [
        (["steps"], [], "seat 1"),
        (["stopped"], {"seat": 3, "reason": "threshold"}, "stopped"),
        (["stopped"], {"seat": 2, "reason": "undecided"}, "stopped"),
        (["rules", "quota"], "hare", "quota"),
        (["candidates", 0, "id"], "q", "candidates"),
        (["labels"], {"a": "k"}, "labels"),
        (["steps", 1, "factor"], {"lower": "0", "upper": "1"}, "seat 2, factor"),
        (["steps", 1, "factor"], {"lower": "1e-999999", "upper": "1e999999"}, "seat 2, factor"),
        (["outcomes"], [list("abk")], "outcomes"),
        (["seats"], 99, "elected"),
    ],
)
def test_other_changes_are_caught(path, value, where):
    result = count(TIED)
    record = count_record(result, TIED) | outcomes_fields(all_outcomes(result))
    assert str(verify(changed(record, path, value), "r", TIED).difference).startswith(where)


def test_a_stopped_count_and_a_long_one_verify():
    lists = example("equation-40")
    for ballots, result in (
        (BOARD, count(BOARD, rules=Rules(threshold="4/5"))),
        (lists, count(lists, 349)),
    ):
        assert verify(count_record(result), "r", ballots).difference is None


@pytest.mark.parametrize("record", [[], {}, {"method": "thiele-addition"}])
def test_what_is_no_record_is_refused(record):
    with pytest.raises(InputError, match=r"^r\.json"):
        verify(record, "r.json", BOARD)


def test_the_command_names_the_first_wrong_step(tmp_path):
    record = changed(run_json("count", example_path("example-1.1")), ["steps", 1, "winner"], "v")
    (tmp_path / "record.json").write_text(json.dumps(record), encoding="utf-16")
    done = run("verify", tmp_path / "record.json", example_path("example-1.1"))
    assert (done.returncode, "seat 2, winner: found 'v', expected 'u'" in done.stdout) == (1, True)
