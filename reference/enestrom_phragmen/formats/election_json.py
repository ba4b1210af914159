"""An election as the JSON object that the standard defines."""

from typing import Any

from enestrom_phragmen.formats.decoding import without_invisibles
from enestrom_phragmen.formats.spec_files import parsed_json, schema_error
from enestrom_phragmen.formats.station import Station, tidy
from enestrom_phragmen.rationals import rational


def read(text: str, station: Station) -> None:
    document = parsed_json(text, station.name)
    if problem := schema_error(document, "election"):
        raise station.error(f"not an election in the standard's JSON format, {problem}")
    station.unit = "entry"
    station.seats, station.title = document["seats"], document.get("title", "")
    for position, candidate in enumerate(document.get("candidates", ()), 1):
        station.declare(_name(candidate["id"]), position, candidate.get("label", ""))
        station.capacities[_name(candidate["id"])] = candidate["capacity"]
    for position, ballot in enumerate(document["ballots"], 1):
        weight = rational(ballot["weight"], f"{station.place(position)}: the weight")
        station.add([_name(i) for i in ballot["approves"]], weight, position)


def _name(written: Any) -> str:
    """JSON can escape an accent, and so carry it past the decoding of the file."""
    return tidy(without_invisibles(written))
