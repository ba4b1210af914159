"""`enestrom inspect` shows a reading, whether or not it can be counted."""

import json
import shlex

from click.testing import CliRunner

from enestrom_phragmen.cli import enestrom
from tests.formats.test_sheets import CASES, SHEETS


def inspect(*arguments, text=None):
    command = ["inspect", *map(str, arguments)]
    return CliRunner().invoke(enestrom, command, input=text, catch_exceptions=False)


def test_it_shows_the_roles_the_marks_the_ballots_and_the_tally():
    result = inspect(SHEETS / "tick-and-cross.csv")
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert result.exit_code == 0
    assert any(line.startswith("1 Participants voter") for line in lines)
    assert any(line.startswith("2 Ana Puig candidate") for line in lines)
    assert {"Marks that approve: '✔'", "Marks that do not: '❌'", "Ana Puig 6", "Ida Berg 4"} < {
        *lines
    }
    assert "Ballots: 9 (valid: 9, blank: 0, invalid: 0)" in lines


def test_the_json_has_the_same_for_files_of_any_format():
    found = json.loads(inspect(SHEETS / "clean.csv", "-", "--json", text="2: Li Wei,\n1:\n").stdout)
    assert found["tally"] == {"Ana Puig": "6", "Li Wei": "5", "Sam Okoro": "3", "Ida Berg": "4"}
    assert (found["ballots"], found["valid_votes"], found["blank_votes"]) == ("12", "11", "1")
    table, text = (file["reading"] for file in found["files"])
    assert [column["role"] for column in table["columns"]] == ["voter", *["candidate"] * 4]
    assert (table["marks"], text) == ({"1": True, "0": False}, None)


def test_the_options_that_it_prints_give_the_same_count():
    file = SHEETS / "two-header-rows.csv"
    flags = inspect(file).stdout.partition("To pin this reading:")[2].partition("\n\n")[0]
    assert "--question Board" in flags
    found = json.loads(inspect(file, "--json", *shlex.split(flags.replace("\\\n", ""))).stdout)
    assert found["tally"] == {i: str(w) for i, w in CASES[file.name]["support"].items()}


def test_a_refused_table_shows_its_likeliest_reading_and_every_doubt():
    text = "Zustimmung,Ana,Li,Sam\nJa,x,,x\nJa,x,x,\nJa,,x,\nTotal,2,2,1\n"
    result = inspect("-", "--format=csv", text=text)
    assert (result.exit_code, result.stderr.count("Error:")) == (2, 2)
    assert "the likeliest reading" in result.stdout
    assert "Approvals" not in result.stdout
    found = json.loads(inspect("-", "--format=csv", "--json", text=text).stdout)
    assert "line 5" in found["refusal"]
    assert len(found["files"][0]["reading"]["doubts"]) == 2


def test_a_file_that_is_no_table_is_refused_too():
    result = inspect(SHEETS / "missing.csv")
    assert (result.exit_code, result.stdout, "cannot be read" in result.stderr) == (2, "", True)


def test_what_a_file_holds_stays_text():
    result = inspect("-", "--format=csv", text="id,=Ana,\x1b[2JLi\n\x1b[1m,1,0\n+2,0,1\n")
    assert "\x1b" not in result.output
    assert "'=Ana'" in result.stdout
