"""Cases, and what Python gives for them, as a file for Coq."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from inspect import signature
from unicodedata import normalize

from enestrom_phragmen import rationals
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.rules import Rules
from spec.proofs.agreement.cases import Case, Leavers
from spec.proofs.agreement.outcome import outcome

_OPENING = "From Enestrom Require Import Python Generated Evaluation.\n"
_CLOSING = """
Theorem translation_agrees : disagreements cases = [].
Proof. vm_compute. reflexivity. Qed.
"""


def file_for(cases: Sequence[Case]) -> str:
    """Its theorem evaluates the translation on each case."""
    literals = _Literals()
    definitions = [f"Definition case{k} := {literals.case(c)}." for k, c in enumerate(cases)]
    everything = f"Definition cases := {_list(f'case{k}' for k in range(len(cases)))}."
    named = [f"Definition {name} := {text}." for text, name in literals.names.items()]
    return "\n".join([_OPENING, *named, *definitions, everything, _CLOSING])


def _list(texts: Iterable[str]) -> str:
    return f"[{'; '.join(texts)}]"


class _Literals:
    """Coq is slow to read a literal, so each is written once and given a name."""

    def __init__(self) -> None:
        self.names: dict[str, str] = {}

    def value(self, x: object) -> str:
        match x:
            case None:
                return "None"
            case bool():
                return str(x).lower()
            case int():
                return self._named(f"({x})%Z")
            case Fraction():
                return f"(fraction {self.value(x.numerator)} {self.value(x.denominator)})"
            case str():
                return self._named('"' + x.replace('"', '""') + '"%string')
            case tuple() | list():
                return _list(map(self.value, x))
        raise TypeError(x)

    def case(self, case: Case) -> str:
        capacities = (f"({self.value(i)}, {self._option(m)})" for i, m in case.capacities.items())
        types = (self._applied("Build_VoteType", *k) for k in case.vote_types)
        election = [self.value(case.seats), _list(capacities), _list(types)]
        rules = (self._argument(case.rules[name]) for name in signature(Rules).parameters)
        if isinstance(case.question, Leavers):
            question = self._applied("Leavers", *case.question)
        else:
            question = f"(Rounds {_list(self._applied('Build_Round', *r) for r in case.question)})"
        fields = [
            self.value(case.name),
            self._text(case),
            f"(Election_new {' '.join(election)} {self.value(case.blank_votes)})",
            f"(fun text => Rules_new {' '.join(rules)})",
            self.value(case.choices),
            self._option(case.gives_up_at),
            question,
            self.value(outcome(case)),
        ]
        return "Build_case\n  " + "\n  ".join(fields)

    def _named(self, text: str) -> str:
        return self.names.setdefault(text, f"x{len(self.names)}")

    def _applied(self, function: str, *arguments: object) -> str:
        return f"({function} {' '.join(map(self.value, arguments))})"

    def _option(self, x: int | None) -> str:
        return "None" if x is None else self._applied("Some", x)

    def _argument(self, x: object) -> str:
        forms = {str: "(inl (inl {}))", int: "(inl (inr {}))", Fraction: "(inr {})", bool: "{}"}
        return forms[type(x)].format(self.value(x))

    def _text(self, case: Case) -> str:
        """The functions that are not translated, on the strings that they can meet here."""
        asked = [case.question] if isinstance(case.question, Leavers) else case.question
        names = sorted({name for each in asked for name in each.leavers})
        words = sorted({x for x in case.rules.values() if isinstance(x, str)})

        def changed_by(function: Callable[[str], str], texts: Iterable[str]) -> str:
            pairs = ((text, function(text)) for text in texts)
            return _list(self._applied("pair", *pair) for pair in pairs if pair[0] != pair[1])

        parsed = []
        for word in map(str.strip, words):
            with suppress(InputError):
                parsed.append(self._applied("pair", word, rationals._parsed(word, "")))
        tables = [
            changed_by(str.strip, names + words),
            changed_by(str.lower, words),
            changed_by(lambda name: normalize("NFC", name), map(str.strip, names)),
            self.value(list(filter(rationals.looks_like_number, map(str.strip, words)))),
            _list(parsed),
        ]
        return self._named(f"tabulated {' '.join(tables)}")
