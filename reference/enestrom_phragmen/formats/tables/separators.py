"""The sign that stands between names, and the evidence that it is the wrong one."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from enestrom_phragmen.formats.tables import words
from enestrom_phragmen.formats.tables.columns import Column, amount
from enestrom_phragmen.formats.tables.inquiry import Inquiry, typed
from enestrom_phragmen.formats.tables.marks import abstains, is_sign, mark
from enestrom_phragmen.formats.tables.splitting import SIGNS, listed, pieces, signs_named

_JOINS = re.compile(r"[/+&>=\t]| (?:and|und|et|en|och|og|i|y|e|-) ")
_SUFFIX = re.compile(r"(Jr|Sr|Inc|Ltd|PhD|Ph\.D|MD|Esq|II|III)\.?")
_MOST_PAIRS = 5_000


class Answers:
    """The cells of the columns of names, taken apart."""

    def __init__(self, columns: Sequence[Column], inquiry: Inquiry) -> None:
        self._inquiry, self._columns = inquiry, columns
        options = inquiry.options
        self.times: Counter[str] = Counter()
        for column in columns:
            self.times.update(column.cells.counts)
        self.times.pop("", None)
        found = {cell: names for cell in self.times if (names := listed(cell)) is not None}
        self.lists = 2 * len(found) >= len(self.times) > 0 or any(c[1] in "'\"" for c in found)
        self._lists = found if self.lists else {}
        self._plain = [cell for cell in self.times if cell not in self._lists]
        text = "\0".join(self._plain)
        present = [sign for sign in SIGNS if sign in text]
        used = [
            s
            for s in present
            if any(pieces(c, [s]) != pieces(c, []) for c in self._plain if s in c)
        ]
        self.signs = signs_named(options.separators)
        if not self.signs and options.candidates:
            self.signs = tuple(used)
        elif not self.signs and not self._one_in_each(used):
            self.signs = tuple(used[:1])
        self._used = used
        self.split = self._lists | {cell: pieces(cell, self.signs) for cell in self._plain}
        self.names: Counter[str] = Counter()
        for cell, names in self.split.items():
            if self.times[cell] == 1:
                self.names.update(names)
            else:
                self.names.update(dict.fromkeys(names, self.times[cell]))

    def _one_in_each(self, used: list[str]) -> bool:
        """Over several columns, `Puig, Ana` is one name if no part of it ever stands alone."""
        return (
            len(self._columns) > 1 and used == [","] and all(c.count(",") == 1 for c in self._plain)
        )

    def line(self, name: str) -> int:
        """The first row that holds `name`."""
        cells = [cell for cell, names in self.split.items() if name in names]
        rows = (next(column.cells.where(cells), None) for column in self._columns)
        return self._inquiry.lines[min(k for k in rows if k is not None)]

    def doubt_the_separator(self) -> None:
        inquiry, loose = self._inquiry, {n for cell in self._plain for n in self.split[cell]}
        if inquiry.options.separators or inquiry.options.candidates:
            return
        parts = {n: p for n in self.names if n in loose and len(p := _parts(n)) > 1}
        shared = Counter(part for each in parts.values() for part in set(each))
        spoken = Counter(word for name in loose for word in set(name.split()))
        is_attested = self._is_attested()
        for name in (name for name in self.names if name in loose):
            inner = pieces(name, SIGNS)
            joined = len(inner) > 1 and (not is_attested or any(p in self.names for p in inner))
            own = parts.get(name, [])
            if self.signs or len(self._columns) > 1:
                joined |= bool(own) and all(part in self.names for part in own)
            else:
                joined |= any(part in self.names or shared[part] > 1 for part in own)
                joined |= any(spoken[word] > 1 for word in name.split())
            if joined or re.match(r"""[\[{(]["']""", name) or _SUFFIX.fullmatch(name):
                both = f", or {typed('--separator', self._used)} if all do" * (len(self._used) > 1)
                inquiry.refuse(
                    f"{name[:60]!r} could be one name, several, or a part of one. Give --separator "
                    f"with the sign that stands between names, such as ';' or space{both}. Or "
                    "declare each name with --candidate",
                    self.line(name),
                )
                return
        if self.signs == (",",):
            self._doubt_commas()

    def _is_attested(self) -> bool:
        """Whether names that hold a second sign are whole: they come again, or all look alike."""
        if all(name.count(",") == 1 for name in self.names):
            return True
        cells = Counter(name for cell in self._plain[:_MOST_PAIRS] for name in self.split[cell])
        ends = any(cell.endswith(self.signs) for cell in self._plain[:_MOST_PAIRS])
        several = [
            n
            for cell in self._plain[:_MOST_PAIRS]
            if len(self.split[cell]) > 1
            for n in self.split[cell]
        ]
        return (
            ends
            or 2 * sum(cells[name] > 1 for name in several) > len(several)
            or (
                len(several) > 0
                and all(len(pieces(n, SIGNS)) == 1 or n in several for n in self.names)
                and any(cells[name] > 1 for name in several)
            )
        )

    def _doubt_commas(self) -> None:
        """Two pieces that never part may be one name, as in `Puig, Ana`."""
        ballots = [self.split[cell] for cell in self._plain[:_MOST_PAIRS]]
        cells = Counter(name for names in ballots for name in names)
        pairs = Counter(pair for names in ballots for pair in pairwise(names))
        tied = [
            (a, b)
            for (a, b), n in pairs.items()
            if n == cells[a] == cells[b] and not (words.is_full_name(a) and words.is_full_name(b))
        ]
        odd, even = ({n for names in ballots for n in names[k::2]} for k in (0, 1))
        all_pairs = not odd & even and all(len(names) % 2 == 0 for names in ballots)
        is_word = all(len(name) > 1 for pair in tied for name in pair)
        combine = len(
            {pair for names in ballots for pair in zip(names[::2], names[1::2], strict=False)}
        )
        if all_pairs and tied and is_word and combine > 1:
            report = (
                self._inquiry.refuse
                if max(map(len, ballots)) > 2 and combine > 2
                else self._inquiry.warn
            )
        elif tied := [pair for pair in tied if pairs[pair] > 2 and is_word]:
            report = self._inquiry.warn
        else:
            return
        a, b = tied[0]
        report(
            f"{a[:60]!r} and {b[:60]!r} always stand together, and could be one name with a comma. "
            "If so, declare each name with --candidate; if not, give --separator ,",
            self.line(a),
        )

    def doubt_the_names(self, vouched: set[int]) -> None:
        """Of a name that few ballots hold: is it a line of totals, a gap or a remark?"""
        inquiry, n = self._inquiry, len(self._inquiry.lines)
        if inquiry.options.candidates:
            return
        names = [name for name in self.names if not inquiry.station.knows(name)]
        numbered = [name for name in names if re.search(r"\d", name)]
        ends = {*inquiry.lines[:1], *inquiry.lines[-3:]}
        once = [name for name in names if self.names[name] == 1]
        for name in once[:2] + once[2:][-20:]:
            is_alone = name in numbered and len(numbered) <= 3 and len(names) - len(numbered) > 1
            is_label = words.TOTAL.fullmatch(name) or name.endswith((":", "："))
            if (is_alone or is_label) and (line := self.line(name)) in ends - vouched:
                figures = {amount(figure) for figure in re.findall(r"\d+", name)}
                sums = {n - 1, n - 2, self.times.total() - 1, self.names.total() - 1}
                is_sure = is_label or figures & sums or re.search("[:：=]", name)
                (inquiry.refuse if is_sure else inquiry.warn)(
                    f"{name[:60]!r} looks like a line of totals or a note, not like a name. "
                    + inquiry.either_row(line),
                    line,
                )
        if len(once) > max(7, 0.8 * len(names), 0.8 * n):
            inquiry.warn(
                f"nearly every name under {self._columns[0]} occurs once, so it may hold no votes. "
                "Declare the candidates with --candidate"
            )
        is_wordy = 2 * sum(len(name) > 3 for name in names) > len(names)
        for name in names:
            is_gap = is_sign(name) or name.casefold() in ("nan", "na") or mark(name) is False
            if is_gap and is_wordy and not abstains(name):
                inquiry.warn(
                    f"{name!r} is counted as a candidate. If it stands for no vote, give "
                    + typed("--abstention", [name]),
                    self.line(name),
                )
        for name in once[:100]:
            start = re.split(r" ?[(（]", name)[0]
            if start != name and self.names[start]:
                inquiry.warn(
                    f"{name[:80]!r} is counted as a candidate apart from {start!r}, and not cut at "
                    "any separator. To refuse such answers, declare the candidates with --candidate",
                    self.line(name),
                )

    def doubt_a_title(self) -> None:
        """With no other column to go by, a heading below a title looks like a vote for a loner."""
        inquiry, (column, *_) = self._inquiry, self._columns
        if words.ASKS_FOR_NAMES.fullmatch(column.heading) or len(self.times) < 2:
            return
        first, line = column.cells[0], inquiry.lines[0]
        if (
            self.split[first] == [first]
            and self.names[first] == 1
            and not inquiry.station.knows(first)
        ):
            inquiry.refuse(
                f"{first[:60]!r} could be a ballot, or the heading below a title. Give --header-row "
                f"{inquiry.header_row} if it is a ballot, or --header-row {line} if not",
                line,
            )


def _parts(name: str) -> list[str]:
    return [part.strip() for part in _JOINS.split(name) if part.strip()]
