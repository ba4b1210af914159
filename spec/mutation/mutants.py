"""Small changes to a function of the derivation: Cosmic Ray's, and deletions, which it lacks."""

import ast
import warnings
from collections.abc import Callable, Iterator
from copy import deepcopy
from functools import cache
from types import CodeType
from typing import Any, NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.provider import OperatorProvider

from spec import HERE
from spec.derivation import Json

MODULES = ("derivation_ballots", "derivation")
_OPPOSITES = {"max": "min", "any": "all", "all": "any", "ceil": "int", "sorted": "list"}


class Mutant(NamedTuple):
    function: str
    """The text of the function that is changed."""
    changed: str

    def __str__(self) -> str:
        """The function's name, and the words that change with two more on each side."""
        old, new = self.function.split(), self.changed.split()
        start = max(0, _shared(old, new) - 2)
        end = -max(0, _shared(old[start:][::-1], new[start:][::-1]) - 2) or None
        name = old[1].partition("(")[0]
        return f"{name}: {' '.join(old[start:end])}  ->  {' '.join(new[start:end])}"

    def answer(self) -> Callable[[Json], Json]:
        """`derivation.answer`, with this change."""
        old, new = self
        if old not in source():  # It is a method.
            old, new = (text.replace("\n", "\n    ") for text in self)
        assert source().count(old) == 1
        names: dict[str, Any] = {}
        exec(_compiled(source().replace(old, new)), names)
        answer: Callable[[Json], Json] = names["answer"]
        return answer


def _shared(a: list[str], b: list[str]) -> int:
    """The number of words with which both begin."""
    return next(
        (j for j, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b))
    )


class _Bare(ast.NodeTransformer):
    """Takes out what does not run, or joins the modules: annotations, docstrings and imports."""

    def visit_arg(self, node: ast.arg) -> ast.arg:
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.Assign:
        assert node.value
        return ast.Assign([node.target], node.value, lineno=0)

    def visit_Expr(self, node: ast.Expr) -> ast.Expr | None:
        return None if isinstance(node.value, ast.Constant) else node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.ImportFrom | None:
        return None if str(node.module).startswith("spec.") else node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        return self.generic_visit(node)


@cache
def source() -> str:
    """The derivation as one module, with a statement on each line."""
    texts = [(HERE / f"{name}.py").read_text(encoding="utf-8") for name in MODULES]
    return "\n".join(ast.unparse(_Bare().visit(ast.parse(text))) for text in texts)


def functions() -> list[str]:
    nodes = ast.walk(ast.parse(source()))
    return [ast.unparse(node) for node in nodes if isinstance(node, ast.FunctionDef)]


def mutants(function: str) -> list[Mutant]:
    """Each once, and only those that compile."""
    texts = dict.fromkeys(
        filter(None, map(_tidy, [*_replacements(function), *_deletions(function)]))
    )
    return [Mutant(function, text) for text in texts if text != function]


def _tidy(text: str) -> str | None:
    try:
        _compiled(text)
    except SyntaxError:
        return None
    return ast.unparse(ast.parse(text))


def _compiled(text: str) -> CodeType:
    with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
        return compile(text, "mutant", "exec")


def _replacements(function: str) -> Iterator[str]:
    provider, nodes = OperatorProvider(), list(ast_nodes(get_ast(function)))
    for name in provider:
        if not provider[name].arguments():
            operator = provider[name]()
            places = sum(len(list(operator.mutation_positions(node))) for node in nodes)
            yield from (mutate_code(function, operator, place) for place in range(places))


def _deletions(function: str) -> Iterator[str]:
    tree = ast.parse(function).body[0]
    for parent in list(ast.walk(tree)):
        for field, value in ast.iter_fields(parent):
            children = value if isinstance(value, list) else [value]
            for j, child in enumerate(children):
                for simpler in _simpler(child):
                    others = [*children[:j], simpler, *children[j + 1 :]]
                    setattr(parent, field, others if isinstance(value, list) else simpler)
                    yield ast.unparse(tree)
                    setattr(parent, field, value)


def _simpler(node: object) -> Iterator[ast.AST]:
    """`node` with a part left out: a statement, an operand, a branch, a filter or a call."""
    match node:
        case ast.If():
            yield from (_with(node, test=ast.Constant(truth)) for truth in (True, False))
        case ast.Assign() | ast.AugAssign() | ast.Expr() | ast.Raise():
            yield ast.Pass()
        case ast.BoolOp(op, values):
            yield from (ast.BoolOp(op, values[:j] + values[j + 1 :]) for j in range(len(values)))
        case ast.BinOp(left, _, right) | ast.IfExp(_, left, right):
            yield from (left, right)
        case ast.comprehension(ifs=[_, *_]):
            yield _with(node, ifs=[])
        case ast.Call(function, arguments, keywords):
            if isinstance(function, ast.Name) and function.id in _OPPOSITES:
                yield ast.Call(ast.Name(_OPPOSITES[function.id]), arguments, [])
            if keywords:
                yield ast.Call(function, arguments, [])
            if isinstance(function, ast.Attribute):
                yield function.value
            yield from arguments[-1:]


def _with(node: ast.AST, **fields: Any) -> ast.AST:
    copy = deepcopy(node)
    vars(copy).update(fields)
    return copy
