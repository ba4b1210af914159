"""`enestrom divisor`."""

from typing import Any

import click

from enestrom_phragmen.cli import options, reading
from enestrom_phragmen.cli.output import finish, progress
from enestrom_phragmen.cli.settings import note_unused_rules, setup_from
from enestrom_phragmen.divisor.search import analyse
from enestrom_phragmen.report.divisor import divisor_record, divisor_report


@click.command("divisor", cls=options.Command)
@options.files
@options.json_flag
@options.election_options
@reading.reading_options
def command(**given: Any) -> None:
    """Find the quotas at which no seat goes to a remainder.

    This is the divisor-like variation of section 6 of the paper. On disjoint party lists it gives
    D'Hondt's rule. In general several quotas fit and give different seats, so it is a tool for
    study, and no way to decide an election.
    """
    setup = setup_from(given)
    note_unused_rules(setup, "divisor")
    ballots, election = setup.ballots, setup.election
    with progress("Per cent:", 100) as show:
        found = analyse(election, show)
    finish(
        given["as_json"],
        lambda: divisor_record(found, election, ballots),
        lambda: divisor_report(found, election, ballots),
    )
