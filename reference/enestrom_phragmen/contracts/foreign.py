"""The laws of one basic seat, applied to a step function from another project.

That function takes `(approvals, values, eligible, quota)` and returns `(winner, new_values)`.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from importlib import import_module
from numbers import Rational
from typing import Any, Generic, NamedTuple, TypeAlias

from enestrom_phragmen import invariants
from enestrom_phragmen.field import N
from enestrom_phragmen.procedure import State, Step
from enestrom_phragmen.rules import BASIC
from enestrom_phragmen.votes import VoteTable

StepFunction: TypeAlias = Callable[..., Any]


class Case(NamedTuple, Generic[N]):
    """The arguments of one call."""

    approvals: tuple[tuple[str, ...], ...]
    values: tuple[N, ...]
    eligible: tuple[str, ...]
    quota: N


class Failure(NamedTuple):
    case: Case[Fraction]
    answer: str
    """What came back."""
    laws: tuple[str, ...]
    """Those that it breaks, in words."""


def load(target: str) -> StepFunction:
    module, _, name = target.partition(":")
    function: Any = import_module(module)
    for part in name.split("."):
        function = getattr(function, part)
    if not callable(function):
        raise ValueError(f"{name} is not a function")
    step: StepFunction = function
    return step


def call(function: StepFunction, case: Case[N]) -> tuple[Any, Any]:
    """The function gets lists of its own, which it may change."""
    winner, new = function(case.approvals, list(case.values), list(case.eligible), case.quota)
    return winner, new if isinstance(new, Mapping) else list(new)


def obeys(case: Case[N], winner: object, new: Sequence[Any]) -> bool:
    """Given the winner, the laws leave each vote one value. A solver finds this form easiest."""
    if winner not in case.eligible or len(new) != len(case.values):
        return False
    votes, zero = list(zip(case.approvals, case.values, strict=True)), case.quota - case.quota
    w = {i: sum((v_k for A_k, v_k in votes if i in A_k), zero) for i in case.eligible}
    w_star = w[str(winner)]
    if any(w_i > w_star for w_i in w.values()):
        return False
    is_paid_in_full = bool(w_star >= case.quota)
    for (A_k, old), v_k in zip(votes, new, strict=True):
        if winner not in A_k:
            right = old
        else:
            right = (w_star - case.quota) / w_star * old if is_paid_in_full else zero
        if right != v_k:
            return False
    return True


def failure(function: StepFunction, case: Case[Fraction]) -> Failure | None:
    """What is wrong with the function's answer to `case`, by the laws of `invariants`."""
    try:
        winner, new = call(function, case)
    except (Exception, SystemExit) as error:
        law = "A step returns a winner and the new values, whatever the votes."
        return Failure(case, f"{type(error).__name__}: {error}", (law,))
    laws = _malformed(case, winner, new) or _broken(case, winner, list(map(Fraction, new)))
    shown = ", ".join(map(str, new)) if isinstance(new, list) else str(new)
    return Failure(case, f"winner {winner!r}, values {shown}", laws) if laws else None


def _malformed(case: Case[Fraction], winner: object, new: Any) -> tuple[str, ...]:
    if not isinstance(winner, str) or winner not in case.eligible:
        return ("The winner is one of the eligible candidates.",)
    if not isinstance(new, list) or len(new) != len(case.values):
        return ("There is one new value for each vote type, in the same order.",)
    if not all(isinstance(x, Rational) or (isinstance(x, float) and x == 0) for x in new):
        return ("The values are exact numbers, and not floats (clause 2.1).",)
    return ()


def _broken(case: Case[Fraction], winner: str, values: list[Fraction]) -> tuple[str, ...]:
    """The seat is a later one, among lists, so that any quota and any eligible set can occur."""
    names = sorted({i for A_k in case.approvals for i in A_k})
    old, new = (VoteTable(names, case.approvals, v, Fraction(1)) for v in (case.values, values))
    capacities = {**dict.fromkeys(names), "": 1}
    before = State(BASIC, 3, capacities, case.quota, old, {"": 1}, case.eligible)
    after = replace(before, votes=new, allocated={"": 1, winner: 1})
    w_star = old.support(winner)
    tied = tuple(i for i in case.eligible if old.support(i) == w_star)
    factor = new.support(winner) / w_star if w_star else Fraction(1)
    names = invariants.broken_laws(Step(winner, tied, w_star, case.quota, factor, before, after))
    return tuple(
        f"{_IN_WORDS.get(name, 'A law of the seat is broken.')} ({name})" for name in names
    )


_IN_WORDS = {
    "winner_leads": "No eligible candidate has more support than the winner: equation (3).",
    "others_keep_their_value": "A vote that does not approve the winner is unchanged: (8).",
    "supporters_pay_alike": "Every vote for the winner keeps the same share: (6) and (7).",
    "full_price_is_one_quota": "With a quota or more, the seat costs one quota: (9) and (10).",
    "short_price_is_everything": "Below a quota, the winner's votes fall to 0: (11) and (12).",
    "values_only_shrink": "No value rises, or falls below 0: Remark 1.2.",
    "no_support_costs_nothing": "A seat without support changes no vote: clause 3.8.",
}
