"""The functions that the package root exports."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from os import PathLike
from typing import Any, TypeAlias

from enestrom_phragmen import outcomes
from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.certified.arithmetic import (
    Arithmetic,
    check_substitution,
    continuing,
    count_election,
)
from enestrom_phragmen.counting import Count
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats import ReadOptions, read_files
from enestrom_phragmen.formats.objects import from_objects
from enestrom_phragmen.outcomes import MAX_OUTCOMES, Outcomes
from enestrom_phragmen.rules import BASIC, Rules, preset
from enestrom_phragmen.substitutes import Substitution, fill_vacancies

Ballot: TypeAlias = str | Iterable[str]
Weight: TypeAlias = int | float | str | Fraction


def count(
    ballots: Ballots | str | PathLike[str] | Mapping[Any, Weight] | Iterable[Ballot],
    seats: int | None = None,
    *,
    parties: bool = False,
    capacities: Mapping[str, int | None] | None = None,
    tie_order: Iterable[str] = (),
    rules: Rules | str = BASIC,
    arithmetic: Arithmetic = "auto",
    check: bool = False,
) -> Count[Any]:
    """Count an election by the method of Eneström and Phragmén.

    Args:
        ballots: A path, the result of `read`, a list of ballots, or a dict from ballots to
            weights. A ballot is a collection of names, or one string such as `"a b x"`.
        seats: May be left out if the file gives it.
        parties: Give every candidate unlimited capacity.
        capacities: Seats that single candidates can fill; `None` for no limit.
        tie_order: Ids that win ties, the earliest first. The others follow in default order.
        rules: A `Rules`, or the name of a preset such as `"enestrom-1896"`.
        arithmetic: With `"exact"` the steps hold `Fraction`s. With `"certified"` they hold
            enclosures, and a long count is fast. `"auto"` picks by size. The winners are the same.
        check: Hold every step to the method's contracts.

    Returns:
        The count. If `stopped` is not `None`, fewer than `seats` were filled.

    Raises:
        InputError: The ballots or the options are refused.
    """
    if isinstance(ballots, str | PathLike):
        ballots = read(ballots)
    elif not isinstance(ballots, Ballots):
        ballots = from_objects(ballots)
    if isinstance(tie_order, str):
        raise InputError(f"tie_order must be a list of ids, not the string {tie_order!r}")
    ballots.warn()
    election = ballots.election(seats, parties=parties, capacities=capacities, tie_order=tie_order)
    chosen = preset(rules) if isinstance(rules, str) else rules
    return count_election(election, chosen, arithmetic, check=check)


def substitute(
    result: Count[Any], *vacate: str, at_once: bool = False, check: bool = False
) -> Substitution[Any]:
    """Fill the seats that the ids in `vacate` give up, by §7 of the paper.

    Vacancies are filled in the order given, so a substitute may leave in turn. With `at_once`,
    the votes of all leavers are restored first. A party gives up the seat that it won last,
    or, written as `"A@2"`, seat 2 of the count.
    """
    filled = continuing(
        result,
        lambda c, watch: fill_vacancies(c, vacate, at_once=at_once, watch=watch),
        check=check,
    )
    if check:
        check_substitution(filled)
    return filled


def all_outcomes(result: Count[Any], *, limit: int = MAX_OUTCOMES) -> Outcomes:
    """Every distribution of seats that some choice in the ties gives, up to `limit` of them."""
    if limit < 1:
        raise InputError(f"the limit on outcomes must be at least 1, not {limit}")
    return continuing(result, lambda c, watch: outcomes.all_outcomes(c, limit, watch))


def read(
    *files: str | PathLike[str],
    format: str | None = None,
    encoding: str | None = None,
    approve: Iterable[str] = (),
    min_score: Weight | None = None,
    top: int | None = None,
    sheet: str | None = None,
    header_row: int | None = None,
    names_column: str | None = None,
    weight_column: str | None = None,
    ignore_columns: Iterable[str] = (),
    candidate_columns: Iterable[str] = (),
    separator: str | None = None,
    decimal: str | None = None,
    case: str | None = None,
) -> Ballots:
    """Read ballot files as the polling stations of one election.

    The options are those of the command line. One is needed only where a file is ambiguous,
    and the `InputError` then names it.
    """
    options = ReadOptions(
        format=format,
        encoding=encoding,
        approve=_names(approve),
        min_score=None if min_score is None else str(min_score),
        top=top,
        sheet=sheet,
        header_row=header_row,
        names_column=names_column,
        weight_column=weight_column,
        ignore_columns=_names(ignore_columns),
        candidate_columns=_names(candidate_columns),
        separator=separator,
        decimal=decimal,
        case=case,
    )
    return read_files(files, options)


def _names(names: Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)
