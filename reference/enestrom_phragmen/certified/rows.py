"""The operations of `enclosures`, on NumPy arrays with a row for each value."""

from math import frexp, inf, ldexp
from typing import Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from enestrom_phragmen.certified.enclosures import EVERYTHING, Enclosure, sum_between

Enclosures: TypeAlias = NDArray[np.float64]
"""One row for each value: its lower bound, then its upper bound."""

_OUTWARDS: Final = np.array(EVERYTHING)


def pairs(rows: Enclosures) -> NDArray[np.complex128]:
    """Seen as one complex number, a pair of bounds is fetched, stored or added in a single pass."""
    return rows.view(np.complex128)[:, 0]


def tight_sum(rows: Enclosures) -> Enclosure:
    """Many terms are first cut into a coarse part, whose sum is exact, and a tiny rest.

    With m terms and a power of two s above 4m times the greatest, x + s - s is a multiple of
    2^-53 s, and so is every partial sum, which stays below s. The rest is exact and at most
    2^-53 s in size, so adding the m of them errs by less than m^2 2^-105 s.
    """
    m = len(rows)
    if m < 1_000 or not 1e-100 < (greatest := float(abs(rows).max())) < 1e100:
        return sum_between(rows[:, 0].tolist(), rows[:, 1].tolist())
    s = ldexp(1.0, frexp(4 * m * greatest)[1])
    coarse = rows + s - s
    high, rest, error = pairs(coarse).sum(), pairs(rows - coarse).sum(), m * m * 2.0**-105 * s
    return sum_between([high.real, rest.real, -error], [high.imag, rest.imag, error])


def widened(rows: Enclosures) -> Enclosures:
    """`spanning`, row by row."""
    if len(rows) > 100 and rows.min() > 0 and rows.max() < inf:
        bits = rows.view(np.int64).copy()  # Positive floats are in the order of their bits.
        bits[:, 0] -= 1
        bits[:, 1] += 1
        return bits.view(np.float64)
    return np.where(np.isnan(rows), _OUTWARDS, np.nextafter(rows, _OUTWARDS))


@np.errstate(all="ignore")
def products(a: Enclosures, b: Enclosures) -> Enclosures:
    """`multiply`, row by row. `b` may be a single row."""
    if len(a) > 100 and a.min() > 0 and b.min() >= 0:
        return widened(a * b)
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
    terms = pairs(rows).take(index)
    sums = np.add.reduceat(terms, starts).view(np.float64).reshape(-1, 2)
    magnitudes = sums[:, 1]
    if terms.real.min() < 0:
        magnitudes = np.add.reduceat(np.maximum(abs(terms.real), abs(terms.imag)), starts)
    return _with_error(sums, magnitudes, ends - starts)


@np.errstate(all="ignore")
def pattern_sums(
    rows: Enclosures, patterns: NDArray[np.intp], terms: NDArray[np.intp]
) -> Enclosures:
    """For each bit j, the sum of the `terms[j]` rows whose pattern has it. No bound is negative.

    Rows with one pattern are added first. That is one order of adding, as in `segment_sums`.
    """
    table = np.zeros(2 ** len(terms), np.complex128)
    np.add.at(table, patterns, pairs(rows))
    sums = np.empty((len(terms), 2))
    for j in reversed(range(len(terms))):
        unset, is_set = table.reshape(2, -1)
        pairs(sums)[j], table = is_set.sum(), unset + is_set
    return _with_error(sums, sums[:, 1], terms)


def _with_error(
    sums: Enclosures, magnitudes: NDArray[np.float64], terms: NDArray[np.intp]
) -> Enclosures:
    error = np.nextafter(magnitudes * (terms * 2.0**-52), inf)
    return widened(sums + error[:, None] * np.array([-1.0, 1.0]))
