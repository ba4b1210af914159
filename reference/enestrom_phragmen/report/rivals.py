"""A rival method's count, and all methods side by side."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.counting import Tie
from enestrom_phragmen.election import Election
from enestrom_phragmen.report.ballots_text import screening_text, tally_text
from enestrom_phragmen.report.count_text import elected_text
from enestrom_phragmen.report.text import Names, how_read, paragraph, plural, sections, table
from enestrom_phragmen.rivals.result import Rival, RivalCount
from enestrom_phragmen.rivals.thiele import total_satisfaction
from enestrom_phragmen.standard.numbers import as_json, decimal, exact
from enestrom_phragmen.standard.record import Json, election_fields, ties_json


class Entry(NamedTuple):
    """One method's column in a comparison."""

    elected: tuple[str, ...]
    ties: tuple[Tie, ...]
    problem: str | None = None


def size_text(election: Election) -> str:
    return (
        f"{plural(election.seats, 'seat')}; valid votes: {exact(election.valid_votes)}; "
        f"blank: {exact(election.blank_votes)}."
    )


def rival_record(method: str, result: RivalCount, election: Election, ballots: Ballots) -> Json:
    return {
        "elected": list(result.elected),
        "quota": None,
        "ties": ties_json(result.ties),
        "stopped": None,
        "method": method,
        "arithmetic": "exact",
        **election_fields(election, ballots),
        "rounds": [
            {"candidate": r.candidate, "score": as_json(r.score), "tied": list(r.tied)}
            for r in result.rounds
        ],
    }


def rival_report(rival: Rival, result: RivalCount, election: Election, ballots: Ballots) -> str:
    names = Names(ballots)
    if result.rounds:
        rows = (
            (
                number,
                names.short(i),
                decimal(score, 6),
                f"tie: {names.each(tied)}" if len(tied) > 1 else "",
            )
            for number, (i, score, tied) in enumerate(result.rounds, 1)
        )
        body = table(["Round", rival.verb, rival.score_name, "Note"], rows, "rlrl")
    else:
        body = "\n".join(
            [
                f"Total satisfaction: {decimal(total_satisfaction(election, result.elected))}",
                *(f"Tie for seat {seat}: {names.each(among)}" for seat, among in result.ties),
            ]
        )
    return sections(
        how_read(ballots),
        paragraph(f"{rival.title}, in exact fractions. {size_text(election)}"),
        screening_text(ballots),
        tally_text(ballots),
        body,
        elected_text("Elected", result.elected, names),
    )


def comparison_record(entries: Mapping[str, Entry], election: Election, ballots: Ballots) -> Json:
    methods = {
        method: {"elected": list(e.elected), "ties": ties_json(e.ties), "problem": e.problem}
        for method, e in entries.items()
    }
    return {"methods": methods, **election_fields(election, ballots)}


def comparison_report(entries: Mapping[str, Entry], election: Election, ballots: Ballots) -> str:
    names = Names(ballots)
    seats = {method: Counter(e.elected) for method, e in entries.items() if e.elected}
    rows = [
        [names(i, 24), *(n[i] or "·" for n in seats.values())]
        for i in election.candidates
        if any(i in n for n in seats.values())
    ]
    rows.append(["(ties)", *(len(entries[method].ties) for method in seats)])
    headings = ["Candidate", *(method.replace("-", "\n") for method in seats)]
    return sections(
        how_read(ballots),
        f"Seats won under each method. {size_text(election)}",
        table(headings, rows, "l" + "r" * len(seats)),
        *(paragraph(f"{method}: {e.problem}.", "  ") for method, e in entries.items() if e.problem),
        "Ties went by the tie order. 'enestrom count --method METHOD --all-outcomes' shows them."
        if any(e.ties for e in entries.values())
        else "",
    )
