"""Equation (3) allows any maximizer. This finds every result that such choices lead to, without
walking every order of the tied candidates.

Four things keep the search small. Orders that reach the same position are merged. Of candidates
who can be swapped without changing the votes, one is tried and the others follow by symmetry.
Tied candidates with no voter in common are taken in one order only, where the method allows it.
And when the choices that are left match the capacity that is left, there is nothing to choose.
"""

from collections import Counter
from collections.abc import Generator, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise
from typing import Final, Generic, Protocol, Self, TypeAlias

from enestrom_phragmen.counting import Count, Watcher
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import UndecidedError
from enestrom_phragmen.field import N
from enestrom_phragmen.procedure import Contest, State, award, contest, is_blocked

MAX_OUTCOMES: Final = 1_000
MAX_DETOURS: Final = 20_000
"""Choices that the search may try beyond those of one count."""
MAX_DETOUR_VOTES: Final = 20_000_000
"""The same limit for large elections, as choices tried times vote types."""

Seats: TypeAlias = frozenset[tuple[str, int]]
"""A distribution: each candidate who was chosen, with how many times."""
LiveVotes: TypeAlias = Counter[tuple[frozenset[str], Hashable]]
"""The votes that can still matter: whom they approve among the eligible, and their value."""
_Found: TypeAlias = dict[Seats, None]
"""A set that keeps its order, so that a list which is cut is cut the same way every time."""


@dataclass(frozen=True)
class Outcomes:
    """The distinct distributions of seats that some choice in the ties leads to."""

    distributions: tuple[tuple[str, ...], ...]
    """Each lists ids in tie order. One that is short ended at the threshold."""
    cut: str | None
    """Why there may be more. `None` when the list is complete."""


class Position(Protocol):
    """A method that chooses one candidate at a time, seen between two choices."""

    @property
    def left(self) -> int:
        """The choices still to make."""

    @property
    def room(self) -> Mapping[str, int]:
        """How many more times each eligible candidate can be chosen."""

    @property
    def may_stop(self) -> bool:
        """Whether the method can end before all choices are made."""

    @property
    def tied(self) -> Sequence[str]:
        """Who may be chosen next. Nobody, if the method stops here."""

    @property
    def leaders_can_wait(self) -> bool:
        """Whether a choice knocks back only itself and those with whom it shares a vote."""

    def live_votes(self) -> LiveVotes: ...

    def history(self) -> Hashable:
        """Whatever decides the future, besides the live votes."""

    def after(self, i: str) -> Self: ...


def search(start: Position, election: Election, limit: int) -> tuple[list[Seats], str | None]:
    """The distributions of all choices from `start`, and why there may be more."""
    detours = min(MAX_DETOURS, MAX_DETOUR_VOTES // len(election.vote_types))
    walk = _Search(limit, start.left + detours)
    return list(walk.run(start)), walk.cut


def listed(found: Iterable[Seats], cut: str | None, election: Election, limit: int) -> Outcomes:
    """Spell out each distribution as ids, and sort within and between them by the tie order."""
    distinct = dict.fromkeys(found)
    if len(distinct) > limit:
        cut = f"there are more than {limit:,} outcomes"
    rank = {i: position for position, i in enumerate(election.candidates)}
    rows = sorted(
        sorted(rank[i] for i, n_i in seats for _ in range(n_i)) for seats in islice(distinct, limit)
    )
    return Outcomes(tuple(tuple(election.candidates[r] for r in row) for row in rows), cut)


def distribution(ids: Iterable[str]) -> Seats:
    return frozenset(Counter(ids).items())


class _Search:
    def __init__(self, limit: int, steps: int) -> None:
        self.limit, self.steps_left = limit, steps
        self.seen: dict[Hashable, _Found] = {}
        self.cut: str | None = None

    def run(self, start: Position) -> _Found:
        """Drive `completions` on a stack of our own, since a count can outgrow Python's."""
        stack = [self.completions(start)]
        found: _Found | None = None
        while stack:
            try:
                position = next(stack[-1]) if found is None else stack[-1].send(found)
            except StopIteration as done:
                found = done.value
                stack.pop()
            except UndecidedError as error:
                self.cut, found = f"a branch could not be certified: {error}", {}
                stack.pop()
            else:
                stack.append(self.completions(position))
                found = None
        return found or {}

    def completions(self, here: Position) -> Generator[Position, _Found, _Found]:
        """The ways to make the remaining choices. Yields each position whose answer it needs."""
        if not here.left:
            return {frozenset(): None}
        room = {i: min(r, here.left) for i, r in here.room.items()}
        if sum(room.values()) == here.left and not here.may_stop:
            return {frozenset(room.items()): None}
        if not here.tied:
            return {frozenset(): None}
        if len(here.tied) == 1:
            return (yield from self.branches(here, [list(here.tied)]))
        live = here.live_votes()
        key = here.history(), frozenset(live.items())
        if key not in self.seen:
            groups = _interchangeable(_worth_trying(here, live), live, room)
            found = yield from self.branches(here, groups)
            if len(found) > self.limit:  # The search is over, so this is not worth keeping.
                return found
            self.seen[key] = found
        return self.seen[key]

    def branches(
        self, here: Position, groups: list[list[str]]
    ) -> Generator[Position, _Found, _Found]:
        found: _Found = {}
        for group in groups:
            if len(found) > self.limit:
                break
            if not self.steps_left:
                self.cut = "the search through the ties reached its limit on work"
                break
            self.steps_left -= 1
            rest = yield here.after(group[0])
            mine = [_with_one_more(seats, group[0]) for seats in rest]
            found |= _with_swaps(mine, group, self.limit)
        return found


def _with_one_more(seats: Seats, i: str) -> Seats:
    n_i = dict(seats).get(i, 0)
    return seats ^ ({(i, n_i), (i, n_i + 1)} if n_i else {(i, 1)})


def _worth_trying(here: Position, live: LiveVotes) -> Sequence[str]:
    """The first leader, and those linked to it by shared votes, if the others can wait.

    With a choice left for every leader, each linked group has its turn whatever the order.
    """
    if len(here.tied) > here.left or not here.leaders_can_wait:
        return here.tied
    links = {names.intersection(here.tied) for names, _ in live}
    linked = {here.tied[0]}
    while new := [names for names in links if names & linked and not names <= linked]:
        linked = linked.union(*new)
    return [i for i in here.tied if i in linked]


def _interchangeable(
    tied: Sequence[str], live: LiveVotes, room: Mapping[str, int]
) -> list[list[str]]:
    """Group the leaders so that swapping two names of a group leaves the state as it was."""
    naming: dict[str, list[tuple[frozenset[str], Hashable]]] = {i: [] for i in tied}
    for vote in live:
        for i in naming.keys() & vote[0]:
            naming[i].append(vote)

    def swappable(i: str, j: str) -> bool:
        return room[i] == room[j] and all(
            {i, j} <= names or live[names ^ {i, j}, value] == live[names, value]
            for names, value in naming[i] + naming[j]
        )

    groups: list[list[str]] = []
    for i in tied:
        group = next((group for group in groups if swappable(group[0], i)), None)
        if group is None:
            groups.append([i])
        else:
            group.append(i)
    return groups


def _with_swaps(outcomes: list[Seats], group: list[str], limit: int) -> _Found:
    """`outcomes` with all that follow by renaming within `group`, or just over `limit` of them."""
    found, queue = dict.fromkeys(outcomes), list(outcomes)
    while queue and len(found) <= limit:
        n = dict(queue.pop())
        for i, j in pairwise(group):
            if n.get(i) != n.get(j):
                other = {i: j, j: i}
                swapped = frozenset((other.get(name, name), seats) for name, seats in n.items())
                if swapped not in found:
                    found[swapped] = None
                    queue.append(swapped)
    return found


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
