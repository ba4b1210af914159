"""The contests of a term in order, and the words that both explanations use."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.procedure import State, Step
from enestrom_phragmen.report.members import by_round
from enestrom_phragmen.report.text import Names
from enestrom_phragmen.standard.numbers import decimal
from enestrom_phragmen.standard.record import Json
from enestrom_phragmen.substitutes import Substitution


class Moment(NamedTuple):
    """A seat that was contested, in the count or for a vacancy."""

    seat: int
    step: Step[Any]
    vacancy: int | None = None
    leavers: tuple[str, ...] = ()
    """Those whose seats were refunded just before."""
    earlier: State[Any] | None = None
    """The state before that refund."""
    refunded: tuple[int, ...] = ()
    """The leavers' seats."""

    @property
    def heading(self) -> str:
        return f"Vacancy {self.vacancy}, seat {self.seat}" if self.vacancy else f"Seat {self.seat}"


@dataclass(frozen=True)
class Explanation:
    record: Json
    text: str


def moments(filled: Substitution[Any]) -> Iterator[Moment]:
    yield from (Moment(step.seat, step) for step in filled.count.steps)
    state, number = filled.count.final, 0
    holders = {step.seat: step.winner for step in filled.count.steps}
    for each, vacancies in by_round(filled):
        gone = {vacancy.seat: vacancy.leaver for vacancy in vacancies if vacancy.step}
        if len(vacancies) < len(each.leavers):  # A stop left seats open, after their refund.
            gone |= {seat: i for seat, i in holders.items() if seat not in filled.held_seats}
        for vacancy in vacancies:
            number, holders[vacancy.seat] = number + 1, vacancy.substitute
            if step := vacancy.step:
                earlier = state if gone else None
                yield Moment(vacancy.seat, step, number, (*gone.values(),), earlier, (*gone,))
                state, gone = step.after, {}


def figure(x: Any) -> str:
    """To three decimals, without the zeros at the end. A very small figure gets more."""
    longer = (text for places in (3, 6, 9) if Fraction(text := decimal(x, places)))
    text = next(longer, "0.0")
    return text if "e" in text else text.rstrip("0").rstrip(".")


def is_nothing(x: Any, whole: Fraction) -> bool:
    """Whether `x` is too small a part of `whole` to mention. It asks for no exact comparison."""
    return not Fraction(decimal(x / whole, 9))


def in_words(ids: Sequence[str], ballots: Ballots) -> str:
    names = Names(ballots)
    if len(ids) < 2 or len(ids) > 12:
        return names.each(ids, 12)
    return f"{names.each(ids[:-1])} and {names.short(ids[-1])}"
