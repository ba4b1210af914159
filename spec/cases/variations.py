"""Vectors for section 5."""

from collections.abc import Iterator

from spec import example
from spec.cases.requests import Case, from_file, request, typed
from spec.derivation import Json


def cases() -> Iterator[Case]:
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
