"""`enestrom compare`."""

from typing import Any

import click

from enestrom_phragmen.cli import options, reading
from enestrom_phragmen.cli.output import Status, finish
from enestrom_phragmen.cli.settings import setup_from
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.report.rivals import Entry, comparison_record, comparison_report
from enestrom_phragmen.rivals import MOST_VOTED, RIVALS


@click.command("compare", cls=options.Command)
@options.files
@options.json_flag
@options.election_options
@options.rules_options
@options.counting_options
@reading.reading_options
def command(**given: Any) -> None:
    """Show the winners of every method side by side.

    Eneström-Phragmén, with any variations, stands beside Phragmén's minimax method, Thiele's three
    methods and the plain most-voted rule. A method that is too large to run is left out, with
    the reason.
    """
    setup = setup_from(given)
    ballots, election = setup.ballots, setup.election
    count = options.count_from(given, election, setup.rules)
    entries = {
        "enestrom-phragmen": Entry(
            count.elected, count.ties, count.stopped.message if count.stopped else None
        )
    }
    for method, rival in {**RIVALS, "most-voted": MOST_VOTED}.items():
        try:
            result = options.rival_count(rival, election)
            entries[method] = Entry(result.elected, result.ties)
        except InputError as error:
            entries[method] = Entry((), (), str(error))
    finish(
        given["as_json"],
        lambda: comparison_record(entries, election, ballots),
        lambda: comparison_report(entries, election, ballots),
        Status.STOPPED if count.stopped else Status.DONE,
    )
