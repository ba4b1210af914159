"""Lemmas 1 to 3, for any votes and any number of seats. A is called a here, and B is called b."""

from enestrom_phragmen import two_parties as section_4
from enestrom_phragmen.procedure import State, award, contest
from enestrom_phragmen.rules import BASIC
from enestrom_phragmen.two_parties import Shares
from spec.proofs import shapes
from spec.proofs.terms import Path, Term, whole

_LISTS = {"a": None, "b": None}


def _state(p: Path, x: Shares[Term], q: Term) -> State[Term]:
    return State(
        BASIC,
        3,
        _LISTS,
        q,
        shapes.table({"a": x.alpha, "b": x.beta, "ab": x.zeta}, p.one),
        {},
        ("a", "b"),
    )


def _seat(p: Path, state: State[Term], winner: str) -> State[Term]:
    """The next state, supposing that `winner` may have the seat."""
    lead = contest(state)
    p.assume(winner in lead.tied)
    return award(state, lead, winner).after


def _midway(p: Path, x: Shares[Term], seats_left: int) -> tuple[Term, Term]:
    """s and rho, at a step where (24) holds and so many seats or more are left."""
    s, n = p.non_negative("s n")
    rho = section_4.relative_quota(whole(n), p.one)
    p.assume(s + seats_left <= n and section_4.sums_to_the_quotas_left(x, whole(s), rho))
    return s, rho


def lemma_1_base(p: Path) -> bool:
    """(20), (24) and (25) hold at s = 0."""
    a, b, ab, n = p.positive("a b ab n")
    start = shapes.first_state({"a": a, "b": b, "ab": ab}, p.one, BASIC, whole(n), _LISTS)
    x, rho = section_4.shares(start, a + b + ab), section_4.relative_quota(whole(n), p.one)
    return (
        start.quota / (a + b + ab) == rho
        and section_4.sums_to_the_quotas_left(x, 0, rho)
        and section_4.are_positive(x)
    )


def lemma_1_step(p: Path) -> bool:
    """Given (22), the shipped step is (21), which is (23), and it keeps (24) and (25)."""
    x, (v, rho), (s,) = (
        Shares(*p.positive("alpha beta zeta")),
        p.positive("v rho"),
        p.non_negative("s"),
    )
    p.assume(
        section_4.leader_exceeds_quota(x, rho)
        and section_4.sums_to_the_quotas_left(x, whole(s), rho)
    )
    state = _state(p, Shares(*(share * v for share in x)), rho * v)
    following = [section_4.shares(_seat(p, state, i), v) for i in contest(state).tied]
    return all(
        section_4.follows_the_cases(x, y, rho)
        and section_4.sums_to_the_quotas_left(y, whole(s + 1), rho)
        and section_4.are_positive(y)
        for y in following
    )


def lemma_1_conclusion(p: Path) -> bool:
    """(24) and (25) give (22) while a seat is left."""
    x = Shares(*p.positive("alpha beta zeta"))
    return section_4.leader_exceeds_quota(x, _midway(p, x, 1)[1])


def _alternates(p: Path, first: str, second: str) -> bool:
    x, (rho,) = Shares(*p.positive("alpha beta zeta")), p.positive("rho")
    p.assume(section_4.leader_exceeds_quota(x, rho))
    state = _seat(p, _state(p, x, rho), first)
    p.assume(section_4.leader_exceeds_quota(section_4.shares(state, p.one), rho))
    return contest(_seat(p, state, second)).tied == (first,)


def lemma_2_from_a(p: Path) -> bool:
    """With (22) and (25) from Lemma 1: after seats for A and B, only A can have the next."""
    return _alternates(p, "a", "b")


def lemma_2_from_b(p: Path) -> bool:
    """The same, with the parties exchanged."""
    return _alternates(p, "b", "a")


def lemma_3_base(p: Path) -> bool:
    """With zeta = 0, (24) holds at s = 0."""
    a, b, n = p.positive("a b n")
    start = shapes.first_state({"a": a, "b": b}, p.one, BASIC, whole(n), _LISTS)
    return section_4.sums_to_the_quotas_left(
        section_4.shares(start, a + b), 0, start.quota / (a + b)
    )


def lemma_3_step(p: Path) -> bool:
    """With zeta = 0, every seat keeps (24), and leaves no vote negative."""
    alpha, beta = p.non_negative("alpha beta")
    x = Shares(alpha, beta, 0 * p.one)
    s, rho = _midway(p, x, 1)
    state = _state(p, x, rho)
    following = [section_4.shares(_seat(p, state, i), p.one) for i in contest(state).tied]
    return all(
        section_4.sums_to_the_quotas_left(y, whole(s + 1), rho)
        and y.alpha >= 0
        and y.beta >= 0
        and y.zeta == 0
        for y in following
    )


def lemma_3_conclusion(p: Path) -> bool:
    """After a tie, only its loser can have the next seat, and then the parties tie again."""
    (level,) = p.non_negative("level")
    x = Shares(level, level, 0 * p.one)
    state = _state(p, x, _midway(p, x, 2)[1])
    return all(
        contest(middle := _seat(p, state, first)).tied == (second,)
        and contest(_seat(p, middle, second)).tied == ("a", "b")
        for first, second in (("a", "b"), ("b", "a"))
    )
