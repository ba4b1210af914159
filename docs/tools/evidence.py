"""Tables that report on runs: the proofs, Table 1, the vectors, and the limits in force."""

import json
import re
import subprocess
import sys
from functools import cache
from html import escape
from typing import Any

from docs.tools.counts import ballots, table
from enestrom_phragmen.report.count_text import rules_text
from enestrom_phragmen.rules import PRESETS
from enestrom_phragmen.standard.conformance import vectors as stored_vectors
from spec import HERE, stored
from spec import table_1 as computed
from spec.paper_index import resolved
from spec.proofs.faults import FAULTS


@cache
def _obligations() -> list[dict[str, Any]]:
    """A site is not built on a proof that fails."""
    command = [sys.executable, "-m", "spec.proofs", "--no-faults", "--json"]
    rows: list[dict[str, Any]] = json.loads(subprocess.check_output(command, cwd=HERE.parent))[
        "obligations"
    ]
    return rows


def _claim(row: dict[str, Any]) -> str:
    text = escape(row["claim"].replace("<=", "≤").replace(">=", "≥")).replace("*", "&#42;")
    text = re.sub(r"\b([a-z])_([A-Za-z])\b", r"\1<sub>\2</sub>", text)
    return f'<span id="{row["id"]}"></span>{text}<br><small>`{row["id"]}`</small>'


def obligations(prefix: str, *, all_sizes: bool = False) -> str:
    rows = (
        (_claim(row), row["paper"], f"{row['tool']}. {row['scope']}", row["detail"])
        for row in _obligations()
        if row["id"].startswith(prefix) and (row["scope"] == "All sizes") == all_sizes
    )
    return table(["Claim", "Paper", "Tool and scope", "Verdict"], rows)


def faults() -> str:
    rows = ((f.name, f"`{f.module}.py`", f"[`{f.obligation}`](#{f.obligation})") for f in FAULTS)
    return table(["Fault", "In", "Must be refuted by"], rows)


@cache
def _cells() -> dict[str, dict[str, computed.Cell]]:
    return {method: computed.row(method) for method in computed.METHODS}


def _anchor(method: str, column: str) -> str:
    return f"{method}-{column.lower().replace(' ', '-')}"


def table_1() -> str:
    rows = (
        (method, *(f"[{cell.mark}](#{_anchor(method, column)})" for column, cell in row.items()))
        for method, row in _cells().items()
    )
    return table(["Method", *computed.COLUMNS], rows)


def table_1_cells(method: str) -> str:
    parts = []
    for column, cell in _cells()[method].items():
        parts.append(f"**{column}: {cell.mark}** {cell.evidence}\n{{#{_anchor(method, column)}}}")
        for file in cell.files:
            seats = stored(file).seats
            parts.append(f"<small>{stored(file).title}. Seats: {seats}.</small>\n\n{ballots(file)}")
    return "\n\n".join(parts)


def vectors() -> str:
    rows = (
        (
            f"`{v['id']}`",
            v["part"],
            ", ".join(f"[{c}](standard.md#clause-{c})" for c in v["clauses"]),
            v["description"],
        )
        for v in stored_vectors()
    )
    return table(["Vector", "Part", "Clauses", "What it tests"], rows)


def presets() -> str:
    return table(
        ["Preset", "Version"], ((f"`{name}`", rules_text(r)) for name, r in PRESETS.items())
    )


def limit(name: str) -> str:
    """A constant of the package, so that the page cannot fall behind it."""
    return f"{resolved(name):,}"
