"""`python -m spec.proofs`: every obligation, then every planted fault."""

import json
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

import click

from enestrom_phragmen.contracts.runner import Verdict
from spec.proofs import verdicts
from spec.proofs.faults import FAULTS, is_caught, verdict_on
from spec.proofs.obligations import BY_ID, SUCCESSORS, verdict_for

T = TypeVar("T")
Say = Callable[[str], None]


def _verdicts(check: Callable[[T], Verdict], jobs: Sequence[T]) -> Iterator[tuple[T, Verdict]]:
    if len(jobs) <= 1:
        yield from ((job, check(job)) for job in jobs)
        return
    with ProcessPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        yield from zip(jobs, pool.map(check, jobs), strict=True)


def _obligations(names: Sequence[str], say: Say) -> list[verdicts.Row]:
    """One run of Coq settles all its obligations, so the first stands for the rest."""
    in_coq = [name for name in names if BY_ID[name].tool == "coq"]
    rows: list[verdicts.Row] = []
    for job, verdict in _verdicts(verdict_for, [n for n in names if n not in in_coq[1:]]):
        for name in in_coq if job in in_coq else [job]:
            _, claim, paper, tool, scope, _ = BY_ID[name]
            status, detail = verdict
            rows.append(
                verdicts.Row(
                    id=name,
                    claim=claim,
                    paper=paper,
                    tool=tool,
                    scope=scope,
                    status=status,
                    detail=detail,
                )
            )
            say(f"{status.upper():<10} {name}: {paper}. {scope}.")
        say(f"{'':<10} {verdict.detail}")
    return rows


def _faults(say: Say) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    for fault, verdict in _verdicts(verdict_on, FAULTS):
        caught = is_caught(verdict)
        rows.append(
            {
                "name": fault.name,
                "obligation": fault.obligation,
                "caught": caught,
                "detail": verdict.detail,
            }
        )
        say(f"{'CAUGHT' if caught else 'MISSED':<10} {fault.name}, by {fault.obligation}")
        say(f"{'':<10} {verdict.detail}")
    return rows


@click.command()
@click.option(
    "--only",
    multiple=True,
    type=click.Choice([*BY_ID, *SUCCESSORS]),
    metavar="ID",
    help="Run this obligation alone.",
)
@click.option("--no-faults", is_flag=True, help="Skip the planted faults.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option("--save", is_flag=True, help="If all is confirmed, write the verdicts for the site.")
@click.option("--check", is_flag=True, help="Fail also if the saved verdicts are stale.")
def main(only: tuple[str, ...], no_faults: bool, as_json: bool, save: bool, check: bool) -> None:
    """Run the formal checks. The status is 0 only if all hold and every fault is caught."""
    if only and (save or check):
        raise click.UsageError("--save and --check are about all the verdicts: leave out --only")
    say: Say = (lambda _: None) if as_json else click.echo
    names = dict.fromkeys(SUCCESSORS.get(name, name) for name in only or BY_ID)
    obligations = _obligations(list(names), say)
    failed = [row for row in obligations if row["status"] != "confirmed"]
    # A check that fails without a fault would seem to catch every fault.
    faults = [] if only or no_faults or failed else _faults(say)
    found = sum(row["caught"] is True for row in faults)
    say(
        f"\n{len(obligations) - len(failed)} of {len(obligations)} obligations confirmed; "
        + (f"{found} of {len(faults)} planted faults caught." if faults else "no fault planted.")
    )
    if as_json:
        click.echo(json.dumps({"obligations": obligations, "faults": faults}, indent=2))
    for detail in dict.fromkeys(row["detail"] for row in failed if row["tool"] == "coq"):
        click.echo(f"Nothing is proved of the code in Coq. {detail}", err=True)
    if save and not failed:
        verdicts.save(obligations)
    changed = verdicts.stale(obligations) if not only and not failed else []
    if changed:
        click.echo(f"The saved verdicts are stale in: {', '.join(changed)}.", err=True)
        click.echo(verdicts.REMEDY, err=True)
    sys.exit(1 if failed or found < len(faults) or (check and changed) else 0)


if __name__ == "__main__":
    main()
