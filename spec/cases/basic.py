"""Vectors for the basic version, most of them aimed at a named mistake."""

from collections.abc import Iterator

from spec.cases.requests import Case, request, typed


def cases() -> Iterator[Case]:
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
