"""The body of one definition: a function, a method, a constructor or a constant."""

import ast
from collections.abc import Sequence
from itertools import count

from spec.proofs.translator.annotations import Place
from spec.proofs.translator.classes import Record
from spec.proofs.translator.expressions import evaluate
from spec.proofs.translator.kinds import NONE, Type, converted, storable
from spec.proofs.translator.refusal import refuse
from spec.proofs.translator.scope import Definitions, Function, Scope
from spec.proofs.translator.statements import Exits, block
from spec.proofs.translator.terms import Parameter, Term, variable


def scope_for(
    program: Definitions, place: Place, name: str, node: ast.AST, parameters: Sequence[Parameter]
) -> Scope:
    """The scope in which the code under `node` starts."""
    parts = list(ast.walk(node))
    names = [part for part in parts if isinstance(part, ast.Name)]
    local = {n.id for n in names if not isinstance(n.ctx, ast.Load)}
    local |= {part.arg for part in parts if isinstance(part, ast.arg)}
    local |= {part.name for part in parts if isinstance(part, ast.ExceptHandler) and part.name}
    for each in local:
        if each.startswith("__") or not each.isascii():
            refuse(node, f"the name {each} is not understood")
    for p in parameters:
        if p.type.kind == "lazy" and sum(n.id == p.name for n in names) > 1:
            refuse(node, f"{p.name} may be a generator, so it can be used only once")
    function = Function(name, place, program, frozenset(local), count(1), evaluate)
    return Scope(function, {p.name: p.type for p in parameters})


def constant(scope: Scope, node: ast.expr, want: Type | None) -> tuple[Term, Type]:
    """A module's constant, or a default. Nothing can change it, so it may be computed anew."""
    types = []

    def build(inner: Scope) -> Term:
        text, t = (inner.typed(node, want), want) if want else inner.value(node)
        types.append(storable(t, node))
        return Term(text)

    return scope.inner(build), types[0]


def function_body(scope: Scope, node: ast.FunctionDef, returns: Type) -> Term:
    """A function that runs off its end returns `None`."""
    exits = Exits(returns, lambda _: Term(converted("tt", NONE, returns, node)))
    return scope.inner(lambda inner: block(inner, node.body, exits))


def checked_fields(scope: Scope, record: Record, node: ast.FunctionDef) -> Term:
    """The constructor of a class with `__post_init__`, which may check fields but change none."""
    self = _self(node)
    statements = node.body
    if ast.unparse(node.args) != self:
        refuse(node, "`__post_init__` takes nothing but the object")
    for name, field in record.fields.items():
        if field.type.kind == "dict":
            if not (statements and _is_frozen_copy(scope, statements[0], self, name)):
                refuse(node, f"{name} must first be copied, as the caller could change it later")
            statements = statements[1:]
    fields = " ".join(map(variable, record.fields))

    def build(inner: Scope) -> Term:
        inner.let(variable(self), f"Build_{record.name} {fields}")
        return _then_check(Scope(inner.function, {}, inner.steps), record, node, statements)

    return scope.inner(build)


def own_init(scope: Scope, record: Record, node: ast.FunctionDef) -> Term:
    """The constructor of a class whose `__init__` first sets every field, and then checks them."""
    self = _self(node)

    def build(inner: Scope) -> Term:
        match node.body:
            case [ast.Expr(ast.Call(f, [], keywords)), *checks] if (
                ast.unparse(f) == f"vars({self}).update"
                and "vars" not in inner.function.local_names
                and sorted(str(k.arg) for k in keywords) == sorted(record.fields)
            ):
                given = {
                    k.arg: inner.typed(k.value, record.fields[str(k.arg)].type) for k in keywords
                }
                fields = " ".join(given[name] for name in record.fields)
                inner.let(variable(self), f"Build_{record.name} {fields}")
                return _then_check(inner, record, node, checks)
        refuse(node, "`__init__` must begin by setting every field, in `vars(self).update`")

    return scope.inner(build)


def _then_check(
    scope: Scope, record: Record, node: ast.FunctionDef, checks: Sequence[ast.stmt]
) -> Term:
    self = _self(node)
    if node.returns is None or ast.unparse(node.returns) != "None":
        refuse(node, "a constructor's method must be annotated to return None")
    for part in ast.walk(node):
        rebinds = isinstance(part, ast.Name) and part.id == self and isinstance(part.ctx, ast.Store)
        if rebinds or isinstance(part, ast.Return):
            refuse(part, "a constructor must run to its end, with the same object")
    return block(
        scope.binding({self: record.type}), checks, Exits(NONE, lambda _: Term(variable(self)))
    )


def _self(node: ast.FunctionDef) -> str:
    return node.args.args[0].arg if node.args.args else refuse(node, "a method needs its object")


def _is_frozen_copy(scope: Scope, statement: ast.stmt, self: str, field: str) -> bool:
    """Whether it swaps a dictionary for an equal one that the caller cannot change."""
    form = f"object.__setattr__({self}, {field!r}, MappingProxyType(dict({self}.{field})))"
    meanings = [scope.meaning(ast.Name(name)) for name in ("object", "MappingProxyType", "dict")]
    return ast.unparse(statement) == form and meanings == [
        "builtins.object",
        "types.MappingProxyType",
        "builtins.dict",
    ]
