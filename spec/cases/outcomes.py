"""Vectors for clause 4.5."""

from collections.abc import Iterator

from spec import example
from spec.cases.requests import Case, from_file, request, typed


def cases() -> Iterator[Case]:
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
