"""§3: whether more approvals, or more seats, can cost a candidate a seat.

Remark 3.1 warns that ties can fake a failure. So these checkers compare all the outcomes before a
change with all the outcomes after it, and never the two that a tie order happens to pick.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from enestrom_phragmen.ballots import vote_types
from enestrom_phragmen.counting import exact_count
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import UndecidedError
from enestrom_phragmen.outcomes import Outcomes, all_outcomes
from enestrom_phragmen.rules import BASIC, Rules

Method: TypeAlias = Callable[[Election], Outcomes]


class Loss(NamedTuple):
    """`candidate` gained approvals from `before` to `after`, and lost seats."""

    candidate: str
    before: Election
    after: Election
    seats_before: tuple[int, int]
    """The fewest and the most that the ties allow."""
    seats_after: tuple[int, int]


def enestrom_phragmen(rules: Rules = BASIC) -> Method:
    """Our method, in the form that the checkers take. A rival's is its `outcomes`."""
    return lambda election: all_outcomes(exact_count(election, rules))


def with_approval(election: Election, i: str, ballot: Sequence[str], votes: Fraction) -> Election:
    """`votes` of those who cast `ballot` now approve `i` too. An empty `ballot` is new voters."""
    weights: dict[tuple[str, ...], Fraction] = {}
    for A_k, v_k in [*election.vote_types, (ballot, -votes), ({*ballot, i}, votes)]:
        weights[tuple(sorted(A_k))] = weights.get(tuple(sorted(A_k)), 0) + v_k
    return replace(election, vote_types=vote_types(weights))


def loss(method: Method, before: Election, after: Election, i: str) -> Loss | None:
    """A witness, if the best or the worst that `i` can get is lower in `after`."""
    old, new = _seat_range(method, before, i), _seat_range(method, after, i)
    return Loss(i, before, after, old, new) if new[0] < old[0] or new[1] < old[1] else None


def individual_monotonicity(method: Method, election: Election) -> Iterator[Loss]:
    """Theorem 3.1: an elected individual who gains approvals is still elected.

    That is for the basic version, and the same valid total: a new voter, or one whose ballot was
    blank, raises the quota. This searches: it adds a winner to one vote of a type, and then to all
    of them.
    """
    return _losses(
        method, election, [i for i, m_i in election.capacities.items() if m_i == 1], False
    )


def party_list_monotonicity(
    method: Method, election: Election, *, new_voters: bool = False
) -> Iterator[Loss]:
    """§3.2: a list that gains approvals keeps its seats. Examples 3.1 and 3.2 break it.

    This searches as `individual_monotonicity` does. With `new_voters` it adds a voter instead.
    """
    return _losses(
        method, election, [i for i, m_i in election.capacities.items() if m_i != 1], new_voters
    )


def house_monotonicity(method: Method, election: Election) -> Iterator[tuple[str, ...]]:
    """§3.3: one more seat only adds a representative. Yields each outcome that cannot grow so."""
    larger = [
        Counter(ids) for ids in _complete(method, replace(election, seats=election.seats + 1))
    ]
    return (
        ids for ids in _complete(method, election) if not any(Counter(ids) <= n for n in larger)
    )


def _complete(method: Method, election: Election) -> Sequence[tuple[str, ...]]:
    outcomes = method(election)
    if outcomes.cut:
        raise UndecidedError(f"the outcomes cannot all be compared: {outcomes.cut}")
    return outcomes.distributions


def _seat_range(method: Method, election: Election, i: str) -> tuple[int, int]:
    seats = [ids.count(i) for ids in _complete(method, election)]
    return min(seats), max(seats)


def _losses(
    method: Method, election: Election, candidates: list[str], new_voters: bool
) -> Iterator[Loss]:
    winners = {i for ids in _complete(method, election) for i in ids}
    one = Fraction(1)
    changes = (
        [((), one)]
        if new_voters
        else [
            (A_k, votes)
            for A_k, v_k in election.vote_types
            for votes in sorted({min(one, v_k), v_k})
        ]
    )
    for i in filter(winners.__contains__, candidates):
        for ballot, votes in changes:
            if i not in ballot and (
                found := loss(method, election, with_approval(election, i, ballot, votes), i)
            ):
                yield found
