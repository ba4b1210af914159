"""Whole seats and whole counts of a small shape, over all real weights."""

from enestrom_phragmen.rules import BASIC
from spec.proofs import shapes
from spec.proofs.laws import broken_by_next_seat, broken_by_vacancies
from spec.proofs.terms import Path


def three_candidates(p: Path) -> bool:
    """Every law, for one seat with all seven ballots over three candidates."""
    kinds = "a b c ab ac bc abc"
    (q,), votes = p.positive("q"), dict(zip(kinds.split(), p.non_negative(kinds), strict=True))
    return not broken_by_next_seat(
        shapes.later_state(votes, p.one, q, BASIC, {"a": 1, "b": 2, "c": None})
    )


def vacancies(p: Path) -> bool:
    """Either of two members, or both in order or at once, get back what their own seats cost."""
    kinds = "ac bd"
    votes = dict(zip(kinds.split(), p.positive(kinds), strict=True))
    count = shapes.whole_count(votes, p.one, BASIC, 2, dict.fromkeys("abcd", 1))
    ways = [([1], False), ([2], False), ([1, 2], False), ([1, 2], True)]
    return not any(broken_by_vacancies(count, seats, at_once) for seats, at_once in ways)
