"""Conditions: Python's truth values and short circuits, and what a test tells about a type."""

import ast
from collections.abc import Callable
from typing import Final, TypeAlias

from spec.proofs.translator.annotations import annotated
from spec.proofs.translator.kinds import BOOL, INT, NONE, STR, Type, described, injected
from spec.proofs.translator.refusal import refuse
from spec.proofs.translator.scope import Scope
from spec.proofs.translator.terms import Term, Value, alike, variable

Arm: TypeAlias = Callable[[Scope], Term]

_ALWAYS_TRUE: Final = ("record", "function")
"""A class can define neither `__bool__` nor `__len__`, and a named tuple is never empty."""


def branch(scope: Scope, test: ast.expr, yes: Arm, no: Arm) -> Term:
    """Go on with `yes` or with `no`. Each is translated at least once, even if it cannot run."""
    match test:
        case ast.UnaryOp(ast.Not(), operand):
            return branch(scope, operand, no, yes)
        case ast.BoolOp(op, [first, *others]) if _narrows(scope, test):
            rest = (
                others[0] if len(others) == 1 else ast.copy_location(ast.BoolOp(op, others), test)
            )
            if isinstance(op, ast.And):
                return branch(scope, first, lambda s: branch(s, rest, yes, no), no)
            return branch(scope, first, yes, lambda s: branch(s, rest, yes, no))
        case ast.Compare(subject, [ast.Is()], [ast.Constant(None)]):
            return _if_none(scope, subject, yes, no)
        case ast.Compare(subject, [ast.IsNot()], [ast.Constant(None)]):
            return _if_none(scope, subject, no, yes)
        case ast.Name() if _narrows(scope, test):
            return _if_none(scope, test, no, yes)
        case ast.Call(f, [subject, classes], []) if scope.meaning(f) == "builtins.isinstance":
            return _if_instance(scope, subject, classes, yes, no)
    return _if(scope, truth(scope, test), yes, no)


def truth(scope: Scope, test: ast.expr) -> str:
    """Whether Python takes `test` as true."""
    if _narrows(scope, test):
        return scope.run(branch(scope, test, lambda _: Term("true"), lambda _: Term("false")))
    match test:
        case ast.UnaryOp(ast.Not(), operand):
            return f"(negb {truth(scope, operand)})"
        case ast.BoolOp(op, operands):
            return _short_circuit(scope, isinstance(op, ast.And), operands)
    return truth_of(scope.value(test), test)


def truth_of(value: Value, node: ast.AST) -> str:
    """`bool(value)`."""
    text, t = value
    if t == BOOL:
        return text
    if t == INT:
        return f"(negb (Z.eqb {text} 0))"
    if t == STR:
        return f'(negb (String.eqb {text} ""))'
    if t.kind in ("list", "growing", "set", "dict"):
        return f"(Py.any_item {text})"
    if t.kind == "option" and t.parts[0].kind in _ALWAYS_TRUE:
        return f"(if {text} then true else false)"
    refuse(node, f"the truth of {described(t)} is not understood")


def is_type_test(scope: Scope, test: ast.expr) -> bool:
    """Whether `test` is `isinstance(...)`, or a comparison with `None` by identity."""
    match test:
        case ast.Compare(_, [ast.Is() | ast.IsNot()], [ast.Constant(None)]):
            return True
        case ast.Call(function, [_, _], []):
            return scope.meaning(function) == "builtins.isinstance"
    return False


def _narrows(scope: Scope, test: ast.expr) -> bool:
    match test:
        case ast.UnaryOp(ast.Not(), operand):
            return _narrows(scope, operand)
        case ast.BoolOp(_, operands):
            return any(_narrows(scope, operand) for operand in operands)
        case ast.Name(name) if name in scope.variables:
            t = scope.variables[name]
            return t.kind == "option" and t.parts[0].kind in _ALWAYS_TRUE
    return is_type_test(scope, test)


def _short_circuit(scope: Scope, is_and: bool, operands: list[ast.expr]) -> str:
    first = truth(scope, operands[0])
    if len(operands) == 1:
        return first
    rest = scope.inner(lambda s: Term(_short_circuit(s, is_and, operands[1:])))
    if not rest.raises:
        return f"({'andb' if is_and else 'orb'} {first} {rest.text})"
    arms = (rest, Term("false")) if is_and else (Term("true"), rest)
    return scope.run(_if(scope, first, lambda _: arms[0], lambda _: arms[1]))


def _if(scope: Scope, condition: str, yes: Arm, no: Arm) -> Term:
    (then, otherwise), raises = alike(scope.inner(yes), scope.inner(no))
    return Term(f"if {condition}\nthen {then}\nelse {otherwise}", raises)


def _if_none(scope: Scope, subject: ast.expr, none: Arm, some: Arm) -> Term:
    text, t = scope.value(subject)
    if t.kind != "option":
        return _if(scope, str(t == NONE).lower(), none, some)
    name, narrowed = _narrowed(scope, subject, t.parts[0])
    (absent, present), raises = alike(scope.inner(none), narrowed.inner(some))
    return Term(f"match {text} with\n| None => {absent}\n| Some {name} => {present}\nend", raises)


def _if_instance(scope: Scope, subject: ast.expr, classes: ast.expr, yes: Arm, no: Arm) -> Term:
    text, t = scope.value(subject)
    wanted = set(_members(annotated(scope.function.place, classes)))
    wanted |= {BOOL} if INT in wanted else set()  # `bool` is a subclass of `int`.
    names = [part for part in ast.walk(classes) if isinstance(part, ast.Name)]
    if any(_is_abstract(scope, name) for name in names) or any(m.parts for m in _members(t)):
        refuse(classes, "only a test for a class, on a value of a plain type, is understood")
    matches = [member in wanted for member in _members(t)]
    if len(set(matches)) == 1:
        return _if(scope, str(matches[0]).lower(), yes, no)
    patterns, terms = [], []
    for member in t.parts:
        name, narrowed = _narrowed(scope, subject, member)
        patterns.append(injected(name, member, t))
        terms.append(narrowed.inner(yes if member in wanted else no))
    texts, raises = alike(*terms)
    arms = "".join(f"| {p} => {arm}\n" for p, arm in zip(patterns, texts, strict=True))
    return Term(f"match {text} with\n{arms}end", raises)


def _is_abstract(scope: Scope, name: ast.Name) -> bool:
    """Whether the name is other than a class that means just what its annotation does."""
    meaning = scope.meaning(name)
    if meaning in ("builtins.int", "builtins.str", "builtins.bool", "fractions.Fraction"):
        return False
    t = annotated(scope.function.place, name)
    return t.kind != "record" or not str(meaning).endswith(f".{t.name}")


def _members(t: Type) -> tuple[Type, ...]:
    return t.parts if t.kind == "union" else (t,)


def _narrowed(scope: Scope, subject: ast.expr, t: Type) -> tuple[str, Scope]:
    """A pattern for the subject, and the scope in which it has the type `t`."""
    root = subject
    while isinstance(root, ast.Attribute):
        root = root.value
    if isinstance(root, ast.Name) and root.id in scope.variables:
        path = ast.unparse(subject)
        return variable(path), scope.binding({path: t})
    return "_", scope
