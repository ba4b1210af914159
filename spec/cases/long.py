"""Vectors for clause 3.9."""

from collections.abc import Iterator

from spec import example
from spec.cases.requests import Case, from_file, request, typed


def cases() -> Iterator[Case]:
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
