"""§1.3: each variation puts one equation in the place of another. The loop never changes."""

from fractions import Fraction

from enestrom_phragmen import equations
from enestrom_phragmen.errors import UndecidedError
from enestrom_phragmen.field import N, embedded, is_zero, positive_part
from enestrom_phragmen.rules import Rules


def quota(rules: Rules, v: N, n: int, one: N) -> N:
    """The price of each of `n` seats when there are `v` votes: (1), or another quota."""
    if isinstance(rules.quota, Fraction):
        return embedded(rules.quota, one)
    if rules.quota == "hare":
        return equations.hare_quota(v, n)
    return equations.droop_quota(v, n)


def updated_quota(rules: Rules, v_s: N, n: int, s: int, one: N) -> N:
    r"""The chosen quota, taken over the votes and the seats that are left.

    $$q'[s] = \frac{v[s]}{n - s}$$

    That is the paper's formula, for Hare. For Droop we rule that it is $v[s]/(n - s + 1)$.
    """
    return quota(rules, v_s, n - s, one)


def supporter_value(rules: Rules, v_k: N, w_star: N, q: N) -> N:
    """What is left of a vote that approves the winner: (6), (7) or (13).

    With $w_* = 0$ there is nobody to charge, and (6) and (13) would divide by zero. We rule
    that no vote changes.
    """
    if is_zero(w_star):
        return equations.unchanged_value(v_k)
    if rules.simple_fractions:
        return equations.simple_fraction_value(v_k, w_star, q)
    try:
        if rules.negative_votes or w_star >= q:
            return equations.reduced_value(v_k, w_star, q)
    except UndecidedError:  # Only enclosures raise it. (6) and (7) meet at w_* = q.
        return positive_part(equations.reduced_value(v_k, w_star, q))
    return equations.exhausted_value(v_k)


def may_continue(rules: Rules, w_star: N, q: N, one: N) -> bool:
    """The threshold condition, which the paper takes to be absent when its share is 0."""
    if rules.threshold == 0:
        return True
    return equations.meets_threshold(w_star, q, embedded(rules.threshold, one))
