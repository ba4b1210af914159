"""Many lines of names at once, in NumPy: the work that is done for each line is done in C."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from operator import itemgetter
from typing import Final

import numpy as np
from numpy.typing import NDArray

from enestrom_phragmen.formats.arrays import Index, as_approvals, sorted_ballots
from enestrom_phragmen.formats.decoding import blocks
from enestrom_phragmen.formats.pile import END, Weight
from enestrom_phragmen.formats.station import Station

_BLOCK: Final = 2**15
"""The pieces of a block of this many characters stay in the processor's cache."""
_MOST_PIECES: Final = 1_000_000
_SKIPPED: Final = 2**16 - 1
_UNKNOWN: Final = 2**16 - 2


@dataclass(frozen=True)
class Lists:
    pieces: list[str]
    """The distinct pieces of text, in order of appearance. The first stands for a line's end."""
    numbers: NDArray[np.uint32]
    """Line after line, each piece as its position in `pieces`."""
    starts: Index
    ends: Index
    """Where each line starts in `numbers`, and where its 0 stands."""


def cut(text: str, sign: str | None) -> Lists | None:
    """Cut each line at `sign`, or at white space. `None` if too many pieces differ."""
    character, parts = {END: END}, []
    ending = f"{sign or ' '}{END}{sign or ' '}"
    for block in blocks(text, _BLOCK):
        pieces = (block.removesuffix("\n").replace("\n", ending) + ending[:2]).split(sign)
        try:
            parts.append("".join(itemgetter(*pieces)(character)))
        except KeyError:
            for piece in dict.fromkeys(pieces):
                if len(character) > _MOST_PIECES:
                    return None
                character.setdefault(piece, chr(len(character)))
            parts.append("".join(itemgetter(*pieces)(character)))
    numbers = np.frombuffer("".join(parts).encode("utf-32-le", "surrogatepass"), "<u4")
    ends = np.flatnonzero(numbers == 0)
    return Lists(list(character), numbers, np.concatenate(([0], ends + 1))[:-1], ends)


def hand_in(
    lists: Lists,
    names: Sequence[str],
    station: Station,
    lines: NDArray[np.int64],
    weights: Sequence[Weight] | None = None,
    voters: Sequence[str] | None = None,
) -> None:
    """Count each list as a ballot, unless its entry in `lines` is 0.

    `names` has the name that each piece spells, or is empty there.
    """
    firsts = np.searchsorted(
        np.maximum.accumulate(lists.numbers), np.arange(len(names), dtype="u4")
    )
    first_lines = lines[np.searchsorted(lists.ends, firsts)].tolist()
    table = [
        ord(station.code(name, line) or chr(_UNKNOWN)) if name else _SKIPPED
        for name, line in zip(names, first_lines, strict=True)
    ]
    codes, ends = np.array([0, *table[1:]], np.uint16).take(lists.numbers), lists.ends
    if _SKIPPED in table[1:]:
        codes = codes[codes != _SKIPPED]
        ends = np.flatnonzero(codes == 0)
    codes = sorted_ballots(codes, ends)
    is_odd = codes == _UNKNOWN
    is_odd[1:] |= (codes[1:] == codes[:-1]) & (codes[1:] != 0)
    odd = np.unique(np.searchsorted(ends, np.flatnonzero(is_odd)))
    for k in odd.tolist():  # An unknown or a repeated name is dealt with as on any other ballot.
        named = [names[j] for j in lists.numbers[lists.starts[k] : lists.ends[k]] if names[j]]
        station.add(named, weights[k] if weights else 1, int(lines[k]), voters[k] if voters else "")
    kept = lines != 0
    kept[odd] = False
    if not kept.all():
        codes, lines = codes[np.repeat(kept, np.diff(ends, prepend=-1))], lines[kept]
        weights = weights and list(compress(weights, kept.tolist()))
        voters = voters and list(compress(voters, kept.tolist()))
    station.add_coded(as_approvals(codes), array("q", lines.tobytes()), weights, voters)


def add_cells(
    cells: Sequence[str],
    sign: str,
    station: Station,
    lines: Sequence[int],
    weights: Sequence[Weight] | None,
    voters: Sequence[str] | None,
) -> bool:
    """Count each cell as the names that `sign` parts in it, or return `False` and do nothing."""
    lists = cut("\n".join(cells) + "\n", sign)
    if lists is None or len(lists.ends) != len(cells):
        return False
    names = ["", *map(str.strip, lists.pieces[1:])]
    hand_in(lists, names, station, np.fromiter(lines, np.int64), weights, voters)
    return True
