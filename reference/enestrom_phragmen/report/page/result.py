"""The page's first sections: who sits, and what was cast."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from html import escape
from typing import Any

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.counting import Count
from enestrom_phragmen.report.count_text import rules_text
from enestrom_phragmen.report.members import Members, seating
from enestrom_phragmen.report.page.markup import (
    holder_name,
    in_columns,
    name,
    names,
    number,
    percent,
    person,
    table,
)
from enestrom_phragmen.report.text import plural
from enestrom_phragmen.substitutes import Substitution


def result_table(filled: Substitution[Any], ballots: Ballots, members: Members) -> str:
    """Who holds each seat now. Its bytes are part of the folder's format, in every layout."""
    now = seating(filled, members).now
    has_lists = any(holder.member for holder in now)
    rows = []
    for seat, i, member in now:
        candidate = name(i, ballots)
        cells = [str(seat), person(member) if member else candidate]
        cells += [candidate if member else ""] if has_lists else []
        rows.append("<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>\n")
    head = "<th>Seat</th><th>Member</th>" + "<th>List</th>" * has_lists
    body = "".join(rows)
    return f'<table id="members"><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>'


def result(filled: Substitution[Any], ballots: Ballots, members: Members) -> Iterator[str]:
    count, seated = filled.count, seating(filled, members)
    yield (
        f"<p>{plural(count.election.seats, 'seat')}, counted from approval ballots by the method "
        f"of Eneström and Phragmén, {escape(rules_text(count.rules))}.</p>"
    )
    yield f"<h2>{'Members now' if filled.rounds else 'Elected'}</h2>"
    if stop := filled.stopped:
        lead = stop.contest
        yield (
            f'<p class="stop">Seat {stop.seat} is not filled, and a new election is due. No '
            f"candidate reached the threshold, which is {count.rules.threshold} of a quota."
            + (
                f" The greatest support was {number(lead.support)}, for "
                f"{names(lead.tied, ballots, 8)}, and the quota was {number(lead.quota)}."
                if lead
                else ""
            )
            + "</p>"
        )
    yield in_columns(result_table(filled, ballots, members), ballots)
    for old, new in seated.changes:
        yield (
            f"<p>Seat {old.seat}: {holder_name(old, ballots)} left, and "
            f"{holder_name(new, ballots)} took the seat.</p>"
        )


def totals(count: Count[Any], ballots: Ballots) -> Iterator[str]:
    v = count.valid_votes
    rows = [
        ("Valid", v),
        ("Blank", count.blank_votes),
        *((f"Invalid: {escape(k.reason)}", k.weight) for k in ballots.invalid),
        *([] if ballots.invalid else [("Invalid", Fraction(0))]),
        ("<b>In all</b>", v + count.blank_votes + ballots.invalid_votes),
    ]
    yield '<div class="whole"><h2>The ballots</h2>'
    yield table(["Ballots", "Votes"], ((what, number(x)) for what, x in rows), "lr") + "</div>"
    if ballots.max_approvals:
        yield f"<p>A ballot could approve at most {ballots.max_approvals}.</p>"
    if ballots.abstentions:
        yield f"<p>Struck out as abstentions: {names(ballots.abstentions, ballots)}.</p>"
    if ballots.withdrawn:
        yield f"<p>Withdrawn, and struck from the ballots: {names(ballots.withdrawn, ballots)}.</p>"


def approvals(count: Count[Any], ballots: Ballots) -> Iterator[str]:
    tally, seats = ballots.tally, Counter(count.elected)
    standing = [i for i in count.election.candidates if i not in ballots.withdrawn]
    rows = (
        (
            name(i, ballots),
            number(tally[i]),
            percent(tally[i] / count.valid_votes),
            str(seats[i] or ""),
        )
        for i in sorted(standing, key=lambda i: -tally[i])
    )
    yield "<h2>Approvals, and the seats won in the count</h2>"
    yield in_columns(table(["Candidate", "Approvals", "Share", "Seats"], rows, "lrrr"), ballots)
