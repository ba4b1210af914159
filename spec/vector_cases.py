"""The question that each vector asks. `make_vectors` works out the answers."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from enestrom_phragmen import Ballots
from enestrom_phragmen.election import Election
from spec import example, witness
from spec.derivation import BASIC, Json


class Case(NamedTuple):
    id: str
    clauses: str
    """The one that it is aimed at comes first."""
    description: str
    request: Json
    paper: str = ""
    """The winners, or the substitutes, as the paper prints them."""


def request(
    election: Json,
    *,
    vacate: str = "",
    at_once: bool = False,
    all_outcomes: bool = False,
    **rules: Any,
) -> Json:
    return {
        "protocol": 1,
        "election": election,
        "rules": BASIC | rules,
        "all_outcomes": all_outcomes,
        "vacate": vacate.split(),
        "at_once": at_once,
    }


def typed(seats: int, candidates: str, ballots: str) -> Json:
    """From `"a B* C*2"` (an individual, an unlimited list, a list of two) and `"3 a B, 1/2 C"`."""
    declared = [
        {"id": i, "capacity": (int(m) if m else None) if star else 1}
        for i, star, m in (name.partition("*") for name in candidates.split())
    ]
    votes = [{"approves": names, "weight": w} for w, *names in map(str.split, ballots.split(","))]
    return {
        "format_version": 1,
        "seats": seats,
        **({"candidates": declared} if declared else {}),
        "ballots": votes,
    }


def from_file(ballots: Ballots, seats: int | None = None) -> Json:
    return election_json(ballots.election(seats))


def election_json(election: Election) -> Json:
    return {
        "format_version": 1,
        "seats": election.seats,
        "candidates": [{"id": i, "capacity": m_i} for i, m_i in election.capacities.items()],
        "ballots": [
            {"approves": list(A_k), "weight": str(v_k)} for A_k, v_k in election.vote_types
        ],
    }


def _paper() -> Iterator[Case]:
    for name, clauses, winners in [
        ("example-1.1", "3.3 3.1 3.2 3.5 3.6 3.7 8.1 8.2 9.2", "a u x"),
        ("remark-2.3", "3.4 3.6", "A A B C A"),
        ("remark-2.4", "3.3 3.5", "c1 c2 c3"),
        ("remark-2.5", "3.5 3.4", ""),
        ("remark-2.6", "4.2 4.1", "a2 a3 a4 b1 a5 b2 b3"),
        ("remark-3.2-before", "3.6", ""),
        ("remark-3.2-after", "3.6", ""),
        ("example-3.1-before", "3.4 3.5", "A B A"),
        ("example-3.1-after", "3.4 3.5", "A C B"),
        ("example-3.2-before", "3.4 3.5", "A B A"),
        ("example-3.2-after", "3.4 3.5", "A C B"),
        ("equation-36", "4.2 4.1", "a k b"),
        ("equation-37", "4.2 4.1", ""),
        ("equation-40", "3.4 3.5", ""),
    ]:
        ballots = example(name)
        yield Case(
            name,
            clauses,
            f"{ballots.title}, in the basic version.",
            request(from_file(ballots)),
            winners,
        )
    board, lists = from_file(example("example-1.1")), from_file(example("equation-40"))
    before, after = (from_file(example(f"remark-3.2-{when}")) for when in ("before", "after"))
    yield from [
        Case(
            "example-1.1-four-seats",
            "3.1 3.3",
            "One more seat unseats x (§3.3).",
            request(from_file(example("example-1.1"), 4)),
            "a u b z",
        ),
        Case(
            "remark-2.5-simple-fractions",
            "5.2",
            "B has over a quota and no seat.",
            request(from_file(example("remark-2.5")), simple_fractions=True),
        ),
        Case(
            "remark-3.2-before-negative",
            "5.6",
            "b is elected.",
            request(before, negative_votes=True),
            "a b",
        ),
        Case(
            "remark-3.2-after-negative",
            "5.6",
            "b gains approvals and loses.",
            request(after, negative_votes=True),
            "a c",
        ),
        Case(
            "equation-40-quota-7", "5.1", "The first allocation of §6.", request(lists, quota="7")
        ),
        Case(
            "equation-40-quota-7.5",
            "5.1",
            "The second allocation of §6.",
            request(lists, quota="15/2"),
        ),
    ]
    for leaver, substitute in ("a", "b"), ("u", "v"), ("x", "b"):
        yield Case(
            f"section-7-vacate-{leaver}",
            "7.3 7.1 8.3",
            "A substitute in Example 1.1.",
            request(board, vacate=leaver),
            substitute,
        )


def _basic() -> Iterator[Case]:
    for name, clauses, description, election in [
        (
            "floats-large",
            "2.1 4.1",
            "2^53 + 1 beats 2^53, which a double cannot tell.",
            typed(1, "a b", f"{2**53} a, {2**53 + 1} b"),
        ),
        (
            "floats-decimal",
            "2.1 4.1",
            "0.1 + 0.2 ties with 0.3, and does not beat it.",
            typed(1, "a b c", "0.3 a, 0.1 b, 0.2 b c"),
        ),
        (
            "floats-thirds",
            "2.1 4.1",
            "A tie that appears only after a division by 3.",
            typed(2, "a b c d e", "1 a b, 5 a, 5/3 b, 2 c, 7/6 d, 7/6 e"),
        ),
        (
            "near-miss",
            "4.1 2.1",
            "A lead of 10^-30 is no tie, under any tolerance.",
            typed(1, "a b", f"1 a, 1.{'0' * 29}1 b"),
        ),
        (
            "rounded-quota",
            "3.1",
            "With q = 13/3, B wins. With q rounded down to 4, A wins twice.",
            typed(2, "A* B*", "8.6 A, 4.4 B"),
        ),
        (
            "droop-plus-one",
            "3.1",
            "With q = 4, A wins twice. With the whole quota 5, B wins.",
            typed(2, "A* B*", "8.2 A, 3.8 B"),
        ),
        (
            "blanks-in-v",
            "2.4",
            "Blanks in v would raise the quota, and give B a seat.",
            typed(2, "A* B*", "9 A, 3 B, 12"),
        ),
        (
            "repeated-name",
            "2.3",
            "Naming a twice does not lift a above b.",
            typed(1, "a b", "2 a a, 4 b"),
        ),
        (
            "split-ballots",
            "2.3",
            "Equal ballots, listed apart and in another order.",
            typed(2, "a b c", "1 b a, 4 c, 2 a b, 1 a, 3 b a, 1 c"),
        ),
        (
            "undivided-support",
            "3.2",
            "Dividing a vote among its names would elect d.",
            typed(1, "a b c d", "4 a b c, 1 a, 3 d"),
        ),
        (
            "unapproved",
            "2.5 3.8",
            "z comes first in the tie order, but has no approval.",
            typed(3, "z y a b c", "2 a b, 10 c, 0 y"),
        ),
        ("no-support", "3.8", "b wins with a support of 0.", typed(3, "a b c", "2 a b, 10 c")),
        (
            "exactly-a-quota",
            "3.5",
            "A support of exactly q leaves nothing.",
            typed(2, "a b c d", "3 a, 1 a b, 2.5 b, 3 c, 2.5 d"),
        ),
        (
            "below-quota",
            "3.6",
            "Unless a's voters stop at 0, c overtakes b.",
            typed(2, "a b c d e f g", "5 a, 3 a b, 4.5 b, 4.25 c, 4 d, 4 e, 4 f, 1.25 g"),
        ),
        (
            "mixed-capacities",
            "3.4 2.2",
            "A list of two runs out, and the unlimited one goes on.",
            typed(5, "A*2 b C*", "40 A, 6 A b, 5 b, 9 C"),
        ),
        (
            "elected-leader",
            "3.4 3.3",
            "The elected a still has the most support, and is passed over.",
            typed(2, "a b", "11 a, 1 b"),
        ),
        (
            "tie-declared-order",
            "4.2",
            "Ties go by declaration, not by name or ballot.",
            typed(1, "m z a", "2 a, 2 z, 2 m"),
        ),
        (
            "tie-all-elected",
            "4.1",
            "Ties are reported even if all the tied are elected.",
            typed(3, "a b c", "4 a b c"),
        ),
        (
            "tie-natural-order",
            "4.3",
            "No candidates are declared.",
            typed(8, "", "9 a10 Carl a2 bob a02x 7 é a2b"),
        ),
        (
            "tie-natural-level",
            "4.3",
            "Ids that differ only in case or in leading zeros.",
            typed(5, "", "6 a1 a01 A1 a a-"),
        ),
        ("refuse-no-seats", "2.2", "No seat.", typed(0, "a", "1 a")),
        ("refuse-declared-twice", "2.2", "An id is declared twice.", typed(1, "a a", "1 a")),
        ("refuse-negative-weight", "2.3", "A negative weight.", typed(1, "a b", "3 a, -1 b")),
        (
            "refuse-undeclared",
            "2.3",
            "A ballot names an undeclared candidate.",
            typed(1, "a", "3 a, 1 b"),
        ),
        ("refuse-only-blanks", "2.5", "No valid votes.", typed(1, "a b", "3, 0 a")),
        (
            "refuse-too-many-seats",
            "2.5",
            "The approved candidates can fill only three seats.",
            typed(4, "A*2 b C*", "3 A, 1 b"),
        ),
    ]:
        yield Case(name, clauses, description, request(election))


def _outcomes() -> Iterator[Case]:
    for name, description, election in [
        ("equation-36", "Ties at two seats.", from_file(example("equation-36"))),
        (
            "one-of-many-orders",
            "Every order of a slate gives one outcome.",
            typed(4, "a b c d", "1 a b c d"),
        ),
        (
            "exact-multiples",
            "Any party can go one seat short.",
            typed(5, "A* B* C*", "3 A, 2 B, 1 C"),
        ),
        (
            "tie-changes-later-seats",
            "The first tie decides who can win the second seat.",
            typed(2, "a b c d", "2 a b, 3 a c, 3 b d, 2 c, 2 d"),
        ),
    ]:
        yield Case(f"outcomes-{name}", "4.5 8.3", description, request(election, all_outcomes=True))


def _variations() -> Iterator[Case]:
    board, spent = from_file(example("example-1.1"), 5), typed(3, "a b c", "2 a b, 10 c")
    level = typed(3, "A* B* C*", "6 A, 3 B, 3 C")
    updated = {"update_quota": True}
    dropping = updated | {"drop_empty_votes": True}
    cases: list[tuple[str, str, str, Json, Json]] = [
        ("hare", "5.1", "The Hare quota.", board, {"quota": "hare"}),
        ("given-quota", "5.1", "A quota that is a fraction.", board, {"quota": "61/3"}),
        (
            "simple-fractions",
            "5.2",
            "Rounding down would overcharge.",
            board,
            {"simple_fractions": True},
        ),
        (
            "simple-fractions-whole",
            "5.2",
            "A support of exactly two quotas pays a half.",
            level,
            {"simple_fractions": True},
        ),
        (
            "simple-fractions-no-support",
            "3.8 5.2",
            "(13) would divide by zero.",
            spent,
            {"simple_fractions": True},
        ),
        ("updated-hare", "5.3", "The paper's updated quota.", board, updated | {"quota": "hare"}),
        ("updated-droop", "5.3", "The updated Droop quota.", board, updated),
        (
            "updated-to-zero",
            "3.8 5.3",
            "No votes are left, so the quota is 0.",
            typed(3, "a b c", "2 a b, 10 c"),
            dropping,
        ),
        (
            "empty-votes",
            "5.4",
            "The surplus of a lone name is dropped.",
            typed(3, "a b c d", "12 a, 2 a b, 5 b c, 4 c d, 1 d"),
            dropping,
        ),
        (
            "empty-votes-list",
            "5.4",
            "A vote for a list with room is not empty.",
            typed(4, "A*2 b c d", "20 A, 5 b c, 4 c d"),
            dropping,
        ),
        (
            "threshold-stops",
            "5.5",
            "The third seat has under 4/5 of a quota.",
            from_file(example("example-1.1")),
            {"threshold": "4/5"},
        ),
        ("threshold-exactly", "5.5", "Exactly the threshold is enough.", level, {"threshold": "1"}),
        (
            "threshold-first-seat",
            "5.5",
            "Nobody is elected.",
            typed(1, "a b c", "1 a, 1 b, 1 c"),
            {"threshold": "3/4"},
        ),
        (
            "threshold-zero-quota",
            "5.5 5.4",
            "No support fails, even against a quota of 0.",
            typed(3, "a b c", "2 a b, 10 c"),
            dropping | {"threshold": "1/10"},
        ),
        (
            "negative-support",
            "5.6",
            "The last winner's support is below zero.",
            spent,
            {"negative_votes": True},
        ),
        (
            "negative-no-support",
            "3.8 5.6",
            "(6) would divide by zero.",
            typed(3, "a b c", "3 a b, 9 c"),
            {"negative_votes": True},
        ),
        (
            "phragmen-1906a",
            "5.3 5.1 5.2 5.5",
            "Four variations together.",
            board,
            updated | {"quota": "hare", "simple_fractions": True, "threshold": "1/2"},
        ),
        (
            "negative-updated-empty",
            "5.6 5.3 5.4",
            "Three variations together.",
            board,
            dropping | {"negative_votes": True},
        ),
        ("refuse-zero-quota", "5.7", "A quota of 0.", level, {"quota": "0"}),
        ("refuse-threshold", "5.7", "A threshold above 1.", level, {"threshold": "3/2"}),
        (
            "refuse-updated-number",
            "5.7",
            "A given quota cannot be updated.",
            level,
            updated | {"quota": "3"},
        ),
        (
            "refuse-empty-alone",
            "5.7",
            "Empty votes without the updated quota.",
            level,
            {"drop_empty_votes": True},
        ),
        (
            "refuse-simple-negative",
            "5.7",
            "Two replacements for (6).",
            level,
            {"simple_fractions": True, "negative_votes": True},
        ),
    ]
    for name, clauses, description, election, rules in cases:
        yield Case(name, clauses, description, request(election, **rules))


def _substitutes() -> Iterator[Case]:
    board, lists = (
        from_file(example("example-1.1")),
        typed(3, "A*3 b c d", "14 A, 4 A b, 6 c, 3 b, 4 d, 2 A d"),
    )
    pair = from_file(witness("remark-7.2"))
    cases: list[tuple[str, str, str, Json, Json]] = [
        (
            "no-recount",
            "7.3",
            "A recount without the leaver would unseat another.",
            from_file(witness("remark-7.1")),
            {"vacate": "a"},
        ),
        ("in-turn", "7.4", "The substitute leaves too.", board, {"vacate": "a b"}),
        ("in-order", "7.4", "Two vacancies.", pair, {"vacate": "a b"}),
        (
            "in-other-order",
            "7.4",
            "The other order gives other substitutes.",
            pair,
            {"vacate": "b a"},
        ),
        (
            "at-once",
            "7.5",
            "All at once gives others again.",
            pair,
            {"vacate": "a b", "at_once": True},
        ),
        ("list-moves-up", "7.2", "The list has a member left.", lists, {"vacate": "A"}),
        (
            "list-runs-out",
            "7.2 7.1 7.3",
            "The list has none left the second time.",
            lists,
            {"vacate": "A A"},
        ),
        (
            "named-seat",
            "7.1 7.3",
            "The first seat is given up, not the last.",
            lists,
            {"vacate": "A A@1"},
        ),
        (
            "list-at-once",
            "7.5 7.2",
            "One seat is kept and one is lost.",
            lists,
            {"vacate": "A A", "at_once": True},
        ),
        (
            "tie",
            "7.3 8.3",
            "A tie for the vacancy.",
            typed(1, "a b c", "1 a, 3 a b c"),
            {"vacate": "a"},
        ),
        (
            "threshold",
            "7.3 5.5",
            "The substitute falls short.",
            typed(1, "a b", "5 a, 1 b"),
            {"vacate": "a", "threshold": "1/2"},
        ),
        (
            "empty-votes",
            "7.3 5.4",
            "Restored votes that are empty do not raise the quota.",
            typed(2, "a b c d", "12 a, 2 a b, 5 b c, 4 c d"),
            {"vacate": "a", "update_quota": True, "drop_empty_votes": True},
        ),
        ("refuse-not-elected", "7.1", "b holds no seat.", board, {"vacate": "b"}),
        (
            "refuse-nobody-left",
            "7.3",
            "Nobody is eligible.",
            typed(2, "a b", "2 a, 1 b"),
            {"vacate": "a"},
        ),
    ]
    for name, clauses, description, election, options in cases:
        yield Case(f"vacancy-{name}", clauses, description, request(election, **options))


def _long() -> Iterator[Case]:
    slates = " ".join(f"{party}{j}" for party in "ab" for j in range(1, 31))
    a, b = slates.split()[:30], slates.split()[30:]
    overlapping = f"41 {' '.join(a)}, 33 {' '.join(b)}, 17 {slates}"
    yield from [
        Case(
            "long-100-seats",
            "3.9",
            "The ballots of (40). Fractions pass a million bits.",
            request(from_file(example("equation-40"), 100)),
        ),
        Case(
            "long-349-seats",
            "3.9",
            "The same, for a parliament.",
            request(from_file(example("equation-40"), 349)),
        ),
        Case(
            "long-slates",
            "3.9 4.1",
            "Exact ties within two slates, at every seat.",
            request(typed(45, slates, overlapping)),
        ),
        Case(
            "long-near-miss",
            "3.9 4.1",
            "B leads by 10^-40, and there is never a tie.",
            request(typed(60, "A* B*", f"1 A, 1.{'0' * 39}1 B, 1 A B")),
        ),
    ]


def cases() -> dict[str, list[Case]]:
    """By the part of clause 9.1 that they test."""
    parts = {
        "basic": list(_basic()),
        "outcomes": list(_outcomes()),
        "variations": list(_variations()),
        "substitutes": list(_substitutes()),
        "long": list(_long()),
    }
    for case in _paper():
        varied = "variations" if case.request["rules"] != BASIC else "basic"
        parts["substitutes" if case.request["vacate"] else varied].append(case)
    return parts
