"""The paper's negative results, found by z3 from the shape of the ballots alone.

Each search runs the shipped count on unknown weights, along every path, until one breaks the
property without any tie. The weights are then replayed with `Fraction` and the real checker.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from math import lcm

from enestrom_phragmen.contracts.runner import Verdict
from enestrom_phragmen.counting import Count, exact_count
from enestrom_phragmen.election import Capacity, Election
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.properties import monotonicity
from enestrom_phragmen.properties.proportionality import Witness, corollary_1, theorem_2_1
from enestrom_phragmen.rules import Rules
from spec.proofs import shapes
from spec.proofs.terms import Path, Term, UnknownError, paths

_LISTS: dict[str, Capacity] = dict.fromkeys("ABC")


def _count(
    p: Path,
    votes: dict[str, Term],
    rules: Rules,
    seats: int,
    m: dict[str, Capacity],
    loser: str = "",
) -> Count[Term]:
    """Paths are dropped as soon as they meet a tie, or give the `loser` a seat."""

    def watch(step: Step[Term]) -> None:
        p.assume(len(step.tied) == 1 and step.winner != loser)

    return shapes.whole_count(votes, p.one, rules, seats, m, watch)


def _found(
    shape: str, breaks: Callable[[Path, dict[str, Term]], bool], replay: Callable[[list[int]], bool]
) -> Verdict:
    kinds = shape.split()
    try:
        for path, broken in paths(
            lambda p: breaks(p, dict(zip(kinds, p.positive(shape), strict=True)))
        ):
            if broken is True:
                example = path.example()
                if weights := next(filter(replay, _whole([example[kind] for kind in kinds])), None):
                    ballots = ", ".join(
                        f"{v} {kind}" for v, kind in zip(weights, kinds, strict=True)
                    )
                    return Verdict("confirmed", f"Found and replayed: {ballots}")
    except UnknownError as error:
        return Verdict("open", str(error))
    return Verdict("open", "no weights of this shape were found")


def _whole(weights: Sequence[Fraction]) -> list[list[int]]:
    """Whole numbers in about the same proportions, the smallest first and the exact ones last."""
    scales = [
        *(size / sum(weights) for size in range(1, 500)),
        lcm(*(v.denominator for v in weights)),
    ]
    return [[max(1, round(v * scale)) for v in weights] for scale in scales]


def _rejected_without_ties(
    checker: Callable[[Election, Sequence[str]], Iterable[Witness]],
    shape: str,
    rules: Rules,
    weights: list[int],
) -> bool:
    """Whether `checker` finds fault with the exact count of three seats among the lists."""
    count = exact_count(shapes.election(shape.split(), weights, 3, _LISTS), rules)
    return not count.ties and any(checker(count.election, count.elected))


def simple_fractions_break_theorem_2_1() -> Verdict:
    """B's own voters exceed a quota, and B gets none of three seats."""
    shape, rules = "A B C AB AC", Rules(simple_fractions=True)

    def breaks(p: Path, votes: dict[str, Term]) -> bool:
        p.assume(4 * votes["B"] > sum(votes.values()))
        return "B" not in _count(p, votes, rules, 3, _LISTS, "B").elected

    return _found(shape, breaks, partial(_rejected_without_ties, theorem_2_1, shape, rules))


def hare_quota_breaks_corollary_1() -> Verdict:
    """A has most of the votes, and under half of three seats."""
    shape, rules = "A B C", Rules(quota="hare")

    def breaks(p: Path, votes: dict[str, Term]) -> bool:
        p.assume(2 * votes["A"] > sum(votes.values()))
        return _count(p, votes, rules, 3, _LISTS).elected.count("A") < 2

    return _found(shape, breaks, partial(_rejected_without_ties, corollary_1, shape, rules))


def negative_votes_break_theorem_3_1() -> Verdict:
    """The votes marked ab add b to a, and b loses one of two seats."""
    shape, rules = "a ab b c d", Rules(negative_votes=True)
    m: dict[str, Capacity] = dict.fromkeys("abcd", 1)
    earlier = shape.replace("ab", "a").split()

    def breaks(p: Path, votes: dict[str, Term]) -> bool:
        before = {i: votes[i] for i in "bcd"} | {"a": votes["a"] + votes["ab"]}
        p.assume("b" in _count(p, before, rules, 2, m).elected)
        return "b" not in _count(p, votes, rules, 2, m, "b").elected

    def replay(weights: list[int]) -> bool:
        before, after = (
            shapes.election(kinds, weights, 2, m) for kinds in (earlier, shape.split())
        )
        loss = monotonicity.loss(monotonicity.enestrom_phragmen(rules), before, after, "b")
        return loss is not None and (loss.seats_before, loss.seats_after) == ((1, 1), (0, 0))

    return _found(shape, breaks, replay)
