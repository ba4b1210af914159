"""`enestrom substitute`."""

from collections.abc import Mapping
from typing import Any

import click

from enestrom_phragmen.cli import options, reading
from enestrom_phragmen.cli.count import finish_count
from enestrom_phragmen.cli.output import complain, progress
from enestrom_phragmen.cli.settings import settings_from, setup_from
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.publishing.loading import election_among, is_folder, opened
from enestrom_phragmen.publishing.term import Term, carried_out, extended
from enestrom_phragmen.report.members import members_fields
from enestrom_phragmen.report.substitute_text import substitution_report
from enestrom_phragmen.report.text import facts, paragraph, plain, sections
from enestrom_phragmen.standard.record import Json, substitution_record


@click.command("substitute", cls=options.Command)
@options.files
@click.option(
    "--vacate",
    multiple=True,
    required=True,
    metavar="ID",
    help="Who leaves: an id, or a list's member by name. Repeat it for each vacancy, in order. "
    "A party gives up the seat that it won last, or seat 2 if written ID@2.",
)
@click.option(
    "--unavailable",
    multiple=True,
    metavar="ID",
    help="Who cannot be called for the vacancies that are named now. May be repeated.",
)
@click.option(
    "--at-once", is_flag=True, help="Restore the votes of all who leave, then fill the seats."
)
@click.option("--add", is_flag=True, help="Add the vacancies to the published folder.")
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

    A published folder gives the election and all its earlier vacancies. It is changed only by
    --add.

    \b
    Example:
      enestrom substitute board-2027 --vacate north --add
    """
    if given["method"] not in (None, "enestrom-phragmen"):
        raise InputError(
            f"the paper gives no substitutes for {given['method']} (see its Remark 7.4)"
        )
    path = election_among(given["files"])
    path = path if path and is_folder(path) else None
    if given["add"] and not path:
        raise InputError("--add changes a published folder: make one with 'enestrom publish'")
    files = None
    if path:
        with progress("Checking the folder"):
            files, before = opened(path, settings_from(given))
    setup = before.setup if path else setup_from(given)
    how: dict[str, Any] = {"arithmetic": given["arithmetic"] or "auto", "check": given["check"]}
    with progress("Seat", setup.election.seats) as show:
        if not path or given["arithmetic"] or given["check"]:
            before = carried_out(setup, progress=lambda step: show(step.seat), **how)
        term = extended(
            before,
            given["vacate"],
            unavailable=given["unavailable"],
            at_once=given["at_once"],
            **how,
        )
    absent = {i for each in setup.rounds for i in each.unavailable}
    for vacancy in term.filled.vacancies[len(before.filled.vacancies) :]:
        if vacancy.substitute in absent:
            complain("Warning", f"{vacancy.substitute!r} was unavailable for an earlier vacancy")
    extra: Json = {}
    note = f"{path} is unchanged. Give --add to record this in it." if path else ""
    if path and files and given["add"]:
        extra = {"fingerprint": _added(path, files, term, recount=bool(given["arithmetic"]))}
        note = f"Added to {path}. Announce its new fingerprint."
    result, ballots, detail = term.filled, setup.ballots, given["detail"]
    finish_count(
        given,
        term.count,
        ballots,
        lambda: (
            substitution_record(result, ballots, detail=detail, anonymous=bool(path))
            | members_fields(result, setup.members)
            | extra
        ),
        lambda: sections(
            substitution_report(result, ballots, detail=detail, members=setup.members),
            paragraph(plain(note)),
            facts({key.capitalize(): x for key, x in extra.items()}),
        ),
        stopped=result.stopped is not None,
    )


def _added(path: str, files: Mapping[str, bytes], term: Term, *, recount: bool) -> str:
    """A folder's record is always in the default arithmetic, whatever was asked for."""
    from enestrom_phragmen.publishing import disk, folder

    if term.count.stopped:
        raise InputError(f"no vacancy can be added: {term.count.stopped.message}")
    with progress("Drawing the report"):
        new = folder.files_of(carried_out(term.setup) if recount else term)
    disk.replace_folder(path, files, new)
    return folder.fingerprint(new)
