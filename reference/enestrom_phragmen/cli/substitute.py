"""`enestrom substitute`."""

from typing import Any

import click

from enestrom_phragmen.certified.arithmetic import check_substitution, continuing
from enestrom_phragmen.cli import options, reading
from enestrom_phragmen.cli.count import finish_count
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.report.substitute_text import substitution_report
from enestrom_phragmen.standard.record import substitution_record
from enestrom_phragmen.substitutes import fill_vacancies


@click.command("substitute", cls=options.Command)
@options.files
@click.option(
    "--vacate",
    multiple=True,
    required=True,
    metavar="ID",
    help="Who leaves. Repeat it for each vacancy, in order. "
    "A party gives up the seat that it won last, or seat 2 if written ID@2.",
)
@click.option(
    "--at-once", is_flag=True, help="Restore the votes of all who leave, then fill the seats."
)
@options.method_option
@options.json_flag
@options.election_options
@options.rules_options
@options.counting_options
@options.report_options
@reading.reading_options
def command(**given: Any) -> None:
    """Count an election, then fill vacancies.

    The votes that paid for the leaver's seat are restored, and one more seat is counted. A party
    list with members left fills its own vacancy.

    \b
    Example:
      enestrom substitute board.txt --vacate a
    """
    if given["method"] != "enestrom-phragmen":
        raise InputError(
            f"the paper gives no substitutes for {given['method']} (see its Remark 7.4)"
        )
    rules = options.rules_from(given)
    ballots = reading.ballots_from(given)
    count = options.count_from(given, options.election_from(given, ballots), rules)
    result = continuing(
        count,
        lambda c, watch: fill_vacancies(c, given["vacate"], at_once=given["at_once"], watch=watch),
        given["arithmetic"],
        check=given["check"],
    )
    if given["check"]:
        check_substitution(result)
    finish_count(
        given,
        count,
        ballots,
        lambda: substitution_record(result, ballots, detail=given["detail"]),
        lambda: substitution_report(result, ballots, detail=given["detail"]),
        stopped=result.stopped is not None,
    )
