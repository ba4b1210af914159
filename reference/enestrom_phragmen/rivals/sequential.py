"""The loop that the greedy methods share: choose the candidate of least cost, and repeat.

Each vote type has a *level*, a small integer that sums up its past, and a method says what a
level is worth. In all these methods a candidate's cost can only rise. So a cost from an earlier
round is a lower bound, and only those who might be cheapest are worked out again.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Self

from enestrom_phragmen.counting import Tie
from enestrom_phragmen.election import Election
from enestrom_phragmen.outcomes import (
    MAX_OUTCOMES,
    LiveVotes,
    Outcomes,
    Seats,
    distribution,
    listed,
    search,
)
from enestrom_phragmen.rivals.result import RivalCount, Round


def places(election: Election) -> dict[str, int]:
    """The seats that each eligible candidate could fill in this election."""
    n, m = election.seats, election.capacities
    return {i: min(n, m[i] or n) for i in election.eligible}


class Sequential(ABC):
    """A method that adds one representative in each round."""

    title: str
    score_name: str
    verb = "Elected"

    @abstractmethod
    def worth(self, level: int, costs: Sequence[Fraction]) -> Fraction:
        """What one vote at `level` brings to a cost, given the `costs` of the rounds so far."""

    @abstractmethod
    def cost(self, worth: Fraction, votes: Fraction) -> Fraction:
        """The cost of a candidate whose supporters have these totals."""

    @abstractmethod
    def next_level(self, level: int, round_number: int) -> int:
        """The level of a vote that approves the candidate chosen in this round."""

    def first_levels(self, election: Election) -> list[int]:
        return [0] * len(election.vote_types)

    def rounds(self, election: Election) -> int:
        return election.seats

    def pick(self, tied: Sequence[str]) -> str:
        return tied[0]

    def seat_at_stake(self, election: Election, round_number: int) -> int:
        return round_number

    def elected(self, election: Election, chosen: Sequence[str]) -> tuple[str, ...]:
        return tuple(chosen)

    def count(
        self, election: Election, progress: Callable[[int], None] | None = None
    ) -> RivalCount:
        here, rounds = self._start(election), []
        while here.left:
            i = self.pick(here.tied)
            rounds.append(Round(i, abs(here.bounds[i]), here.tied))
            here = here.after(i)
            if progress:
                progress(len(rounds))
        ties = [
            Tie(self.seat_at_stake(election, number), tied)
            for number, (_, _, tied) in enumerate(rounds, 1)
            if len(tied) > 1
        ]
        elected = self.elected(election, [r.candidate for r in rounds])
        return RivalCount(elected, tuple(ties), tuple(rounds))

    def outcomes(self, election: Election, limit: int = MAX_OUTCOMES) -> Outcomes:
        def seats(chosen: Seats) -> Seats:
            return distribution(self.elected(election, list(Counter(dict(chosen)).elements())))

        found, cut = search(self._start(election), election, limit)
        own = distribution(self.count(election).elected)
        return listed([own, *map(seats, found)], cut, election, limit)

    def _start(self, election: Election) -> "_Position":
        supporters: dict[str, list[int]] = {i: [] for i in election.eligible}
        for k, (A_k, _) in enumerate(election.vote_types):
            for i in A_k:
                supporters[i].append(k)
        levels = self.first_levels(election)
        return _Position(
            self, election, supporters, self.rounds(election), places(election), levels, (), {}
        )


@dataclass(frozen=True)
class _Position:
    """A greedy method between two rounds, as `outcomes.Position`."""

    method: Sequential
    election: Election
    supporters: Mapping[str, Sequence[int]]
    left: int
    room: Mapping[str, int]
    levels: Sequence[int]
    costs: tuple[Fraction, ...]
    earlier: Mapping[str, Fraction]
    may_stop = False
    leaders_can_wait = False

    def _cost(self, i: str) -> Fraction:
        by_level: Counter[int] = Counter()
        weights, unit = self.election.whole_weights, Fraction(1, self.election.common_denominator)
        for k in self.supporters[i]:
            by_level[self.levels[k]] += weights[k]
        worth = sum(w * self.method.worth(level, self.costs) for level, w in by_level.items())
        return self.method.cost(worth * unit, by_level.total() * unit)

    @cached_property
    def bounds(self) -> Mapping[str, Fraction]:
        """A lower bound on each cost, which is exact for all that are least."""
        if not self.earlier:
            return {i: self._cost(i) for i in self.room}
        bounds = {i: self.earlier[i] for i in self.room}
        least = None
        for i in sorted(bounds, key=bounds.__getitem__):
            if least is not None and bounds[i] > least:
                break
            bounds[i] = self._cost(i)
            least = bounds[i] if least is None else min(least, bounds[i])
        return bounds

    @cached_property
    def tied(self) -> tuple[str, ...]:
        least = min(self.bounds.values())
        return tuple(i for i, cost in self.bounds.items() if cost == least)

    def live_votes(self) -> LiveVotes:
        eligible = frozenset(self.room)
        return Counter(
            (names, (v_k, self.method.worth(level, self.costs)))
            for (A_k, v_k), level in zip(self.election.vote_types, self.levels, strict=True)
            if (names := eligible.intersection(A_k))
        )

    def history(self) -> Hashable:
        return frozenset(self.room.items())

    def after(self, i: str) -> Self:
        costs, levels = (*self.costs, self.bounds[i]), list(self.levels)
        for k in self.supporters[i]:
            levels[k] = self.method.next_level(levels[k], len(costs))
        room = {j: r - (j == i) for j, r in self.room.items() if r - (j == i)}
        return replace(
            self, left=self.left - 1, room=room, levels=levels, costs=costs, earlier=self.bounds
        )
