"""The choice between exact fractions and certified enclosures. Both give the same decisions."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from importlib.util import find_spec
from typing import Any, Final, Literal, TypeAlias, TypeVar

from enestrom_phragmen import invariants
from enestrom_phragmen.counting import Count, Watcher, run
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import ContractError, InputError, UndecidedError
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.substitutes import Substitution
from enestrom_phragmen.votes import Votes, exact_votes

Arithmetic: TypeAlias = Literal["auto", "exact", "certified"]
T = TypeVar("T")

AUTO_WORK: Final = 200_000
"""`auto` tries fractions only if seats times candidates times vote types is at most this."""
AUTO_BITS: Final = 4_096
"""`auto` gives up on fractions, and starts again, when a factor's denominator passes this."""
EXACT_BITS: Final = 200_000
"""`exact` stops here, since every further seat would take about four times as long."""


class _OutgrownError(Exception):
    """The fractions have grown too long for `auto`."""


def count_election(
    election: Election,
    rules: Rules,
    arithmetic: Arithmetic = "auto",
    *,
    choices: Sequence[str] = (),
    check: bool = False,
    progress: Watcher[Any] | None = None,
) -> Count[Any]:
    """Count in the arithmetic asked for. `check` holds every step to `invariants.LAWS`."""
    if arithmetic not in ("auto", "exact", "certified"):
        raise InputError(f"the arithmetic must be auto, exact or certified, not {arithmetic!r}")
    work = election.seats * len(election.candidates) * len(election.vote_types)
    if arithmetic == "exact" or (arithmetic == "auto" and work <= AUTO_WORK):
        try:
            watch = _watcher(arithmetic, check, progress)
            return run(election, rules, exact_votes(election), choices=choices, watch=watch)
        except _OutgrownError:
            pass
    watch = _watcher("certified", check, progress)
    return run(election, rules, certified_votes(election), choices=choices, watch=watch)


def certified_votes(election: Election) -> Votes[Any]:
    """The votes as enclosures: in arrays, or in plain Python where NumPy is missing."""
    if find_spec("numpy") is None:
        from enestrom_phragmen.certified.plain_votes import VoteList

        return VoteList.of(election)
    from enestrom_phragmen.certified.votes import VoteArray

    return VoteArray.of(election)


def continuing(
    count: Count[Any],
    job: Callable[[Count[Any], Watcher[Any]], T],
    arithmetic: Arithmetic = "auto",
    *,
    check: bool = False,
) -> T:
    """Run a `job` that takes further steps from `count`, within the same limits on fractions."""
    try:
        return job(count, _watcher(arithmetic, check, None))
    except _OutgrownError:
        again = count_election(count.election, count.rules, "certified", choices=count.elected)
        return job(again, _watcher("certified", check, None))


def check_substitution(result: Substitution[Any]) -> None:
    """Raise `ContractError` unless each substitute was elected from the right votes."""
    if not invariants.elects_newcomers(result):
        raise ContractError("a vacancy breaks the contract: elects_newcomers")
    holds: Callable[..., bool] = invariants.restores_payments
    if result.count.arithmetic == "certified":
        from enestrom_phragmen.certified.checking import restores_payments as holds
    for last, vacated, reopened in invariants.restorations(result):
        if not holds(last, vacated, reopened):
            raise ContractError("a vacancy breaks the contract: restores_payments")


def _watcher(arithmetic: Arithmetic, check: bool, progress: Watcher[Any] | None) -> Watcher[Any]:
    def watch(step: Step[Any]) -> None:
        if isinstance(step.factor, Fraction):
            _limit_length(step.factor, arithmetic)
            if check:
                invariants.check_step(step)
        elif check:
            from enestrom_phragmen.certified.checking import broken_laws

            invariants.check_step(step, broken_laws)
        if progress:
            progress(step)

    return watch


def _limit_length(factor: Fraction, arithmetic: Arithmetic) -> None:
    bits = factor.denominator.bit_length()
    if bits > AUTO_BITS and arithmetic == "auto":
        raise _OutgrownError
    if bits > EXACT_BITS:
        raise UndecidedError(
            f"the exact fractions have passed {EXACT_BITS:,} bits. "
            "--arithmetic certified reaches the same decisions without them"
        )
