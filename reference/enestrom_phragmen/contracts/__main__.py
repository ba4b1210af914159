"""`python -m enestrom_phragmen.contracts MODULE:FUNCTION`."""

import sys
from importlib.util import find_spec

import click

from enestrom_phragmen.contracts import foreign
from enestrom_phragmen.contracts.runner import crosshair


@click.command()
@click.argument("target", metavar="MODULE:FUNCTION")
def main(target: str) -> None:
    """Prove that a step function obeys the laws of the basic version, or show where it does not.

    The status is 0 only if CrossHair confirms them over all paths.
    """
    if find_spec("crosshair") is None:
        raise click.UsageError(
            "CrossHair is missing: install this package with its 'contracts' extra."
        )
    try:
        foreign.load(target)
    except (ImportError, AttributeError, SyntaxError, ValueError) as error:
        raise click.UsageError(f"cannot load {target}: {error}") from None
    verdict = crosshair(f"{foreign.__name__}.one_seat", {foreign.TARGET: target})
    click.echo(f"{target}: {verdict.status}. {verdict.detail}")
    click.echo("Scope: one seat, 2 candidates, 3 vote types, whole weights and quota of any size.")
    sys.exit(verdict.status != "confirmed")


if __name__ == "__main__":
    main()
