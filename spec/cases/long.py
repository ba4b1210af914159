"""Vectors for clause 3.9."""

from collections.abc import Iterator
from fractions import Fraction
from math import floor, prod

from spec import example
from spec.cases.requests import Case, from_file, request, typed

_LISTS = "23 A B, 19 B C, 17 A C"
"""Once all three lists take turns, from about seat 20, fractions double in length at most seats."""

# Each fraction is a convergent of the number at which the last seat would be decided the other
# way. So a weight or a threshold of d digits makes a comparison that needs about 2d.
_LAST_SEAT = [
    (
        "long-late-miss",
        60,
        "loses",
        60,
        "4457105421218807862740319550961/5172478964921106820506033501275",
    ),
    (
        "long-late-lead",
        60,
        "wins",
        60,
        "18506110742802306809142546711206/21476375246576482409857378389009",
    ),
    (
        "long-later-lead",
        70,
        "wins",
        70,
        "4517890651111242031669132482163709089/6108538004046776206100359050875020706",
    ),
    (
        "long-hundred-digits",
        70,
        "loses",
        190,
        "3935903548546151408088880158259631455222072504229296094542421834484704519157634398315704346803948"
        "/5321646375093893503186703799355388776629592384806740931507644349057020716345752782053803952063271",
    ),
]
_THRESHOLDS = {
    "met": "1471680519658948035015359399739/1853377748335215807018216656269",
    "missed": "2109340649772858134039109587773/2656422349637364847604128426824",
}


def cases() -> Iterator[Case]:
    yield from _plain()
    for name, seats, fate, digits, weight in _LAST_SEAT:
        yield Case(
            name,
            "3.9 4.1" + " 3.10 2.6" * (digits > 100),
            f"D {fate} seat {seats} by less than 10^-{digits}.",
            request(typed(seats, "A* B* C* D*", f"{_LISTS}, {weight} D")),
            standard="1.1" if digits > 100 else "1.0",
        )
    for fate, threshold in _THRESHOLDS.items():
        yield Case(
            f"long-threshold-{fate}",
            "3.9 5.5",
            f"The threshold is {fate} at seat 60, by less than 10^-60.",
            request(typed(60, "A* B* C*", _LISTS), quota="hare", threshold=threshold),
        )
    yield from _in_pieces()
    yield from _crossed()


def _in_pieces() -> Iterator[Case]:
    """Partial fractions of 19 digits add up to a weight as fine as one of 127 digits."""
    below = [10**18 + k for k in (1, 3, 7, 9, 13, 19, 21)]
    whole, level = prod(below), 10 * Fraction(_LAST_SEAT[-1][-1])
    for name, fate, step in ("miss", "loses", 0), ("lead", "wins", 1):
        top = floor(level * whole) + step
        pieces = [Fraction(top * pow(whole // d, -1, d) % d, d) for d in below]
        ballots = ", ".join(f"{w} D" for w in [*pieces, Fraction(top, whole) - sum(pieces)])
        yield Case(
            f"long-pieces-{name}",
            "3.9 4.1 2.3",
            f"D {fate} seat 70 by less than 10^-120, though no weight has a number of 20 digits.",
            request(typed(70, "A* B* C* D*", f"230 A B, 190 B C, 170 A C, {ballots}")),
        )


def _plain() -> Iterator[Case]:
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
            "The ballots of (40), for a parliament.",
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


def _crossed() -> Iterator[Case]:
    full = typed(60, "A*18 B* C* d", f"{_LISTS}, 3 A, 1 A d")
    yield from [
        Case(
            "long-twins",
            "3.9 4.1 3.4",
            "A and D have the same supporters, and tie exactly until A is full.",
            request(typed(60, "A*12 D* B* C*", "23 A D B, 19 B C, 17 A D C")),
        ),
        Case(
            "long-tie-late",
            "3.9 4.1",
            "d and e share no ballot, and tie exactly long after fractions have grown too long.",
            request(typed(60, "A* B* C* d e", f"{_LISTS}, 3/4 d, 1/4 A d, 3/4 e, 1/4 A e")),
        ),
        Case(
            "long-empty-votes",
            "3.9 5.3 5.4",
            "A list runs out late in the count, and the quota follows its empty votes.",
            request(full, update_quota=True, drop_empty_votes=True),
        ),
        Case(
            "long-vacancy",
            "3.9 7.3",
            "A payment from the middle of a long count is given back.",
            request(full, vacate="A"),
        ),
    ]
