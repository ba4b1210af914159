"""Ballots given as Python objects: a list of them, or a dict from ballots to weights."""

from collections.abc import Iterable, Mapping
from typing import Any
from unicodedata import normalize

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats.combining import combined
from enestrom_phragmen.formats.options import ReadOptions
from enestrom_phragmen.formats.station import Station
from enestrom_phragmen.rationals import rational


def from_objects(ballots: Mapping[Any, object] | Iterable[object]) -> Ballots:
    """A ballot is a collection of names, or a string of them between commas or else spaces."""
    if not isinstance(ballots, Iterable):
        raise InputError(f"ballots must be a path, a list or a dict, not {type(ballots).__name__}")
    station = Station("the ballots", ReadOptions(), unit="number")
    station.format = "python"
    pairs = ballots.items() if isinstance(ballots, Mapping) else ((ballot, 1) for ballot in ballots)
    for position, (ballot, weight) in enumerate(pairs, 1):
        exact = rational(weight, f"{station.place(position)}: the weight")
        station.add(_names(ballot, station, position), exact, position)
    return combined([station], "sensitive")


def _names(ballot: object, station: Station, position: int) -> list[str]:
    if isinstance(ballot, str):
        ballot = [name for name in ballot.split("," if "," in ballot else None) if name.strip()]
    if not isinstance(ballot, Iterable) or isinstance(ballot, Mapping | bytes):
        raise station.error(f"a ballot must be a collection of names, not {ballot!r}", position)
    names = list(ballot)
    if odd := [name for name in names if not isinstance(name, str)]:
        raise station.error(f"a name must be a string, not {odd[0]!r}", position)
    return [normalize("NFC", name) for name in names]
