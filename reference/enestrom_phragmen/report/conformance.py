"""The result of `conform`: the verdict with its scope, and all that is needed to mend a failure."""

import json
import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Final

from enestrom_phragmen.formats.spec_files import VERSIONS
from enestrom_phragmen.report.text import paragraph, plain, plural, sections, table
from enestrom_phragmen.standard.conformance import (
    PARTS_OF,
    ClauseResult,
    Failure,
    Result,
    by_clause,
    clauses,
    request_text,
)
from enestrom_phragmen.standard.conformance.generated import ORIGIN, is_random
from enestrom_phragmen.standard.conformance.runs import Scope
from enestrom_phragmen.standard.differences import as_data, json_path
from enestrom_phragmen.standard.record import FORMAT_VERSION, Json

_IN_FULL: Final = 5
_BY_NAME: Final = 30
_LONGEST: Final = 1_500
"""Characters of a request or a value, unless its vector is the only one that fails."""


@dataclass(frozen=True)
class Setup:
    """How a run was made, so that the report can say how to repeat a part of it."""

    scope: Scope = field(default_factory=Scope)
    program: Sequence[str] = ("COMMAND",)
    timeout: float | None = None
    not_run: int = 0


def conformance_record(
    results: Sequence[Result], parts: Sequence[str], setup: Setup | None = None
) -> Json:
    setup = setup or Setup()
    scope = setup.scope
    return {
        "format_version": FORMAT_VERSION,
        "standard": scope.standard,
        "parts": list(parts),
        "passed": not any(result.failure for result in results),
        "all_vectors": scope.is_whole and not setup.not_run,
        "not_run": setup.not_run,
        "random": {"requests": scope.random, "seed": scope.seed} if scope.random else None,
        "scope": list(_limits(results, parts, setup)),
        "clauses": [row._asdict() for row in _clause_rows(results, scope.standard)],
        "vectors": [
            {
                "id": vector["id"],
                "part": vector["part"],
                "clauses": vector["clauses"],
                "failure": failure and _failure_json(vector, failure, setup),
                **{key: vector[key] for key in ("file", "shrunk_from") if key in vector},
                **({"short": short} if short else {}),
            }
            for vector, failure, short in results
        ],
    }


def _failure_json(vector: Json, failure: Failure, setup: Setup) -> Json:
    wrong = failure.difference
    return {
        "clause": failure.clause,
        "message": failure.message,
        "path": wrong and list(wrong.path),
        "found": wrong and as_data(wrong.found),
        "expected": wrong and as_data(wrong.expected),
        "request": vector["request"],
        "rerun": _rerun(vector, setup),
    }


def _rerun(vector: Json, setup: Setup) -> str:
    """A seeded request is drawn again from its id, with the same parts and version."""
    scope, words = setup.scope, ["enestrom", "conform"]
    if scope.standard != VERSIONS[0]:
        words += ["--standard", scope.standard]
    for part in scope.asked_parts if is_random(vector) else ():
        words += ["--part", part]
    if setup.timeout:
        words += ["--timeout", f"{setup.timeout:g}"]
    name = vector.get("file") or vector.get("shrunk_from") or vector["id"]
    return shlex.join([*words, "--vector", name, "--", *setup.program])


def conformance_report(
    results: Sequence[Result], parts: Sequence[str], setup: Setup | None = None
) -> str:
    setup = setup or Setup()
    failed = _most_telling_first([result for result in results if result.failure])
    titles = {number: title for number, (title, _) in clauses(setup.scope.standard).items()}
    longest = _LONGEST if len(failed) > 1 else None
    others = [vector["id"] for vector, _ in failed[_IN_FULL:]]
    more = f" and {len(others) - _BY_NAME:,} more" if len(others) > _BY_NAME else ""
    return sections(
        _by_clause(results, setup.scope.standard) if setup.scope.is_whole else "",
        *(_in_full(*each, titles, setup, longest) for each in failed[:_IN_FULL]),
        paragraph(f"These fail too: {', '.join(others[:_BY_NAME])}{more}. --json has them in full.")
        if others
        else "",
        "\n".join(_verdict(results, parts, setup)),
        paragraph(" ".join(_limits(results, parts, setup))),
    )


def _clause_rows(results: Sequence[Result], standard: str) -> list[ClauseResult]:
    """A seeded request is aimed at no clause, so it counts only where a failure is traced."""
    aimed = [
        r._replace(vector=r.vector | {"clauses": []}) if r.vector.get("origin") == ORIGIN else r
        for r in results
    ]
    return by_clause(aimed, standard)


def _by_clause(results: Sequence[Result], standard: str) -> str:
    traced = Counter(result.failure.clause for result in results if result.failure)
    rows = (
        (
            row.clause,
            row.title,
            f"{row.passed}/{row.passed + row.failed}",
            "FAIL" if row.failed else "pass",
            traced[row.clause] or "",
        )
        for row in _clause_rows(results, standard)
    )
    return table(["Clause", "Title", "Vectors", "Verdict", "First wrong here"], rows, "llrlr")


def _most_telling_first(failed: list[Result]) -> list[tuple[Json, Failure]]:
    """The smallest request of each clause, before a second of any. Shrunk ones lead."""
    failed = sorted(
        failed, key=lambda r: ("shrunk_from" not in r.vector, len(str(r.vector["request"])))
    )
    seen: Counter[str] = Counter()
    ranked = []
    for vector, failure, _ in failed:
        if failure:
            ranked.append((seen[failure.clause], vector, failure))
            seen[failure.clause] += 1
    return [(vector, failure) for _, vector, failure in sorted(ranked, key=lambda row: row[0])]


def _in_full(
    vector: Json, failure: Failure, titles: Json, setup: Setup, longest: int | None
) -> str:
    """The request and the command are not wrapped, so that they can be copied."""
    lines = {"Clause": f"{failure.clause} {titles.get(failure.clause, '')}"}
    if wrong := failure.difference:
        lines["Path"] = json_path(wrong.path)
        lines["Found"] = _cut(_as_text(wrong.found), _LONGEST)
        lines["Expected"] = _cut(_as_text(wrong.expected), _LONGEST)
    lines["Request"] = _cut(request_text(vector), longest)
    if "shrunk_from" in vector:
        saved = f"saved as {vector['file']}" if "file" in vector else "--save DIR keeps it"
        lines["Shrunk"] = f"from {vector['shrunk_from']}; {saved}"
    lines["Alone"] = _rerun(vector, setup)
    return "\n".join(
        [
            paragraph(
                plain(f"{vector['id']} (clause {failure.clause}): {failure.message}"), "    "
            ),
            paragraph(plain(f"  About:    {vector.get('description', '')}"), " " * 12),
            *(plain(f"  {key + ':':<10}{value}") for key, value in lines.items()),
        ]
    )


def _as_text(value: Any) -> str:
    return "nothing" if value is None else json.dumps(as_data(value), ensure_ascii=False)


def _cut(text: str, longest: int | None) -> str:
    return text if longest is None or len(text) <= longest else f"{text[:longest]}..."


def _verdict(results: Sequence[Result], parts: Sequence[str], setup: Setup) -> Iterator[str]:
    scope = setup.scope
    number = len(results) + setup.not_run - scope.random
    fixed, drawn = results[:number], results[number:]
    if fixed:
        yield f"Standard {scope.standard}: {_passing(fixed)} of {len(fixed):,} vectors pass."
    if drawn:
        yield (
            f"Seeded requests of standard {scope.standard}, seed {scope.seed}: "
            f"{_passing(drawn)} of {len(drawn):,} agree with the reference."
        )
    if scope.is_whole and not setup.not_run:
        failing = {result.vector["part"] for result in results if result.failure}
        yield "; ".join(f"{part}: {'FAIL' if part in failing else 'pass'}" for part in parts) + "."


def _passing(results: Sequence[Result]) -> str:
    return f"{sum(not result.failure for result in results):,}"


def _limits(results: Sequence[Result], parts: Sequence[str], setup: Setup) -> Iterator[str]:
    """What the verdict does not say."""
    scope, short = setup.scope, Counter(result.short for result in results)
    if setup.not_run:
        yield f"The first vectors all ran out of time, so {setup.not_run:,} were not run."
    if not scope.is_whole:
        yield "The standard's set of vectors was not run, so there is no verdict on any part."
        return
    if left_out := [part for part in PARTS_OF[scope.standard] if part not in parts]:
        yield f"Not tested: {', '.join(left_out)}."
    if short["undecided"]:
        yield f"It gave up on {plural(short['undecided'], 'vector')}, as clause 3.9 of 1.0 allows."
    if short["cut"]:
        yield f"It cut {plural(short['cut'], 'list')} of outcomes short, as clause 4.5 allows."
    if scope.standard != VERSIONS[-1]:
        yield f"What {VERSIONS[-1]} settles or adds was not tested: see --standard."
    if not any(result.failure for result in results):
        yield "A pass is evidence, and no proof that the program is right on all input."
