"""`enestrom explain`."""

from typing import Any

import click

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.cli import options, reading
from enestrom_phragmen.cli.output import Status, finish, progress
from enestrom_phragmen.cli.settings import setup_from
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.publishing.setup import id_list
from enestrom_phragmen.publishing.term import carried_out
from enestrom_phragmen.report.explanation import explain_ballot, explain_candidate
from enestrom_phragmen.report.text import Names, paragraph, sections
from enestrom_phragmen.standard.record import FORMAT_VERSION


@click.command("explain", cls=options.Command)
@options.files
@options.single("--ballot", metavar="ID,ID,...", help="The names that one ballot approves.")
@click.option(
    "--candidate",
    "subject",
    multiple=True,
    metavar="ID",
    help="A candidate, or a list's member. Here, --declare declares the candidates.",
)
@options.json_flag
@options.election_options
@options.rules_options
@reading.reading_options
def command(ballot: str | None, subject: tuple[str, ...], **given: Any) -> None:
    """Follow one ballot, or one candidate, through the count.

    For a ballot: what it paid for each seat, and what was left. For a candidate: how close it
    came, and where its support went. A folder's vacancies are included.

    \b
    Example:
      enestrom explain board-2027 --ballot north,east
    """
    if len(subject) + (ballot is not None) != 1:
        raise InputError(
            "explain takes one --ballot or one --candidate. To declare the candidates here, use "
            "--declare or an election file"
        )
    setup = setup_from(given)
    ballots, opening = setup.ballots, ""
    with progress("Seat", setup.election.seats) as show:
        filled = carried_out(setup, progress=lambda step: show(step.seat)).filled
    if ballot is not None:
        found = explain_ballot(filled, ballots, _marked(ballot, ballots))
    else:
        (i,) = subject
        lists = [j for j, names in setup.members.items() if i in names]
        if len(lists) == 1 and i not in ballots.candidates:
            names, place = Names(ballots), setup.members[lists[0]].index(i) + 1
            opening = f"{names.person(i)} is number {place} on the list {names(lists[0])}."
            (i,) = lists
        found = explain_candidate(filled, ballots, i)
    finish(
        given["as_json"],
        lambda: {"format_version": FORMAT_VERSION, **found.record},
        lambda: sections(paragraph(opening), found.text),
        Status.STOPPED if filled.stopped else Status.DONE,
    )


def _marked(text: str, ballots: Ballots) -> list[str]:
    """Ids between commas or, as in a text file of ballots, between spaces."""
    ids, known = id_list(text.split(","), ballots), {*ballots.candidates, *ballots.abstentions}
    return text.split() if not known.issuperset(ids) and known.issuperset(text.split()) else ids


for _parameter in command.params:
    if _parameter.name == "candidates":
        _parameter.opts = ["--declare"]
