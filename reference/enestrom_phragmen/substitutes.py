"""§7: filling a vacancy with someone who stands for the same voters."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, NamedTuple
from unicodedata import normalize

from enestrom_phragmen.counting import Count, Stop, Watcher, attempt
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.field import N
from enestrom_phragmen.procedure import State, Step


class Round(NamedTuple):
    """Vacancies that are filled at once. Most rounds have one."""

    leavers: tuple[str, ...]
    unavailable: tuple[str, ...] = ()
    """Candidates who cannot be called to fill these vacancies."""


@dataclass(frozen=True)
class Vacancy(Generic[N]):
    """One seat that fell vacant, and who took it."""

    seat: int
    leaver: str
    substitute: str
    step: Step[N] | None = field(repr=False)
    """The substitute's election. `None` when the next member of the same list moved up."""


@dataclass(frozen=True)
class Substitution(Generic[N]):
    """A count, and the vacancies that were filled after it."""

    count: Count[N]
    leavers: tuple[str, ...]
    at_once: bool
    vacancies: tuple[Vacancy[N], ...]
    """In the order given."""
    stopped: Stop[N] | None
    """`None` when every vacancy was filled. Otherwise `vacancies` holds the filled ones."""
    members: tuple[str, ...]
    """Who now holds a seat, in the order of the seats."""
    rounds: tuple[Round, ...] = ()
    """The leavers as they were grouped, and who was unavailable each time."""

    @property
    def substitutes(self) -> tuple[str, ...]:
        """One id for each vacancy that was filled."""
        return tuple(vacancy.substitute for vacancy in self.vacancies)


def available(state: State[N], approved: Sequence[str], unavailable: Collection[str]) -> State[N]:
    """Who is eligible for one round: all the `approved` who have room, and can be called."""
    m, n = state.capacities, state.allocated
    eligible = tuple(i for i in approved if n.get(i, 0) != m[i] and i not in unavailable)
    return replace(state, eligible=eligible)


def has_members_left(state: State[N], i: str) -> bool:
    """A list that still holds someone unelected fills its own vacancy, and no vote changes."""
    return i in state.eligible


def without_member(state: State[N], i: str) -> State[N]:
    """Whoever leaves is lost to the list for good, so its capacity falls by one."""
    m_i = state.capacities[i]
    if m_i is None:
        return state
    full = state.allocated[i] >= m_i - 1
    eligible = tuple(j for j in state.eligible if j != i or not full)
    return replace(state, capacities={**state.capacities, i: m_i - 1}, eligible=eligible)


def reopened(state: State[N], step: Step[N]) -> State[N]:
    """§7, first part: undo the seat won in `step`, and give its voters back what they paid."""
    votes = state.votes.restored(step.before.votes, step.after.votes)
    allocated = {**state.allocated, step.winner: state.allocated[step.winner] - 1}
    return replace(state, votes=votes, allocated=allocated)


def fill_vacancies(
    count: Count[N],
    leavers: Sequence[str],
    *,
    at_once: bool = False,
    unavailable: Collection[str] = (),
    choices: Sequence[str] = (),
    watch: Watcher[N] | None = None,
) -> Substitution[N]:
    """§7: restore the leaver's votes, then run the procedure for one more seat.

    Remark 7.2 leaves several vacancies to the regulations. They are filled one after another,
    so that a substitute can leave in turn, unless `at_once` restores all their votes first.
    `choices` names, vacancy by vacancy, who wins if tied.
    """
    groups = [tuple(leavers)] if at_once else [(leaver,) for leaver in leavers]
    rounds = [Round(group, tuple(unavailable)) for group in groups]
    return replace(fill_rounds(count, rounds, choices=choices, watch=watch), at_once=at_once)


def fill_rounds(
    count: Count[N],
    rounds: Sequence[Round],
    *,
    choices: Sequence[str] = (),
    watch: Watcher[N] | None = None,
) -> Substitution[N]:
    """A whole term of office: each round of vacancies starts from what the last one left."""
    leavers = tuple(leaver for each in rounds for leaver in each.leavers)
    at_once = len(rounds) == 1 and len(leavers) > 1
    for each in rounds:
        for i in each.unavailable:
            if i not in count.election.capacities:
                raise InputError(f"{i!r} is given as unavailable, but is not a candidate")
    if count.stopped:
        return Substitution(
            count, leavers, at_once, (), count.stopped, count.elected, tuple(rounds)
        )
    state = count.final
    held = {step.seat: step for step in count.steps}  # by seat, in the order they were won
    vacancies: list[Vacancy[N]] = []
    stopped: Stop[N] | None = None
    for each in rounds:
        vacated = _seats_of(each.leavers, held)
        state, unfilled = _vacate(available(state, count.start.eligible, each.unavailable), vacated)
        for seat in unfilled:
            del held[seat]
        for seat, old in vacated.items():
            if seat not in unfilled:
                vacancies.append(Vacancy(seat, old.winner, old.winner, None))
            elif not stopped:
                choice = next(iter(choices[len(vacancies) :]), None)
                step = _by_election(state, seat, old.winner, choice, watch)
                if isinstance(step, Stop):
                    stopped = step
                else:
                    state, held[seat] = step.after, step
                    vacancies.append(Vacancy(seat, old.winner, step.winner, step))
        if stopped:
            break
    members = tuple(held[seat].winner for seat in sorted(held))
    return Substitution(count, leavers, at_once, tuple(vacancies), stopped, members, tuple(rounds))


def _vacate(state: State[N], vacated: dict[int, Step[N]]) -> tuple[State[N], list[int]]:
    """Take the leavers out. Also returns the seats that their own lists cannot fill."""
    unfilled = []
    for seat, step in vacated.items():
        moves_up = has_members_left(state, step.winner)
        state = without_member(state, step.winner)
        if not moves_up:
            state = reopened(state, step)
            unfilled.append(seat)
    if state.rules.drop_empty_votes:
        for leaver in dict.fromkeys(vacated[seat].winner for seat in unfilled):
            state = replace(state, votes=state.votes.without_empty(state.eligible, leaver))
    return state, unfilled


def _by_election(
    state: State[N], seat: int, leaver: str, choice: str | None, watch: Watcher[N] | None
) -> Step[N] | Stop[N]:
    """§7, second part: one more seat by the usual procedure."""
    if not state.eligible:
        raise InputError(
            f"nobody can replace {leaver!r}: every candidate with any approval "
            "holds a seat, has left or is unavailable"
        )
    return attempt(state, seat, choice, watch)


def _seats_of(leavers: Sequence[str], held: dict[int, Step[N]]) -> dict[int, Step[N]]:
    """The seats that `leavers` give up: `ID@SEAT` names one, and `ID` means the last one won."""
    names = [normalize("NFC", str(leaver).strip()) for leaver in leavers]
    ids = {step.winner for step in held.values()}
    spelled = {f"{step.winner}@{seat}": seat for seat, step in held.items()}
    explicit = {name: seat for name, seat in spelled.items() if name not in ids}
    taken = {explicit[name] for name in names if name in explicit}
    vacated: dict[int, Step[N]] = {}
    for name in names:
        free = [seat for seat, step in held.items() if step.winner == name and seat not in taken]
        seat = free[-1] if free else explicit.get(name)
        if seat is None or seat in vacated:
            holders = dict.fromkeys(step.winner for s, step in held.items() if s not in taken)
            raise InputError(
                f"{name!r} holds no seat to vacate. Those who can: {', '.join(holders) or 'nobody'}"
            )
        taken.add(seat)
        vacated[seat] = held[seat]
    return vacated
