"""Names and tables for a terminal. Whatever a name holds, it stays text."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.standard.numbers import exact

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_NARROW = re.compile("[ -\u02ff\u2010-\u2027]*")
_WIDTH = 88


def plain(text: str) -> str:
    """`text` with terminal escapes and marks of writing direction spelled out."""
    return _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], text)


class Names:
    """What to call each candidate: its label, with its id wherever the two differ."""

    def __init__(self, ballots: Ballots) -> None:
        self._labels, self.withdrawn = ballots.labels, ballots.withdrawn

    def __call__(self, i: str, longest: int = 1_000) -> str:
        label = plain(self._labels.get(i, i))
        if i in self._labels:  # An id is never cut, so two candidates never look alike.
            label = label if len(label) <= longest else label[: longest - 1] + "…"
            label = f"{label} [{plain(i)}]"
        return self.person(label)

    @staticmethod
    def person(name: str) -> str:
        # Pasted into a spreadsheet, a name with such a start would run as a formula.
        return f"'{plain(name)}'" if name.startswith(("=", "+", "-", "@")) else plain(name)

    def short(self, i: str) -> str:
        return self(i, 36)

    def each(self, ids: Iterable[str], most: int = 40) -> str:
        names = [self.short(i) for i in ids]
        more = f" and {len(names) - most:,} more" if len(names) > most else ""
        return ", ".join(names[:most]) + more

    def tally(self, ids: Iterable[str]) -> str:
        """`A ×2, B` for the seats A, B, A."""
        seats = Counter(ids)
        return ", ".join(self.short(i) + (f" ×{n}" if n > 1 else "") for i, n in seats.items())


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], align: str) -> str:
    """`align` has an `l` or an `r` for each column. A heading may take two lines."""
    head = list(zip_longest(*(heading.split("\n") for heading in headings), fillvalue=""))
    lines = [[(str(cell), _width(str(cell))) for cell in row] for row in (*head, *rows)]
    widths = [max(width for _, width in column) for column in zip(*lines, strict=True)]
    lines.insert(len(head), [("-" * width, width) for width in widths])
    return "\n".join(
        "  ".join(
            text + " " * (full - width) if side == "l" else " " * (full - width) + text
            for (text, width), full, side in zip(line, widths, align, strict=True)
        ).rstrip()
        for line in lines
    )


def _width(text: str) -> int:
    """Columns on a terminal. Latin letters and punctuation need no table, which is slow to load."""
    if text.isascii() or _NARROW.fullmatch(text):
        return len(text)
    from wcwidth import wcswidth

    return max(0, int(wcswidth(text)))


def paragraph(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text, _WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def facts(lines: Mapping[str, str]) -> str:
    """Short headings, each with its text beside it."""
    return "\n".join(paragraph(f"{key + ':':<14}{value}", " " * 14) for key, value in lines.items())


def plural(n: int, noun: str) -> str:
    return f"{n:,} {noun}{'' if n == 1 else 's'}"


def how_read(ballots: Ballots) -> str:
    """The title, and a line for each file."""
    lines = [f"Election: {plain(ballots.title)}"] if ballots.title else []
    for source in ballots.sources:
        notes = [
            f"ballots: {exact(source.ballots)}",
            f"blank: {exact(source.blanks)}",
            *([f"invalid: {exact(source.invalid)}"] if source.invalid else []),
            *source.notes,
        ]
        lines.append(
            paragraph(plain(f"Read {source.name} as {source.format}; {'; '.join(notes)}."), "  ")
        )
    return "\n".join(lines)


def sections(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))
