"""Files as people save them give the result of the clean file. Damaged ones give a message."""

import codecs
import csv
import io
from contextlib import suppress
from dataclasses import replace
from random import Random
from unicodedata import normalize

import pytest

from enestrom_phragmen import InputError, count
from tests.formats import samples
from tests.support import parse

SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16-unmarked": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no-last-newline": str.rstrip,
    "empty-lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "trailing-spaces": lambda text: text.replace("\n", "  \n"),
    "decomposed": lambda text: normalize("NFD", text),
    "partly-decomposed": lambda text: text.replace("Zoë", normalize("NFD", "Zoë"), 1),
    "invisible": lambda text: text.replace("Zoë", "Zoë\u200b", 1).replace(
        "Ana Puig", "Ana\u00a0Puig", 1
    ),
}


def rewritten(text, change=lambda rows: rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(change(list(csv.reader(io.StringIO(text)))))
    return out.getvalue()


EXPORTED = {
    "semicolons": lambda text: rewritten(text, delimiter=";"),
    "decimal-commas": lambda text: rewritten(text.replace("2.5", '"2,5"'), delimiter=";"),
    "tabs": lambda text: rewritten(text, delimiter="\t"),
    "quoted": lambda text: rewritten(text, quoting=csv.QUOTE_ALL),
    "sep-hint": lambda text: "sep=;\n" + rewritten(text, delimiter=";"),
    "title": lambda text: "Board election, 2026\n\n" + text,
    "padded-title": lambda text: "Board election,,,\n,,,\n" + text,
    "empty-rows": lambda text: text + ",,,\n,,,,,\n",
    "empty-column": lambda text: text.replace("\n", ",\n"),
    "stray-spaces": lambda text: rewritten(
        text, lambda rows: [[f" {c} " for c in r] for r in rows]
    ),
}


def meaning(ballots):
    return (
        ballots.candidates,
        ballots.vote_types,
        ballots.blank_votes,
        ballots.seats,
        ballots.labels,
    )


@pytest.mark.parametrize("variant", SAVED)
@pytest.mark.parametrize("name", samples.TEXTS)
def test_how_a_file_is_saved_changes_nothing(name, variant):
    text = samples.TEXTS[name]
    assert meaning(parse(SAVED[variant](text), name)) == meaning(parse(text, name))


@pytest.mark.parametrize("variant", EXPORTED)
@pytest.mark.parametrize("name", ["matrix.csv", "form.csv"])
def test_how_a_table_is_exported_changes_nothing(name, variant):
    text = samples.TEXTS[name]
    assert meaning(parse(EXPORTED[variant](text), name)) == meaning(parse(text, name))


def test_a_code_page_is_never_assumed_in_silence():
    data = "2: Łódź".encode("cp1250")
    assert "--encoding" in parse(data).warnings[0]
    assert parse(data, encoding="cp1250").candidates == ("Łódź",)


@pytest.mark.parametrize("name", [*samples.TEXTS, "a.xlsx"])
def test_fuzzed_files_are_counted_or_refused_by_name(name):
    random, refused = Random(name), 0
    sheet = [line.split(",") for line in samples.MATRIX.splitlines()]
    clean = samples.TEXTS[name].encode() if name in samples.TEXTS else samples.workbook(Votes=sheet)
    pieces = [
        *(bytes([b]) for b in b'\n\r\t ,;:"{}[]#&*-/.e019\0\xff\xc3'),
        b"1e999999999",
        b"9" * 5_000,
        "²٣".encode(),
    ]
    for _ in range(500 if name in samples.TEXTS else 100):
        data = bytearray(clean)
        for _ in range(random.randint(1, 4)):
            at, other = random.randrange(len(data) + 1), random.randrange(len(clean))
            data[at : at + random.choice([0, 1, 1, 9, 60])] = random.choice(
                [b"", random.choice(pieces), clean[other : other + 25]]
            )
        try:
            ballots = parse(bytes(data), name)
        except InputError as error:
            message = str(error)
        else:
            message = None
            with suppress(InputError):
                assert len(count(replace(ballots, warnings=()), 1, check=True).elected) == 1
        assert message is None or message.startswith(name)
        refused += message is not None
    assert refused > 20
