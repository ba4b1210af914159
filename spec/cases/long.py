"""Vectors for clause 3.9."""

from collections.abc import Iterator

from spec import example
from spec.cases.requests import Case, from_file, request, typed

_LISTS = "41 A, 37 B, 23 A B"

# Each fraction is a convergent of the number at which the last seat would be decided the other
# way. So a weight or a threshold of d digits makes a comparison that needs about 2d.
_LAST_SEAT = [
    (
        "long-late-miss",
        48,
        "loses",
        60,
        "1958987446994265136527343406807/1220261781605462622885987565018",
    ),
    (
        "long-late-lead",
        48,
        "wins",
        60,
        "6215479972757379476860700923410/3871649446619550262548592167397",
    ),
    (
        "long-later-lead",
        90,
        "wins",
        70,
        "1767918454634032835805273754310226688/1870959621043126087213828492732215273",
    ),
    (
        "long-hundred-digits",
        90,
        "loses",
        190,
        "84736160203113383951582439188940883234391513703662012074619668195862351180822122587012552770646359"
        "/89674913323468141872845647390503507931846193514220857780451425727822106241936904305866629446050833",
    ),
]
_THRESHOLDS = {
    "met": "888367378388961582582158894821/1178075991174537776726550985248",
    "missed": "19355285809754820511561010531323/25667306195038805393958069209843",
}


def cases() -> Iterator[Case]:
    yield from _plain()
    for name, seats, fate, digits, weight in _LAST_SEAT:
        yield Case(
            name,
            "3.9 4.1" + " 3.10 2.6" * (digits > 100),
            f"C {fate} seat {seats} by less than 10^-{digits}.",
            request(typed(seats, "A* B* C*", f"{_LISTS}, {weight} C")),
            standard="1.1" if digits > 100 else "1.0",
        )
    for fate, threshold in _THRESHOLDS.items():
        yield Case(
            f"long-threshold-{fate}",
            "3.9 5.5",
            f"The threshold is {fate} at seat 40, by less than 10^-60.",
            request(typed(40, "A* B*", _LISTS), quota="hare", threshold=threshold),
        )
    yield from _crossed()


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
    full = typed(36, "A*15 B* c d", f"{_LISTS}, 7 c B, 3 c, 2 A d")
    yield from [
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
