"""Short ways to write a request of clause 9.2."""

from typing import Any, NamedTuple

from enestrom_phragmen import Ballots
from enestrom_phragmen.election import Election
from spec.derivation import BASIC, Json


class Case(NamedTuple):
    id: str
    clauses: str
    """The one that it is aimed at comes first."""
    description: str
    request: Json
    paper: str = ""
    """The winners, or the substitutes, as the paper prints them."""


def request(
    election: Json,
    *,
    vacate: str = "",
    at_once: bool = False,
    all_outcomes: bool = False,
    **rules: Any,
) -> Json:
    return {
        "protocol": 1,
        "election": election,
        "rules": BASIC | rules,
        "all_outcomes": all_outcomes,
        "vacate": vacate.split(),
        "at_once": at_once,
    }


def typed(seats: int, candidates: str, ballots: str) -> Json:
    """From `"a B* C*2"` (an individual, an unlimited list, a list of two) and `"3 a B, 1/2 C"`."""
    declared = [
        {"id": i, "capacity": (int(m) if m else None) if star else 1}
        for i, star, m in (name.partition("*") for name in candidates.split())
    ]
    votes = [{"approves": names, "weight": w} for w, *names in map(str.split, ballots.split(","))]
    return {
        "format_version": 1,
        "seats": seats,
        **({"candidates": declared} if declared else {}),
        "ballots": votes,
    }


def from_file(ballots: Ballots, seats: int | None = None) -> Json:
    return election_json(ballots.election(seats))


def election_json(election: Election) -> Json:
    return {
        "format_version": 1,
        "seats": election.seats,
        "candidates": [{"id": i, "capacity": m_i} for i, m_i in election.capacities.items()],
        "ballots": [
            {"approves": list(A_k), "weight": str(v_k)} for A_k, v_k in election.vote_types
        ],
    }
