"""`index.toml` as objects."""

import pkgutil
import tomllib
from collections.abc import Sequence
from typing import Any, NamedTuple

from spec import HERE


class Item(NamedTuple):
    id: str
    section: int
    title: str
    code: Sequence[str]
    tests: Sequence[str]
    contracts: Sequence[str] = ()
    proofs: Sequence[str] = ()
    ballots: Sequence[str] = ()

    @property
    def name(self) -> str:
        """As the paper would refer to it."""
        kind, number = self.id.split("-")
        return f"Equation ({number})" if kind == "equation" else f"{kind.capitalize()} {number}"


def items() -> dict[str, Item]:
    table = tomllib.loads((HERE / "index.toml").read_text(encoding="utf-8"))
    return {key: Item(key, **fields) for key, fields in table.items()}


def resolved(name: str) -> Any:
    """The function or class that an entry of `code` names."""
    return pkgutil.resolve_name(name if name.startswith("spec.") else f"enestrom_phragmen.{name}")
