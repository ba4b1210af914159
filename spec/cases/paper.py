"""Vectors from the ballots that the paper prints."""

from collections.abc import Iterator

from spec import example
from spec.cases.requests import Case, from_file, request


def cases() -> Iterator[Case]:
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
