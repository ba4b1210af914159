"""`python -m enestrom_phragmen.contracts MODULE:FUNCTION`."""

import sys
from textwrap import fill

import click

from enestrom_phragmen.contracts import foreign
from enestrom_phragmen.contracts.judging import judged
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.report.text import plain


@click.command()
@click.argument("target", metavar="MODULE:FUNCTION")
@click.option("--seed", type=int, default=0, help="Chooses the cases of the search.")
def main(target: str, seed: int) -> None:
    """Prove that a step function obeys the laws of the basic version, or show where it does not.

    The status is 0 only if a search finds no fault, and CrossHair confirms every path.
    """
    module, _, name = target.partition(":")
    if not (module and name) or module.endswith(".py"):
        raise click.UsageError(f"write it like my_method:step, not {plain(target)}")
    try:
        function = foreign.load(target)
    except (Exception, SystemExit) as error:  # Importing runs the user's own code.
        raise click.UsageError(plain(f"cannot load {target}: {error!r}")) from None
    try:
        verdict = judged(function, seed)
    except InputError as error:
        raise click.UsageError(str(error)) from None
    for line in verdict.text(target).splitlines():
        click.echo(fill(plain(line), 96, subsequent_indent="  ", break_long_words=False))
    sys.exit(verdict.status != "confirmed")


if __name__ == "__main__":
    main()
