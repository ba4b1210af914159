"""The second implementation passes the vectors, and a mistake in it fails those aimed at it."""

import json
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest

from enestrom_phragmen.formats.spec_files import stored_vectors
from enestrom_phragmen.standard.conformance import judge, request_text
from spec import HERE

pytestmark = pytest.mark.skipif(not shutil.which("node"), reason="Node.js is not installed")

FOLDER = Path(__file__).parent / "mistakes"
MISTAKES = {p.stem: tomllib.loads(p.read_text("utf-8")) for p in sorted(FOLDER.glob("*.toml"))}
VECTORS = {v["id"]: v for v in stored_vectors("1.1") if v["part"] != "long"}
FIRST = [v for v in VECTORS.values() if v.get("standard", "1.0") == "1.0"]

MODULES = [path for path in sorted((HERE / "javascript").glob("*.mjs")) if path.stem != "count"]
SOURCE = re.sub(
    r"(?m)^import [^;]*;|^export ",
    "",
    "".join(path.read_text("utf-8") for path in MODULES),
)


def changed(changes):
    source = SOURCE
    for right, wrong in zip(changes[::2], changes[1::2], strict=True):
        assert source.count(right) == 1, right
        source = source.replace(right, wrong)
    return source


def answers(jobs):
    """For each pair of changes and vectors, the answers of the program with those changes."""
    work = [[changed(changes), [request_text(v) for v in some]] for changes, some in jobs]
    command = ["node", FOLDER / "run.mjs"]
    found = json.loads(subprocess.check_output(command, input=json.dumps(work).encode()))
    assert [a for each in found for a in each if isinstance(a, str) and a != "crashed"] == []
    return found


def bare(answer):
    """`answer` without the group *Vote types*, which a program need not have."""
    if isinstance(answer, list):
        return [bare(each) for each in answer]
    if isinstance(answer, dict):
        return {k: bare(x) for k, x in answer.items() if k not in ("vote_types", "paid", "values")}
    return answer


def test_it_passes_every_vector_but_the_long_ones():
    (found,) = answers([([], VECTORS.values())])
    failures = {v["id"]: judge(a, v) for a, v in zip(found, VECTORS.values(), strict=True)}
    assert {name: failure for name, failure in failures.items() if failure} == {}


def test_it_speaks_the_protocol_and_gives_up_on_a_long_count():
    (vector,) = [v for v in stored_vectors() if v["id"] == "long-100-seats"]
    command = ["node", HERE / "javascript" / "count.mjs"]
    found = json.loads(
        subprocess.check_output(command, input=json.dumps(vector["request"]).encode())
    )
    given = found["stopped"]["seat"] - 1
    assert (found["stopped"]["reason"], given > 5) == ("undecided", True)
    assert found["elected"] == vector["expected"]["elected"][:given]


@pytest.mark.parametrize("group", MISTAKES)
def test_each_mistake_fails_every_vector_that_is_aimed_at_it(group):
    jobs = {
        name: (changes, [VECTORS[i] for i in aimed.split()])
        for name, (aimed, *changes) in MISTAKES[group].items()
    }
    passed = [
        (name, vector["id"])
        for (name, (_, aimed)), found in zip(jobs.items(), answers(jobs.values()), strict=True)
        for answer, vector in zip(found, aimed, strict=True)
        if judge(answer if "8.3" in vector["clauses"] else bare(answer), vector) is None
    ]
    assert passed == []
    places = {(v["part"], v in FIRST) for _, aimed in jobs.values() for v in aimed}
    if "-in-" in group:
        assert not any(is_first for _, is_first in places)
    else:
        assert places == {(group, True)}


def test_a_reading_that_1_0_allows_passes_all_of_its_vectors():
    readings = MISTAKES["open-in-1.0"]
    right, *others = answers([([], FIRST), *((each[1:], FIRST) for each in readings.values())])
    failed = [
        (name, vector["id"])
        for name, found in zip(readings, others, strict=True)
        for answer, usual, vector in zip(found, right, FIRST, strict=True)
        if answer != usual and judge(answer, vector)
    ]
    assert failed == []
