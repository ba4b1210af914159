"""The basic count with the quota left as an unknown, for as long as every seat is paid in full.

Every value is then a ratio of polynomials in q. They share one denominator, so only numerators
need to be compared.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Final

from flint import fmpz_poly

from enestrom_phragmen import equations
from enestrom_phragmen.election import Election
from enestrom_phragmen.errors import UndecidedError

MAX_DEGREE: Final = 300
MAX_WORK: Final = 2_000_000_000
"""Bits in all the polynomials that one analysis may build, each with a share for its upkeep."""

_Q: Final = fmpz_poly([0, 1])


class Tree:
    """The paths of one election. Paths that reach the same values share a node."""

    def __init__(self, election: Election) -> None:
        self.election, self._work = election, 0
        self._nodes: dict[frozenset[tuple[str, int]], list[Node]] = {}
        numerators = [fmpz_poly([weight]) for weight in election.whole_weights]
        self.root = self.node(
            {}, election.eligible, numerators, fmpz_poly([election.common_denominator])
        )

    def node(
        self,
        allocated: Mapping[str, int],
        eligible: tuple[str, ...],
        numerators: Sequence[fmpz_poly],
        denominator: fmpz_poly,
    ) -> "Node":
        common = denominator
        for numerator in numerators:
            common = common.gcd(numerator)
        numerators, denominator = [p // common for p in numerators], denominator // common
        self._work += sum(5_000 + p.length() * p.height_bits() for p in numerators)
        if denominator.degree() > MAX_DEGREE or self._work > MAX_WORK:
            raise UndecidedError("the polynomials in the quota have outgrown their limit")
        alike = self._nodes.setdefault(frozenset(allocated.items()), [])
        for node in alike:
            if node.denominator == denominator and node.numerators == numerators:
                return node
        alike.append(Node(self, allocated, eligible, numerators, denominator))
        return alike[-1]


class Node:
    """A state. Its denominator is not zero at any quota for which the state is reached."""

    def __init__(
        self,
        tree: Tree,
        allocated: Mapping[str, int],
        eligible: tuple[str, ...],
        numerators: Sequence[fmpz_poly],
        denominator: fmpz_poly,
    ) -> None:
        self.tree, self.allocated, self.eligible = tree, allocated, eligible
        self.numerators, self.denominator = numerators, denominator
        self._children: dict[str, Node] = {}

    @property
    def elected(self) -> tuple[str, ...]:
        return tuple(
            Counter({i: self.allocated.get(i, 0) for i in self.tree.election.eligible}).elements()
        )

    @cached_property
    def supports(self) -> dict[str, fmpz_poly]:
        """The numerators of (2)."""
        w = dict.fromkeys(self.eligible, fmpz_poly())
        for (A_k, _), v_k in zip(self.tree.election.vote_types, self.numerators, strict=True):
            for i in w.keys() & A_k:
                w[i] = w[i] + v_k
        return w

    def surplus(self, i: str) -> fmpz_poly:
        """The numerator of $w_i - q$."""
        return self.supports[i] - _Q * self.denominator

    def after(self, i_star: str) -> "Node":
        """(4), (5), (6) and (8), with $w_*$ moved into the common denominator."""
        if i_star not in self._children:
            election, w_star, surplus = (
                self.tree.election,
                self.supports[i_star],
                self.surplus(i_star),
            )
            n = equations.allocation(self.allocated, i_star)
            eligible = equations.eligibility(
                self.eligible, i_star, n[i_star], election.capacities[i_star]
            )
            numerators = [
                v_k * (surplus if i_star in A_k else w_star)
                for (A_k, _), v_k in zip(election.vote_types, self.numerators, strict=True)
            ]
            self._children[i_star] = self.tree.node(
                n, eligible, numerators, self.denominator * w_star
            )
        return self._children[i_star]
