"""The question that each vector asks. `make_vectors` works out the answers."""

import tomllib
from collections.abc import Iterator
from pathlib import Path

from spec.cases import large, long, paper
from spec.cases.requests import SETTINGS, Case, from_table
from spec.derivation import BASIC

_HERE = Path(__file__).parent


def cases() -> list[Case]:
    return [*_tables(), *paper.cases(), *large.cases(), *long.cases()]


def _tables() -> Iterator[Case]:
    for path in sorted(_HERE.rglob("*.toml")):
        for name, table in tomllib.loads(path.read_text(encoding="utf-8")).items():
            yield Case(
                name,
                table["clauses"],
                table["about"],
                from_table(table),
                standard="1.0" if path.parent == _HERE else path.parent.name,
                unsaid=tuple(table.get("unsaid", ())),
            )


def part_of(case: Case) -> str:
    """Clause 9.3: the first of the parts that a program needs for this request."""
    asked = case.request
    needs = {
        "long": "3.9" in case.clauses.split(),
        "substitutes": asked.get("vacate") or asked.get("rounds"),
        "outcomes": asked["all_outcomes"],
        "lot": "lot" in asked["election"],
        "screening": asked["election"].keys() & set(SETTINGS),
        "variations": asked["rules"] != BASIC,
    }
    return next((part for part, is_needed in needs.items() if is_needed), "basic")
