"""`enestrom verify`."""

from typing import Any

import click

from enestrom_phragmen.cli import options, reading
from enestrom_phragmen.cli.output import Status, finish, progress
from enestrom_phragmen.formats import file_bytes
from enestrom_phragmen.formats.spec_files import parsed_json
from enestrom_phragmen.report.verification import verification_record, verification_report
from enestrom_phragmen.standard.verification import verify


@click.command("verify", cls=options.Command)
@click.argument("record")
@options.files
@options.json_flag
@reading.reading_options
def command(record: str, **given: Any) -> None:
    """Check a published record against the ballots.

    RECORD is what 'count --json' or 'substitute --json' prints, from any program that follows
    the standard. A tie may have gone to any of the tied. If the record is wrong, the first wrong
    step is named and the status is 1.
    """
    document = parsed_json(file_bytes(record), record)
    ballots = reading.ballots_from(given)
    seats = document.get("seats") if isinstance(document, dict) else None
    with progress("Seat", seats if isinstance(seats, int) else 0) as show:
        result = verify(document, record, ballots, lambda step: show(step.seat))
    finish(
        given["as_json"],
        lambda: verification_record(result, ballots),
        lambda: verification_report(result, ballots),
        Status.FAILED if result.difference else Status.DONE,
    )
