"""§5.2: Thiele's global optimum, by trying every distribution of the seats."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from math import lcm
from typing import Final

from enestrom_phragmen.counting import Tie
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.outcomes import MAX_OUTCOMES, Outcomes, distribution, listed
from enestrom_phragmen.rivals.result import RivalCount
from enestrom_phragmen.rivals.sequential import places
from enestrom_phragmen.rivals.thiele import satisfaction_gained

MAX_DISTRIBUTIONS: Final = 500_000
MAX_WORK: Final = 50_000_000
"""Distributions, times the seats and the approvals on all vote types."""
MAX_SEATS: Final = 2_000


class Optimum:
    """The distribution of greatest total satisfaction. Among equals, the first in tie order."""

    title = "Thiele's global optimum"
    verb = "Elected"
    score_name = "Satisfaction"

    def rounds(self, election: Election) -> int:
        """The distributions to try. Refuses an election that has too many, without trying any."""
        size = election.seats + sum(len(A_k) for A_k, _ in election.vote_types)
        most = min(MAX_DISTRIBUTIONS, MAX_WORK // size)
        if election.seats <= MAX_SEATS:
            ways = _ways(list(places(election).values()), election.seats, most)
            if ways <= most:
                return ways
        raise InputError(
            "Thiele's optimum tries every distribution of the seats, and this election "
            "is too large: "
            f"the limits are {MAX_SEATS:,} seats and, for these ballots, {most:,} distributions. "
            "thiele-addition is its greedy form"
        )

    def count(
        self, election: Election, progress: Callable[[int], None] | None = None
    ) -> RivalCount:
        best = self._best(election, progress)
        elected, ties = best[0], []
        for s in range(election.seats):
            if len(among := tuple(dict.fromkeys(ids[s] for ids in best))) > 1:
                ties.append(Tie(s + 1, among))
                best = [ids for ids in best if ids[s] == elected[s]]
        return RivalCount(elected, tuple(ties), ())

    def outcomes(self, election: Election, limit: int = MAX_OUTCOMES) -> Outcomes:
        return listed(map(distribution, self._best(election, None)), None, election, limit)

    def _best(
        self, election: Election, progress: Callable[[int], None] | None
    ) -> list[tuple[str, ...]]:
        self.rounds(election)
        heights = range(1, election.seats + 1)
        scale = lcm(*heights)  # so that (35) is in whole numbers
        sigma = [0, *accumulate(int(scale * satisfaction_gained(h)) for h in heights)]
        votes = [
            (k.approved, w)
            for k, w in zip(election.vote_types, election.whole_weights, strict=True)
        ]
        m = places(election)
        best: list[tuple[str, ...]] = []
        greatest = 0
        for tried, seats in enumerate(_distributions(list(m.values()), election.seats), 1):
            n = dict(zip(m, seats, strict=True))
            total = sum(weight * sigma[sum(map(n.__getitem__, A_k))] for A_k, weight in votes)
            if total > greatest:
                best, greatest = [], total
            if total == greatest:
                best.append(tuple(Counter(n).elements()))
            if progress:
                progress(tried)
        return best


def _ways(m: Sequence[int], n: int, most: int) -> int:
    """The number of ways to give out `n` seats within capacities `m`, or just over `most`."""
    ways, later = [1] + [0] * n, sum(m)
    for m_i in m:
        sums, later = [0, *accumulate(ways)], later - m_i
        ways = [sums[s + 1] - sums[max(0, s - m_i)] for s in range(n + 1)]
        if sum(ways[max(0, n - later) :]) > most:  # Each of these beginnings can be completed.
            return most + 1
    return ways[n]


def _distributions(m: Sequence[int], n: int) -> Iterator[list[int]]:
    """Each list of $n_i \\le m_i$ that adds up to `n`, those that favour the earliest first."""
    seats, start, spare = [0] * len(m), 0, n
    while True:
        for i in range(start, len(m)):
            seats[i] = min(m[i], spare)
            spare -= seats[i]
        yield seats
        room = 0
        for i in reversed(range(len(m))):  # Find the last who can pass a seat down the order.
            if seats[i] and room > spare:
                seats[i], start, spare = seats[i] - 1, i + 1, spare + 1
                break
            room, spare = room + m[i], spare + seats[i]
        else:
            return
