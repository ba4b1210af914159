"""Calls of the package's own functions, methods and classes."""

import ast
from collections.abc import Mapping, Sequence

from spec.proofs.translator import library
from spec.proofs.translator.kinds import EXCEPTION, PROSE, converted
from spec.proofs.translator.refusal import refuse
from spec.proofs.translator.scope import Scope
from spec.proofs.translator.terms import Signature, Term, Value, variable
from spec.proofs.translator.trusted import EXCEPTIONS


def call(scope: Scope, node: ast.Call) -> Value:
    """Any call."""
    name = scope.meaning(node.func)
    signature = scope.function.program.named(name)
    match node.func, node.args, node.keywords:
        case _, [message], [] if name in EXCEPTIONS:
            scope.typed(message, PROSE)
            return Value(EXCEPTIONS[str(name)], EXCEPTION)
        case _ if signature and not is_constant(scope, node.func):
            return _with_arguments(scope, signature, [], node)
        case _, [original], _ if name == "dataclasses.replace":
            return _replaced(scope, scope.value(original), node)
        case _ if name in library.FUNCTIONS:
            return library.function(scope, str(name), node)
        case ast.Name(local), [argument], [] if local in scope.variables:
            t = scope.variables[local]
            if t.kind == "function":
                term = Term(f"{variable(local)} {scope.typed(argument, t.parts[0])}", raises=True)
                return Value(scope.run(term), t.parts[1])
        case ast.Attribute(subject, method), _, _:
            owner = scope.value(subject)
            if owner.type.kind != "record":
                return library.method(scope, owner, method, node)
            record = scope.function.program.record(owner.type.name)
            function = record.methods.get(method)
            if function and not function.decorator_list and not method.startswith("__"):
                signature = scope.function.program.method(record, method)
                return _with_arguments(scope, signature, [owner], node)
    refuse(node, "this call is not understood")


def is_constant(scope: Scope, node: ast.expr) -> bool:
    """Whether `node` names what a module assigns, rather than a function or a class."""
    found = scope.function.place.definition(scope.meaning(node))
    return found is not None and isinstance(found[1], ast.Assign | ast.AnnAssign)


def applied(
    scope: Scope,
    signature: Signature,
    positional: Sequence[Value],
    keywords: Mapping[str, Value],
    node: ast.AST,
) -> Value:
    """Match arguments to parameters as Python does, and take the step."""
    names = [p.name for p in signature.parameters if not p.keyword_only]
    given = dict(zip(names, positional, strict=False))
    others = {p.name for p in signature.parameters} - given.keys()
    if len(positional) > len(names) or not others.issuperset(keywords):
        refuse(node, "the arguments do not fit")
    given |= keywords
    texts = [signature.name]
    for name, t, default, _ in signature.parameters:
        if name in given:
            texts.append(converted(*given[name], t, node))
        else:
            texts.append(scope.run(default or refuse(node, f"{name} is not given")))
    return Value(scope.run(Term(" ".join(texts), signature.raises)), signature.returns)


def _with_arguments(
    scope: Scope, signature: Signature, first: Sequence[Value], node: ast.Call
) -> Value:
    hints = dict(enumerate(p.type for p in signature.parameters[len(first) :]))
    positional = [scope.value(argument, hints.get(k)) for k, argument in enumerate(node.args)]
    return applied(scope, signature, [*first, *positional], _keywords(scope, signature, node), node)


def _keywords(scope: Scope, signature: Signature, node: ast.Call) -> dict[str, Value]:
    hints = {p.name: p.type for p in signature.parameters}
    return {
        k.arg or refuse(node): scope.value(k.value, hints.get(k.arg or "")) for k in node.keywords
    }


def _replaced(scope: Scope, original: Value, node: ast.Call) -> Value:
    """`replace` calls the class again, checks and all, with each field as a keyword."""
    text, t = original
    if t.kind != "record" or scope.function.program.record(t.name).is_tuple:
        refuse(node, "only a dataclass can be replaced")
    record = scope.function.program.record(t.name)
    constructor = scope.function.program.constructor(record)
    old = {name: Value(f"({t.name}_{name} {text})", f.type) for name, f in record.fields.items()}
    return applied(scope, constructor, [], old | _keywords(scope, constructor, node), node)
