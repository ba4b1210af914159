"""PrefLib's `.cat`: each line sorts the alternatives into categories, of which some approve."""

import re

from enestrom_phragmen import limits
from enestrom_phragmen.formats.decoding import lines
from enestrom_phragmen.formats.station import Station, tidy

_APPROVING = frozenset(
    {"yes", "approved", "approve", "approval", "vote", "selected", "accept", "accepted"}
)
_NUMBERED = re.compile(r"(ALTERNATIVE|CATEGORY) NAME (\d{1,9})", re.ASCII)
_GROUP = re.compile(r"\{([\d,]*)\}(?:,|$)|(\d+)(?:,|$)", re.ASCII)

_Headers = dict[str, tuple[str, int]]
"""Each key, with its value and its line."""


def read(text: str, station: Station) -> None:
    headers, categories = _read_headers(text, station)
    approving = _approving(categories, station)
    for number, line in enumerate(lines(text), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            times, groups = _parsed(line, number, station)
            if len(groups) != len(categories):
                raise station.error(
                    f"{len(groups)} categories, where the header has {len(categories)}", number
                )
            sorted_into = [set(group) for group in groups]
            if sum(map(len, sorted_into)) != len(set().union(*sorted_into)):
                raise station.error("an alternative stands in two categories", number)
            approved = [i for position in approving for i in groups[position]]
            station.add(approved, station.number(times, number), number)
    for key, found in (
        ("NUMBER VOTERS", station.ballots),
        ("NUMBER ALTERNATIVES", len(station.declared)),
    ):
        if key in headers and headers[key][0] != str(found):
            station.warn(f"{key} is {headers[key][0]}, but the file holds {found}", headers[key][1])


def _read_headers(text: str, station: Station) -> tuple[_Headers, list[str]]:
    headers: _Headers = {}
    categories: dict[int, str] = {}
    for number, line in enumerate(lines(text), 1):
        if line.lstrip().startswith("#"):
            key, _, value = line.lstrip()[1:].partition(":")
            key = tidy(key).upper()
            if not (numbered := _NUMBERED.fullmatch(key)):
                headers[key] = tidy(value), number
            elif numbered[1] == "ALTERNATIVE":
                station.declare(numbered[2], number, label=value)
            elif categories.setdefault(int(numbered[2]), tidy(value)) != tidy(value):
                raise station.error(f"category {numbered[2]} is declared twice", number)
    kind, where = headers.get("DATA TYPE", ("cat", 1))
    if kind.lower() != "cat":
        raise station.error(f"PrefLib data of type {kind!r} holds no approvals; .cat does", where)
    station.title = headers.get("TITLE", ("", 0))[0]
    if not station.declared:
        for i in _numbers(headers, "NUMBER ALTERNATIVES", station):
            station.declare(i, headers["NUMBER ALTERNATIVES"][1])
    names = [categories[position] or str(position) for position in sorted(categories)]
    return headers, names or _numbers(headers, "NUMBER CATEGORIES", station)


def _numbers(headers: _Headers, key: str, station: Station) -> list[str]:
    if key not in headers:
        raise station.error(f"this is not a PrefLib .cat file: it has no header '# {key}'")
    size = station.whole_number(*headers[key], key, limits.MAX_CANDIDATES)
    return [str(i) for i in range(1, size + 1)]


def _approving(categories: list[str], station: Station) -> list[int]:
    """Chosen by name, because some files put the approving category last."""
    folded = [name.casefold() for name in categories]
    asked = {tidy(name).casefold() for name in station.options.approve}
    chosen = [j for j, name in enumerate(folded) if name in (asked or _APPROVING)]
    if not asked and len(categories) == 1 and folded[0].isdigit():
        chosen = [0]
    if not asked.issubset(folded) or (not asked and len(chosen) != 1):
        cause = (
            "--approve names no category here" if asked else "it is unclear which category approves"
        )
        raise station.error(f"{cause}. Give --approve with one or more of: {', '.join(categories)}")
    others = [name for j, name in enumerate(categories) if j not in chosen]
    station.notes.append(
        f"approving category: {', '.join(categories[j] for j in chosen)}"
        + (f" (not {', '.join(others)})" if others else "")
    )
    return chosen


def _parsed(line: str, number: int, station: Station) -> tuple[str, list[list[str]]]:
    times, colon, rest = line.partition(":")
    squeezed = "".join(rest.split())
    groups, position = [], 0
    while match := _GROUP.match(squeezed, position):
        groups.append([i for i in (match[1] or match[2] or "").split(",") if i])
        position = match.end()
    if not colon or position < len(squeezed) or re.search(r"\d\s+\d", rest):
        raise station.error("expected a line such as '12: {1,2},{3}'", number)
    return times, groups
