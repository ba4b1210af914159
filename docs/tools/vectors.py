"""Tables of the conformance vectors."""

from html import escape

from docs.tools.counts import table
from enestrom_phragmen.formats.spec_files import VERSIONS
from enestrom_phragmen.standard.conformance import PARTS_OF, vectors
from enestrom_phragmen.standard.record import Json


def totals() -> str:
    """How many vectors each version runs, part by part."""
    parts = [[vector["part"] for vector in vectors(None, version)] for version in VERSIONS]
    rows = [
        (f"[`{part}`](#vectors-{part})", *(each.count(part) or "" for each in parts))
        for part in PARTS_OF[VERSIONS[-1]]
    ]
    headings = ["Part", *(f"Version {version}" for version in VERSIONS)]
    return table(headings, [*rows, ("All", *map(len, parts))], "l" + "r" * len(VERSIONS))


def listing() -> str:
    """Every vector, under the heading of its part."""
    every = vectors(None, VERSIONS[-1])
    return "\n\n".join(
        f"### {part} {{#vectors-{part}}}\n\n"
        + table(
            ["Vector", "Since", "Clauses", "What it tests"],
            (_row(vector) for vector in every if vector["part"] == part),
        )
        for part in PARTS_OF[VERSIONS[-1]]
    )


def _row(vector: Json) -> tuple[str, ...]:
    version = vector.get("standard", VERSIONS[0])
    page = "standard.md" if version == VERSIONS[0] else f"standard-{version}.md"
    links = ", ".join(f"[{clause}]({page}#clause-{clause})" for clause in vector["clauses"])
    return f"`{vector['id']}`", version, links, escape(vector["description"], quote=False)
