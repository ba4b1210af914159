"""Right steps, in the styles that different programmers write."""

import heapq
import logging
import math
import sys
from collections import Counter, defaultdict
from copy import deepcopy
from dataclasses import dataclass
from fractions import Fraction

import numpy as np


def loops(approvals, values, eligible, quota):
    best, winner = -1, None
    for candidate in eligible:
        total = 0
        for k in range(len(approvals)):
            if candidate in approvals[k]:
                total += values[k]
        if total > best:
            best, winner = total, candidate
    for k in range(len(approvals)):
        if winner in approvals[k]:
            values[k] = values[k] * (best - quota) / best if best > quota else 0
    return winner, values


def talkative(approvals, values, eligible, quota):
    winner, new = loops(approvals, values, eligible, quota)
    print("quota", quota, f"{winner}: error: {new[0]} {new!r}")
    print("{:.3}".format(str(quota)), file=sys.stderr)  # noqa: UP032
    logging.getLogger(__name__).warning("%s pays %s", winner, quota)
    return winner, new


def from_minus_infinity(approvals, values, eligible, quota):
    support = defaultdict(Fraction)
    for names, value in zip(approvals, values, strict=True):
        for name in names:
            support[name] += value
    best = -math.inf
    for name in eligible:
        if support[name] >= best:
            best, winner = support[name], name
    kept = Fraction(1) - quota / best if best >= quota else Fraction(0)
    return winner, tuple(
        v * kept if winner in names else v for names, v in zip(approvals, values, strict=True)
    )


def by_price(approvals, values, eligible, quota):
    votes = list(zip(map(set, approvals), values, strict=True))
    support = {i: sum(v for names, v in votes if i in names) for i in eligible}
    winner = sorted(eligible, key=lambda i: (-support[i], i))[0]
    if not support[winner]:
        return winner, values
    price = min(quota, support[winner])
    return winner, (v - price * v / support[winner] if winner in A else v for A, v in votes)


def with_a_heap(approvals, values, eligible, quota):
    tally = Counter()
    for names, value in zip(approvals, values, strict=True):
        for name in names:
            tally[name] += value
    heap = [(-tally[name], name) for name in eligible]
    heapq.heapify(heap)
    minus, winner = heapq.heappop(heap)
    try:
        kept = max(0, 1 + quota / minus)
    except ZeroDivisionError:
        kept = 1
    return winner, [
        v * (kept if winner in names else 1) for names, v in zip(approvals, values, strict=True)
    ]


@dataclass
class Paper:
    names: frozenset
    worth: object


def with_objects(approvals, values, eligible, quota):
    papers = [Paper(frozenset(A), v) for A, v in zip(approvals, deepcopy(values), strict=True)]
    piles = {i: [paper for paper in papers if i in paper.names] for i in eligible}
    totals = {i: sum((p.worth for p in pile), Fraction(0)) for i, pile in piles.items()}
    winner = max(totals, key=totals.get)
    for paper in piles[winner]:
        paper.worth *= 0 if totals[winner] < quota else (totals[winner] - quota) / totals[winner]
    return winner, [paper.worth for paper in papers]


def skipping_spent_votes(approvals, values, eligible, quota):
    live = [k for k, v in enumerate(values) if v > 0]
    support = {i: sum(values[k] for k in live if i in approvals[k]) for i in eligible}
    winner = max(eligible, key=support.__getitem__)
    for k in live:
        if winner in approvals[k]:
            values[k] *= max(support[winner] - quota, 0) / support[winner]
    return winner, values


def with_arrays(approvals, values, eligible, quota):
    v = np.array(values, dtype=object)
    marks = np.array([[i in names for names in approvals] for i in eligible])
    support = [v[row].sum() for row in marks]
    best = support.index(max(support))
    v[marks[best]] *= 1 - quota / support[best] if support[best] >= quota else 0
    return eligible[best], v


STEPS = [
    loops,
    talkative,
    from_minus_infinity,
    by_price,
    with_a_heap,
    with_objects,
    skipping_spent_votes,
    with_arrays,
]
