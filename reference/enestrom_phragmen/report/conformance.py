"""The result of `conform`."""

from collections import Counter
from collections.abc import Sequence

from enestrom_phragmen.report.text import paragraph, plain, sections, table
from enestrom_phragmen.standard.conformance import Result, by_clause
from enestrom_phragmen.standard.record import FORMAT_VERSION, STANDARD_VERSION, Json

_FAILURES_SHOWN = 12


def conformance_record(results: Sequence[Result], parts: Sequence[str]) -> Json:
    return {
        "format_version": FORMAT_VERSION,
        "standard": STANDARD_VERSION,
        "parts": list(parts),
        "passed": not any(failure for _, failure, _ in results),
        "clauses": [row._asdict() for row in by_clause(results)],
        "vectors": [
            {
                "id": vector["id"],
                "part": vector["part"],
                "clauses": vector["clauses"],
                "failure": failure and failure._asdict(),
            }
            for vector, failure, _ in results
        ],
    }


def conformance_report(results: Sequence[Result], parts: Sequence[str]) -> str:
    failures = [(vector, failure) for vector, failure, _ in results if failure]
    traced = Counter(failure.clause for _, failure in failures)
    rows = (
        (
            row.clause,
            row.title,
            f"{row.passed}/{row.passed + row.failed}",
            "FAIL" if row.failed else "pass",
            traced[row.clause] or "",
        )
        for row in by_clause(results)
    )
    failed_parts = {vector["part"] for vector, _ in failures}
    return sections(
        table(["Clause", "Title", "Vectors", "Verdict", "First wrong here"], rows, "llrlr"),
        "\n".join(
            paragraph(plain(f"{vector['id']} (clause {failure.clause}): {failure.message}"), "    ")
            for vector, failure in failures[:_FAILURES_SHOWN]
        ),
        "--json lists every failure." if len(failures) > _FAILURES_SHOWN else "",
        paragraph(
            f"Standard {STANDARD_VERSION}: {len(results) - len(failures)} of {len(results)} "
            "vectors pass. "
            + "; ".join(f"{part}: {'FAIL' if part in failed_parts else 'pass'}" for part in parts)
            + "."
        ),
    )
