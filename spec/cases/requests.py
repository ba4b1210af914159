"""Short ways to write a request of clause 9.2 or 9.4."""

import json
from typing import Any, NamedTuple

from enestrom_phragmen import Ballots
from enestrom_phragmen.election import Election
from spec import stored
from spec.derivation import BASIC, Json

_SWITCHES = {key.partition("_")[0]: key for key in BASIC if BASIC[key] is False}
SETTINGS = ("abstentions", "max_approvals", "invalid", "withdrawn", "lot")
"""What format 2 adds to an election."""


class Case(NamedTuple):
    id: str
    clauses: str
    """The one that it is aimed at comes first."""
    description: str
    request: Json
    paper: str = ""
    """The winners, or the substitutes, as the paper prints them."""
    standard: str = "1.0"
    unsaid: tuple[str, ...] = ()
    """Members of the answer that the vector leaves out."""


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
        "vacate": _names(vacate),
        "at_once": at_once,
    }


def typed(seats: int, candidates: str, ballots: str) -> Json:
    """From `"a B* C*2"` (an individual, an unlimited list, a list of two) and `"3 a B, 1/2 C"`.

    The ballot `2 ?` is unreadable.
    """
    declared = [
        {"id": i, "capacity": (int(m) if m else None) if star else 1}
        for i, star, m in (name.partition("*") for name in _names(candidates))
    ]
    votes = [
        {"approves": None if names == ["?"] else names, "weight": w}
        for w, *names in filter(None, map(_names, ballots.split(", ")))
    ]
    return {
        "format_version": 1,
        "seats": seats,
        **({"candidates": declared} if declared else {}),
        "ballots": votes,
    }


def _names(text: str) -> list[str]:
    """Spaces part the names, so `␣` stands for one within a name."""
    return [name.replace("␣", " ") for name in text.split(" ") if name]


def from_table(table: Json) -> Json:
    """The request for a table of a `.toml` file in this folder. `README.md` explains the keys."""
    seats, *given = table["count"].split(" | ")
    election = typed(int(seats), *given) if given[1:] else from_file(stored(given[0]), int(seats))
    if settings := {key: table[key] for key in SETTINGS if key in table}:
        election |= {"format_version": 2, **settings}
    election |= json.loads(table.get("json", "{}"))
    election.pop(table.get("without", ""), None)
    options: Json = {}
    for word in table.get("rules", "").split():
        key, _, value = word.partition("=")
        options[_SWITCHES.get(key, key)] = value or True
    asked = request(election, vacate=table.get("vacate", ""), **options)
    if table.get("protocol", 2 if settings or "rounds" in table else 1) == 2:
        del asked["vacate"], asked["at_once"]
        rounds = [each.partition(" / ") for each in table.get("rounds", [])]
        asked["protocol"] = 2
        asked["rounds"] = [{"vacate": _names(a), "unavailable": _names(b)} for a, _, b in rounds]
    return asked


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
