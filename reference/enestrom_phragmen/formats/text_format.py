"""The text format: optional headers, then one line for each type of vote, as in `21: a b x`."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from enestrom_phragmen import limits
from enestrom_phragmen.formats.decoding import lines
from enestrom_phragmen.formats.numbers import is_number
from enestrom_phragmen.formats.station import Station, tidy
from enestrom_phragmen.formats.text_names import NameSplitter

_COMMENT = re.compile(r"(?:^|\s)#.*")
_NEEDS_SURVEY = re.compile(r"[,;]|^[^\S\n]*[-+.\d][^:\n]*(?:$|#)", re.M)
_HEADERS = frozenset({"TITLE", "CANDIDATES", "PARTIES", "SEATS", "FORMAT"})


class _Line(NamedTuple):
    number: int
    weight: str | None
    """What stands before the colon."""
    body: str


def read(text: str, station: Station) -> None:
    start = _read_headers(text, station)
    splitter = NameSplitter(station)
    bare_weight = numeric_name = None
    # Without commas or bare numbers, no line can change the meaning of another.
    if not station.declares and (station.options.separator or _NEEDS_SURVEY.search(text)):
        for line in _ballot_lines(text, start, station):
            splitter.learn(_weight_and_names(line, station)[1])
    for line in _ballot_lines(text, start, station):
        weight, body = _weight_and_names(line, station)
        names = splitter.split(body, line.number)
        if line.weight is None:
            if weight is not None:
                bare_weight = line
                _check_bare_weight(line, names, splitter, station)
            elif names and is_number(names[0]):
                numeric_name = line
                _check_numeric_name(line, names, station)
            if bare_weight and numeric_name:
                raise _weight_or_name(numeric_name, station)
        votes = 1 if weight is None else station.number(weight, line.number)
        station.add(names, votes, line.number)
    if not start:
        _warn_of_title(text, station)


def _warn_of_title(text: str, station: Station) -> None:
    """Several words without a weight, found nowhere else, above lines that have weights."""
    top = list(islice(_content(text), 3))
    if len(top) > 1 and all(_weight_and_names(line, station)[0] for line in top[1:]):
        first = top[0]
        words = tuple(sorted(set(first.body.split())))
        others = (re.split(r"[\s,;]+", line.body) for line in islice(_content(text), 1, None))
        is_plain = _weight_and_names(first, station)[0] is None and all(map(station.knows, words))
        if is_plain and len(words) > 1 and all(map(set(words).isdisjoint, others)):
            station.warn(
                f"this counts as one vote for {len(words)} candidates. "
                "If it is a title, begin it with TITLE:",
                first.number,
            )


def _content(text: str) -> Iterator[_Line]:
    for number, raw in enumerate(lines(text), 1):
        if line := (_COMMENT.sub("", raw) if "#" in raw else raw).strip():
            before, colon, after = line.partition(":")
            yield _Line(number, before.strip(), after) if colon else _Line(number, None, line)


def _read_headers(text: str, station: Station) -> int:
    """Returns the number of the last header line."""
    last, seen = 0, set()
    for number, before, value in _content(text):
        key = (before or "").upper()
        if key not in _HEADERS:
            break
        if (kind := key.replace("PARTIES", "CANDIDATES")) in seen:
            raise station.error(f"{key} repeats what an earlier header has declared", number)
        seen.add(kind)
        last = number
        if key == "TITLE":
            station.title = tidy(value)
        elif key == "SEATS":
            station.seats = station.whole_number(value, number, "SEATS", limits.MAX_SEATS)
        elif key != "FORMAT":
            station.parties = key == "PARTIES"
            _declare(value, number, station)
        elif value.strip() != "1":
            raise station.error(f"only FORMAT 1 is known, not {value.strip()!r}", number)
    return last


def _declare(value: str, line: int, station: Station) -> None:
    size, colon, rest = value.partition(":")
    sized = bool(colon) and is_number(size.strip())
    names = NameSplitter(station).pieces(rest if sized else value)
    if sized and (m := station.number(size, line, "the number of candidates")) != len(names):
        raise station.error(
            f"{m} candidates are announced, but {len(names)} are named. "
            "If names hold spaces, put a comma after each",
            line,
        )
    for name in names:
        station.declare(name, line)


def _ballot_lines(text: str, start: int, station: Station) -> Iterator[_Line]:
    end = None
    for line in _content(text):
        if line.number <= start:
            continue
        if end:
            raise station.error(
                f"there is more after FI, which ends the ballots on line {end}. "
                "A vote for a candidate called FI is written '1: FI'",
                line.number,
            )
        if line.weight is None and line.body == "FI":
            if "FI" in station.first_line:
                raise station.error(
                    "FI could end the file or be a vote: write '1: FI', or drop it", line.number
                )
            end = line.number
        elif line.weight and line.weight.upper() in _HEADERS:
            raise station.error(
                f"{line.weight} must come before the first ballot. Start any remark with #",
                line.number,
            )
        else:
            yield line


def _weight_and_names(line: _Line, station: Station) -> tuple[str | None, str]:
    """Also takes the paper's spelling, `21 a b x`, unless the number is a declared name."""
    if line.weight is not None:
        return line.weight, line.body
    first, *rest = line.body.split(None, 1)
    if rest and is_number(first):
        opening = tidy(re.split("[,;]", line.body)[0])
        if not (station.declares and station.first_line.keys() & {first, opening}):
            return first, rest[0]
    return None, line.body


def _check_bare_weight(
    line: _Line, names: list[str], splitter: NameSplitter, station: Station
) -> None:
    if station.declares:
        return
    if splitter.has_numeric_name:
        raise _weight_or_name(line, station)
    if any(" " in name and is_number(name.split()[0]) for name in names):
        raise station.error(
            "this looks like several ballots: put each on its own line", line.number
        )


def _check_numeric_name(line: _Line, names: list[str], station: Station) -> None:
    """`1, 2, 3` is three names. `7` alone, or `7, a, b`, could as well begin with a weight."""
    if not station.declares and (len(names) == 1 or not all(map(is_number, names))):
        raise _weight_or_name(line, station)


def _weight_or_name(line: _Line, station: Station) -> ValueError:
    return station.error(
        f"the number that begins {line.body[:40]!r} could be a weight or a name. "
        "Write every weight with a colon, as in '1: 7 8', or declare the CANDIDATES",
        line.number,
    )
