"""From piles of single ballots to the sorted types of votes."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from enestrom_phragmen.ballots import vote_types
from enestrom_phragmen.election import VoteType
from enestrom_phragmen.formats.pile import Pile, Weight


class Merged(NamedTuple):
    vote_types: tuple[VoteType, ...]
    empty: list[Fraction]
    """For each pile, the weight of the ballots that approve nobody: the blank and the invalid."""
    tally: Mapping[str, Fraction] | None = None
    """Each name's votes, if they came as a by-product."""


def merged(piles: Sequence[Pile]) -> Merged:
    weights: dict[tuple[str, ...], Weight] = {}
    empty = []
    for pile in piles:
        alike: dict[str, Weight] = {}
        for ballot, weight in zip(pile.ballots(), pile.weights, strict=True):
            alike[ballot] = alike.get(ballot, 0) + weight
        empty.append(Fraction(alike.pop("", 0)))
        name_of = {code: name for name, code in pile.codes()}
        for ballot, weight in alike.items():
            approved = tuple(sorted(map(name_of.__getitem__, ballot)))
            weights[approved] = weights.get(approved, 0) + weight
    return Merged(vote_types(weights), empty)
