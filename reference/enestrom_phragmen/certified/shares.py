"""The share of its first value that a vote still has.

Votes that have paid for the same seats have the same share, so each share is numbered and stored
once. They are made in batches, as arrays. A `Real` is built only for one that is asked about.
"""

from bisect import bisect_right
from collections.abc import Callable
from fractions import Fraction
from typing import Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from enestrom_phragmen.certified import rows
from enestrom_phragmen.certified.formulas import Combination, Operation, Recipe
from enestrom_phragmen.certified.real import Real
from enestrom_phragmen.certified.rows import Enclosures

Index: TypeAlias = NDArray[np.int32]

NOTHING: Final = 0
"""The number of the share 0."""
WHOLE: Final = 1
"""The number of the share 1."""


class Shares:
    """A table of shares that only ever grows."""

    def __init__(self) -> None:
        self.enclosures: Enclosures = np.array([[0.0, 0.0], [1.0, 1.0]])
        self._size = 2
        self._batch_starts: list[int] = []
        self._batch_recipes: list[Callable[[int], Recipe]] = []
        self._reals = {NOTHING: Real.of(Fraction(0)), WHOLE: Real.of(Fraction(1))}

    def __getitem__(self, number: int) -> Real:
        if number not in self._reals:
            batch = bisect_right(self._batch_starts, number) - 1
            recipe, position = self._batch_recipes[batch], number - self._batch_starts[batch]
            low, high = self.enclosures[number].tolist()
            self._reals[number] = Real((low, high), lambda: recipe(position))
        return self._reals[number]

    def multiplied(self, shares: Index, factor: Real) -> Index:
        """The numbers of `shares` times `factor`."""
        distinct, position = np.unique(shares, return_inverse=True)
        first = self._append(
            rows.products(self.enclosures[distinct], np.array([factor.enclosure])),
            lambda j: Operation("*", (self[int(distinct[j])], factor)),
        )
        return (first + position).astype(np.int32)

    @np.errstate(all="ignore")
    def restored(self, now: Index, before: Index, after: Index) -> Index:
        """The numbers of `now + before - after`."""
        triples, position = np.unique(
            np.stack([now, before, after], 1), axis=0, return_inverse=True
        )
        a, b, c = (self.enclosures[column] for column in triples.T)
        first = self._append(
            rows.widened(rows.widened(a + b) - c[:, ::-1]),
            lambda j: Combination((1, 1, -1), [self[share] for share in triples[j].tolist()]),
        )
        return np.where(now == after, before, first + position.ravel()).astype(np.int32)

    def _append(self, bounds: Enclosures, recipe: Callable[[int], Recipe]) -> int:
        first, self._size = self._size, self._size + len(bounds)
        if self._size > len(self.enclosures):
            filled, self.enclosures = self.enclosures[:first], np.empty((2 * self._size, 2))
            self.enclosures[:first] = filled
        self.enclosures[first : self._size] = bounds
        self._batch_starts.append(first)
        self._batch_recipes.append(recipe)
        return first
