"""The operations of `votes.Votes`, on arrays of enclosures."""

from collections.abc import Collection, Hashable, Sequence
from fractions import Fraction
from functools import cache, cached_property, partial
from typing import Self

import numpy as np

from enestrom_phragmen import equations
from enestrom_phragmen.certified.equalities import Formal
from enestrom_phragmen.certified.formulas import Combination
from enestrom_phragmen.certified.ledger import Ledger, Moment
from enestrom_phragmen.certified.payments import note_payment
from enestrom_phragmen.certified.real import Real
from enestrom_phragmen.certified.rows import Enclosures
from enestrom_phragmen.certified.shares import NOTHING, Index
from enestrom_phragmen.election import Election


class VoteArray:
    """The votes at one moment. All moments of a count share a ledger: use them from one thread."""

    one = Real.of(1)

    def __init__(self, ledger: Ledger, moment: Moment, total: Real) -> None:
        self._ledger, self._moment, self._total = ledger, moment, total
        self._close: dict[str, Real] = {}

    @classmethod
    def of(cls, election: Election) -> Self:
        """The votes before the first seat."""
        ledger = Ledger(election)
        return cls(ledger, ledger.moment, Real.of(election.valid_votes))

    @property
    def _here(self) -> Ledger:
        return self._ledger.wind_to(self._moment)

    @property
    def approvals(self) -> Sequence[tuple[str, ...]]:
        return self._ledger.approvals

    @property
    def values(self) -> Sequence[Real]:
        shares = self._ledger.shares
        value = cache(lambda share, weight: shares[share] * weight)
        return [value(share, weight) for share, weight in self.shares_and_weights()]

    def shares_and_weights(self) -> list[tuple[int, Fraction]]:
        """For each type, the number of its share and its first value."""
        weights = (k.weight for k in self._ledger.election.vote_types)
        return list(zip(self._here.share_of.tolist(), weights, strict=True))

    def total(self) -> Real:
        return self._total if self._here.live else Real.of(0)

    @cached_property
    def _supports(self) -> Enclosures:
        return self._here.all_supports()

    def support(self, i: str) -> Real:
        if i in self._close:
            return self._close[i]
        if i not in self._ledger.column:
            return Real.of(0)
        low, high = self._supports[self._ledger.column[i]].tolist()
        return Real((low, high), lambda: Combination([1], [self._close_support(i)]))

    def _close_support(self, i: str) -> Real:
        """The support of `i`, summed with care and ready to take part in a proof."""
        if i not in self._close:
            ledger = self._here
            types = ledger.live_supporters(i)
            support = ledger.sum_of(types)
            if len(types) == ledger.live and support.constant is None:
                # Everyone left approves `i`. Saying so proves a tie with an updated quota.
                self._total.narrow(support.enclosure)
                support = self._total
            self._close[i] = support
        return self._close[i]

    def contenders(self, eligible: Sequence[str]) -> Sequence[str]:
        supports = self._supports[list(map(self._ledger.column.__getitem__, eligible))]
        in_reach = np.flatnonzero(supports[:, 1] >= supports[:, 0].max())
        contenders = [eligible[j] for j in in_reach.tolist()]
        for i in contenders:
            self._close_support(i)
        return contenders

    def reduced(self, i_star: str, factor: Real) -> Self:
        if factor.constant == 1:
            return self
        factor.sharpen()
        price = (1 - factor) * self._close_support(i_star)
        used_up = factor.is_surely(0)
        ledger = self._here
        types = ledger.live_supporters(i_star)
        old = ledger.share_of[types]
        new = np.full_like(types, NOTHING) if used_up else ledger.shares.multiplied(old, factor)
        after = self._with(types, new, self._total - price)
        note_payment(
            factor,
            price,
            partial(ledger.value_before, after._moment),
            partial(ledger.value_after, after._moment),
        )
        return after

    def without_empty(self, eligible: Collection[str], approving: str) -> Self:
        ledger, still = self._here, frozenset(eligible)
        if approving in still:
            return self
        types = ledger.live_supporters(approving)
        empty = [equations.is_empty(ledger.approvals[k], still) for k in types.tolist()]
        types = types[np.array(empty, dtype=bool)]
        return self._with(types, np.full_like(types, NOTHING), self._total - ledger.sum_of(types))

    def restored(self, before: Self, after: Self) -> Self:
        old = before._here.share_of.copy()
        new = after._here.share_of.copy()
        types = np.flatnonzero(old != new).astype(np.int32)
        if not len(types):
            return self
        now = self._here.share_of[types]
        total = equations.restored_value(self._total, before._total, after._total)
        return self._with(types, self._ledger.shares.restored(now, old[types], new[types]), total)

    def fingerprints(self) -> Sequence[Hashable]:
        @cache
        def fingerprint(share: int, weight: Fraction) -> Hashable:
            real = self._ledger.shares[share]
            return None if real == 0 else (real.formal() * Formal.of(weight)).fingerprint()

        return [fingerprint(share, weight) for share, weight in self.shares_and_weights()]

    def _with(self, types: Index, shares: Index, total: Real) -> Self:
        return type(self)(self._ledger, self._here.changed(types, shares), total)
