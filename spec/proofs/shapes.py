"""States of a fixed shape, filled with a solver's numbers. Nothing here counts or asserts."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from enestrom_phragmen.counting import Count, Watcher, run
from enestrom_phragmen.election import Capacity, Election, VoteType
from enestrom_phragmen.field import N
from enestrom_phragmen.procedure import State, initial_state
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.votes import VoteTable


def table(votes: Mapping[str, N], one: N) -> VoteTable[N]:
    """Each letter of a key is a candidate."""
    return VoteTable(
        sorted(set("".join(votes))), [tuple(names) for names in votes], list(votes.values()), one
    )


def first_state(
    votes: Mapping[str, N], one: N, rules: Rules, seats: int, m: Mapping[str, Capacity]
) -> State[N]:
    return initial_state(table(votes, one), seats, m, tuple(m), rules)


def later_state(
    votes: Mapping[str, N], one: N, q: N, rules: Rules, m: Mapping[str, Capacity]
) -> State[N]:
    """The second of three seats, after one for `z`. The values and the quota can be anything."""
    return State(rules, 3, {**m, "z": 1}, q, table(votes, one), {"z": 1}, tuple(m))


def election(
    approvals: Sequence[str], weights: Sequence[int], seats: int, m: Mapping[str, Capacity]
) -> Election:
    return Election(
        seats,
        m,
        tuple(VoteType(tuple(A), Fraction(v)) for A, v in zip(approvals, weights, strict=True)),
    )


def whole_count(
    votes: Mapping[str, N],
    one: N,
    rules: Rules,
    seats: int,
    m: Mapping[str, Capacity],
    watch: Watcher[N] | None = None,
) -> Count[N]:
    """The election only gives the shape. The count takes its weights from `votes`."""
    return run(
        election(list(votes), [1] * len(votes), seats, m), rules, table(votes, one), watch=watch
    )
