"""One set of arrays that can show the votes at any moment of a count.

A copy for every seat would not fit in memory. Instead each moment records what it changed, and
the arrays are wound forwards or back to the moment that is wanted.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from enestrom_phragmen.certified import rows
from enestrom_phragmen.certified.formulas import Combination, Recipe
from enestrom_phragmen.certified.real import Real
from enestrom_phragmen.certified.rows import Enclosures
from enestrom_phragmen.certified.shares import NOTHING, WHOLE, Index, Shares
from enestrom_phragmen.election import Election

_APPROVALS_PER_PASS = 2**17
"""Supports are summed in blocks of about this size, which bounds the working memory."""
_PATTERN_BITS = 14
"""Where ballots are dense, the supports of this many candidates are summed in one pass."""

_FEW = 1 / 10
"""If at most this share of the types changes, updating the supports beats summing them again."""
_LOOSE = 2.0**-28
"""Updates widen the supports. Past this share of the greatest one, they are summed again."""


@dataclass(frozen=True, eq=False, repr=False)
class Moment:
    """The shares of `parent`, except that those of `types` went from `old` to `new`."""

    parent: "Moment | None"
    depth: int
    types: Index
    old: Index
    new: Index


class Ledger:
    """The vote types of one election, by candidate, and their values at one moment."""

    def __init__(self, election: Election) -> None:
        self.election = election
        self.approvals = list(map(itemgetter(0), election.vote_types))
        self.column = {i: j for j, i in enumerate(election.eligible)}
        self.shares = Shares()
        self._index_supporters()
        weights, common = election.whole_weights, election.common_denominator
        total = sum(weights)
        self.whole_weights = np.fromiter(weights, np.int64 if total < 2**63 else object)
        if max(total, common) < 2**53:  # Both are floats exactly, so the quotient is rounded once.
            nearest = self.whole_weights / common
        else:
            nearest = np.array([weight / common for weight in weights])
        self._weights = rows.widened(np.stack([nearest, nearest], 1))
        self.values: Enclosures = self._weights.copy()
        self.share_of: Index = np.full(len(weights), WHOLE, dtype=np.int32)
        self.live = len(weights)
        nothing = self.share_of[:0]
        self.moment = Moment(None, 0, nothing, nothing, nothing)
        self._sums: dict[tuple[bytes, bytes], Real] = {}
        self._supports: Enclosures | None = None

    def _index_supporters(self) -> None:
        sizes = np.fromiter(map(len, self.approvals), np.int32, len(self.approvals))
        numbers = map(self.column.__getitem__, chain.from_iterable(self.approvals))
        columns: NDArray[np.uint8 | np.uint16]
        if len(self.column) <= 256:  # Bytes are quicker both to collect and to sort.
            columns = np.frombuffer(bytes(numbers), np.uint8)
        else:
            columns = np.fromiter(numbers, np.uint16, int(sizes.sum()))
        types = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
        self._supporters: Index = types[np.argsort(columns, kind="stable")]
        self._columns, self._sizes, self._starts = columns, sizes, np.cumsum(sizes) - sizes
        self._edges = np.concatenate(([0], np.cumsum(np.bincount(columns))))
        block = self._edges[:-1] // _APPROVALS_PER_PASS
        firsts = np.unique(block, return_index=True)[1].tolist()
        self._blocks = list(zip(firsts, [*firsts[1:], len(block)], strict=True))

    @cached_property
    def _patterns(self) -> list[tuple[NDArray[np.intp], NDArray[np.intp]]]:
        """For each group of candidates, whom of them each type approves, and their supporters.

        Empty unless a pass over the types for each group is less work than one over all approvals.
        """
        edges, terms = self._edges, np.diff(self._edges)
        firsts = range(0, len(terms), _PATTERN_BITS)
        if len(self._blocks) == 1 or len(firsts) * len(self.values) > len(self._supporters):
            return []
        patterns = np.zeros((len(firsts), len(self.values)), np.intp)
        for j in range(len(terms)):
            group, bit = divmod(j, _PATTERN_BITS)
            patterns[group][self._supporters[edges[j] : edges[j + 1]]] += 1 << bit
        return [(p, terms[j : j + _PATTERN_BITS]) for p, j in zip(patterns, firsts, strict=True)]

    def live_supporters(self, i: str) -> Index:
        """The types that approve `i` and are not used up."""
        j = self.column[i]
        types = self._supporters[self._edges[j] : self._edges[j + 1]]
        return types.compress(self.share_of.take(types) != NOTHING)

    def all_supports(self) -> Enclosures:
        """Equation (2) for every candidate at once."""
        if self._supports is None:
            self._supports = self._wide_pass()
        return self._supports

    def _wide_pass(self) -> Enclosures:
        edges = self._edges
        if self._patterns and self.values.min() >= 0:
            return np.concatenate([rows.pattern_sums(self.values, *p) for p in self._patterns])
        return np.concatenate(
            [
                rows.segment_sums(
                    self.values,
                    self._supporters[edges[a] : edges[b]],
                    edges[a + 1 : b + 1] - edges[a],
                )
                for a, b in self._blocks
            ]
        )

    def sum_of(self, types: Index) -> Real:
        """The present value of `types`. The same votes with the same shares give one object.

        That alone proves the commonest tie, between candidates with the same remaining supporters.
        """
        shares = self.share_of.take(types)
        key = types.tobytes(), shares.tobytes()
        if key not in self._sums:
            if (shares == WHOLE).all():
                whole = int(self.whole_weights[types].sum())
                self._sums[key] = Real.of(Fraction(whole, self.election.common_denominator))
            else:
                enclosure = rows.tight_sum(self.values.take(types, 0))
                self._sums[key] = Real(enclosure, lambda: self._sum_recipe(*key))
        return self._sums[key]

    def value_before(self, moment: Moment) -> Recipe:
        """What the votes that changed at `moment` were worth."""
        return self._sum_recipe(moment.types.tobytes(), moment.old.tobytes())

    def value_after(self, moment: Moment) -> Recipe:
        return self._sum_recipe(moment.types.tobytes(), moment.new.tobytes())

    def _sum_recipe(self, types: bytes, shares: bytes) -> Recipe:
        distinct, position = np.unique(np.frombuffer(shares, np.int32), return_inverse=True)
        weights = np.zeros(len(distinct), dtype=self.whole_weights.dtype)
        np.add.at(weights, position, self.whole_weights[np.frombuffer(types, np.int32)])
        operands = [self.shares[share] for share in distinct.tolist()]
        return Combination(weights.tolist(), operands, self.election.common_denominator)

    def changed(self, types: Index, new: Index) -> Moment:
        """A moment that follows the present one."""
        return Moment(self.moment, self.moment.depth + 1, types, self.share_of[types], new)

    def wind_to(self, target: Moment) -> "Ledger":
        """Undo changes back to the last moment in common with `target`, then redo its own."""
        here, there, redo = self.moment, target, []
        while here is not there:
            if here.depth > there.depth and here.parent:
                self._assign(here.types, here.old)
                here = here.parent
            elif there.parent:
                redo.append(there)
                there = there.parent
        for moment in reversed(redo):
            self._assign(moment.types, moment.new)
        self.moment = target
        return self

    def _assign(self, types: Index, shares: Index) -> None:
        self.live += int(np.count_nonzero(shares)) - int(np.count_nonzero(self.share_of[types]))
        self.share_of[types] = shares
        values = rows.products(self._weights.take(types, 0), self.shares.enclosures.take(shares, 0))
        values[shares == NOTHING] = 0.0
        if self._supports is not None and len(types):
            worth_it = len(self._blocks) > 1 and len(types) <= _FEW * len(self.values)
            self._supports = self._updated(self._supports, types, values) if worth_it else None
        rows.pairs(self.values)[types] = rows.pairs(values)

    @np.errstate(all="ignore")
    def _updated(self, supports: Enclosures, types: Index, values: Enclosures) -> Enclosures | None:
        """The supports once `types` have these `values`, unless that leaves them loose."""
        changes = rows.widened(values - self.values.take(types, 0)[:, ::-1])
        sizes = self._sizes[types]
        owner = np.repeat(np.arange(len(types), dtype=np.int32), sizes)
        skipped = self._starts[types] - (np.cumsum(sizes) - sizes)
        columns = self._columns[np.repeat(skipped, sizes) + np.arange(len(owner))]
        times = np.bincount(columns)
        touched = np.flatnonzero(times)
        by_column = owner[np.argsort(columns, kind="stable")]
        sums = rows.segment_sums(changes, by_column, np.cumsum(times[touched]))
        updated = supports.copy()
        updated[touched] = rows.widened(supports[touched] + sums)
        is_tight = (updated[:, 1] - updated[:, 0]).max() <= _LOOSE * updated[:, 0].max()
        return updated if is_tight else None
