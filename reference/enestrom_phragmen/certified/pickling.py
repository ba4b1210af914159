"""Pickling results. A certified one is stored as its election and winners, and counted again.

Its numbers are formulas, as deep as the count and partly unwritten, which pickle cannot hold.
"""

import copyreg
from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.certified.arithmetic import count_election
from enestrom_phragmen.counting import Count
from enestrom_phragmen.election import Election
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.substitutes import Round, Substitution, fill_rounds


def register() -> None:
    copyreg.pickle(Count, _reduced_count)
    copyreg.pickle(Substitution, _reduced_substitution)


def _reduced_count(count: Count[Any]) -> tuple[Any, ...]:
    if count.arithmetic == "exact":
        return _by_fields(count)
    return recount, (count.election, count.rules, count.elected, count.ballots)


def _reduced_substitution(result: Substitution[Any]) -> tuple[Any, ...]:
    if result.count.arithmetic == "exact":
        return _by_fields(result)
    return refill, (result.count, result.rounds, result.at_once, result.substitutes)


def _by_fields(result: Any) -> tuple[Any, ...]:
    return type(result), tuple(getattr(result, field.name) for field in fields(result))


def recount(
    election: Election, rules: Rules, elected: Sequence[str], ballots: Ballots | None
) -> Count[Any]:
    return replace(count_election(election, rules, "certified", choices=elected), ballots=ballots)


def refill(
    count: Count[Any], rounds: Sequence[Round], at_once: bool, substitutes: Sequence[str]
) -> Substitution[Any]:
    return replace(fill_rounds(count, rounds, choices=substitutes), at_once=at_once)
