"""`enestrom conform`."""

import click

from enestrom_phragmen.cli import options
from enestrom_phragmen.cli.output import Status, finish, progress
from enestrom_phragmen.report.conformance import conformance_record, conformance_report
from enestrom_phragmen.standard.conformance import PARTS, run_vector, vectors


@click.command("conform", cls=options.Command, context_settings={"allow_interspersed_args": False})
@click.argument("program", nargs=-1, required=True, metavar="-- COMMAND...")
@click.option(
    "--part",
    "parts",
    multiple=True,
    type=click.Choice(PARTS),
    metavar="PART",
    help=f"Run only this part: {', '.join(PARTS)}. May be repeated.",
)
@click.option(
    "--timeout",
    type=click.FloatRange(0, 86_400, min_open=True),
    default=20,
    metavar="SECONDS",
    help="The time limit for each vector. Default: 20.",
)
@options.json_flag
def command(
    program: tuple[str, ...], parts: tuple[str, ...], timeout: float, as_json: bool
) -> None:
    """Test another program against the standard's vectors.

    COMMAND is started once for each vector. It reads a JSON request from standard input and
    prints the record, as clause 9.2 of the standard says. The status is 1 if any vector fails.

    \b
    Example:
      enestrom conform --part basic -- node my-count.js
    """
    chosen = [part for part in PARTS if part in (parts or PARTS)]
    to_run, results = vectors(chosen), []
    with progress("Vector", len(to_run)) as show:
        for vector in to_run:
            results.append(run_vector(program, vector, timeout))
            show(len(results))
    finish(
        as_json,
        lambda: conformance_record(results, chosen),
        lambda: conformance_report(results, chosen),
        Status.FAILED if any(failure for _, failure, _ in results) else Status.DONE,
    )
