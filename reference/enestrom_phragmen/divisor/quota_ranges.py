"""Every quota that satisfies (38), with each break point isolated exactly.

The line of quotas is cut into cells, each an open interval or a single point. Seat by seat, a cell
is cut further until every comparison has one sign throughout it. Nothing can slip between cells.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Final

from flint import fmpq, fmpz_poly

from enestrom_phragmen.divisor.algebraic import Root, a_root_between, between, sign_at
from enestrom_phragmen.divisor.any_quota import Node, Tree
from enestrom_phragmen.divisor.fitting import DivisorAnalysis, Point, QuotaRange, possible_quotas
from enestrom_phragmen.election import Election

WIDTH: Final = Fraction(1, 10**12)
MAX_PATHS: Final = 64
"""Past this many paths through the ties in one cell, only the tie order is followed."""


@dataclass(frozen=True)
class _Cell:
    start: Root
    end: Root
    """The same object as `start`, for a single point."""
    ordered: Node | None
    """Where the tie order leads, unless it has met a seat that is not paid in full."""
    paths: tuple[Node, ...]
    """Where any choice in the ties leads."""

    def sample_sign(self, p: fmpz_poly) -> int:
        if self.start is self.end:
            return self.start.sign_of(p)
        return sign_at(p, between(self.start, self.end))

    def sign(self, p: fmpz_poly) -> int:
        """The sign of `p` throughout the cell. Raises `_Cut` if there is no such thing."""
        if self.start is not self.end and (root := a_root_between(p, self.start, self.end)):
            raise _Cut(root)
        return self.sample_sign(p)

    def lead(self, node: Node) -> tuple[list[str], int]:
        """The maximizers of (3), and the sign of $w_* - q$."""
        w, way = node.supports, self.sample_sign(node.denominator)
        if not w:
            return [], -1
        best = next(iter(w))
        for i in w:
            if way * self.sample_sign(w[i] - w[best]) > 0:
                best = i
        tied = [i for i in w if not self.sign(w[i] - w[best])]
        return tied, way * self.sign(node.surplus(best))


class _Cut(Exception):
    def __init__(self, root: Root) -> None:
        self.root = root


def isolated(election: Election, progress: Callable[[int], None] | None = None) -> DivisorAnalysis:
    """Raises `UndecidedError` if the polynomials outgrow the limits of `any_quota`."""
    root = Tree(election).root
    low, high = (Root.rational(fmpq(x.numerator, x.denominator)) for x in possible_quotas(election))
    ends = [(low, low), (low, high), (high, high)][low.low == 0 :]
    cells = [_Cell(start, end, root, (root,)) for start, end in ends]
    all_ties, solutions = True, []
    for s in range(election.seats):
        settled = list(_settled(cells))
        solutions = [c.start for c, leads in settled if c.ordered and leads[c.ordered][1] == 0]
        all_ties &= all(
            sum(len(tied) for tied, _ in leads.values()) <= MAX_PATHS for _, leads in settled
        )
        cells = _joined([_advanced(cell, leads, all_ties) for cell, leads in settled])
        if progress:
            progress(s + 1)
    ordered, others = [], []
    for cell, leads in _settled(cells):
        fitting = [node for node, (_, surplus) in leads.items() if surplus <= 0]
        own = [cell.ordered.elected] if cell.ordered and cell.ordered in fitting else []
        ordered.append((cell, own))
        others.append((cell, [node.elected for node in fitting if node.elected not in own]))
    points = tuple(Point(*root.bracket(WIDTH)) for root in solutions)
    return DivisorAnalysis(
        _ranges(ordered), _ranges(others) if all_ties else None, points, WIDTH, None
    )


def _settled(cells: list[_Cell]) -> Iterator[tuple[_Cell, dict[Node, tuple[list[str], int]]]]:
    """`cells` from left to right, cut until each has one set of leaders on each path."""
    stack = cells[::-1]
    while stack:
        cell = stack.pop()
        try:
            yield cell, {node: cell.lead(node) for node in cell.paths}
        except _Cut as cut:
            at = cut.root
            stack += [
                replace(cell, start=at),
                replace(cell, start=at, end=at),
                replace(cell, end=at),
            ]


def _advanced(cell: _Cell, leads: dict[Node, tuple[list[str], int]], all_ties: bool) -> _Cell:
    paid = {node: tied for node, (tied, surplus) in leads.items() if surplus >= 0}
    ordered = (
        cell.ordered.after(paid[cell.ordered][0]) if cell.ordered and cell.ordered in paid else None
    )
    paths = [node.after(i) for node, tied in paid.items() for i in tied] if all_ties else [ordered]
    return replace(cell, ordered=ordered, paths=tuple(dict.fromkeys(filter(None, paths))))


def _joined(cells: list[_Cell]) -> list[_Cell]:
    """Drop the cells with no path left, and undo each cut whose sides have come together again."""
    kept: list[_Cell] = []
    for cell in filter(lambda cell: cell.paths, cells):
        if len(kept) > 1 and cell.start is not cell.end:
            left, point = kept[-2:]
            alike = len({(c.ordered, frozenset(c.paths)) for c in (left, point, cell)}) == 1
            if alike and left.end is point.start is point.end is cell.start:
                kept[-2:] = [replace(left, end=cell.end)]
                continue
        kept.append(cell)
    return kept


def _ranges(cells: list[tuple[_Cell, list[tuple[str, ...]]]]) -> tuple[QuotaRange, ...]:
    """Runs of touching cells that have an allocation in common."""
    runs: list[tuple[tuple[str, ...], list[_Cell]]] = []
    latest: dict[tuple[str, ...], list[_Cell]] = {}
    for cell, allocations in cells:
        for elected in dict.fromkeys(allocations):
            last = latest[elected][-1] if elected in latest else None
            if (
                last
                and last.end is cell.start
                and (last.start is last.end or cell.start is cell.end)
            ):
                latest[elected].append(cell)
            else:
                latest[elected] = [cell]
                runs.append((elected, latest[elected]))
    return tuple(
        QuotaRange(
            Point(*run[0].start.bracket(WIDTH)),
            run[0].start is run[0].end,
            Point(*run[-1].end.bracket(WIDTH)),
            run[-1].start is run[-1].end,
            elected,
        )
        for elected, run in runs
    )
