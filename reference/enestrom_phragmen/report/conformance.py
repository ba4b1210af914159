"""The result of `conform`: the verdict, by clause and by part, and its scope."""

from collections import Counter
from collections.abc import Iterator, Sequence

from enestrom_phragmen.formats.spec_files import VERSIONS
from enestrom_phragmen.report.failures import Setup, failure_json, failures_text
from enestrom_phragmen.report.text import paragraph, plural, sections, table
from enestrom_phragmen.standard.conformance import (
    PARTS_OF,
    ClauseResult,
    Result,
    by_clause,
)
from enestrom_phragmen.standard.conformance.generated import ORIGIN
from enestrom_phragmen.standard.conformance.parts import lacking, needed_parts
from enestrom_phragmen.standard.record import FORMAT_VERSION, Json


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
        "left_out": [vector["id"] for vector in scope.left_out()],
        "random": {"requests": scope.random, "seed": scope.seed} if scope.random else None,
        "scope": list(_limits(results, parts, setup)),
        "clauses": [row._asdict() for row in _clause_rows(results, scope.standard)],
        "vectors": [
            {
                "id": vector["id"],
                "part": vector["part"],
                "clauses": vector["clauses"],
                "failure": failure and failure_json(vector, failure, setup),
                **{key: vector[key] for key in ("file", "shrunk_from") if key in vector},
                **({"short": short} if short else {}),
            }
            for vector, failure, short in results
        ],
    }


def conformance_report(
    results: Sequence[Result], parts: Sequence[str], setup: Setup | None = None
) -> str:
    setup = setup or Setup()
    return sections(
        _by_clause(results, setup.scope.standard) if setup.scope.is_whole else "",
        failures_text(results, setup),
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


def _shared_failures(results: Sequence[Result], parts: Sequence[str]) -> Iterator[str]:
    """A part can fail for no other reason than that the program lacks another."""
    needs = [needed_parts(result.vector) for result in results if result.failure]
    failing_alone = {own for own, *others in needs if not others}
    for part in parts:
        causes = [failing_alone.intersection(others) for own, *others in needs if own == part]
        if causes and all(causes):
            others = " or ".join(other for other in parts if any(other in c for c in causes))
            yield f"The part {part} fails only where it also needs {others}: see --part."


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
    if crossed := scope.left_out():
        others = " or ".join(dict.fromkeys(part for v in crossed for part in lacking(v, parts)))
        yield f"Left out for want of {others}: {plural(len(crossed), 'vector')} of these parts."
    yield from _shared_failures(results, parts)
    if short["undecided"]:
        yield f"It gave up on {plural(short['undecided'], 'vector')}, as clause 3.9 of 1.0 allows."
    if short["cut"]:
        yield f"It cut {plural(short['cut'], 'list')} of outcomes short, as clause 4.5 allows."
    if scope.standard != VERSIONS[-1]:
        yield f"What {VERSIONS[-1]} settles or adds was not tested: see --standard."
    if not any(result.failure for result in results):
        yield "A pass is evidence, and no proof that the program is right on all input."
