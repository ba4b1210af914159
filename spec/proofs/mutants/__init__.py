"""What the proofs let through, by mutating the code: `python -m spec.proofs.mutants`."""

import tomllib
from pathlib import Path
from typing import Any


def figure() -> dict[str, Any]:
    """What the full run finds: its `fates`, and the `survivors` in groups, each with a reason."""
    return tomllib.loads(Path(__file__).with_name("figure.toml").read_text(encoding="utf-8"))
