"""What Python gives for a case, as the integers that `spec/coq/code/Evaluation.v` writes."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Final, TypeAlias, TypeVar

from enestrom_phragmen.counting import Count, Stop, exact_count
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import InputError, UndecidedError
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.substitutes import Substitution, fill_rounds, fill_vacancies
from spec.proofs.agreement.cases import Case, Leavers

T = TypeVar("T")
Written: TypeAlias = list[int]

REFUSED: Final = -1


def outcome(case: Case) -> Written:
    """The election, the count and the substitutes, up to the first that is refused."""
    written: Written = []
    try:
        for part in _parts(case):
            written += part
    except InputError:
        written.append(REFUSED)
    return written


def _parts(case: Case) -> Iterator[Written]:
    def watch(step: Step[Fraction]) -> None:
        if step.seat == case.gives_up_at:
            raise UndecidedError

    election = Election(case.seats, case.capacities, case.vote_types, case.blank_votes)
    yield [0]
    write, choices = _Writer(election.candidates), case.choices
    count = exact_count(
        election, Rules(**case.rules), choices=choices, watch=watch if case.gives_up_at else None
    )
    yield write.count(count)
    if isinstance(case.question, Leavers):
        leavers, at_once, away = case.question
        result = fill_vacancies(count, leavers, at_once=at_once, unavailable=away, choices=choices)
    else:
        result = fill_rounds(count, case.question, choices=choices)
    yield write.substitution(result)


def _listed(write: Callable[[T], Written], items: Collection[T]) -> Written:
    return [len(items), *(n for item in items for n in write(item))]


def _optional(write: Callable[[T], Written], item: T | None) -> Written:
    return [0] if item is None else [1, *write(item)]


def _numbers(*xs: Fraction) -> Written:
    return [n for x in xs for n in x.as_integer_ratio()]


@dataclass(frozen=True)
class _Writer:
    order: tuple[str, ...]

    def place(self, i: str) -> Written:
        return [self.order.index(i)]

    def step(self, step: Step[Fraction]) -> Written:
        return [
            step.seat,
            *self.place(step.winner),
            *_listed(self.place, step.tied),
            *_numbers(step.support, step.quota, step.factor),
            *_listed(lambda item: self.place(item[0]) + _numbers(item[1]), step.supports.items()),
            *_listed(lambda item: [len(item[0]), *_numbers(item[1])], step.paid.items()),
            *_listed(_numbers, step.after.votes.values),
        ]

    def stop(self, stop: Stop[Fraction]) -> Written:
        contest = _optional(
            lambda c: _listed(self.place, c.tied) + _numbers(c.support, c.quota), stop.contest
        )
        return [stop.seat, int(stop.reason == "threshold"), *contest]

    def count(self, count: Count[Fraction]) -> Written:
        return [
            *_numbers(count.valid_votes, count.quota),
            *_listed(self.place, count.elected),
            *_listed(lambda tie: [tie.seat, *_listed(self.place, tie.among)], count.ties),
            *_listed(self.step, count.steps),
            *_optional(self.stop, count.stopped),
        ]

    def substitution(self, result: Substitution[Fraction]) -> Written:
        vacancies = [
            [
                v.seat,
                *self.place(v.leaver),
                *self.place(v.substitute),
                *_optional(self.step, v.step),
            ]
            for v in result.vacancies
        ]
        return [
            *_listed(list, vacancies),
            *_optional(self.stop, result.stopped),
            *_listed(self.place, result.members),
            *_listed(lambda seat: [seat], result.held_seats),
            int(result.at_once),
        ]
