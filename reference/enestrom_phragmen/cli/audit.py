"""`enestrom audit`."""

from typing import Any

import click

from enestrom_phragmen.cli import options, reading
from enestrom_phragmen.cli.output import Status, finish, progress
from enestrom_phragmen.cli.settings import note_unused_rules, setup_from
from enestrom_phragmen.errors import UndecidedError
from enestrom_phragmen.properties.audit import audit
from enestrom_phragmen.publishing.setup import id_list
from enestrom_phragmen.report.audit import audit_record, audit_report


@click.command("audit", cls=options.Command)
@options.files
@options.single(
    "--winners",
    metavar="ID,ID,...",
    help="Audit these instead of counting. A party once for each seat.",
)
@options.method_option
@options.json_flag
@options.election_options
@options.rules_options
@options.counting_options
@reading.reading_options
def command(**given: Any) -> None:
    """Check a result for proportionality, by section 2 of the paper.

    A property that fails is shown with a witness: a set of candidates, its votes, and the seats
    that they claim. The status is 1 if a theorem fails, and 3 if one could not be checked in full.

    \b
    Example:
      enestrom audit board.txt --winners a,b,e
    """
    if given["winners"] is not None:
        idle = ["method", *options.VARIATIONS, "arithmetic", "check"]
        options.refuse_given(given, idle, "with --winners nothing is counted")
    rival, setup = options.rival_from(given), setup_from(given)
    ballots = setup.ballots
    if given["winners"] is not None:
        ids = id_list(given["winners"].split(","), ballots)
        elected = tuple(ballots.candidate(i, "--winners") for i in ids)
        election = ballots.election(len(elected) if ballots.seats is None else None)
    else:
        election = setup.election
        if rival:
            note_unused_rules(setup, given["method"])
            elected = options.rival_count(rival, election).elected
        else:
            count = options.count_from(given, election, setup.rules)
            if count.stopped:
                so_far = ", ".join(count.elected) or "nobody"
                raise UndecidedError(
                    f"nothing to audit: {count.stopped.message}. Elected so far: {so_far}"
                )
            elected = count.elected
    with progress("Auditing"):
        findings = audit(election, elected)
    verdicts = {finding.verdict for finding in findings if finding.promised}
    finish(
        given["as_json"],
        lambda: audit_record(findings, elected, election, ballots),
        lambda: audit_report(findings, elected, election, ballots),
        Status.FAILED
        if "fails" in verdicts
        else Status.STOPPED
        if "incomplete" in verdicts
        else Status.DONE,
    )
