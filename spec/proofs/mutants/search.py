"""A search for a case on which a mutant's Python gives another result."""

import os
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

import enestrom_phragmen
from spec import HERE

RANDOM: Final = 1_000


def results(sources: Mapping[str, str]) -> list[str]:
    """A line for each vector and each random case, from the package with these modules in it."""
    with TemporaryDirectory() as folder:
        package = Path(folder, "enestrom_phragmen")
        shutil.copytree(Path(enestrom_phragmen.__file__).parent, package)
        for module, text in sources.items():
            (package / f"{module}.py").write_text(text, encoding="utf-8")
        (package / "_spec").symlink_to(HERE)
        done = subprocess.run(
            [sys.executable, "-m", __name__],
            capture_output=True,
            encoding="utf-8",
            cwd=HERE.parent,
            env=os.environ | {"PYTHONPATH": folder},
        )
    return done.stdout.splitlines() + done.stderr.splitlines()[-1:]


if __name__ == "__main__":
    from spec.proofs.agreement.cases import from_vectors, random_cases
    from spec.proofs.agreement.outcome import outcome

    for case in [*from_vectors(), *random_cases(seed=2, number=RANDOM)]:
        print(case.name, *outcome(case))
