"""What is known at one point of a function: its variables, and the steps that have led there."""

import ast
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol, Self

from spec.proofs.translator.annotations import Place
from spec.proofs.translator.classes import Record
from spec.proofs.translator.kinds import Type, converted, described
from spec.proofs.translator.refusal import refuse
from spec.proofs.translator.terms import Signature, Term, Value, indented, variable


class Definitions(Protocol):
    """What the code in one function can ask of the program around it."""

    def named(self, name: str | None) -> Signature | None:
        """The function, constant or constructor with this full name, if it is one of ours."""

    def record(self, name: str) -> Record: ...
    def method(self, record: Record, name: str) -> Signature: ...
    def constructor(self, record: Record) -> Signature: ...
    def define(self, place: Place, signature: Signature, body: Term) -> Signature: ...


@dataclass(frozen=True)
class Function:
    """The definition that is being translated."""

    name: str
    place: Place
    program: Definitions
    local_names: frozenset[str]
    """Python takes a name as local throughout a function, if it is bound anywhere in it."""
    fresh: Iterator[int]
    evaluate: Callable[["Scope", ast.expr, Type | None], Value]


class _Step(NamedTuple):
    pattern: str
    term: Term

    def __str__(self) -> str:
        if self.term.raises:
            return f"do {self.pattern} <- ({indented(self.term.text)});"
        return f"let {self.pattern} := {self.term.text} in"


@dataclass(frozen=True)
class Scope:
    """Steps are written down in the order in which Python takes them."""

    function: Function
    variables: Mapping[str, Type]
    """Also attributes such as `rules.quota`, where a test has narrowed their type."""
    steps: list[_Step] = field(default_factory=list)

    def value(self, node: ast.expr, hint: Type | None = None) -> Value:
        """Evaluate `node`. The type that it should have tells what `()` or `{}` holds."""
        return self.function.evaluate(self, node, hint)

    def typed(self, node: ast.expr, want: Type) -> str:
        """Evaluate `node` as a value of this type."""
        return converted(*self.value(node, want), want, node)

    def items(self, node: ast.expr, hint: Type | None = None) -> Value:
        """The list of what iterating over `node` yields, and the type of one item."""
        text, t = self.value(node, hint)
        if t.kind == "dict":
            return Value(f"(map fst {text})", t.parts[0])
        if t.kind not in ("list", "lazy", "growing"):
            refuse(node, f"the order of the items of {described(t)} is not known")
        return Value(text, t.parts[0])

    def meaning(self, node: ast.expr) -> str | None:
        """The full name of the global that `node` names, if it does."""
        root = node
        while isinstance(root, ast.Attribute):
            root = root.value
        if isinstance(root, ast.Name) and root.id in self.function.local_names:
            return None
        return self.function.place.module.meaning(node)

    def run(self, term: Term) -> str:
        """Take a step, and return the text for its value."""
        if not term.raises:
            return f"({term.text})" if " " in term.text else term.text
        self.steps.append(_Step(f"t{next(self.function.fresh)}", term))
        return self.steps[-1].pattern

    def let(self, pattern: str, text: str) -> None:
        """Give names to a value, or to its parts."""
        if pattern.startswith("("):
            self.steps.append(_Step(f"'{pattern}", Term(text)))
        else:
            self.steps.append(_Step(pattern, self._taken_back(Term(text))))

    def inner(self, build: Callable[[Self], Term]) -> Term:
        """A computation of its own: the steps that `build` takes, and then what it returns."""
        scope = replace(self, steps=[])
        last = scope._taken_back(build(scope))
        raises = last.raises or any(step.term.raises for step in scope.steps)
        return Term(
            "\n".join([*map(str, scope.steps), last.lifted if raises else last.text]), raises
        )

    def _taken_back(self, term: Term) -> Term:
        """`term`, or the last step if `term` is just its value: `m` for `do t <- m; Ok t`."""
        is_temporary = term.text[1:].isdigit()
        if is_temporary and self.steps and term == Term(self.steps[-1].pattern):
            return self.steps.pop().term
        return term

    def binding(self, names: Mapping[str, Type]) -> Self:
        """With these names bound anew, so that nothing more is known of their attributes."""
        kept = {
            name: t
            for name, t in self.variables.items()
            if not any(name.startswith(f"{new}.") for new in names)
        }
        return replace(self, variables={**kept, **names})

    def repeated(self) -> Self:
        """For code that runs many times, in which a generator would be used up."""
        kept = {name: t for name, t in self.variables.items() if t.kind != "lazy"}
        return replace(self, variables=kept)

    def pattern(self, target: ast.expr, t: Type) -> tuple[str, dict[str, Type]]:
        """The pattern for the target of an assignment or a `for`, and the names that it binds."""
        match target:
            case ast.Name(name):
                return variable(name), {name: t}
            case ast.Tuple(targets):
                record = self.function.program.record(t.name) if t.kind == "record" else None
                parts = [f.type for f in record.fields.values()] if record else t.parts
                if len(parts) == len(targets) and (
                    record.is_tuple if record else t.kind == "tuple"
                ):
                    inner = [self.pattern(*pair) for pair in zip(targets, parts, strict=True)]
                    texts = [text for text, _ in inner]
                    text = f"Build_{t.name} {' '.join(texts)}" if record else ", ".join(texts)
                    return f"({text})", {n: u for _, names in inner for n, u in names.items()}
        refuse(target, "only names can be assigned to")
