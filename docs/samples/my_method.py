from collections.abc import Sequence
from typing import Any

Number = Any  # `Fraction` in the search, and CrossHair's numbers in the proof


def step(
    approvals: Sequence[tuple[str, ...]], values: list[Number], eligible: list[str], quota: Number
) -> tuple[str, list[Number]]:
    """Give out one seat. Returns the winner, and the new value of each vote type."""

    def support(candidate: str) -> Number:
        return sum(v for names, v in zip(approvals, values, strict=True) if candidate in names)

    winner = max(eligible, key=support)
    factor = 1 - quota / support(winner) if support(winner) >= quota else 0
    return winner, [
        factor * v if winner in names else v for names, v in zip(approvals, values, strict=True)
    ]
