"""What the counting page ships is enough by itself, with nothing compiled."""

import json
import random
import subprocess
import sys
import zipfile
from base64 import b64decode

import pytest
import rpds

from docs.tools import packing
from docs.tools.playground import plain_rpds
from tests.docs.playground import KEPT_FOLDER, SHEETS, THREE_SLATES, command, files_in, unzipped
from tests.formats import samples

BARE = """
import importlib.util, json, os, shutil, sys
sys.path.insert(0, os.path.abspath("app"))
from docs.tools.playground.desk import Desk
assert not any(map(importlib.util.find_spec, ["numpy", "flint", "click"]))
desk, answers = Desk(sys.argv[1], str), []
for files, request in json.load(sys.stdin):
    desk.clear()
    for file in files:
        shutil.copy(file, desk.add(file.rpartition("/")[2]))
    answers.append(json.loads(desk.answer(json.dumps(request))))
from enestrom_phragmen.report.text import table
assert table(["候"], [], "l") == "候\\n--"
print(json.dumps(answers))
"""


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    path = tmp_path_factory.mktemp("packed") / "package.zip"
    packing.pack(path)
    with zipfile.ZipFile(path) as opened:
        yield opened


def test_the_zip_has_every_licence_and_nothing_compiled_or_of_this_machine(archive):
    names, licences = archive.namelist(), archive.read("LICENCES.txt").decode()
    assert [x for x in names if x.endswith((".so", ".pyd", ".pyc", "RECORD")) or ".." in x] == []
    parts = licences.split("\n==== ")
    assert len(parts) == len(packing.LIBRARIES)
    assert all("copyright" in part.lower() for part in parts)


def test_a_bare_python_reads_counts_publishes_and_verifies_with_the_zip_alone(archive, tmp_path):
    archive.extractall(tmp_path / "app")
    rows = [["Ana", "Li"], [1, 0], [1, 1], [0, 1], [1, 0]]
    (tmp_path / "a.ods").write_bytes(samples.ods(samples.ods_sheet("V", samples.ods_rows(rows))))
    (tmp_path / "a.json").write_text(samples.JSON, encoding="utf-8")
    (tmp_path / "slates.txt").write_text(THREE_SLATES)
    read = [tmp_path / "a.ods", tmp_path / "a.json", SHEETS / "hidden-rows.xlsx"]
    read.append(SHEETS / "sets.abc.yaml")
    published = tmp_path / "published"
    command("publish", tmp_path / "slates.txt", "--seats", 31, "--to", published)
    record = json.loads((published / "record.json").read_bytes())
    vacancy = {"seat": record["elected"].index("B8") + 1, "unavailable": []}
    command("substitute", published, "--vacate", "B8", "--add")
    download = {"job": "download", "form": {"seats": "31"}, "vacancies": [vacancy], "file": "a.zip"}
    jobs = [
        *(([file], {"job": "read"}) for file in read),
        (list(KEPT_FOLDER.iterdir()), {"job": "count", "published": True}),
        ([tmp_path / "slates.txt"], download),
    ]
    done = subprocess.run(
        [sys.executable, "-I", "-S", "-B", "-X", "utf8", "-c", BARE, tmp_path / "desk"],
        input=json.dumps(jobs, default=lambda path: path.as_posix()),
        capture_output=True,
        encoding="utf-8",
        cwd=tmp_path,
    )
    assert done.returncode == 0, done.stderr
    *readings, verified, made = json.loads(done.stdout)
    for file, answer in zip(read, readings, strict=True):
        expected = json.loads(command("inspect", file, "--json"))["tally"]
        assert len(answer["reading"]["ballots"]["tally"]) == len(expected)
        for row, votes in zip(
            answer["reading"]["ballots"]["tally"], expected.values(), strict=True
        ):
            assert row["approvals"].split()[0] == votes
    assert verified["verdict"]["verdict"] == "valid"
    files = unzipped(b64decode(made["content"]))
    assert json.loads(files["record.json"])["substitutes"] == ["B10"]
    assert files == files_in(published)


def _outcome(collection, method, arguments):
    try:
        return getattr(collection, method)(*arguments)
    except KeyError:
        return None


def _seen(x, kind):
    content = dict(x.items()) if kind == "HashTrieMap" else list(x) if kind == "List" else set(x)
    lookups = [x.get(k) for k in range(6)] if kind == "HashTrieMap" else []
    return content, len(x), bool(x), [k in x for k in range(6)], lookups


@pytest.mark.parametrize("kind", ["HashTrieMap", "HashTrieSet", "List"])
def test_the_stand_in_for_rpds_does_what_the_real_one_does(kind):
    """Every earlier value is looked at again, since a change must leave it as it was."""
    draw = random.Random(kind)
    history = [(getattr(rpds, kind)(), getattr(plain_rpds, kind)())]
    for _ in range(300):
        key, other = draw.randrange(6), draw.choice(history)
        calls = {
            "HashTrieMap": {"insert": (key, draw.random()), "remove": (key,), "update": None},
            "HashTrieSet": {"insert": (key,), "discard": (key,), "update": None},
            "List": {"push_front": (key,)},
        }[kind]
        method, pair = draw.choice(sorted(calls)), draw.choice(history)
        real, ours = (
            _outcome(x, method, calls[method] or (y,)) for x, y in zip(pair, other, strict=True)
        )
        assert (real is None) == (ours is None)
        if real is not None:
            assert (real == other[0]) == (ours == other[1])
            assert ours != other[1] or hash(ours) == hash(other[1])
            history.append((real, ours))
    for real, ours in history:
        assert _seen(real, kind) == _seen(ours, kind)
