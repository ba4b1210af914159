"""Vectors that are too large to type. Most pass the size of a buffer, a mask or a small integer."""

from spec.cases.requests import Case, request, typed
from spec.derivation import Json


def cases() -> list[Case]:
    names = [f"c{j * 37 % 260}" for j in range(260)]
    slate, stem = " ".join(names[1:]), "x" * 300
    votes = ", ".join(f"1 {'é李😀'[k * k % 7 % 3]}" for k in range(1_900))
    pairs = ", ".join(f"{20 - j} {'abcdefg'[j]}1 {'abcdefg'[j]}2" for j in range(7))
    more = ", ".join(f"{30 - j} {i} {i.upper()}" for j, i in enumerate("abcdefghij"))
    small = [f"c{j}" for j in range(20)]
    sinking = "30 a, 30 a b, 1/10 c0, " + ", ".join(f"3/2 b {i}, 10 {i}" for i in small)
    rules: Json = {
        "quota": "hare",
        "update_quota": True,
        "drop_empty_votes": True,
        "negative_votes": True,
    }
    return [
        Case(
            "negative-quota",
            "5.6 5.3 5.4",
            "Two factors below 0 make an empty vote large. Without it, the quota is below 0.",
            request(typed(3, "", sinking), **rules),
        ),
        Case(
            "threshold-negative-quota",
            "5.5 5.6 5.4",
            "A support below 0 fails, even if it is more than a tenth of a quota below 0.",
            request(typed(3, "", sinking), threshold="1/10", **rules),
        ),
        Case(
            "ids-long",
            "2.2",
            "Two ids that differ only after 300 characters.",
            request(typed(1, "", f"1 {stem}a, 2 {stem}b")),
        ),
        Case(
            "many-candidates",
            "3.7 3.2",
            "260 candidates fit neither a mask of 64 bits nor an index of 8.",
            request(
                typed(2, " ".join(names), f"5 {slate}, 9 {names[0]}, 2 {names[64]}, 1 {names[256]}")
            ),
        ),
        Case(
            "many-tied",
            "4.2 4.1",
            "40 tied candidates, among 40 others, whom an unstable sort by support would shuffle.",
            request(
                typed(
                    1,
                    " ".join(f"{i} z{i}" for i in names[:40]),
                    f"1 z{' z'.join(names[:40])}, 2 {' '.join(names[:40])}",
                )
            ),
        ),
        Case(
            "many-ballots",
            "9.2 2.3",
            "A request of over 64 KiB, which a pipe delivers in pieces.",
            request(typed(2, "", votes)),
        ),
        Case(
            "many-seats",
            "2.2 3.4",
            "An unlimited list takes 260 seats. The fractions stay short.",
            request(typed(260, "A* b", "521 A, 1 b")),
            unsaid=("vote_types",),
        ),
        Case(
            "outcomes-many-seats",
            "4.5",
            "An outcome with 260 seats for one list.",
            request(typed(260, "A* b", "521 A, 1 b"), all_outcomes=True),
            unsaid=("steps",),
        ),
        Case(
            "outcomes-many",
            "4.5",
            "128 outcomes: a list that is cut short must say so.",
            request(typed(7, "", pairs), all_outcomes=True),
        ),
        Case(
            "outcomes-past-a-thousand",
            "4.5",
            "1,024 outcomes: a list that is cut at 1,000 must say so too.",
            request(typed(10, "", more), all_outcomes=True),
            unsaid=("steps",),
        ),
    ]
