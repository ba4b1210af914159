"""One election, saved in many awkward ways. `sheets/expected.json` has the right values."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from click.testing import CliRunner

from enestrom_phragmen.cli import enestrom

SHEETS = Path(__file__).parent / "sheets"
CASES = {case["file"]: case for case in json.loads((SHEETS / "expected.json").read_bytes())}
SLOTS = "--names-column vote_1 --names-column vote_2 --names-column vote_3"
SETTLED_BY = {
    "one-semicolon.csv": "--separator , --separator ;",
    "ticks-per-row.csv": "--ignore-column Votes",
    "total-column.csv": "--ignore-column Total",
    "total-row.csv": "--ignore-row 11",
    "total-under-names.csv": "--ignore-row 11",
    "consent-column.csv": "--ignore-column 2",
    "two-questions.csv": "--question Board",
    "one-row-per-approval.csv": "--layout long",
    "voted-twice.csv": "--repeated-voters first",
    "names-in-slots.csv": SLOTS,
    "names-in-slots.json": SLOTS,
    "transposed.csv": "--layout transposed",
    "candidate-named-like-a-heading.csv": "--candidate-column Notes",
    "abstain-as-name.csv": "--abstention Abstain",
    "numbered-lines.txt": "--line-prefix label",
    "one-full-name-a-line.txt": "--separator ,",
    "hidden-rows.xlsx": "--hidden-rows skip",
    "thousands-as-text.xlsx": "--decimal comma",
}
DECLARING_SETTLES = (
    *("one-semicolon.csv", "total-column.csv", "consent-column.csv", "two-questions.csv"),
    *("names-in-slots.csv", "names-in-slots.json", "transposed.csv", "two-header-rows.csv"),
    *("candidate-named-like-a-heading.csv", "three-header-rows.csv", "list-cells.csv"),
)


def counted(name, *more):
    """The outcome, and whether it is the right count."""
    case = CASES[name]
    arguments = [str(SHEETS / name), "--seats", "1", "--json", "--detail", *case["options"], *more]
    result = CliRunner().invoke(enestrom, ["count", *arguments], catch_exceptions=False)
    if result.exit_code:
        return result, False
    record = json.loads(result.stdout)
    support = {i: Fraction(w) for i, w in record["steps"][0]["supports"].items()}
    return result, (support, Fraction(record["valid_votes"])) == (
        case["support"],
        case["valid_votes"],
    )


@pytest.mark.parametrize("name", CASES)
def test_each_is_counted_right_or_stopped_with_its_cause(name):
    result, is_right = counted(name)
    message = result.stderr.replace(str(SHEETS / name), "")
    acceptable = {"read": [], "ask": [2], "warn": [0, 2]}[CASES[name]["expect"]]
    if not is_right:
        assert result.exit_code in acceptable
        assert CASES[name]["message_names"] in message
        assert "--" in message
    if CASES[name]["expect"] == "read":
        assert not message


@pytest.mark.parametrize("name", CASES)
def test_some_options_give_the_right_count(name):
    assert counted(name, *SETTLED_BY.get(name, "").split())[1]


@pytest.mark.parametrize("name", DECLARING_SETTLES)
def test_declared_candidates_end_the_doubt(name):
    result, is_right = counted(name, *(f"--candidate={i}" for i in CASES[name]["support"]))
    assert (is_right, result.stderr) == (True, "")
