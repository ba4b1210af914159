"""`enestrom publish`."""

from typing import Any

import click

from enestrom_phragmen.cli import options, reading
from enestrom_phragmen.cli.output import Status, finish, progress
from enestrom_phragmen.cli.settings import setup_from
from enestrom_phragmen.publishing import disk, folder
from enestrom_phragmen.publishing.term import carried_out
from enestrom_phragmen.report.count_text import elected_text, stop_text
from enestrom_phragmen.report.text import Names, facts, paragraph, plain, sections


@click.command("publish", cls=options.Command)
@options.files
@options.single("--to", metavar="DIR", required=True, help="A folder that is new, or empty.")
@options.json_flag
@options.election_options
@options.rules_options
@reading.reading_options
def command(to: str, **given: Any) -> None:
    """Count an election, and write a folder that anyone can check.

    It holds the ballots, merged and sorted, the settings, the record, a report to print, and
    checksums. All are written or none, and never over anything else. A flag that contradicts the
    election file is refused.

    \b
    Example:
      enestrom publish election.toml --to board-2027
    """
    setup = folder.public(setup_from(given, strict=True))
    with progress("Seat", setup.election.seats) as show:
        term = carried_out(setup, progress=lambda step: show(step.seat))
    with progress("Drawing the report"):
        files = folder.files_of(term)
    is_new = disk.write_folder(to, files)
    filled, names, fingerprint = term.filled, Names(setup.ballots), folder.fingerprint(files)
    done = f"Wrote {to}: {', '.join(files)}." if is_new else f"{to} holds these very files already."
    finish(
        given["as_json"],
        lambda: {
            "folder": to,
            "files": list(files),
            "written": is_new,
            "fingerprint": fingerprint,
            "elected": list(term.count.elected),
            "members": list(filled.members),
            "stopped": filled.stopped and {"seat": filled.stopped.seat, "reason": "threshold"},
        },
        lambda: sections(
            stop_text(filled.stopped, names) if filled.stopped else "",
            elected_text("Members now" if filled.rounds else "Elected", filled.members, names),
            paragraph(plain(done), "  "),
            facts({"Fingerprint": fingerprint}),
            "Announce the fingerprint: it tells this folder from any other.",
        ),
        Status.STOPPED if filled.stopped else Status.DONE,
    )
