"""Vectors for section 7."""

from collections.abc import Iterator

from spec import example, witness
from spec.cases.requests import Case, from_file, request, typed
from spec.derivation import Json


def cases() -> Iterator[Case]:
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
