"""§2 and §3 for any number of voters, candidates and seats: base, step and conclusion.

A seat treats alike all votes that approve the winner, and alike all that do not. By the two
`sums` lemmas, any number of vote types can therefore be gathered into a few classes, and each
proof runs the shipped step on those. In `{"jx": a}`, the votes that approve j and x are worth `a`.
"""

from collections.abc import Mapping
from dataclasses import replace
from itertools import permutations

from enestrom_phragmen import equations, invariants, variations
from enestrom_phragmen.procedure import Contest, State, award, contest
from enestrom_phragmen.properties.groups import loses_at_most_a_quota
from enestrom_phragmen.rules import BASIC, Rules
from spec.proofs import shapes
from spec.proofs.terms import Path, Term, whole


def _state(p: Path, votes: Mapping[str, Term], q: Term, rules: Rules = BASIC) -> State[Term]:
    return shapes.later_state(votes, p.one, q, rules, dict.fromkeys(sorted(set("".join(votes)))))


def _after(
    p: Path, votes: Mapping[str, Term], q: Term, winner: str, rules: Rules = BASIC
) -> dict[str, Term]:
    """The values once `winner` has a seat, whoever else stood."""
    state = _state(p, votes, q, rules)
    step = award(state, Contest((winner,), state.votes.support(winner), q), winner)
    return dict(zip(votes, step.after.votes.values, strict=True))


def sums_base(p: Path) -> bool:
    """An empty sum is 0, and a class without votes stays at 0."""
    (factor,) = p.reals("factor")
    zero = 0 * p.one
    after = shapes.table({"x": zero, "o": zero}, p.one).reduced("x", factor)
    return equations.total([], zero) == 0 == equations.support("x", [], [], zero) and all(
        v_k == 0 for v_k in after.values
    )


def sums_step(p: Path) -> bool:
    """Merging one more type into a class changes no support or total, before or after a seat."""
    a, b, c, d, factor = p.reals("a b c d factor")
    apart = shapes.table({"x": a, "xy": b, "o": c, "oy": d}, p.one)
    together = shapes.table({"x": a + b, "o": c + d}, p.one)
    a2, b2, c2, d2 = apart.reduced("x", factor).values
    return (
        apart.total() == together.total() == a + b + c + d
        and apart.support("x") == together.support("x") == a + b
        and together.reduced("x", factor).values == (a2 + b2, c2 + d2)
    )


def values_step(p: Path) -> bool:
    """Remark 1.2: a vote that is not negative stays so, and does not rise."""
    (q,), (v_k, rest, other) = p.positive("q"), p.non_negative("v_k rest other")
    after = _after(p, {"xk": v_k, "x": rest, "o": other}, q, "x")
    return invariants.shrinks(v_k, after["xk"]) and after["o"] == other


def prices(p: Path) -> bool:
    """(9)-(12), and each variation's own price, on the sum of the winner's supporters."""
    q, w = p.positive("q w")
    (other,), (any_w,) = p.non_negative("other"), p.reals("any_w")
    basic = _after(p, {"x": w, "o": other}, q, "x")
    simple = _after(p, {"x": w}, q, "x", Rules(simple_fractions=True))["x"]
    negative = _after(p, {"x": any_w}, q, "x", Rules(negative_votes=True))["x"]
    v, v_after = w + other, basic["x"] + basic["o"]
    if w >= q:
        paid = invariants.support_falls_by_a_quota(
            w, basic["x"], q
        ) and invariants.total_falls_by_a_quota(v, v_after, q)
    else:
        paid = invariants.support_is_exhausted(
            basic["x"]
        ) and invariants.total_falls_by_less_than_a_quota(v, v_after, q)
    return (
        paid
        and 0 < w - simple <= q
        and (
            negative == 0 if any_w == 0 else invariants.support_falls_by_a_quota(any_w, negative, q)
        )
    )


def capacity_step(p: Path) -> bool:
    """(4) and (5) keep "eligible exactly while n_i < m_i", and no n_i ever falls."""
    n_x, n_o, m_x = p.non_negative("n_x n_o m_x")
    p.assume(n_x + 1 == m_x or n_x + 2 <= m_x)  # n_x < m_x, in whole numbers
    n = equations.allocation({"x": whole(n_x), "o": whole(n_o)}, "x")
    eligible = equations.eligibility(("x", "o"), "x", n["x"], whole(m_x))
    return (
        n_x + 1 == n["x"] and n_o == n["o"] and eligible == (("x", "o") if m_x > n["x"] else ("o",))
    )


def capacity_sums(p: Path) -> bool:
    """If every member of a set is full, so is the set. So while n_J < m_J, a member is eligible."""
    n_J, m_J, n_i, m_i = p.non_negative("n_J m_J n_i m_i")
    p.assume(n_J >= m_J and n_i >= m_i)
    return equations.total([n_J, n_i], 0 * p.one) >= equations.total([m_J, m_i], 0 * p.one)


def _start(p: Path, votes: Mapping[str, Term]) -> tuple[State[Term], Term]:
    (n,) = p.reals("n")
    p.assume(n >= 1)
    m = dict.fromkeys(sorted(set("".join(votes))))
    return shapes.first_state(votes, p.one, BASIC, whole(n), m), n


def total_base(p: Path) -> bool:
    """v[0] = v, and no seat is given."""
    a, b = p.non_negative("a b")
    start, _ = _start(p, {"x": a, "o": b})
    return start.votes.total() == a + b and start.filled == 0


def total_step(p: Path) -> bool:
    """If v[s] = v - sq and the seat is paid in full, then v[s+1] = v - (s+1)q."""
    (q,), (w, other, s, v) = p.positive("q"), p.non_negative("w other s v")
    p.assume(w + other == v - s * q and w >= q)
    return sum(_after(p, {"x": w, "o": other}, q, "x").values()) == v - (s + 1) * q


def total_conclusion(p: Path) -> bool:
    """If all n seats are paid in full, one quota remains."""
    (v,) = p.positive("v")
    start, n = _start(p, {"x": v})
    return v - n * start.quota == start.quota > 0


def p_conclusion(p: Path) -> bool:
    """If w* > q before each of the n seats, then w*[n] <= q. So p <= n."""
    (v,), (x, o, both) = p.positive("v"), p.non_negative("x o both")
    start, n = _start(p, {"x": v})
    end = _state(p, {"x": x, "o": o, "xo": both}, start.quota)
    p.assume(end.votes.total() == v - n * start.quota)
    return contest(end).support <= start.quota


def group_base(p: Path) -> bool:
    """At s = 0 a group's votes are whole, and it has no seat: y_J[0] >= y_J - 0q."""
    y_J, other = p.positive("y_J other")
    start, _ = _start(p, {"j": y_J, "o": other})
    return start.votes.values[0] >= y_J - start.allocated.get("j", 0) * start.quota


def theorem_2_1_step(p: Path) -> bool:
    """v_J[s] >= v_J - p_J q is kept, whether the winner is in J or not."""
    (q,), (now, rest, v_J, p_J) = p.positive("q"), p.non_negative("now rest v_J p_J")
    p.assume(now >= v_J - p_J * q)
    inside = _after(p, {"jx": now, "x": rest}, q, "x")["jx"]
    outside = _after(p, {"j": now, "x": rest}, q, "x")["j"]
    return inside >= v_J - (p_J + 1) * q and outside >= v_J - p_J * q


def theorem_2_2_step(p: Path) -> bool:
    """(18), and y_J[s] >= y_J - p_J* q is kept. A winner outside J* is on none of those ballots."""
    (q,), (paying, spared, rest, y_J, p_star) = (
        p.positive("q"),
        p.non_negative("paying spared rest y_J p_star"),
    )
    p.assume(paying + spared >= y_J - p_star * q)
    inside = _after(p, {"jx": paying, "j": spared, "x": rest}, q, "x")
    outside = _after(p, {"j": paying + spared, "x": rest}, q, "x")["j"]
    y_after = inside["jx"] + inside["j"]
    return (
        loses_at_most_a_quota(paying + spared, y_after, q)
        and y_after >= y_J - (p_star + 1) * q
        and outside >= y_J - p_star * q
    )


def group_conclusion(p: Path) -> bool:
    """At step p, a group with votes > ℓq, and ℓ <= m_J, has ℓ seats. `held` is p_J, or p_J*."""
    (q,), (now, other_j, rival, votes, held, p_J, m_J, ell) = (
        p.positive("q"),
        p.non_negative("now other_j rival votes held p_J m_J ell"),
    )
    p.assume(votes > ell * q and ell <= m_J and p_J <= held and now >= votes - held * q)
    p.assume(held >= ell or held + 1 <= ell)  # whole numbers
    state = _state(p, {"jk": now, "j": other_j, "x": rival}, q)
    p.assume(contest(replace(state, eligible=("j", "x") if p_J < m_J else ("x",))).support <= q)
    return held >= ell


def corollary_1(p: Path) -> bool:
    """A majority meets the theorems' hypothesis with ℓ = (n+1)/2 or n/2, which is enough seats."""
    v, votes = p.positive("v votes")
    (ell,) = p.reals("ell")
    p.assume(ell >= 1)
    odd, even = 2 * ell - 1, 2 * ell
    q_odd, q_even = (variations.quota(BASIC, v, whole(n), p.one) for n in (odd, even))
    return (2 * votes <= v or (votes > ell * q_odd and ell <= odd < 2 * ell)) and (
        2 * votes < v or (votes > ell * q_even and ell <= even <= 2 * ell)
    )


def _two_counts(p: Path) -> tuple[dict[str, Term], dict[str, Term]]:
    """The same values twice, but the second time the classes marked g approve i too.

    j is any candidate other than i, and h is the strongest of the rest.
    """
    kinds = [f"{rest}{mark}" for rest in ("j", "h", "jh", "o") for mark in ("", "i", "g")]
    values = p.non_negative(" ".join(kinds))
    gained = [kind.replace("g", "gi") for kind in kinds]
    return dict(zip(kinds, values, strict=True)), dict(zip(gained, values, strict=True))


def theorem_3_1_base(p: Path) -> bool:
    """Both counts start with the same values and the same quota."""
    old, new = (_start(p, votes)[0] for votes in _two_counts(p))
    return old.quota == new.quota and old.votes.values == new.votes.values


def theorem_3_1_step(p: Path) -> bool:
    """If j can win the first count's seat, then in the second i can, or j can at the same price."""
    (q,), votes = p.positive("q"), _two_counts(p)
    old, new = (replace(_state(p, v, q), eligible=tuple("hij")) for v in votes)
    lead, new_lead = contest(old), contest(new)
    if "j" not in new_lead.tied:
        return "j" not in lead.tied or "i" in new_lead.tied
    return (
        "j" in lead.tied
        and award(old, lead, "j").after.votes.values == award(new, new_lead, "j").after.votes.values
    )


def theorem_3_1_conclusion(p: Path) -> bool:
    """If i can win the first count's seat, it can in the second. So too under any tie order."""
    (q,), votes = p.positive("q"), _two_counts(p)
    old, new = (contest(replace(_state(p, v, q), eligible=tuple("hij"))).tied for v in votes)
    return ("i" not in old or "i" in new) and all(
        min(new, key=order.index) in ("i", min(old, key=order.index))
        for order in permutations("hij")
    )
