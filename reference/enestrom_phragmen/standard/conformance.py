"""Holding a program to the vectors, and summing the result up by clause."""

import json
import re
from collections.abc import Sequence
from typing import Any, Final, NamedTuple

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats.spec_files import SPEC, parsed_json, schema_error
from enestrom_phragmen.standard.differences import first_difference
from enestrom_phragmen.standard.programs import ProgramError, run_program
from enestrom_phragmen.standard.record import Json
from enestrom_phragmen.standard.tracing import governing_clause

PARTS: Final = ("basic", "outcomes", "variations", "substitutes", "long")


class Failure(NamedTuple):
    clause: str
    """The clause that governs the first value that is wrong."""
    message: str


class Result(NamedTuple):
    vector: Json
    failure: Failure | None


class ClauseResult(NamedTuple):
    clause: str
    title: str
    passed: int
    failed: int


def vectors(parts: Sequence[str] = PARTS) -> list[Json]:
    every = [json.loads(path.read_bytes()) for path in sorted((SPEC / "vectors").glob("*.json"))]
    return [
        vector for part in PARTS for vector in every if vector["part"] == part and part in parts
    ]


def clauses() -> dict[str, tuple[str, str]]:
    """The title and the text of each clause, by number."""
    pattern = r"^### (\d+\.\d+) ([^\n]*) \{#clause-\1\}$(.*?)(?=^##|\Z)"
    text = (SPEC / "standard.md").read_text(encoding="utf-8")
    return {number: (title, body) for number, title, body in re.findall(pattern, text, re.M | re.S)}


def run_vector(command: Sequence[str], vector: Json, seconds: float) -> Result:
    try:
        output = run_program(command, json.dumps(vector["request"]).encode(), seconds)
    except ProgramError as error:
        return Result(vector, Failure("9.2", str(error)))
    try:
        return Result(vector, judge(parsed_json(output, "the answer"), vector))
    except InputError as error:
        return Result(vector, Failure("9.2", str(error)))


def judge(answer: Any, vector: Json) -> Failure | None:
    """What is wrong with `answer`, if anything."""
    expected, aim = vector["expected"], vector["clauses"][0]
    if not isinstance(answer, dict):
        return Failure("9.2", "the answer is not a JSON object")
    if ("refused" in answer) != ("refused" in expected):
        return Failure(
            aim, f"refused: {answer['refused']}" if "refused" in answer else "it was not refused"
        )
    if "refused" in expected:
        return None
    if difference := first_difference(answer, expected):
        return Failure(governing_clause(difference, vector), str(difference))
    problem = schema_error(answer, "record")
    return Failure("8.1", f"not a record, {problem}") if problem else None


def by_clause(results: Sequence[Result]) -> list[ClauseResult]:
    """A clause fails if a vector that cites it fails, or a failure is traced to it."""
    rows = []
    for number, (title, _) in clauses().items():
        failed = [
            failure is not None
            for vector, failure in results
            if number in vector["clauses"] or (failure and failure.clause == number)
        ]
        if failed:
            rows.append(ClauseResult(number, title, failed.count(False), failed.count(True)))
    return rows
