"""Pabulib's `.pb`: a participatory budget, read as an election among its projects."""

from collections.abc import Iterator
from itertools import chain

from enestrom_phragmen.formats.marks import minimum_score
from enestrom_phragmen.formats.rows import Row, csv_rows
from enestrom_phragmen.formats.station import Station

_REQUIRED = {"META": ("key", "value"), "PROJECTS": ("project_id",), "VOTES": ("vote",)}


def read(text: str, station: Station) -> None:
    rows = csv_rows(text, ";", station)
    meta: dict[str, tuple[str, int]] = {}
    section = ""
    column: dict[str, int] = {}
    for line, cells in rows:
        if not "".join(cells).strip():
            continue
        if (word := "".join(cells).strip().upper()) in _REQUIRED:
            section, column = word, {}
        elif not section:
            raise station.error("this is not a Pabulib file: it must begin with META", line)
        elif not column:
            column = {name.strip().lower(): j for j, name in enumerate(cells) if name.strip()}
            if missing := [name for name in _REQUIRED[section] if name not in column]:
                raise station.error(f"{section} has no column {missing[0]!r}", line)
        elif section == "VOTES":
            by_score = _approves_by_score(meta, "points" in column, line, station)
            _read_votes(chain([(line, cells)], rows), column, by_score, station)
        else:
            field = {name: cells[j] if j < len(cells) else "" for name, j in column.items()}
            if section == "PROJECTS":
                station.declare(field["project_id"], line, field.get("name", ""))
            else:
                meta[field["key"].strip()] = field["value"].strip(), line
    station.title = meta.get("description", ("", 0))[0]
    station.notes.append("costs and the budget are ignored: each project takes one seat")
    if "num_votes" in meta and meta["num_votes"][0] != str(station.ballots):
        stated, line = meta["num_votes"]
        station.warn(f"num_votes is {stated}, but the file holds {station.ballots}", line)


def _read_votes(
    rows: Iterator[Row], column: dict[str, int], by_score: bool, station: Station
) -> None:
    """The last section. Votes that are written alike are only taken apart once."""
    width, position = max(column.values()) + 1, column["vote"]
    tally: dict[str, list[int]] = {}  # the first line, and the number of voters
    for line, cells in rows:
        if len(cells) != width or not (vote := cells[position]).strip():
            if not "".join(cells).strip():
                continue
            if len(cells) < width or "".join(cells[width:]).strip():
                raise station.error(f"{len(cells)} fields, where the header has {width}", line)
            vote = cells[position]
        if by_score:
            vote = ",".join(_scoring_enough(_ids(vote), cells[column["points"]], line, station))
        if vote in tally:
            tally[vote][1] += 1
        else:
            tally[vote] = [line, 1]
    for vote, (line, voters) in tally.items():
        station.add(_ids(vote)[: station.options.top], voters, line)


def _ids(vote: str) -> list[str]:
    return vote.removesuffix(",").split(",") if (vote := vote.strip()) else []


def _approves_by_score(
    meta: dict[str, tuple[str, int]], has_points: bool, line: int, station: Station
) -> bool:
    """Refuses a kind of vote that the options do not turn into approvals."""
    if not station.declared:
        raise station.error("there are VOTES, but no PROJECTS before them", line)
    kind, where = meta.get("vote_type", ("scoring" if has_points else "approval", line))
    options = station.options
    if kind.lower() in ("approval", "choose-1"):
        if options.top or options.min_score:
            raise station.error("these are approvals: --top and --min-score do not apply", where)
        return False
    if kind.lower() == "ordinal" and options.top:
        station.notes.append(f"each ranking approves its first {options.top}")
        return False
    if has_points and options.min_score is not None:
        station.notes.append(f"a score of {options.min_score} or more approves")
        return True
    remedy = (
        "--min-score N to approve projects with N points or more"
        if has_points
        else "--top N to approve the first N of each ranking"
    )
    raise station.error(f"vote_type is {kind!r}, not approval. Give {remedy}", where)


def _scoring_enough(names: list[str], points: str, line: int, station: Station) -> list[str]:
    scores = [station.number(x, line, "a score") for x in points.split(",") if x.strip()]
    if len(scores) != len(names):
        raise station.error(f"{len(names)} projects, but {len(scores)} scores", line)
    least = minimum_score(station)
    return [i for i, x in zip(names, scores, strict=True) if x >= least]
