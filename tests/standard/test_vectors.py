"""The vectors, the schemas and the text agree with each other and with the reference."""

import json
import re
from decimal import Decimal, localcontext

import pytest
from jsonschema import Draft202012Validator

from enestrom_phragmen.formats.spec_files import VERSIONS, schema_error, stored_vectors
from enestrom_phragmen.standard.conformance import clauses, judge
from enestrom_phragmen.standard.differences import first_difference
from enestrom_phragmen.standard.responder import respond
from spec import HERE, derivation, make_vectors

VECTORS = stored_vectors("1.1")
PARTS = sorted({vector["part"] for vector in VECTORS})


def test_the_stored_vectors_are_those_that_the_derivation_gives():
    folder = HERE / "vectors"
    stored = {
        p.relative_to(folder).as_posix(): p.read_text("utf-8") for p in folder.rglob("*.json")
    }
    assert stored == make_vectors.files(), "run python -m spec.make_vectors"
    assert len({vector["id"] for vector in VECTORS}) == len(make_vectors.cases())


def test_the_derivation_imports_nothing_from_the_package():
    for name in "derivation", "derivation_ballots", "intervals", "enclosing":
        assert "enestrom_phragmen" not in (HERE / f"{name}.py").read_text("utf-8")


def test_every_vector_follows_its_schema():
    for vector in VECTORS:
        assert schema_error(vector, "vector") is None, vector["id"]
        if "refused" not in vector["expected"]:
            assert schema_error(vector["request"]["election"], "election") is None, vector["id"]


def failures(part, arithmetic, check):
    found = {
        vector["id"]: judge(respond(vector["request"], arithmetic, check=check), vector, "1.1")
        for vector in VECTORS
        if vector["part"] == part
    }
    return {name: failure.message for name, failure in found.items() if failure}


@pytest.mark.parametrize("part", PARTS)
def test_the_reference_passes(part):
    assert failures(part, "auto", check=False) == {}


@pytest.mark.slow
@pytest.mark.parametrize("arithmetic", ["auto", "certified"])
@pytest.mark.parametrize("part", PARTS)
def test_the_reference_passes_in_both_arithmetics_with_its_contracts(part, arithmetic):
    assert failures(part, arithmetic, check=True) == {}


def in_decimals(vector, digits):
    """What a program decides that rounds every number to so many digits."""
    with localcontext(prec=digits):
        found = derivation.answer(vector["request"], lambda x: Decimal(x.numerator) / x.denominator)
    return {key: found[key] for key in ("elected", "ties", "stopped")}


@pytest.mark.parametrize("name", ["long-late-", "long-threshold-"])
def test_one_of_each_close_pair_is_decided_wrongly_in_few_digits(name):
    pair = [vector for vector in VECTORS if vector["id"].startswith(name)]
    assert [vector["undecided_from"] == 60 for vector in pair] == [True, True]
    for digits, is_right in (17, False), (34, False), (50, False), (55, False), (100, True):
        right = [first_difference(v["expected"], in_decimals(v, digits)) is None for v in pair]
        assert all(right) == is_right, digits


def test_one_of_the_pair_in_pieces_is_decided_wrongly_in_100_digits():
    pair = [vector for vector in VECTORS if vector["id"].startswith("long-pieces-")]
    for digits, is_right in (100, False), (120, False), (140, True):
        right = [first_difference(v["expected"], in_decimals(v, digits)) is None for v in pair]
        assert all(right) == is_right, digits


def test_the_close_comparisons_come_long_after_fractions_have_outgrown_10_000_bits():
    close = [vector for vector in VECTORS if vector.get("undecided_from", 0) >= 60]
    assert len(close) == 8
    for vector in close:
        house = derivation.House(vector["request"])
        while max(value.denominator for value in house.values).bit_length() < 10_000:
            standing = house.standing()
            house.give(len(house.seats) + 1, standing, standing["tied"][0])
        assert len(house.seats) <= 30


@pytest.mark.parametrize("version", VERSIONS)
def test_every_must_has_a_vector(version):
    cited = {clause for vector in stored_vectors(version) for clause in vector["clauses"]}
    binding = {n for n, (_, text) in clauses(version).items() if re.search(r"(?<!`)MUST", text)}
    assert binding - {"9.3"} <= cited <= set(clauses(version))  # 9.3 is about passing the vectors.


def test_every_example_of_the_paper_is_a_vector():
    assert {path.stem for path in (HERE / "examples").iterdir()} <= {v["id"] for v in VECTORS}


def test_the_schemas_are_valid():
    for path in (HERE / "schemas").iterdir():
        Draft202012Validator.check_schema(json.loads(path.read_bytes()))
