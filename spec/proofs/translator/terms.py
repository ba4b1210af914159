"""Pieces of Gallina."""

import ast
from collections.abc import Sequence
from typing import NamedTuple

from spec.proofs.translator.kinds import Type, gallina
from spec.proofs.translator.refusal import refuse


class Value(NamedTuple):
    """Text that needs no brackets around it and cannot raise, with the type of its value."""

    text: str
    type: Type


class Term(NamedTuple):
    """Text for a computation. If it `raises`, its type is a `result`."""

    text: str
    raises: bool = False

    @property
    def lifted(self) -> str:
        """The text as a `result`."""
        return self.text if self.raises else f"Ok ({self.text})"


class Parameter(NamedTuple):
    name: str
    type: Type
    default: Term | None = None
    keyword_only: bool = False


class Signature(NamedTuple):
    """How to use a definition. A constant has no parameters."""

    name: str
    parameters: tuple[Parameter, ...]
    returns: Type
    raises: bool


def variable(name: str) -> str:
    """A Python name in Gallina. The prime keeps it apart from every other name there."""
    return name.replace(".", "'") + "'"


def tuple_of(texts: Sequence[str]) -> str:
    """Any number of values as one."""
    return "tt" if not texts else texts[0] if len(texts) == 1 else f"({', '.join(texts)})"


def binder(pattern: str, t: Type) -> str:
    """What follows `fun`, for an argument of type `t`."""
    typed = f"({pattern} : {gallina(t)})"
    return typed if pattern.endswith("'") else f"'{typed}"


def alike(*terms: Term) -> tuple[list[str], bool]:
    """Texts for the arms of a choice, all of them a `result` if any is."""
    raises = any(term.raises for term in terms)
    return [indented(term.lifted if raises else term.text) for term in terms], raises


def indented(text: str) -> str:
    """Text of several lines, moved to lines of its own."""
    return ("\n" + text).replace("\n", "\n  ") if "\n" in text else text


def string(text: str, node: ast.AST) -> str:
    """A literal."""
    if not text.isprintable():
        refuse(node, "text must be printable")
    return '"' + text.replace('"', '""') + '"%string'
