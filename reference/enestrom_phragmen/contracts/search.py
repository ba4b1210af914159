"""Seeded cases that are larger than a proof can reach, and the shrinking of one that fails."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Final

from enestrom_phragmen.contracts.foreign import Case, Failure, StepFunction, failure

CASES: Final = 2_000
MOST_CANDIDATES: Final = 70
MOST_TYPES: Final = 300

_NAMES: Final = (
    *("a", "b", "c", "d", "e", "f", "g", "h"),
    *("A", "ab", "a1", "a10", "Ana", "Ana Puig", "Åsa", "1", "10"),
    *(f"c{j}" for j in range(MOST_CANDIDATES)),
)
"""Some lie inside others, or differ only in case."""
_SHRINKING_WORK: Final = 600_000
"""Approvals in all the cases that shrinking may try, so that it ends in seconds."""


def cases(seed: int = 0, number: int = CASES) -> Iterator[Case[Fraction]]:
    """Small ones first. Ties, near misses and supports of exactly a quota are made common."""
    random = Random(seed)
    for position in range(number):
        size = 3 if position < number // 10 else random.choice([5, 8, 8, 17])
        most = (MOST_CANDIDATES, MOST_TYPES) if position % 40 == 39 else (size, 2 * size)
        names = random.sample(_NAMES[: most[0]], random.randint(max(2, most[0] - 5), most[0]))
        longest = random.choice([2, 12, 12] if position % 200 < 199 else [len(names)])
        ballots = {
            tuple(sorted(random.sample(names, random.randint(1, min(longest, len(names)))))): None
            for _ in range(random.randint(1, most[1]))
        }
        values = _values(random, len(ballots))
        approved = [i for i in names if any(i in A_k for A_k in ballots)]
        eligible = random.sample(
            approved, random.choice([len(approved), random.randint(1, len(approved))])
        )
        best = max(
            sum((v for A_k, v in zip(ballots, values, strict=True) if i in A_k), Fraction(0))
            for i in eligible
        )
        share = random.choice([Fraction(1), 1 - _hair(random), 1 + _hair(random), *_SHARES])
        yield Case(tuple(ballots), values, tuple(eligible), best * share or Fraction(1))


_SHARES: Final = tuple(map(Fraction, ("1/1000", "1/7", "2/5", "1/2", "2/3", "9/10", "3/2", "50")))


def _hair(random: Random) -> Fraction:
    return Fraction(1, 10 ** random.choice([4, 10, 20, 60]))


def _values(random: Random, number: int) -> tuple[Fraction, ...]:
    scale = Fraction(10) ** random.choice([0, 0, 0, 0, -3, -30, 7, 30])
    most, parts = random.choice([(2, 1), (9, 1), (9, 7), (10**6, 10**3)])
    hair = _hair(random) if random.random() < 0.25 else 0
    return tuple(
        scale
        * (
            Fraction(random.randint(0, most), random.randint(1, parts))
            + hair * random.randint(0, 2)
        )
        for _ in range(number)
    )


def searched(function: StepFunction, seed: int = 0) -> Failure | None:
    return next(filter(None, (failure(function, case) for case in cases(seed))), None)


def shrunk(function: StepFunction, found: Failure) -> Failure:
    """A failure that no one simplification keeps, unless finding it takes too much work."""
    work = 0
    while True:
        for case in filter(_is_valid, _simpler(found.case)):
            work += 20 + sum(map(len, case.approvals))
            if work > _SHRINKING_WORK:
                return found
            if smaller := failure(function, case):
                found = smaller
                break
        else:
            return found


def _is_valid(case: Case[Fraction]) -> bool:
    approved = {i for A_k in case.approvals for i in A_k}
    are_types = all(case.approvals) and len(set(case.approvals)) == len(case.approvals)
    return are_types and case.quota > 0 and bool(case.eligible) and approved >= set(case.eligible)


def _simpler(case: Case[Fraction]) -> Iterator[Case[Fraction]]:
    A, v, eligible, q = case
    for size in (len(A) >> halvings for halvings in range(1, len(A).bit_length())):
        for k in range(0, len(A), size):
            rest = A[:k] + A[k + size :]
            still = tuple(i for i in eligible if any(i in A_k for A_k in rest))
            yield Case(rest, v[:k] + v[k + size :], still, q)
    for i in dict.fromkeys(i for A_k in A for i in A_k):
        without = tuple(tuple(j for j in A_k if j != i) for A_k in A)
        yield Case(without, v, tuple(j for j in eligible if j != i), q)
    for k, A_k in enumerate(A):
        for i in A_k:
            yield case._replace(approvals=(*A[:k], tuple(j for j in A_k if j != i), *A[k + 1 :]))
    for unit in filter(None, (q, *v)):
        scaled = tuple(v_k / unit for v_k in v)
        if sum(map(_length, (*scaled, q / unit))) < sum(map(_length, (*v, q))):
            yield Case(A, scaled, eligible, q / unit)
    yield from (case._replace(quota=x) for x in _plainer(q))
    for k, v_k in enumerate(v):
        yield from (case._replace(values=(*v[:k], x, *v[k + 1 :])) for x in _plainer(v_k))


def _length(x: Fraction) -> int:
    return x.numerator + 2 * x.denominator


def _plainer(x: Fraction) -> list[Fraction]:
    near = [x.limit_denominator(10**digits) for digits in (0, 1, 3, 6, 12)]
    return [
        y for y in (*map(Fraction, ("0", "1", "2", "3", "1/2")), *near) if _length(y) < _length(x)
    ]
