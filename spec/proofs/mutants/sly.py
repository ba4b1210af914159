"""Changes that small examples miss: they act on long input or late in a count, or mix up names."""

import ast
from collections.abc import Iterator, Mapping
from typing import Final

_SMALL: Final = {
    "State": "{}.filled < 7",
    "Step": "{}.seat < 7",
    "Count": "len({}.steps) < 7",
    "_Term": "len({}.vacancies) < 7",
    "Election": "len({}.vote_types) < 700",
    "VoteTable": "len({}.values) < 700",
    "int": "{} < 700",
    "N": "{} < 7654321",
    **dict.fromkeys(["Sequence", "Collection", "Mapping", "tuple"], "len({}) < 70"),
}
"""By the type of a parameter, a test that only a large election fails."""


def sly_changes(bare: ast.FunctionDef, annotated: ast.FunctionDef, owner: str) -> Iterator[str]:
    """The text of the function `bare`, with one such change each time."""
    parameters = annotated.args.args + annotated.args.kwonlyargs
    types = {p.arg: ast.unparse(p.annotation) if p.annotation else owner for p in parameters}
    tests = (_SMALL.get(t.partition("[")[0], "").format(name) for name, t in types.items())
    small = next(filter(None, tests), None)
    returned = ast.unparse(annotated.returns) if annotated.returns else ""
    for parent in [node for statement in bare.body for node in ast.walk(statement)]:
        for field, value in ast.iter_fields(parent):
            children = value if isinstance(value, list) else [value]
            for k, child in enumerate(children):
                if not isinstance(child, ast.expr):
                    continue
                texts = [*_cut(parent, field, child), *_mixed_up(child, types)]
                if small:
                    texts += _only_while(small, parent, field, child, types | {"return": returned})
                for text in texts:
                    new = ast.parse(text, mode="eval").body
                    others = [*children[:k], new, *children[k + 1 :]]
                    setattr(parent, field, others if isinstance(value, list) else new)
                    yield ast.unparse(bare)
                    setattr(parent, field, value)


def _cut(parent: ast.AST, field: str, node: ast.expr) -> Iterator[str]:
    """Only the first 40 items are run over, or searched."""
    searched = isinstance(parent, ast.Compare) and isinstance(parent.ops[0], ast.In | ast.NotIn)
    if field == "iter" or (searched and field == "comparators" and not isinstance(node, ast.Tuple)):
        yield f"tuple({ast.unparse(node)})[:40]"


def _mixed_up(node: ast.expr, types: Mapping[str, str]) -> Iterator[str]:
    """One parameter for another of the same type, or the state before a step for that after it."""
    match node:
        case ast.Name(name, ast.Load()) if name in types:
            yield from [other for other, t in types.items() if t == types[name] and other != name][
                :1
            ]
        case ast.Attribute(step, "before" | "after" as moment):
            yield f"{ast.unparse(step)}.{'after' if moment == 'before' else 'before'}"


def _only_while(
    small: str, parent: ast.AST, field: str, node: ast.expr, types: Mapping[str, str]
) -> Iterator[str]:
    """In a large election a test fails, or a function hands back what it was given."""
    if field in ("test", "ifs"):
        yield f"({ast.unparse(node)}) and {small}"
    elif isinstance(parent, ast.Return):
        wanted = types["return"]
        same = (n for n, t in types.items() if t == wanted or (wanted, n) == ("Self", "self"))
        if (name := next(same)) not in ("return", ast.unparse(node)):
            yield f"({ast.unparse(node)}) if {small} else {name}"
