"""Symbolic numbers for CrossHair. The code is the package's, and so are the predicates.

A pair such as `w, w_d` is the fraction w / w_d.
"""

from enestrom_phragmen import equations, invariants, two_parties, variations
from enestrom_phragmen.contracts.ratio import Ratio
from enestrom_phragmen.procedure import State
from enestrom_phragmen.rules import BASIC, Rules
from enestrom_phragmen.two_parties import Shares
from spec.proofs import shapes
from spec.proofs.laws import broken_by_next_seat, broken_by_vacancies

ONE = Ratio(1)
HARE = Rules(quota="hare")
GIVEN = Rules(quota="7/2")
SIMPLE = Rules(simple_fractions=True)
NEGATIVE = Rules(negative_votes=True)
UPDATED = Rules(quota="hare", update_quota=True)
EMPTY = Rules(update_quota=True, drop_empty_votes=True)
THRESHOLD = Rules(threshold="3/4")


def equation_9(w: int, w_d: int, q: int, q_d: int) -> bool:
    """
    pre: w_d > 0 and q_d > 0 and q > 0 and w * q_d >= q * w_d
    post: __return__
    """
    w_star, quota = Ratio(w, w_d), Ratio(q, q_d)
    return invariants.support_falls_by_a_quota(
        w_star, variations.supporter_value(BASIC, w_star, w_star, quota), quota
    )


def _totals(x: int, y: int, rest: int, quota: Ratio) -> tuple[Ratio, Ratio]:
    """Two types approve the winner, and one does not."""
    votes = shapes.table({"a": Ratio(x), "ab": Ratio(y), "b": Ratio(rest)}, ONE)
    factor = variations.supporter_value(BASIC, ONE, votes.support("a"), quota)
    return votes.total(), votes.reduced("a", factor).total()


def equation_10(x: int, y: int, rest: int, q: int, q_d: int) -> bool:
    """
    pre: x >= 0 and y >= 0 and rest >= 0 and q > 0 and q_d > 0 and (x + y) * q_d >= q
    post: __return__
    """
    return invariants.total_falls_by_a_quota(*_totals(x, y, rest, Ratio(q, q_d)), Ratio(q, q_d))


def equation_11(w: int, w_d: int, q: int, q_d: int) -> bool:
    """
    pre: w_d > 0 and q_d > 0 and 0 <= w and w * q_d < q * w_d
    post: __return__
    """
    w_star = Ratio(w, w_d)
    return invariants.support_is_exhausted(
        variations.supporter_value(BASIC, w_star, w_star, Ratio(q, q_d))
    )


def equation_12(x: int, y: int, rest: int, q: int, q_d: int) -> bool:
    """
    pre: x >= 0 and y >= 0 and rest >= 0 and q_d > 0 and (x + y) * q_d < q
    post: __return__
    """
    return invariants.total_falls_by_less_than_a_quota(
        *_totals(x, y, rest, Ratio(q, q_d)), Ratio(q, q_d)
    )


def remark_1_2(v_k: int, w: int, q: int) -> bool:
    """
    pre: 0 <= v_k <= w and q > 0
    post: __return__
    """
    return invariants.shrinks(
        Ratio(v_k), variations.supporter_value(BASIC, Ratio(v_k), Ratio(w), Ratio(q))
    )


def equation_13(w: int, q: int) -> bool:
    """
    pre: 0 < w <= 12 * q
    post: __return__
    """
    left = equations.simple_fraction_value(Ratio(w), Ratio(w), Ratio(q))
    return invariants.pays_a_simple_fraction(Ratio(w), left, Ratio(q))


def equation_20(a: int, b: int, ab: int, n: int) -> bool:
    """
    pre: a > 0 and b > 0 and ab >= 0 and n >= 1
    post: __return__
    """
    votes, v = {"a": Ratio(a), "b": Ratio(b), "ab": Ratio(ab)}, Ratio(a + b + ab)
    start = shapes.first_state(votes, ONE, BASIC, n, {"a": None, "b": None})
    x, rho = two_parties.shares(start, v), two_parties.relative_quota(n, ONE)
    return rho * v == start.quota and two_parties.sums_to_the_quotas_left(x, 0, rho)


def equation_21(alpha: int, beta: int, zeta: int, q: int, v: int, s: int) -> bool:
    """
    pre: alpha >= beta > 0 and zeta > 0 and q > 0 and s >= 0
    pre: alpha + zeta > q and alpha + beta + zeta == v - s * q
    post: __return__
    """
    x, rho = Shares(Ratio(alpha, v), Ratio(beta, v), Ratio(zeta, v)), Ratio(q, v)
    both = (
        two_parties.after_seat_for_a(x, rho),
        two_parties.after_seat_for_b(Shares(x.beta, x.alpha, x.zeta), rho),
    )
    return all(
        two_parties.sums_to_the_quotas_left(y, s + 1, rho) and two_parties.are_positive(y)
        for y in both
    )


def _first(a: int, b: int, ab: int, rules: Rules) -> State[Ratio]:
    votes = {"a": Ratio(a), "b": Ratio(b), "ab": Ratio(ab)}
    return shapes.first_state(votes, ONE, rules, 2, {"a": 1, "b": 2})


def _later(a: int, b: int, ab: int, q: int, rules: Rules) -> State[Ratio]:
    votes = {"a": Ratio(a), "b": Ratio(b), "ab": Ratio(ab)}
    return shapes.later_state(votes, ONE, Ratio(q), rules, {"a": 1, "b": None})


def first_seat(a: int, b: int, ab: int) -> list[str]:
    """
    pre: a >= 0 and b >= 0 and ab >= 0 and a + b + ab > 0
    post: __return__ == []
    """
    return broken_by_next_seat(_first(a, b, ab, BASIC))


def later_seat(a: int, b: int, ab: int, q: int) -> list[str]:
    """
    pre: a >= 0 and b >= 0 and ab >= 0 and q > 0
    post: __return__ == []
    """
    return broken_by_next_seat(_later(a, b, ab, q, BASIC))


def other_quotas(a: int, b: int, ab: int, hare: bool) -> list[str]:
    """
    pre: a >= 0 and b >= 0 and ab >= 0 and a + b + ab > 0
    post: __return__ == []
    """
    return broken_by_next_seat(_first(a, b, ab, HARE if hare else GIVEN))


def simple_fractions(a: int, b: int, ab: int, q: int) -> list[str]:
    """
    pre: a >= 0 and b >= 0 and ab >= 0 and q > 0 and a + b + ab <= 4 * q
    post: __return__ == []
    """
    return broken_by_next_seat(_later(a, b, ab, q, SIMPLE))


def negative_votes(a: int, b: int, ab: int, q: int) -> list[str]:
    """
    pre: q > 0
    post: __return__ == []
    """
    return broken_by_next_seat(_later(a, b, ab, q, NEGATIVE))


def updated_quota(a: int, b: int, ab: int, q: int, drop_empty: bool) -> list[str]:
    """
    pre: a >= 0 and b >= 0 and ab >= 0 and q > 0
    post: __return__ == []
    """
    return broken_by_next_seat(_later(a, b, ab, q, EMPTY if drop_empty else UPDATED))


def threshold(a: int, b: int, ab: int, q: int) -> list[str]:
    """
    pre: a >= 0 and b >= 0 and ab >= 0 and q > 0
    post: __return__ == []
    """
    return broken_by_next_seat(_later(a, b, ab, q, THRESHOLD))


def substitute(a: int, b: int, ab: int) -> list[str]:
    """
    pre: a > 0 and b > 0 and ab > 0
    post: __return__ == []
    """
    votes = {"a": Ratio(a), "b": Ratio(b), "ab": Ratio(ab)}
    return broken_by_vacancies(shapes.whole_count(votes, ONE, BASIC, 1, {"a": 1, "b": 1}), [1])
