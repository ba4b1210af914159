"""The values $v_k[s]$ of all vote types at one moment of a count."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Generic, Protocol, Self

from enestrom_phragmen import equations
from enestrom_phragmen.election import Election
from enestrom_phragmen.field import N, is_zero


class Votes(Protocol[N]):
    """What the procedure does with the votes as a whole. No operation changes its operand.

    `VoteTable` defines each operation. Long counts swap in arrays, and keep the procedure.
    """

    @property
    def one(self) -> N:
        """The value of one whole vote."""

    @property
    def approvals(self) -> Sequence[tuple[str, ...]]:
        """$A_k$ for each type."""

    @property
    def values(self) -> Sequence[N]:
        """$v_k[s]$ for each type."""

    def total(self) -> N:
        """$v[s]$."""

    def support(self, i: str) -> N:
        """$w_i[s]$."""

    def contenders(self, eligible: Sequence[str]) -> Sequence[str]:
        """`eligible` in the same order, less any who certainly lack the greatest support."""

    def reduced(self, i_star: str, factor: N) -> Self:
        """The votes after those that approve `i_star` are multiplied by `factor`."""

    def without_empty(self, eligible: Collection[str], approving: str) -> Self:
        """The votes after those that approve `approving`, and nobody eligible, are set to 0."""

    def restored(self, before: Self, after: Self) -> Self:
        """The votes after each gets back what it lost between `before` and `after`."""

    def fingerprints(self) -> Sequence[Hashable]:
        """A token for each type: `None` for the value 0, and equal only for equal values."""


@dataclass(frozen=True)
class VoteTable(Generic[N]):
    """The votes as the paper writes them: one number for each type."""

    candidates: Sequence[str]
    approvals: Sequence[tuple[str, ...]]
    values: Sequence[N]
    one: N

    def total(self) -> N:
        return equations.total(self.values, 0 * self.one)

    def support(self, i: str) -> N:
        return self._supports[i]

    def contenders(self, eligible: Sequence[str]) -> Sequence[str]:
        return eligible

    def reduced(self, i_star: str, factor: N) -> Self:
        return self._with(
            factor * v_k if i_star in A_k else equations.unchanged_value(v_k)
            for A_k, v_k in zip(self.approvals, self.values, strict=True)
        )

    def without_empty(self, eligible: Collection[str], approving: str) -> Self:
        return self._with(
            equations.exhausted_value(v_k)
            if approving in A_k and equations.is_empty(A_k, eligible)
            else v_k
            for A_k, v_k in zip(self.approvals, self.values, strict=True)
        )

    def restored(self, before: Self, after: Self) -> Self:
        return self._with(
            equations.restored_value(v_k, old, new)
            for v_k, old, new in zip(self.values, before.values, after.values, strict=True)
        )

    def fingerprints(self) -> Sequence[Hashable]:
        return [None if is_zero(v_k) else v_k for v_k in self.values]

    @cached_property
    def _supports(self) -> Mapping[str, N]:
        zero = 0 * self.one
        return {i: equations.support(i, self.approvals, self.values, zero) for i in self.candidates}

    def _with(self, values: Iterable[N]) -> Self:
        return replace(self, values=tuple(values))


def exact_votes(election: Election) -> VoteTable[Fraction]:
    """$v_k[0]$ as fractions: the arithmetic that defines the result."""
    approvals = tuple(k.approved for k in election.vote_types)
    weights = tuple(k.weight for k in election.vote_types)
    return VoteTable(election.candidates, approvals, weights, Fraction(1))
