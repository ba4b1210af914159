"""The question that each vector asks. `make_vectors` works out the answers."""

from spec.cases import basic, long, outcomes, paper, substitutes, variations
from spec.cases.requests import Case
from spec.derivation import BASIC


def cases() -> dict[str, list[Case]]:
    """By the part of clause 9.1 that they test."""
    parts = {
        "basic": list(basic.cases()),
        "outcomes": list(outcomes.cases()),
        "variations": list(variations.cases()),
        "substitutes": list(substitutes.cases()),
        "long": list(long.cases()),
    }
    for case in paper.cases():
        varied = "variations" if case.request["rules"] != BASIC else "basic"
        parts["substitutes" if case.request["vacate"] else varied].append(case)
    return parts
