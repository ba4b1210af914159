"""The laws of one basic seat, applied to a step function from another project.

That function takes `(approvals, values, eligible, quota)` and returns `(winner, new_values)`.
"""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib import import_module
from typing import Final, TypeAlias

from enestrom_phragmen.contracts.ratio import Ratio
from enestrom_phragmen.invariants import broken_laws
from enestrom_phragmen.procedure import State, Step
from enestrom_phragmen.rules import BASIC
from enestrom_phragmen.votes import VoteTable

StepFunction: TypeAlias = Callable[
    [Sequence[tuple[str, ...]], list[Ratio], list[str], Ratio], tuple[str, Sequence[Ratio]]
]

TARGET: Final = "ENESTROM_STEP_FUNCTION"
"""The environment variable that carries `MODULE:FUNCTION` into CrossHair's process."""
APPROVALS: Final = (("a",), ("b",), ("a", "b"))


def load(target: str) -> StepFunction:
    module, _, name = target.partition(":")
    function: StepFunction = getattr(import_module(module), name)
    return function


_function = load(os.environ[TARGET]) if TARGET in os.environ else None


def laws_broken_by(
    function: StepFunction, values: list[Ratio], eligible: list[str], q: Ratio
) -> list[str]:
    one = Ratio(1)
    winner, new_values = function(APPROVALS, list(values), list(eligible), q)
    old, new = (
        VoteTable(("a", "b"), APPROVALS, [one * v_k for v_k in v], one)
        for v in (values, new_values)
    )
    before = State(
        BASIC, 3, {"a": None, "b": None, "earlier": 1}, q, old, {"earlier": 1}, tuple(eligible)
    )
    after = replace(before, votes=new, allocated={"earlier": 1, winner: 1})
    w_star = old.support(winner)
    tied = tuple(i for i in eligible if old.support(i) == w_star)
    factor = one if w_star == 0 else new.support(winner) / w_star
    return broken_laws(Step(winner, tied, w_star, q, factor, before, after))


def one_seat(v_a: int, v_b: int, v_ab: int, quota: int, a_is_eligible: bool) -> list[str]:
    """
    pre: v_a >= 0 and v_b >= 0 and v_ab >= 0 and quota > 0
    post: __return__ == []
    """
    if _function is None:
        raise LookupError(f"{TARGET} is not set")
    values = [Ratio(v_a), Ratio(v_b), Ratio(v_ab)]
    return laws_broken_by(_function, values, ["a", "b"] if a_is_eligible else ["b"], Ratio(quota))
