"""The plain rule: seats go to the most approved, and no vote ever loses value."""

from collections.abc import Sequence
from fractions import Fraction

from enestrom_phragmen.rivals.sequential import Sequential


class MostVoted(Sequential):
    """It is not proportional: the largest bloc can take every seat."""

    title = "The most voted"
    score_name = "Approvals"

    def worth(self, level: int, costs: Sequence[Fraction]) -> Fraction:
        return Fraction(1)

    def cost(self, worth: Fraction, votes: Fraction) -> Fraction:
        return -votes

    def next_level(self, level: int, round_number: int) -> int:
        return level
