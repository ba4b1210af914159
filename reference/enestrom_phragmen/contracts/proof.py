"""CrossHair's part: every path through a step function, on shapes whose numbers are unknown."""

from collections.abc import Sequence
from fractions import Fraction
from inspect import Signature
from itertools import combinations
from typing import Any, Final, Literal, NamedTuple

from crosshair.core import deep_realize, explore_paths
from crosshair.core_and_libs import NoTracing
from crosshair.libimpl.builtinslib import make_bounded_int
from crosshair.options import DEFAULT_OPTIONS, AnalysisOptionSet
from crosshair.statespace import RootNode, VerificationStatus
from crosshair.util import NotDeterministic

from enestrom_phragmen.contracts.foreign import Case, StepFunction, call, obeys
from enestrom_phragmen.contracts.ratio import Ratio

CANDIDATES: Final = ("a", "b", "c")
_LIMITS: Final = AnalysisOptionSet(
    max_iterations=5_000,
    max_uninteresting_iterations=5_000,
    per_condition_timeout=300,
    per_path_timeout=60,
)
"""For one eligible set. Reaching any of them proves nothing."""


def _subsets(names: tuple[str, ...]) -> tuple[tuple[str, ...], ...]:
    return tuple(part for size in range(len(names)) for part in combinations(names, size + 1))


APPROVALS: Final = _subsets(CANDIDATES)
"""Every ballot that there can be. They are also the sets that can be eligible."""
_LEAST: Final = (*(0 for _ in APPROVALS), 1, 1)
"""Of the numerator of each value, of the quota's, and of their denominator."""


class Attempt(NamedTuple):
    status: Literal["confirmed", "open"]
    paths: int
    case: Case[Fraction] | None = None
    """Numbers on which the proof failed. Only running them as fractions can show a fault."""
    reason: str = ""


def attempt(function: StepFunction, eligible: tuple[str, ...]) -> Attempt:
    """Confirmed only if every path was followed to its end, and obeyed the laws."""
    paths, unknowns = 0, list[Any]()
    doubts: list[Attempt] = []

    def one_path(_: object) -> bool:
        with NoTracing():  # type: ignore[no-untyped-call]
            unknowns[:] = [make_bounded_int(f"x{k}", least) for k, least in enumerate(_LEAST)]
        case = _case(Ratio, unknowns, eligible)
        return obeys(case, *call(function, case))

    def judge(space: Any, _: Any, __: Any, holds: object, error: Any, stack: Any) -> bool:
        nonlocal paths
        paths += 1
        if holds is not True:
            space.detach_path()
            numbers = deep_realize(unknowns)
            with NoTracing():  # type: ignore[no-untyped-call]
                reason = f"{type(error).__name__}: {error}" if error else ""
                doubts.append(Attempt("open", paths, _case(Fraction, numbers, eligible), reason))
        return bool(doubts)

    root = RootNode()
    try:
        explore_paths(one_path, Signature(), DEFAULT_OPTIONS.overlay(_LIMITS), root, judge)
    except NotDeterministic:
        return Attempt("open", paths, reason="it behaves differently from one call to the next")
    if doubts:
        return doubts[0]
    status = root.child.get_result().verification_status
    if paths and root.child.is_exhausted() and status == VerificationStatus.CONFIRMED:
        return Attempt("confirmed", paths)
    return Attempt("open", paths, reason="CrossHair could not follow every path")


def _case(number: Any, unknowns: Sequence[int], eligible: tuple[str, ...]) -> Case[Any]:
    """Any fractions are whole numbers over one denominator."""
    *v, q, d = unknowns
    return Case(APPROVALS, tuple([number(v_k, d) for v_k in v]), eligible, number(q, d))
