"""The vectors, the schemas and the text agree with each other and with the reference."""

import json
import re

import pytest
from jsonschema import Draft202012Validator

from enestrom_phragmen.formats.spec_files import schema_error
from enestrom_phragmen.standard.conformance import clauses, judge, vectors
from enestrom_phragmen.standard.responder import respond
from spec import HERE, make_vectors

VECTORS = vectors()


def test_the_stored_vectors_are_those_that_the_derivation_gives():
    stored = {path.name: path.read_text(encoding="utf-8") for path in (HERE / "vectors").iterdir()}
    assert stored == make_vectors.files(), "run python -m spec.make_vectors"


@pytest.mark.parametrize("vector", VECTORS, ids=[vector["id"] for vector in VECTORS])
def test_the_reference_passes_in_both_arithmetics(vector):
    assert schema_error(vector, "vector") is None
    assert (
        "refused" in vector["expected"]
        or schema_error(vector["request"]["election"], "election") is None
    )
    for arithmetic in "auto", "certified":
        assert judge(respond(vector["request"], arithmetic, check=True), vector) is None


def test_every_must_has_a_vector_and_every_clause_a_source():
    cited = {clause for vector in VECTORS for clause in vector["clauses"]}
    binding = {number for number, (_, text) in clauses().items() if re.search(r"(?<!`)MUST", text)}
    assert binding <= cited <= set(clauses())
    assert len(clauses()) == (HERE / "standard.md").read_text(encoding="utf-8").count("\n### ")
    assert all(
        re.search(r"\nSource: (the paper|our ruling)", text) for _, text in clauses().values()
    )


def test_every_example_of_the_paper_is_a_vector():
    assert {path.stem for path in (HERE / "examples").iterdir()} <= {
        vector["id"] for vector in VECTORS
    }


def test_the_schemas_are_valid_and_the_sample_request_is_answered():
    for path in (HERE / "schemas").iterdir():
        Draft202012Validator.check_schema(json.loads(path.read_bytes()))
    sample = re.search(r"```json(.*?)```", clauses()["9.2"][1], re.S)[1]
    assert respond(json.loads(sample))["elected"] == ["a", "B"]
