"""How the translator says no."""

import ast
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn


class UntranslatableError(Exception):
    """The source holds something whose meaning the translator does not know."""

    def __init__(self, why: str, line: int = 1, module: str | None = None) -> None:
        super().__init__(why, line, module)
        self.why, self.line, self.module = why, line, module

    def __str__(self) -> str:
        return f"{self.module}.py:{self.line}: {self.why}"


def refuse(node: ast.AST, why: str = "this form is not understood") -> NoReturn:
    """Stop at `node`."""
    excerpt = ast.unparse(node).strip().partition("\n")[0][:80]
    raise UntranslatableError(f"{why}: {excerpt}", getattr(node, "lineno", 1))


@contextmanager
def reading(module: str) -> Iterator[None]:
    """Refusals that do not yet name their module lie in this one."""
    try:
        yield
    except UntranslatableError as error:
        error.module = error.module or module
        raise
