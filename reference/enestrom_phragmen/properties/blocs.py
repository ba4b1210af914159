"""Finding the sets $J$ that could break Theorem 2.2, without trying every subset.

Adding to $J$ everyone whom all its voters approve changes neither $y_J$ nor $J^*$, and can only
raise $m_J$. So only such *closed* sets matter, and each is reached once, from a smaller one.
A branch is dropped when its voters who have few representatives are too few to claim more.
The problem is hard in general, so the work is limited, and reaching the limit is reported.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Final, NamedTuple

from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import UndecidedError

MAX_WORK: Final = 30_000_000
"""Approvals that one search may look at."""


class Bloc(NamedTuple):
    J: frozenset[str]
    votes: Fraction
    """$y_J$."""
    companions: frozenset[str]
    """$J^*$."""
    best_served: int
    """The most seats that the candidates on any one of its ballots hold."""


def blocs(
    election: Election,
    n: Mapping[str, int],
    claim: Callable[[Fraction], int],
    max_work: int = MAX_WORK,
) -> Iterator[Bloc]:
    """At least every closed $J$ whose votes `claim` more seats than any of its ballots has."""
    rank = {i: position for position, i in enumerate(election.candidates)}
    A = [k.approved for k in election.vote_types]
    h = [sum(n.get(i, 0) for i in A_k) for A_k in A]
    weights, unit = election.whole_weights, Fraction(1, election.common_denominator)

    def could_claim(voters: list[int]) -> bool:
        """`voters` is sorted by `h`, so each prefix is the most votes that are served so badly."""
        by_h: Counter[int] = Counter()
        for k in voters:
            by_h[h[k]] += weights[k]
        votes = 0
        for served, weight in by_h.items():
            votes += weight
            if claim(votes * unit) > served:
                return True
        return False

    stack = [(frozenset[str](), -1, sorted(range(len(A)), key=h.__getitem__))]
    while stack:
        parent, added, voters = stack.pop()
        approving: dict[str, list[int]] = {}
        for k in voters:
            max_work -= len(A[k])
            for i in A[k]:
                approving.setdefault(i, []).append(k)
        if max_work < 0:
            raise UndecidedError("the search reached its limit on work")
        J = frozenset(i for i, mine in approving.items() if len(mine) == len(voters))
        if any(rank[i] < added for i in J - parent):
            continue  # The branch that adds that earlier candidate reaches this set.
        if J:
            yield Bloc(
                J, sum(weights[k] for k in voters) * unit, frozenset(approving), h[voters[-1]]
            )
        stack += [
            (J, rank[i], mine)
            for i, mine in approving.items()
            if rank[i] > added and i not in J and could_claim(mine)
        ]
