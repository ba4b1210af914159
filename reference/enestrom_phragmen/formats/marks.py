"""What one cell of a matrix says about one candidate."""

import re
from fractions import Fraction

from enestrom_phragmen.formats.station import Station
from enestrom_phragmen.rationals import rational

TICKS = frozenset({"✓", "✔", "☑", "✅", "✔️"})
_YES = TICKS | {"1", "x", "yes", "y", "true", "checked", "on", "approve", "approved"}
_YES |= {"sí", "si", "oui", "ja", "wahr", "vrai", "verdadero", "cert"}
_NO = frozenset({"0", "no", "n", "false", "unchecked", "off", "-", "☐"})
_NO |= {"non", "nein", "nej", "falsch", "faux", "falso", "fals"}
_PADDED = re.compile(r"([01])(?:[.,]0{1,2})?(?:e\+?0+)?")


def mark(cell: str) -> bool | None:
    """Whether a tidy `cell` approves, or `None` if it is no mark. An empty one does not approve."""
    word = cell.casefold()
    if padded := _PADDED.fullmatch(word):
        word = padded[1]
    return True if word in _YES else False if word in _NO or not word else None


def minimum_score(station: Station) -> Fraction:
    return rational(station.options.min_score, "--min-score")
