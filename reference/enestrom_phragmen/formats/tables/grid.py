"""A table's cells as text, held column by column, so that a whole column is judged at once."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import TypeVar

_T = TypeVar("_T")


@dataclass(frozen=True)
class Cells:
    """One column. If it has `codes`, each is a cell's place in `values`; else those are its cells.

    Marks take few values, so a byte holds each, and `bytes` methods do the work of loops.
    """

    values: Sequence[str]
    codes: bytes | None = None

    def __len__(self) -> int:
        return len(self.values if self.codes is None else self.codes)

    def __getitem__(self, k: int) -> str:
        return self.values[k if self.codes is None else self.codes[k]]

    def texts(self) -> Sequence[str]:
        return self.values if self.codes is None else [self.values[code] for code in self.codes]

    @cached_property
    def counts(self) -> dict[str, int]:
        """How often each text occurs."""
        if self.codes is None:
            return Counter(self.values)
        if len(self.values) > 16:
            return {self.values[code]: n for code, n in Counter(self.codes).items()}
        usual = self.codes[-1:]  # Counting is quickest among what is left.
        rest = self.codes.translate(None, usual)
        times = {code: rest.count(code) for code in range(len(self.values))}
        times |= dict.fromkeys(usual, len(self) - len(rest))
        return {self.values[code]: n for code, n in times.items() if n}

    def flags(self, texts: Iterable[str]) -> bytes:
        """For each cell, 1 if it is one of `texts` and 0 if not."""
        wanted = set(texts)
        found = bytes(map(wanted.__contains__, self.values))
        return found if self.codes is None else self.codes.translate(found.ljust(256, b"\0"))

    def where(self, texts: Iterable[str]) -> Iterator[int]:
        return ones(self.flags(texts))

    def only(self, spans: Sequence[slice]) -> "Cells":
        if self.codes is None:
            return Cells(_joined(self.values, spans))
        return Cells(self.values, b"".join(self.codes[span] for span in spans))


def ones(flags: bytes) -> Iterator[int]:
    k = -1
    while (k := flags.find(1, k + 1)) >= 0:
        yield k


@dataclass(frozen=True)
class Grid:
    lines: Sequence[int]
    """The number of each row, rising."""
    sizes: Sequence[int]
    """How many cells each row had in the file. Those that it lacked are empty here."""
    columns: Sequence[Cells]

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, k: int) -> list[str]:
        return [cells[k] for cells in self.columns[: self.sizes[k]]]

    def after(self, line: int) -> "Grid":
        return self._only([slice(bisect_left(self.lines, line + 1), None)])

    def without(self, positions: Iterable[int]) -> "Grid":
        cuts = sorted(set(positions))
        spans = [slice(a + 1, b) for a, b in zip([-1, *cuts], [*cuts, len(self)], strict=True)]
        return self._only([s for s in spans if s.start < s.stop]) if cuts else self

    def without_lines(self, lines: Iterable[int]) -> "Grid":
        found = ((bisect_left(self.lines, line), line) for line in lines)
        return self.without(k for k, line in found if k < len(self) and self.lines[k] == line)

    def empty_rows(self) -> list[int]:
        empty = -1 if self.columns else 0
        for cells in self.columns:
            empty &= int.from_bytes(cells.flags([""])) if "" in cells.values else 0
            if not empty:
                break
        return list(ones(empty.to_bytes(len(self))))

    def _only(self, spans: Sequence[slice]) -> "Grid":
        columns = [cells.only(spans) for cells in self.columns]
        return Grid(_joined(self.lines, spans), _joined(self.sizes, spans), columns)


def _joined(items: Sequence[_T], spans: Sequence[slice]) -> Sequence[_T]:
    if len(spans) == 1:
        return items[spans[0]]
    return list(chain.from_iterable(items[span] for span in spans))


@dataclass(frozen=True)
class Sheet:
    """What a file gives the reader of tables: its cells, and what it knows about them."""

    grid: Grid
    name: str | None = None
    delimiter: str | None = None
    point_is_decimal: bool = False
    """Whether `1.500` is surely one and a half."""
    headings: Sequence[str] | None = None
    """Set if the rows are records, which have no header among them and none of which is a gap."""
    hidden_rows: Sequence[int] = ()
    hidden_columns: frozenset[int] = field(default_factory=frozenset)
