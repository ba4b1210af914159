"""Version 1.0 stays as it was released, and version 1.1 holds all of it."""

import json
import re
import sys
from hashlib import sha256

import pytest

from enestrom_phragmen.formats.spec_files import VERSIONS, parsed_json, standard_text
from enestrom_phragmen.standard.conformance import clauses
from enestrom_phragmen.standard.responder import respond
from spec import HERE, derivation, derivation_ballots

RELEASED = {
    "standard.md": "c4532e8d403f92733eccae85425a9579",
    "schemas/election-1.schema.json": "9eae5b2ff3e2446da55cbc1d792b0c2b",
    "schemas/record-1.schema.json": "b0028d31f4ce88740813747a5ef80aca",
    "schemas/vector-1.schema.json": "23d0e44cdd1582a37a30260865c8979d",
}
ADDED = "**Added in 1.1.**"


@pytest.mark.parametrize("name", RELEASED)
def test_what_was_released_is_unchanged(name):
    assert sha256((HERE / name).read_bytes()).hexdigest().startswith(RELEASED[name])


def test_1_1_less_its_marked_additions_is_1_0():
    pieces = re.split(r"(?m)^(?=##)", standard_text("1.1"))
    old = "".join(piece for piece in pieces if not piece.rstrip().endswith("New in 1.1."))
    kept = [paragraph for paragraph in old.strip().split("\n\n") if not paragraph.startswith(ADDED)]
    kept[0] = kept[0].replace("version 1.1", "version 1.0")
    assert kept == standard_text("1.0").strip().split("\n\n")


@pytest.mark.parametrize("version", VERSIONS)
def test_every_clause_has_an_anchor_and_a_source(version):
    found = clauses(version)
    assert len(found) == standard_text(version).count("\n### ")
    assert all(re.search(r"\nSource: (the paper|our ruling)", text) for _, text in found.values())


def test_the_page_of_1_0_lists_every_new_clause():
    page = (HERE.parent / "docs" / "standard.md").read_text("utf-8")
    new = {n for n, (_, text) in clauses("1.1").items() if n not in clauses() or ADDED in text}
    assert set(re.findall(r"standard-1\.1\.md#clause-([\d.]+)", page)) == new


@pytest.mark.parametrize(
    ("clause", "member", "ids"), [("9.2", "elected", ["a", "B"]), ("9.4", "substitutes", ["south"])]
)
def test_the_sample_requests_are_answered(clause, member, ids):
    sample = json.loads(re.search(r"```json(.*?)```", clauses("1.1")[clause][1], re.S)[1])
    assert respond(sample)[member] == derivation.answer(sample)[member] == ids


def test_the_digests_in_clause_4_7_are_right():
    shown = re.findall(
        r"printf '%s\\n%s' '(.*)' '(.*)' \| sha256sum\n(\w+)", clauses("1.1")["4.7"][1]
    )
    assert [sha256(f"{lot}\n{i}".encode()).hexdigest() == d for lot, i, d in shown] == [True, True]


def listed(text):
    """The characters that a sentence such as "U+0009 to U+000D, and U+0085" names."""
    ranges = re.findall(r"U\+(\w{4})(?:\s+to\s+U\+(\w{4}))?", text)
    return {chr(c) for a, b in ranges for c in range(int(a, 16), int(b or a, 16) + 1)}


def test_the_derivation_has_the_characters_that_clause_2_7_lists():
    text, everything = clauses("1.1")["2.7"][1], "".join(map(chr, range(sys.maxunicode + 1)))
    invisible = listed(text.partition("They are")[2].partition("2. Convert")[0])
    space = listed(text.partition("White space is")[2].partition("No other")[0])
    assert set(re.findall(derivation_ballots.INVISIBLE, everything)) == invisible
    assert set("".join(re.findall(derivation_ballots.SPACE, everything))) == space


@pytest.mark.parametrize("spelling", ["2", "2.0", "2e0", "20E-1", "0.2e+1"])
def test_a_json_number_is_whole_by_its_value(spelling):
    number = parsed_json(spelling, "seats")
    assert (number, type(number)) == (2, int)


@pytest.mark.parametrize(
    "spelling",
    ["2.5", "2." + "0" * 40 + "1", "1e999999999", "1e-999999999", "1e" + "9" * 30, "NaN"],
)
def test_any_other_json_number_is_never_rounded(spelling):
    number = parsed_json(spelling, "seats")
    assert (repr(number), isinstance(number, int | float)) == (spelling, False)
