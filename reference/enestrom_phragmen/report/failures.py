"""The failures of a run of `conform`, each with all that is needed to mend it."""

import json
import shlex
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Final

from enestrom_phragmen.formats.spec_files import VERSIONS
from enestrom_phragmen.report.text import paragraph, plain, sections
from enestrom_phragmen.standard.conformance import (
    Failure,
    Result,
    clauses,
    request_text,
)
from enestrom_phragmen.standard.conformance.generated import is_random
from enestrom_phragmen.standard.conformance.runs import Scope
from enestrom_phragmen.standard.differences import as_data, json_path
from enestrom_phragmen.standard.record import Json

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


def failure_json(vector: Json, failure: Failure, setup: Setup) -> Json:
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


def failures_text(results: Sequence[Result], setup: Setup) -> str:
    """A few in full, and the others by name."""
    failed = _most_telling_first([result for result in results if result.failure])
    titles = {number: title for number, (title, _) in clauses(setup.scope.standard).items()}
    longest = _LONGEST if len(failed) > 1 else None
    others = [vector["id"] for vector, _ in failed[_IN_FULL:]]
    more = f" and {len(others) - _BY_NAME:,} more" if len(others) > _BY_NAME else ""
    return sections(
        *(_in_full(*each, titles, setup, longest) for each in failed[:_IN_FULL]),
        paragraph(f"These fail too: {', '.join(others[:_BY_NAME])}{more}. --json has them in full.")
        if others
        else "",
    )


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
