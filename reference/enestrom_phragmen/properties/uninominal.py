"""§1.4: what the method comes to when every ballot approves one candidate."""

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import combinations

from enestrom_phragmen.counting import Count, states
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.field import N
from enestrom_phragmen.outcomes import Seats, distribution
from enestrom_phragmen.procedure import State, contest


def greatest_support(state: State[N]) -> N:
    """$w_*[s]$, which we take to be 0 once nobody is eligible."""
    return contest(state).support if state.eligible else 0 * state.votes.one


def seats_paid_in_full(count: Count[N]) -> int | None:
    r"""Equation (14): the seats that are given before the first that cannot be paid in full.

    $$t = \min \{ s \mid w_*[s] < q \}$$

    `None` is case (b) of the proof of Proposition 2, where even $w_*[n]$ is a whole quota.
    """
    below = (s for s, state in enumerate(states(count)) if greatest_support(state) < state.quota)
    return next(below, None)


def is_remainder(v_i: N, t_i: int, v_i_at_t: N, q: N) -> bool:
    r"""Equation (15): by step $t$, a party has been divided by the quota with a remainder.

    $$v_i[0] = t_i \, q + v_i[t], \qquad 0 \le v_i[t] < q$$
    """
    return v_i == t_i * q + v_i_at_t and 0 <= v_i_at_t < q


def single_votes(election: Election) -> dict[str, Fraction]:
    """$v_i$ for each candidate, in an election where each ballot approves exactly one."""
    v: dict[str, Fraction] = {}
    for (i, *others), v_k in election.vote_types:
        if others:
            raise InputError(f"the votes are not uninominal: one approves {i!r} and {others[0]!r}")
        v[i] = v.get(i, 0) + v_k
    return v


def are_most_voted(election: Election, elected: Iterable[str]) -> bool:
    """Proposition 1: among individuals, the seats go to those with the most votes."""
    v, winners = single_votes(election), set(elected)
    losers = v.keys() - winners
    return len(winners) == election.seats and all(
        v.get(i, 0) >= v[j] for i in winners for j in losers
    )


def largest_remainders(v: Mapping[str, Fraction], n: int) -> set[Seats]:
    """Every result of largest remainders with the Droop quota. It uses nothing from §1.2."""
    q = Fraction(sum(v.values()), n + 1)
    whole = Counter({i: v_i // q for i, v_i in v.items()})
    if whole.total() > n:  # All votes are exact multiples: any party may go one seat short.
        return {distribution((whole - Counter([i])).elements()) for i in v}
    spare = n - whole.total()
    last = sorted((v_i % q for v_i in v.values()), reverse=True)[spare]  # the best that loses
    sure = [i for i, v_i in v.items() if v_i % q > last]
    level = [i for i, v_i in v.items() if v_i % q == last]
    return {
        distribution([*whole.elements(), *sure, *lucky])
        for lucky in combinations(level, spare - len(sure))
    }


def follows_largest_remainders(election: Election, elected: Iterable[str]) -> bool:
    """Proposition 2: among party lists, the seats go as by largest remainders."""
    return distribution(elected) in largest_remainders(single_votes(election), election.seats)
