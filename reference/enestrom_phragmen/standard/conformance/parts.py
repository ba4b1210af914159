"""The parts of clauses 9.1 and 9.3, and which of them a program needs to pass a vector."""

from collections.abc import Collection
from typing import Final

from enestrom_phragmen.rules import BASIC
from enestrom_phragmen.standard.record import Json, rules_json

PARTS: Final = ("basic", "outcomes", "variations", "substitutes", "long")
PARTS_OF: Final = {"1.0": PARTS, "1.1": (*PARTS, "screening", "lot")}
"""By version of the standard."""

_SCREENING: Final = frozenset({"abstentions", "max_approvals", "invalid", "withdrawn"})


def needed_parts(vector: Json) -> list[str]:
    """Its own part, and each other one whose lack would let a program refuse the request."""
    request = vector["request"]
    needs = {
        "outcomes": request["all_outcomes"],
        "variations": request["rules"] != rules_json(BASIC),
        "substitutes": request.get("vacate") or request.get("rounds"),
        "screening": _SCREENING & request["election"].keys(),
        "lot": "lot" in request["election"],
    }
    others = PARTS_OF[vector.get("standard", "1.0")]
    return list(dict.fromkeys([vector["part"], *(part for part in others if needs.get(part))]))


def lacking(vector: Json, parts: Collection[str]) -> list[str]:
    """What `vector` needs beyond `parts`. It is run only if that is nothing."""
    return [part for part in needed_parts(vector) if part not in parts]
