"""z3's real numbers as an ordered field, so that the reference's own functions build each theorem.

Arithmetic on a `Term` builds a formula. A comparison asks z3 which answers are possible, and
`paths` runs the function again for each. So ordinary Python, `if` and `max` included, is followed
over all real values. Every question goes to a decision procedure for real arithmetic.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, Final, TypeAlias, TypeVar, cast

import z3

from enestrom_phragmen.contracts.runner import Verdict

T = TypeVar("T")
_Operand: TypeAlias = "Term | int"

RESOURCES: Final = 200_000_000
"""z3's limit for one question. It counts work and not time, so a slow machine changes nothing."""
MAX_PATHS: Final = 20_000
EXACT_CEILINGS: Final = 5


class UnknownError(Exception):
    """z3 gave no answer, or there are too many paths. Either way, nothing is proved."""


class _ExcludedError(Exception):
    """The hypotheses cannot hold on this path."""


class Path:
    """One way through a function: the conditions met so far, which are always satisfiable."""

    def __init__(self, decisions: list[bool], pending: list[list[bool]]) -> None:
        self.conditions: list[Any] = []
        self.variables: dict[str, Term] = {}
        self.one = Term(self, z3.RealVal(1))
        self._decisions, self._pending, self._depth = decisions, pending, 0

    def reals(self, names: str) -> list["Term"]:
        return [
            self.variables.setdefault(name, Term(self, z3.Real(name))) for name in names.split()
        ]

    def non_negative(self, names: str) -> list["Term"]:
        terms = self.reals(names)
        self.conditions += [x.formula >= 0 for x in terms]
        return terms

    def positive(self, names: str) -> list["Term"]:
        terms = self.reals(names)
        self.conditions += [x.formula > 0 for x in terms]
        return terms

    def assume(self, hypothesis: bool) -> None:
        if not hypothesis:
            raise _ExcludedError

    def decide(self, condition: Any) -> bool:
        """An answer that is possible here. If both are, the other is left for a later run."""
        if self._depth == len(self._decisions):
            can_hold = self.model(condition) is not None
            if can_hold and self.model(z3.Not(condition)) is not None:
                self._pending.append([*self._decisions, False])
            self._decisions.append(can_hold)
        answer = self._decisions[self._depth]
        self._depth += 1
        self.conditions.append(condition if answer else z3.Not(condition))
        return answer

    def model(self, *extra: Any) -> Any:
        solver = z3.Tactic("qfnra-nlsat").solver()
        solver.set(rlimit=RESOURCES)
        solver.add(*self.conditions, *extra)
        result = solver.check()
        if result == z3.unknown:
            raise UnknownError(f"z3 answered unknown ({solver.reason_unknown()})")
        return solver.model() if result == z3.sat else None

    def example(self) -> dict[str, Fraction]:
        """Values that lead along this path. An irrational one is approximated."""
        model = self.model()
        if model is None:
            raise UnknownError("the conditions of a path are not satisfiable")
        values = {
            name: model.eval(x.formula, model_completion=True) for name, x in self.variables.items()
        }
        return {
            name: (x.approx(30) if z3.is_algebraic_value(x) else x).as_fraction()
            for name, x in values.items()
        }


class Term:
    """A real number that depends on unknowns."""

    def __init__(self, path: Path, formula: Any) -> None:
        self.path, self.formula = path, formula

    def __add__(self, other: _Operand) -> "Term":
        return Term(self.path, self.formula + _formula(other))

    def __sub__(self, other: _Operand) -> "Term":
        return Term(self.path, self.formula - _formula(other))

    def __rsub__(self, other: int) -> "Term":
        return Term(self.path, other - self.formula)

    def __mul__(self, other: _Operand) -> "Term":
        return Term(self.path, self.formula * _formula(other))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: _Operand) -> "Term":
        """z3 gives x / 0 some value. Here it is an error, as it is for `Fraction`."""
        if other == 0:
            raise ZeroDivisionError
        return Term(self.path, self.formula / _formula(other))

    def __neg__(self) -> "Term":
        return 0 - self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term | int) and self.path.decide(self.formula == _formula(other))

    def __hash__(self) -> int:
        return 0

    def __bool__(self) -> bool:
        return self != 0

    def __lt__(self, other: _Operand) -> bool:
        return self.path.decide(self.formula < _formula(other))

    def __le__(self, other: _Operand) -> bool:
        return self.path.decide(self.formula <= _formula(other))

    def __gt__(self, other: _Operand) -> bool:
        return self.path.decide(self.formula > _formula(other))

    def __ge__(self, other: _Operand) -> bool:
        return self.path.decide(self.formula >= _formula(other))

    def __ceil__(self) -> int:
        """Near 0, a path for each result. Elsewhere, any real c with c - 1 < x <= c."""
        if self > -EXACT_CEILINGS:
            for exact in range(1 - EXACT_CEILINGS, EXACT_CEILINGS + 1):
                if self <= exact:
                    return exact
        (c,) = self.path.reals(f"ceiling{len(self.path.variables)}")
        self.path.conditions += [c.formula - 1 < self.formula, self.formula <= c.formula]
        return cast(int, c)  # A proof for reals covers integers.

    def __abs__(self) -> "Term":
        return self if self >= 0 else -self

    def __floor__(self) -> int:
        return -(-self).__ceil__()


def _formula(x: _Operand) -> Any:
    return x.formula if isinstance(x, Term) else z3.RealVal(x)


def paths(function: Callable[[Path], T]) -> Iterator[tuple[Path, T | ZeroDivisionError]]:
    """Each path on which the hypotheses of `function` hold, with what it gives there."""
    pending: list[list[bool]] = [[]]
    for _ in range(MAX_PATHS):
        if not pending:
            return
        path = Path(pending.pop(), pending)
        try:
            yield path, function(path)
        except ZeroDivisionError as error:
            yield path, error
        except _ExcludedError:
            continue
    raise UnknownError(f"more than {MAX_PATHS:,} paths")


def prove(claim: Callable[[Path], bool]) -> Verdict:
    """Confirmed only if `claim` is true on every path, and some path meets its hypotheses."""
    satisfiable = 0
    try:
        for path, result in paths(claim):
            example = ", ".join(f"{name} = {x}" for name, x in path.example().items())
            if result is not True:
                return Verdict(
                    "refuted", f"{'false' if result is False else 'division by zero'} at {example}"
                )
            satisfiable += 1
    except UnknownError as error:
        return Verdict("open", str(error))
    if not satisfiable:
        return Verdict("open", "the hypotheses cannot be met")
    return Verdict("confirmed", f"Proved; satisfiable cases: {satisfiable}")
