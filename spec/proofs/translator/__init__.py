"""The source of the count, as Gallina. Whatever is not understood is refused.

Every statement of the modules in `trusted.COVERED` is translated, pinned or a declaration that does
nothing. `spec/coq/code/Python.v` gives the meaning of the words that the translation uses. The
claim is that if a translated function returns a value or raises `InputError`, then so does the
Python, on arguments of the annotated types and with `Fraction` for its numbers.

| Job | Files |
|---|---|
| What is taken on trust | `trusted`, `pinned.txt` |
| Modules, names and classes | `source`, `rebinding`, `classes` |
| Types | `kinds`, `annotations` |
| Definitions | `program`, `functions` |
| Statements | `statements`, `branches` |
| Expressions | `expressions`, `operators`, `displays`, `calls`, `library` |
| The text under construction | `terms`, `scope` |
"""

from collections.abc import Mapping
from pathlib import Path

from spec.proofs.translator.program import Program
from spec.proofs.translator.rebinding import refuse_rebinding
from spec.proofs.translator.refusal import UntranslatableError
from spec.proofs.translator.trusted import COVERED

__all__ = ["HEADER", "UntranslatableError", "covered_sources", "sections", "translate"]

HEADER = "From Enestrom Require Import Python.\n"


def covered_sources(package: Path) -> dict[str, str]:
    """The text of each covered module of the package in this folder."""
    return {name: (package / f"{name}.py").read_text(encoding="utf-8") for name in COVERED}


def sections(sources: Mapping[str, str]) -> dict[str, str]:
    """Gallina for the classes' fields, under `records`, and then for each module in turn."""
    return Program(sources).sections()


def translate(package: Path) -> str:
    """The text of `Generated.v`, for the package in this folder."""
    refuse_rebinding(package)
    return "\n".join([HEADER, *sections(covered_sources(package)).values()])
