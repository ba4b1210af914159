"""Which clause governs the first value that a program got wrong."""

from typing import Final

from enestrom_phragmen.standard.differences import Difference
from enestrom_phragmen.standard.record import Json
from enestrom_phragmen.standard.written import limits

_CLAUSES: Final = {
    "blank_votes": ("2.8", "2.9", "2.10", "2.4"),
    "valid_votes": ("2.1", "2.3", "2.8", "2.9", "2.10", "2.4"),
    "quota": ("5.4", "5.3", "5.1", "3.1"),
    "supports": ("2.5", "2.3", "2.1", "3.7", "3.4", "3.9", "3.2"),
    "support": ("2.1", "3.3"),
    "tied": ("4.1",),
    "paid": ("5.4", "3.7", "8.3"),
    "values": ("5.4", "3.7", "8.3"),
}
"""For each member, clauses that apply if the vector is about them, and last the usual one."""

_WHOLE_MEMBERS: Final = {
    **dict.fromkeys(("format_version", "method", "seats", "rules", "elected"), ("8.1",)),
    **dict.fromkeys(("vote_types", "vacate", "at_once", "substitutes"), ("8.3",)),
    **dict.fromkeys(("abstentions", "max_approvals", "withdrawn", "lot", "rounds"), ("8.4",)),
    **dict.fromkeys(("invalid_votes", "invalid_ballots"), ("2.9",)),
    **dict.fromkeys(("outcomes", "outcomes_cut"), ("4.5",)),
    "standard": ("8.4", "8.1"),
    "candidates": ("4.7", "2.7", "2.8", "4.3", "2.2", "4.2"),
    "ties": ("4.6", "8.3", "4.1"),
    "members": ("7.7", "8.3"),
}
"""The same, for a fault anywhere within a member of the record itself."""


def governing_clause(difference: Difference, vector: Json) -> str:
    """Where nothing more telling is known, it is the clause at which the vector is aimed."""
    cited: list[str] = vector["clauses"]
    if clause := difference.clause or _clause_of_form(difference):
        return clause
    top, member, seat = str(difference.path[0]), difference.member, difference.seat
    if seat and member in ("winner", "factor"):
        step = vector["expected"]["steps"][seat - 1]
        if member == "factor":
            return _clause_of_factor(step, (vector.get("request") or vector["expected"])["rules"])
        return "4.2" if len(step.get("tied", ())) > 1 else "3.3"
    if top == "stopped" or (top == "steps" and member == "steps"):
        return _clause_of_length(difference, vector)
    known = _WHOLE_MEMBERS.get(top) or (top != "vacancies" and _CLAUSES.get(member)) or cited[:1]
    return next((clause for clause in known if clause in cited), known[-1])


def _clause_of_form(difference: Difference) -> str | None:
    """A member that is missing, or the right ids in the wrong order."""
    path, found, expected, *_ = difference
    if found is None and len(path) == 1 and path[0] not in ("stopped", *_WHOLE_MEMBERS):
        return "8.1"
    is_list = isinstance(found, list) and isinstance(expected, list)
    if is_list and path[-1] in ("tied", "among") and sorted(map(str, found)) == sorted(expected):
        return "8.1"
    return None


def _clause_of_length(difference: Difference, vector: Json) -> str:
    """Steps that are missing or too many, or the stop that goes with them."""
    if difference.path[0] == "stopped" or vector["expected"].get("stopped"):
        return "7.3" if "7.3" in vector["clauses"] else "5.5"
    return "8.1"


def _clause_of_factor(step: Json, rules: Json) -> str:
    w_star, q = (limits(step.get(key, 1))[0] for key in ("support", "quota"))
    if w_star == 0:
        return "3.8"
    if rules["simple_fractions"]:
        return "5.2"
    return "3.5" if w_star >= q else "5.6" if rules["negative_votes"] else "3.6"
