"""Running CrossHair on one harness, and accepting nothing short of a confirmation."""

import os
import subprocess
import sys
from collections.abc import Mapping
from typing import Final, Literal, NamedTuple

SECONDS: Final = 600
"""For one harness. None needs a tenth of it, so a slow machine does not change a verdict."""
ITERATIONS: Final = 2_000


class Verdict(NamedTuple):
    status: Literal["confirmed", "refuted", "open"]
    """`open` covers "Not confirmed" and "Unable to meet precondition", which prove nothing."""
    detail: str


def crosshair(harness: str, environment: Mapping[str, str] | None = None) -> Verdict:
    """The verdict on the function with this dotted name."""
    command = [
        *(sys.executable, "-m", "crosshair", "check", harness),
        *("--report_all", "--analysis_kind=PEP316", f"--max_uninteresting_iterations={ITERATIONS}"),
        *(f"--per_condition_timeout={SECONDS}", f"--per_path_timeout={SECONDS // 5}"),
    ]
    done = subprocess.run(
        command, capture_output=True, text=True, env={**os.environ, **(environment or {})}
    )
    return verdict_of(done.stdout, done.stderr, done.returncode)


def verdict_of(stdout: str, stderr: str, status: int) -> Verdict:
    """CrossHair's exit status is 0 for a proof and for a failure to find one, so read its words."""
    lines = stdout.strip().splitlines()
    if errors := [line.partition(": error: ")[2] for line in lines if ": error: " in line]:
        return Verdict("refuted" if " when calling " in errors[0] else "open", errors[0])
    said = [line.partition(": info: ")[2] for line in lines]
    if status == 0 and said and all(text == "Confirmed over all paths." for text in said):
        return Verdict("confirmed", "Confirmed over all paths")
    return Verdict(
        "open", " ".join(said) or " ".join(stderr.split()[-40:]) or "no contract was found"
    )
