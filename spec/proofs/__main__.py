"""`python -m spec.proofs`: every obligation, then every planted fault."""

import json
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

import click

from enestrom_phragmen.contracts.runner import Verdict
from spec.proofs.faults import FAULTS, verdict_on
from spec.proofs.obligations import BY_ID, verdict_for

T = TypeVar("T")


def _verdicts(check: Callable[[T], Verdict], jobs: Sequence[T]) -> Iterator[tuple[T, Verdict]]:
    if len(jobs) <= 1:
        yield from ((job, check(job)) for job in jobs)
        return
    with ProcessPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        yield from zip(jobs, pool.map(check, jobs), strict=True)


@click.command()
@click.option(
    "--only",
    multiple=True,
    type=click.Choice(list(BY_ID)),
    metavar="ID",
    help="Run this obligation alone.",
)
@click.option("--no-faults", is_flag=True, help="Skip the planted faults.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def main(only: tuple[str, ...], no_faults: bool, as_json: bool) -> None:
    """Run the formal checks. The status is 0 only if all hold and every fault is caught."""
    say = (lambda _: None) if as_json else click.echo
    obligations, faults = [], []
    for name, verdict in _verdicts(verdict_for, only or list(BY_ID)):
        _, claim, paper, tool, scope, _ = BY_ID[name]
        obligations.append(
            {
                "id": name,
                "claim": claim,
                "paper": paper,
                "tool": tool,
                "scope": scope,
                **verdict._asdict(),
            }
        )
        say(f"{verdict.status.upper():<10} {name}: {paper}. {scope}.\n{'':<10} {verdict.detail}")
    for fault, verdict in _verdicts(verdict_on, () if only or no_faults else FAULTS):
        caught = verdict.status == "refuted"
        faults.append(
            {
                "name": fault.name,
                "obligation": fault.obligation,
                "caught": caught,
                "detail": verdict.detail,
            }
        )
        say(
            f"{'CAUGHT' if caught else 'MISSED':<10} {fault.name}, by {fault.obligation}\n{'':<10} "
            f"{verdict.detail}"
        )
    confirmed = sum(row["status"] == "confirmed" for row in obligations)
    found = sum(row["caught"] is True for row in faults)
    say(
        f"\n{confirmed} of {len(obligations)} obligations confirmed; {found} of {len(faults)} "
        "planted faults caught."
    )
    if as_json:
        click.echo(json.dumps({"obligations": obligations, "faults": faults}, indent=2))
    sys.exit(confirmed < len(obligations) or found < len(faults))


if __name__ == "__main__":
    main()
