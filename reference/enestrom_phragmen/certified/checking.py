"""The laws of `invariants`, applied to a certified count.

The two sides of a law such as (10) are equal but not alike, and only exact arithmetic could
prove it. So here two values count as equal when a high precision cannot tell them apart. This is
a test of the count, and no decision of the count ever rests on it.
"""

from collections.abc import Callable, Sequence
from math import ceil
from typing import Any, TypeAlias

from enestrom_phragmen import invariants
from enestrom_phragmen.certified import balls
from enestrom_phragmen.certified.real import PRECISIONS, Real
from enestrom_phragmen.procedure import State, Step
from enestrom_phragmen.votes import VoteTable

_Operand: TypeAlias = "Blurred | int"


def _ball(x: Any) -> Any:
    return x.ball if isinstance(x, Blurred) else x


class Blurred:
    """A ball that is equal to any other which it overlaps."""

    __slots__ = ("ball",)

    def __init__(self, ball: balls.Ball) -> None:
        self.ball = ball

    def __add__(self, other: _Operand) -> "Blurred":
        return Blurred(self.ball + _ball(other))

    def __sub__(self, other: _Operand) -> "Blurred":
        return Blurred(self.ball - _ball(other))

    def __rsub__(self, other: int) -> "Blurred":
        return Blurred(other - self.ball)

    def __mul__(self, other: _Operand) -> "Blurred":
        return Blurred(self.ball * _ball(other))

    def __truediv__(self, other: _Operand) -> "Blurred":
        return Blurred(self.ball / _ball(other))

    __radd__ = __add__
    __rmul__ = __mul__

    def __lt__(self, other: _Operand) -> bool:
        return bool(self.ball < _ball(other))

    def __gt__(self, other: _Operand) -> bool:
        return bool(self.ball > _ball(other))

    def __le__(self, other: _Operand) -> bool:
        return not self > other

    def __ge__(self, other: _Operand) -> bool:
        return not self < other

    def __eq__(self, other: Any) -> bool:
        return not (self < other or self > other)

    def __hash__(self) -> int:
        return 0

    def __abs__(self) -> "Blurred":
        return Blurred(abs(self.ball))

    def __ceil__(self) -> int:
        ends = balls.ends(self.ball)
        return ceil(ends[0]) if ends else 0


def broken_laws(step: Step[Real]) -> list[str]:
    """The laws that `step` breaks at every precision that is tried."""
    return _at_rising_precision(lambda bits: invariants.broken_laws(_blurred_step(step, bits)))


def restores_payments(
    last: State[Real], vacated: Sequence[Step[Real]], reopened: State[Real]
) -> bool:
    """`invariants.restores_payments`, as far as a high precision can tell."""

    def broken(bits: int) -> list[str]:
        steps = [_blurred_step(step, bits) for step in vacated]
        before, after = _blurred_state(last, bits), _blurred_state(reopened, bits)
        return [] if invariants.restores_payments(before, steps, after) else ["restores_payments"]

    return not _at_rising_precision(broken)


def _at_rising_precision(broken: Callable[[int], list[str]]) -> list[str]:
    """A near miss can look like a tie that went unreported, so look closer before complaining."""
    names: list[str] = []
    for bits in PRECISIONS:
        with balls.precision(bits):
            if not (names := broken(bits)):
                break
    return names


def _blurred_step(step: Step[Real], bits: int) -> Step[Blurred]:
    support, quota, factor = (
        Blurred(x.ball(bits)) for x in (step.support, step.quota, step.factor)
    )
    before, after = _blurred_state(step.before, bits), _blurred_state(step.after, bits)
    return Step(step.winner, step.tied, support, quota, factor, before, after)


def _blurred_state(state: State[Real], bits: int) -> State[Blurred]:
    values = [Blurred(v_k.ball(bits)) for v_k in state.votes.values]
    votes = VoteTable(
        tuple(state.capacities), state.votes.approvals, values, Blurred(Real.of(1).ball(bits))
    )
    quota = Blurred(state.quota.ball(bits))
    return State(
        state.rules, state.seats, state.capacities, quota, votes, state.allocated, state.eligible
    )
