"""Counting again as a record says that it counted: along its ties, and as far as it went."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import count as numbers
from typing import Any

from enestrom_phragmen.certified.arithmetic import continuing
from enestrom_phragmen.counting import Count, Stop, Watcher
from enestrom_phragmen.errors import InputError, UndecidedError
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.standard.record import Json
from enestrom_phragmen.standard.written import fraction
from enestrom_phragmen.substitutes import Round, Substitution, fill_rounds


def gave_up(record: Json) -> bool:
    """Whether the record stops as `undecided`, which leaves it unfinished."""
    stop = record.get("stopped")
    return isinstance(stop, dict) and stop.get("reason") == "undecided"


def is_undecided(result: Count[Any] | Substitution[Any]) -> bool:
    return result.stopped is not None and result.stopped.reason == "undecided"


def no_further(record: Json, watch: Watcher[Any] | None) -> Watcher[Any]:
    """Ends a recount once it has shown that the record stops short, however many seats it claims.

    Only under a threshold does it take the whole count to know which seats are still due.
    """
    is_needed = gave_up(record) and fraction(record["rules"]["threshold"]) != 0

    def watcher(step: Step[Any]) -> None:
        if step.seat > len(record["steps"]) + 1 and not is_needed:
            raise UndecidedError("the record goes no further")
        if watch:
            watch(step)

    return watcher


def given_up(count: Count[Any], given: int) -> Count[Any]:
    """`count`, as if it had stopped as undecided after `given` seats."""
    return replace(count, steps=count.steps[:given], stopped=Stop(given + 1, "undecided", ""))


def as_far_as(record: Json, count: Count[Any]) -> Count[Any]:
    """`count`, given up where the record gives up. A stop by the threshold is left as it is."""
    given = len(record["steps"])
    if gave_up(record) and given < len(count.steps):
        return given_up(count, given)
    _stay_within_reach(count, goes_on=given + (not gave_up(record)) > len(count.steps))
    return count


def vacancies_as_far_as(
    record: Json, count: Count[Any], rounds: Sequence[Round], choices: Sequence[str] = ()
) -> Substitution[Any]:
    """The vacancies after `count`, given up where the record gives up."""
    given = sum(vacancy["step"] is not None for vacancy in record["vacancies"])
    result = filled(count, rounds, choices, given if gave_up(record) else None)
    ours = sum(vacancy.step is not None for vacancy in result.vacancies)
    if not count.stopped:
        _stay_within_reach(result, goes_on=given + (not gave_up(record)) > ours)
    return result


def _stay_within_reach(ours: Count[Any] | Substitution[Any], *, goes_on: bool) -> None:
    """What lies beyond our own reach can be called neither right nor wrong."""
    if ours.stopped and is_undecided(ours) and goes_on:
        raise UndecidedError(f"the record cannot be checked to its end: {ours.stopped.message}")


def filled(
    count: Count[Any], rounds: Sequence[Round], choices: Sequence[str] = (), most: int | None = None
) -> Substitution[Any]:
    """Fill `rounds`, and give up after `most` substitutes have been elected."""

    def job(count: Count[Any], watch: Watcher[Any]) -> Substitution[Any]:
        elected = numbers()

        def limited(step: Step[Any]) -> None:
            if next(elected) == most:
                raise UndecidedError("the record goes no further")
            watch(step)

        return fill_rounds(count, rounds, choices=choices, watch=limited)

    return continuing(count, job)


def seats_lacking(whole: Count[Any], given: int) -> tuple[int, ...]:
    """The seats that are due after the first `given`."""
    due = whole.election.seats if is_undecided(whole) else len(whole.steps)
    return tuple(range(given + 1, due + 1))


def vacancies_lacking(part: Substitution[Any], choices: Sequence[str]) -> tuple[int, ...]:
    """The seats of the vacancies that were given up, and of those that wait behind them."""
    try:
        whole = filled(part.count, part.rounds, choices).vacancies
    except InputError:  # A later vacancy is invalid, so it has no seat to name.
        whole = ()
    waiting = Counter(v.seat for v in whole) - Counter(v.seat for v in part.vacancies)
    return tuple(dict.fromkeys([*([part.stopped.seat] if part.stopped else []), *waiting]))
