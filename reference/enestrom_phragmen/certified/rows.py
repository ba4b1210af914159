"""The operations of `enclosures`, on NumPy arrays with a row for each value."""

from math import inf
from typing import Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from enestrom_phragmen.certified.enclosures import EVERYTHING, Enclosure, sum_between

Enclosures: TypeAlias = NDArray[np.float64]
"""One row for each value: its lower bound, then its upper bound."""

_OUTWARDS: Final = np.array(EVERYTHING)


def tight_sum(rows: Enclosures) -> Enclosure:
    return sum_between(rows[:, 0].tolist(), rows[:, 1].tolist())


def widened(rows: Enclosures) -> Enclosures:
    """`spanning`, row by row."""
    return np.where(np.isnan(rows), _OUTWARDS, np.nextafter(rows, _OUTWARDS))


@np.errstate(all="ignore")
def products(a: Enclosures, b: Enclosures) -> Enclosures:
    """`multiply`, row by row. `b` may be a single row."""
    straight, crossed = a * b, a * b[:, ::-1]
    low, high = np.minimum(straight, crossed), np.maximum(straight, crossed)
    rows = np.empty_like(straight)
    np.minimum(low[:, 0], low[:, 1], out=rows[:, 0])
    np.maximum(high[:, 0], high[:, 1], out=rows[:, 1])
    return widened(rows)


@np.errstate(all="ignore")
def segment_sums(rows: Enclosures, index: NDArray[np.int32], ends: NDArray[np.intp]) -> Enclosures:
    """Sums of `rows[index]` over consecutive, non-empty segments that stop at `ends`.

    In whatever order m floats are added, the error is at most (m-1)u / (1 - (m-1)u) times the
    sum of their magnitudes, where u = 2^-53. We allow 2mu times the computed sum of magnitudes,
    which also covers that sum's own error for any m below 2^50.
    """
    starts = np.concatenate(([0], ends[:-1]))
    # Seen as one complex number, a pair of bounds is fetched and added in a single pass.
    terms = rows.view(np.complex128)[:, 0].take(index)
    sums = np.add.reduceat(terms, starts).view(np.float64).reshape(-1, 2)
    magnitudes = sums[:, 1]
    if terms.real.min() < 0:
        magnitudes = np.add.reduceat(np.maximum(abs(terms.real), abs(terms.imag)), starts)
    error = np.nextafter(magnitudes * ((ends - starts) * 2.0**-52), inf)
    return widened(sums + error[:, None] * np.array([-1.0, 1.0]))
