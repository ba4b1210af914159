"""Put mutants of the code to the translator and the proofs. No example test takes part."""

import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from random import Random
from typing import Final

import click

import enestrom_phragmen
from spec.proofs.coq.build import NotProvedError
from spec.proofs.mutants import figure, search
from spec.proofs.mutants.changes import Change, changes
from spec.proofs.mutants.judge import judge
from spec.proofs.translator import UntranslatableError, covered_sources, sections

FATES: Final = {
    "refused": "are refused by the translator",
    "failed": "make a proof fail",
    "timeout": "make a proof run out of time",
    "same": "have the same translation",
    "survived": "have another translation, and pass",
}
_NOT_CAUGHT: Final = ("same", "survived")


def fates(sources: Mapping[str, str], chosen: Sequence[Change]) -> Iterator[tuple[str, str]]:
    """For each mutant, one of `FATES` and the reason."""
    original = sections(sources)
    known: dict[tuple[str, ...], str | None] = {}
    with judge(original) as coq:
        coq.check_the_original()
        for change in chosen:
            try:
                mutant = sections(change.applied(sources))
            except UntranslatableError as error:
                yield "refused", error.why
                continue
            if mutant == original:
                yield "same", ""
                continue
            key = tuple(text for name, text in mutant.items() if text != original.get(name))
            if key not in known:
                known[key] = coq.first_failure(mutant)
            failure = known[key]
            yield {None: "survived", "timeout": "timeout"}.get(failure, "failed"), failure or ""


def problems(sources: Mapping[str, str], passed: Sequence[Change]) -> Iterator[str]:
    """What is wrong with mutants that were not caught: another result, or no explanation."""
    explained = {name for group in figure()["survivors"] for name in group["mutants"]}
    right = search.results(sources) if passed else []
    for change in passed:
        pairs = zip_longest(right, search.results(change.applied(sources)), fillvalue="")
        if case := next((a or b for a, b in pairs if a != b), None):
            yield f"{change.name}\n  is not caught, and changes the result of {case.split()[0]}"
        elif change.name not in explained:
            yield f"{change.name}\n  is not caught, and figure.toml does not say why"


@click.command()
@click.option("--sample", type=click.IntRange(1), metavar="N", help="Try only N, drawn at random.")
@click.option("--seed", type=int, default=1, show_default=True, help="For the sample.")
@click.option("--only", metavar="TEXT", multiple=True, help="Try those with this in their name.")
@click.option("--verbose", is_flag=True, help="Print the fate of each.")
def main(sample: int | None, seed: int, only: tuple[str, ...], verbose: bool) -> None:
    """The status is 0 only if each mutant is caught, or changes no result and is explained.

    A full run must also find just what spec/proofs/mutants/figure.toml says.
    """
    sources = covered_sources(Path(enestrom_phragmen.__file__).parent)
    chosen = [c for c in changes(sources) if not only or any(text in c.name for text in only)]
    if not chosen:
        raise click.UsageError("no mutant has that in its name")
    if sample:
        drawn = set(Random(seed).sample(chosen, min(sample, len(chosen))))
        chosen = [change for change in chosen if change in drawn]
    found = {}
    try:
        for (fate, reason), change in zip(fates(sources, chosen), chosen, strict=True):
            found[change] = fate
            if verbose:
                click.echo(f"{fate}\t{change.kind}\t{change.name}\t{reason}")
    except (NotProvedError, UntranslatableError) as error:
        raise click.ClickException(str(error)) from None
    tally = Counter(found.values())
    click.echo(f"Of {len(chosen)} mutants,")
    for fate, words in FATES.items():
        click.echo(f"{tally[fate]:>6} {words}")
    passed = [change for change in chosen if found[change] in _NOT_CAUGHT]
    wrong = list(problems(sources, passed))
    stored = figure()
    listed = sum(len(group["mutants"]) for group in stored["survivors"])
    if not (sample or only) and (tally, len(passed)) != (Counter(stored["fates"]), listed):
        wrong.append("figure.toml has other numbers.")
    click.echo("\n".join(wrong) or "Each that is not caught is explained, and changed no result.")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main()
