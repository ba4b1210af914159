"""§1.1: seats, candidates with their capacities, and the types of votes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import lcm
from types import MappingProxyType
from typing import Final, NamedTuple, TypeAlias

from enestrom_phragmen import limits
from enestrom_phragmen.errors import InputError

Capacity: TypeAlias = int | None
"""$m_i$, the number of seats that a candidate can fill. `None` is a list that never runs out."""

_TOO_LARGE: Final = 10**limits.MAX_COMMON_DENOMINATOR_DIGITS


class VoteType(NamedTuple):
    """One type $k$ of votes: the candidates $A_k$ that it approves, and its number $v_k$."""

    approved: tuple[str, ...]
    weight: Fraction


@dataclass(frozen=True)
class Election:
    """Everything that §1.1 takes as given. An `Election` that exists can be counted."""

    seats: int
    """$n$."""
    capacities: Mapping[str, Capacity]
    """$m_i$ for every candidate. The order of the keys is the tie order."""
    vote_types: tuple[VoteType, ...]
    """Each approves somebody and has a positive weight."""
    blank_votes: Fraction = Fraction(0)
    """Reported, but no part of $v$: the paper assumes that no $A_k$ is empty."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "capacities", MappingProxyType(dict(self.capacities)))
        _check_sizes(self)
        _check_votes(self)
        _check_seats_can_be_filled(self)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Election, (self.seats, dict(self.capacities), self.vote_types, self.blank_votes)

    @cached_property
    def candidates(self) -> tuple[str, ...]:
        """All candidates, in tie order."""
        return tuple(self.capacities)

    @cached_property
    def eligible(self) -> tuple[str, ...]:
        """$I$, in tie order: those whom some vote approves (Remark 1.1)."""
        return tuple(i for i in self.candidates if i in self._approved)

    @cached_property
    def valid_votes(self) -> Fraction:
        """$v$."""
        return Fraction(sum(self.whole_weights), self.common_denominator)

    @cached_property
    def common_denominator(self) -> int:
        """The least number that turns every weight into a whole number."""
        common = 1
        for denominator in dict.fromkeys([k.weight.denominator for k in self.vote_types]):
            common = lcm(common, denominator)
            if common >= _TOO_LARGE:
                raise InputError(
                    "the weights have no common denominator within the limit of "
                    f"{limits.MAX_COMMON_DENOMINATOR_DIGITS} digits: write them as decimals"
                )
        return common

    @cached_property
    def whole_weights(self) -> tuple[int, ...]:
        """Each $v_k$ times the common denominator: the same proportions, in integers."""
        common = self.common_denominator
        if common == 1:  # The usual case. Reading a `Fraction` is slow, so read half as much.
            return tuple([k.weight.numerator for k in self.vote_types])
        return tuple([v.numerator * (common // v.denominator) for _, v in self.vote_types])

    @cached_property
    def _approved(self) -> frozenset[str]:
        return frozenset(chain.from_iterable([k.approved for k in self.vote_types]))

    def capacity_of(self, candidates: Iterable[str]) -> Capacity:
        """$m_J$, the seats that a set of candidates can fill between them."""
        each = [self.capacities[i] for i in candidates]
        return None if None in each else sum(m_i for m_i in each if m_i is not None)


def _is_positive_integer(value: object) -> bool:
    return isinstance(value, int) and not isinstance(value, bool) and value >= 1


def _check_sizes(election: Election) -> None:
    n, candidates = election.seats, len(election.capacities)
    if not _is_positive_integer(n):
        raise InputError(f"the number of seats must be a whole number from 1 up, not {n!r}")
    if n > limits.MAX_SEATS:
        raise InputError(f"more seats than the limit of {limits.MAX_SEATS:,}")
    if candidates > limits.MAX_CANDIDATES:
        raise InputError(f"{candidates:,} candidates; the limit is {limits.MAX_CANDIDATES:,}")
    for i, m_i in election.capacities.items():
        if m_i is not None and not _is_positive_integer(m_i):
            raise InputError(f"the capacity of {i!r} must be a whole number from 1 up, not {m_i!r}")


def _check_votes(election: Election) -> None:
    if not election.vote_types:
        raise InputError("no valid ballots: none with a positive weight approves a candidate")
    if min(election.whole_weights) <= 0 or election.blank_votes < 0:
        raise InputError("every vote type needs a positive weight")
    A = [k.approved for k in election.vote_types]
    if not all(A) or sum(map(len, A)) != sum(map(len, map(frozenset, A))):
        raise InputError("every vote type must approve somebody, and nobody twice")
    unknown = election._approved.difference(election.capacities)
    if unknown:
        raise InputError(f"a ballot approves {min(unknown)!r}, who is not a declared candidate")


def _check_seats_can_be_filled(election: Election) -> None:
    """Remark 1.1, read as a condition on capacity: Remark 2.3 gives three parties five seats."""
    n, most = election.seats, election.capacity_of(election.eligible)
    if most is not None and most < n:
        raise InputError(
            f"{n} seats cannot be filled: the candidates whom somebody approves can fill "
            f"at most {most}. Ask for {most} or fewer, or, if they are party lists, "
            "give --parties or --capacity"
        )
    if n * len(election.capacities) > limits.MAX_SEATS_TIMES_CANDIDATES:
        raise InputError(
            f"seats times candidates exceeds the limit of {limits.MAX_SEATS_TIMES_CANDIDATES:,}"
        )
