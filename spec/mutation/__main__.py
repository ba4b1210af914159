"""Try every mutant. The exit status is 1 unless `figure.toml` says what is found."""

import json
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from spec.derivation import Json
from spec.mutation.mutants import Mutant, functions, mutants
from spec.mutation.trial import Fate, fate


def figure() -> Json:
    return tomllib.loads((Path(__file__).parent / "figure.toml").read_text(encoding="utf-8"))


def explained() -> Counter[str]:
    return Counter(name for group in figure()["survivors"] for name in group["mutants"])


def faults(fates: dict[Mutant, Fate]) -> Iterator[str]:
    """Mutants that call for a vector or for an explanation."""
    known = explained()
    for mutant, (failed, missed) in fates.items():
        if missed:
            yield f"{mutant}\n  passes the vectors, but is wrong on {json.dumps(missed)}"
        elif not failed and str(mutant) not in known:
            yield f"{mutant}\n  passes the vectors, and figure.toml does not say why"


def main() -> int:
    stored = figure()
    fates = {m: fate(m, stored["searches"]) for f in functions() for m in mutants(f)}
    failed = dict(Counter(each.failed for each in fates.values() if each.failed))
    survivors = Counter(str(mutant) for mutant, each in fates.items() if not each.failed)
    print(f"{len(fates)} mutants, of which {survivors.total()} pass every vector.")
    for scope, number in failed.items():
        print(f"{number} fail a vector of {scope}.")
    problems = list(faults(fates))
    problems += [
        f"{name}\n  is explained, but does not survive" for name in explained() - survivors
    ]
    if (len(fates), failed) != (stored["mutants"], stored["failed"]):
        problems.append("figure.toml has other numbers.")
    print("\n".join(problems) or "figure.toml is current.")
    return bool(problems)


if __name__ == "__main__":
    sys.exit(main())
