"""Splitting a line of the text format into names, which may themselves hold spaces."""

import re

from enestrom_phragmen.formats.numbers import is_number
from enestrom_phragmen.formats.station import Station, tidy

_NOT_APPROVAL = re.compile(r"[>=]|\w+(?:>\w+)+|[^\W\d]\w*[=:]\d+")


class NameSplitter:
    """Commas part the names on a line that has any, and spaces part them on the others.

    That leaves `Ana Puig` alone on a line, which is one name or two. The rest of the file
    decides, or else the line is refused.
    """

    def __init__(self, station: Station) -> None:
        self._station = station
        self._sure = set(station.first_line)
        """Names that are declared, stand between commas, or are alone on their line."""
        self._words: set[str] = set()
        """Words of lines without commas, which may be names or parts of names."""
        self._spaced = any(" " in name for name in self._sure)
        self._vetted: set[str] = set()
        self.has_numeric_name = False

    def pieces(self, body: str) -> list[str]:
        """The names, going by this line alone."""
        separator = self._station.options.separator
        if separator is None and ("," in body or ";" in body):
            return [name for piece in re.split("[,;]", body) if (name := tidy(piece))]
        if separator in (None, "space"):
            return body.split()
        return [name for piece in body.split(separator) if (name := tidy(piece))]

    def learn(self, body: str) -> None:
        """Take note of one line of a file that declares no candidates."""
        names = self.pieces(body)
        known = self._sure if len(names) == 1 or self._is_separated(body) else self._words
        if not known.issuperset(names):
            known.update(names)
            self._spaced |= any(" " in name for name in names)
            self.has_numeric_name |= any(map(is_number, names))

    def split(self, body: str, line: int) -> list[str]:
        names = self.pieces(body)
        if self._spaced and len(names) > 1 and not self._is_separated(body):
            names = self._one_name_or_several(names, line)
        if not self._vetted.issuperset(names):
            for name in names:
                self._vet(name, line)
            self._vetted.update(names)
        return names

    def _is_separated(self, body: str) -> bool:
        return self._station.options.separator is not None or "," in body or ";" in body

    def _one_name_or_several(self, words: list[str], line: int) -> list[str]:
        whole = " ".join(words)
        is_one, is_several = whole in self._sure, self._sure.issuperset(words)
        if is_one != is_several:
            return [whole] if is_one else words
        if self._station.declares and not is_one:
            return words if self._sure.intersection(words) else [whole]
        raise self._unclear(whole, line)

    def _vet(self, name: str, line: int) -> None:
        if self._station.declares or self._station.options.separator:
            return
        if _NOT_APPROVAL.fullmatch(name):
            raise self._station.error(
                f"{name!r} looks like a ranking or a score, and a ballot only lists whom it "
                "approves. If it is a name, declare it under CANDIDATES",
                line,
            )
        if " " in name and self._sure.issuperset(name.split()):
            raise self._unclear(name, line)

    def _unclear(self, text: str, line: int) -> ValueError:
        return self._station.error(
            f"{text[:60]!r} could be one name or several. Put a comma after every name, "
            "declare the CANDIDATES, or give --separator , to split at commas only",
            line,
        )
