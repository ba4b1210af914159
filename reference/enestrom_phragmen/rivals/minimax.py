"""§5.1: Phragmén's iterative minimax method."""

from collections.abc import Sequence
from fractions import Fraction

from enestrom_phragmen.rivals.sequential import Sequential


def shared_load(carried: Fraction, w_i: Fraction) -> Fraction:
    r"""The representation that each supporter of $i$ would have, if $i$ were elected.

    $$t_i = \frac{1 + \sum_{k \,:\, i \in A_k} v_k \, r_k}{w_i}$$

    Here $r_k$ is what a voter of type $k$ has already. The new seat is spread so as to level
    the supporters, and the candidate for whom that level is lowest is elected.
    """
    return (1 + carried) / w_i


class Minimax(Sequential):
    """A vote's level is the last round in which it gained a representative."""

    title = "Phragmén's iterative minimax method"
    score_name = "Greatest load"

    def worth(self, level: int, costs: Sequence[Fraction]) -> Fraction:
        return costs[level - 1] if level else Fraction(0)

    def cost(self, worth: Fraction, votes: Fraction) -> Fraction:
        return shared_load(worth, votes)

    def next_level(self, level: int, round_number: int) -> int:
        return round_number
