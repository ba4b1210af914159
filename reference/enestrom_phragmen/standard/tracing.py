"""Which clause governs the first value that a program got wrong."""

from fractions import Fraction
from typing import Final

from enestrom_phragmen.standard.differences import Difference
from enestrom_phragmen.standard.record import Json

_CLAUSES: Final = {
    "blank_votes": ("2.4",),
    "valid_votes": ("2.1", "2.3", "2.4"),
    "candidates": ("4.3", "4.2"),
    "quota": ("5.4", "5.3", "5.1", "3.1"),
    "supports": ("2.5", "2.3", "2.1", "3.4", "3.2"),
    "support": ("2.1", "3.3"),
    "tied": ("4.1",),
    "outcomes": ("4.5",),
}
"""For each member, clauses that apply if the vector is about them, and last the usual one."""


def governing_clause(difference: Difference, vector: Json) -> str:
    """Where nothing more telling is known, it is the clause at which the vector is aimed."""
    cited: list[str] = vector["clauses"]
    top, seat = difference.path[0], difference.seat
    member = "candidates" if top == "candidates" else difference.member
    if difference.found is None and len(difference.path) == 1 and top != "stopped":
        return "8.1"
    if seat and member in ("winner", "factor"):
        step = vector["expected"]["steps"][seat - 1]
        if member == "factor":
            return _clause_of_factor(step, vector["request"]["rules"])
        return "4.2" if len(step["tied"]) > 1 else "3.3"
    if top == "vacancies" or member not in _CLAUSES:
        return cited[0]
    return next((clause for clause in _CLAUSES[member] if clause in cited), _CLAUSES[member][-1])


def _clause_of_factor(step: Json, rules: Json) -> str:
    w_star, q = Fraction(step["support"]), Fraction(step["quota"])
    if w_star == 0:
        return "3.8"
    if rules["simple_fractions"]:
        return "5.2"
    return "3.5" if w_star >= q else "5.6" if rules["negative_votes"] else "3.6"
