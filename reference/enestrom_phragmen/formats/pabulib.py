"""Pabulib's `.pb`: a participatory budget, read as an election among its projects."""

from collections.abc import Iterator

from enestrom_phragmen.formats.csv_file import csv_rows
from enestrom_phragmen.formats.marks import minimum_score
from enestrom_phragmen.formats.station import Station

_SECTIONS = ("META", "PROJECTS", "VOTES")
_REQUIRED = {"META": ("key", "value"), "PROJECTS": ("project_id",), "VOTES": ("vote",)}


def read(text: str, station: Station) -> None:
    meta: dict[str, tuple[str, int]] = {}
    way = None
    for section, line, cells, column in _records(text, station):
        if section == "VOTES":
            way = way or _way_to_approve(meta, "points" in column, line, station)
            vote = cells[column["vote"]]
            names = vote.strip().removesuffix(",").split(",") if vote.strip() else []
            if way == "top":
                names = names[: station.options.top]
            elif way == "score":
                names = _scoring_enough(names, cells[column["points"]], line, station)
            station.add(names, 1, line)
        elif section == "PROJECTS":
            label = cells[column["name"]] if "name" in column else ""
            station.declare(cells[column["project_id"]], line, label)
        else:
            meta[cells[column["key"]].strip()] = cells[column["value"]].strip(), line
    station.title = meta.get("description", ("", 0))[0]
    station.notes.append("costs and the budget are ignored: each project takes one seat")
    if "num_votes" in meta and meta["num_votes"][0] != str(station.ballots):
        stated, line = meta["num_votes"]
        station.warn(f"num_votes is {stated}, but the file holds {station.ballots}", line)


def _records(text: str, station: Station) -> Iterator[tuple[str, int, list[str], dict[str, int]]]:
    """Each row, with its section, its line and the positions of that section's columns."""
    section, width = "", 0
    column: dict[str, int] = {}
    for line, cells in csv_rows(text, ";", station):
        first = cells[0].strip() if cells else ""
        if (not first or first.upper() in _SECTIONS) and not "".join(cells[1:]).strip():
            if first:
                section, column = first.upper(), {}
        elif not section:
            raise station.error("this is not a Pabulib file: it must begin with META", line)
        elif not column:
            column = {name.strip().lower(): j for j, name in enumerate(cells) if name.strip()}
            width = max(column.values()) + 1
            if missing := [name for name in _REQUIRED[section] if name not in column]:
                raise station.error(f"{section} has no column {missing[0]!r}", line)
        elif section == "VOTES" and (len(cells) < width or any(cells[width:])):
            raise station.error(f"{len(cells)} fields, where the header has {width}", line)
        else:
            yield section, line, cells + [""] * (width - len(cells)), column


def _way_to_approve(
    meta: dict[str, tuple[str, int]], has_points: bool, line: int, station: Station
) -> str:
    if not station.declares:
        raise station.error("there are VOTES, but no PROJECTS before them", line)
    kind, where = meta.get("vote_type", ("scoring" if has_points else "approval", line))
    options = station.options
    if kind.lower() in ("approval", "choose-1"):
        if options.top or options.min_score:
            raise station.error("these are approvals: --top and --min-score do not apply", where)
        return "all"
    if kind.lower() == "ordinal" and options.top:
        station.notes.append(f"each ranking approves its first {options.top}")
        return "top"
    if has_points and options.min_score is not None:
        station.notes.append(f"a score of {options.min_score} or more approves")
        return "score"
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
    return [i for i, x in zip(station.ids(names, line), scores, strict=True) if x >= least]
