"""Equation (3) allows any maximizer. This finds every result that such choices lead to."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, Self

from enestrom_phragmen.counting import Count, Watcher
from enestrom_phragmen.field import N
from enestrom_phragmen.outcomes import (
    MAX_OUTCOMES,
    LiveVotes,
    Outcomes,
    distribution,
    listed,
    search,
)
from enestrom_phragmen.procedure import Contest, State, award, contest, is_blocked


def all_outcomes(
    count: Count[N], limit: int = MAX_OUTCOMES, watch: Watcher[N] | None = None
) -> Outcomes:
    """Every outcome of the election that `count` counted, up to `limit` of them."""
    if count.stopped and count.stopped.reason == "undecided":
        return Outcomes((), count.stopped.message)
    start = _Position(count.start, watch)
    found, cut = search(start, count.election, limit) if count.ties else ([], None)
    return listed([distribution(count.elected), *found], cut, count.election, limit)


@dataclass(frozen=True)
class _Position(Generic[N]):
    """A state of the procedure, as `outcomes.Position`."""

    state: State[N]
    watch: Watcher[N] | None

    @cached_property
    def _lead(self) -> Contest[N]:
        return contest(self.state)

    @property
    def left(self) -> int:
        return self.state.seats - self.state.filled

    @property
    def room(self) -> Mapping[str, int]:
        left, m, n = self.left, self.state.capacities, self.state.allocated
        return {
            i: left if (m_i := m[i]) is None else m_i - n.get(i, 0) for i in self.state.eligible
        }

    @property
    def may_stop(self) -> bool:
        return self.state.rules.threshold > 0

    @cached_property
    def tied(self) -> Sequence[str]:
        return () if is_blocked(self.state, self._lead) else self._lead.tied

    @property
    def leaders_can_wait(self) -> bool:
        """True while the quota is fixed and every seat lowers its supporters' votes."""
        rules = self.state.rules
        return not (rules.update_quota or rules.negative_votes) and self._lead.support > 0

    def live_votes(self) -> LiveVotes:
        votes, eligible = self.state.votes, frozenset(self.state.eligible)
        return Counter(
            (names, value)
            for A_k, value in zip(votes.approvals, votes.fingerprints(), strict=True)
            if value is not None and (names := eligible.intersection(A_k))
        )

    def history(self) -> Hashable:
        """Votes that support nobody any more still weigh on an updated quota."""
        spent = tuple(self.state.votes.fingerprints()) if self.state.rules.update_quota else ()
        return frozenset(self.state.allocated.items()), spent

    def after(self, i: str) -> Self:
        step = award(self.state, self._lead, i)
        if self.watch:
            self.watch(step)
        return replace(self, state=step.after)
