"""Every form of expression that is understood."""

import ast

from spec.proofs.translator import calls, displays, operators
from spec.proofs.translator.branches import branch, is_type_test, truth
from spec.proofs.translator.kinds import BOOL, FRACTION, INT, NONE, PROSE, STR, Type, of, storable
from spec.proofs.translator.refusal import refuse
from spec.proofs.translator.scope import Scope
from spec.proofs.translator.terms import Term, Value, string, variable


def evaluate(scope: Scope, node: ast.expr, hint: Type | None) -> Value:
    """Take the steps that Python takes for `node`, and return its value."""
    match node:
        case ast.Constant():
            return _constant(node, hint)
        case ast.Name() | ast.Attribute():
            return _reference(scope, node)
        case ast.UnaryOp(ast.Not()):
            return Value(truth(scope, node), BOOL)
        case ast.BoolOp(_, operands):
            for operand in operands:
                _check_boolean(scope, operand)
            return Value(truth(scope, node), BOOL)
        case _ if is_type_test(scope, node):
            return Value(truth(scope, node), BOOL)
        case ast.IfExp():
            return _conditional(scope, node, hint)
        case ast.UnaryOp(ast.USub(), operand):
            return operators.negation(scope, operand)
        case ast.BinOp():
            return operators.arithmetic(scope, node)
        case ast.Compare():
            return operators.comparison(scope, node)
        case ast.Subscript():
            return operators.subscript(scope, node)
        case ast.Tuple() | ast.List():
            return displays.sequence(scope, node, hint)
        case ast.Dict():
            return displays.dictionary(scope, node, hint)
        case ast.ListComp() | ast.GeneratorExp() | ast.SetComp():
            return displays.comprehension(scope, node, hint)
        case ast.DictComp():
            return displays.dictionary_comprehension(scope, node)
        case ast.JoinedStr():
            return displays.formatted(scope, node, hint)
        case ast.Call():
            return calls.call(scope, node)
    refuse(node)


def _constant(node: ast.Constant, hint: Type | None) -> Value:
    match node.value:
        case None:
            return Value("tt", NONE)
        case bool(flag):
            return Value(str(flag).lower(), BOOL)
        case int(number):
            return Value(f"{number}%Z", INT)
        case str(text):
            return Value("tt", PROSE) if hint == PROSE else Value(string(text, node), STR)
    refuse(node, "only whole numbers, text, truth values and None can be written out")


def _reference(scope: Scope, node: ast.Name | ast.Attribute) -> Value:
    path = ast.unparse(node)
    if path in scope.variables:
        return Value(variable(path), scope.variables[path])
    if constant := scope.function.program.named(scope.meaning(node)):
        if calls.is_constant(scope, node):
            return Value(scope.run(Term(constant.name, constant.raises)), constant.returns)
        refuse(node, "a function or a class can only be called")
    if isinstance(node, ast.Name):
        refuse(node, "this name has no value here that is understood")
    text, t = owner = scope.value(node.value)
    if t == FRACTION and node.attr in ("numerator", "denominator"):
        return Value(f"(Py.{node.attr} {text})", INT)
    if t.kind == "record":
        record = scope.function.program.record(t.name)
        if node.attr in record.fields:
            return Value(f"({t.name}_{node.attr} {text})", record.fields[node.attr].type)
        if node.attr in record.methods and record.methods[node.attr].decorator_list:
            getter = scope.function.program.method(record, node.attr)
            return calls.applied(scope, getter, [owner], {}, node)
    refuse(node, "this is neither a field nor a property")


def _check_boolean(scope: Scope, operand: ast.expr) -> None:
    """`a or b` is one of its operands, so it is a truth value only if they are."""
    if not isinstance(operand, ast.Compare):  # That may rely on what an earlier one narrowed.
        scope.inner(lambda trial: Term(trial.typed(operand, BOOL)))


def _conditional(scope: Scope, node: ast.IfExp, hint: Type | None) -> Value:
    t = hint or _type_of_both(scope, node)
    term = branch(
        scope,
        node.test,
        lambda inner: Term(inner.typed(node.body, t)),
        lambda inner: Term(inner.typed(node.orelse, t)),
    )
    return Value(scope.run(term), t)


def _type_of_both(scope: Scope, node: ast.IfExp) -> Type:
    """Found by a trial translation, whose text is thrown away."""
    types: list[Type] = []

    def note(inner: Scope, arm: ast.expr) -> Term:
        types.append(inner.value(arm).type)
        return Term("")

    scope.inner(
        lambda trial: branch(
            trial, node.test, lambda s: note(s, node.body), lambda s: note(s, node.orelse)
        )
    )
    t = next((t for t in types if t != NONE), NONE)
    optional = NONE in types and t.kind not in ("option", "unit")
    return storable(of("option", t), node) if optional else t
