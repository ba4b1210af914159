"""Table 1 with its evidence, and the presets and limits that are in force."""

from functools import cache

from docs.tools.counts import ballots, table
from enestrom_phragmen.report.count_text import rules_text
from enestrom_phragmen.rules import PRESETS
from spec import stored
from spec import table_1 as computed
from spec.paper_index import resolved


@cache
def _cells() -> dict[str, dict[str, computed.Cell]]:
    return {method: computed.row(method) for method in computed.METHODS}


def _anchor(method: str, column: str) -> str:
    return f"{method}-{column.lower().replace(' ', '-')}"


def table_1_anchors() -> list[tuple[str, str]]:
    """The anchor of each cell's evidence, and a name for it."""
    return [(_anchor(m, c), f"{m}, {c}") for m in computed.METHODS for c in computed.COLUMNS]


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


def presets() -> str:
    return table(
        ["Preset", "Version"], ((f"`{name}`", rules_text(r)) for name, r in PRESETS.items())
    )


def limit(name: str) -> str:
    """A constant of the package, so that the page cannot fall behind it."""
    return f"{resolved(name):,}"
