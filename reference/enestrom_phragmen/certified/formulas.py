"""A record of how a number was computed, which can be worked through again in other arithmetic.

Only what a doubtful comparison depends on is ever evaluated, and each result is remembered. So a
tie between two small parties costs little, however tangled the rest of the election is.
"""

import operator
from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Final, Literal, NamedTuple, TypeAlias

from enestrom_phragmen.certified.equalities import Formal
from enestrom_phragmen.errors import UndecidedError

if TYPE_CHECKING:
    from flint import arb

MAX_EXACT_BITS: Final = 2**21
"""The longest fraction that one comparison may compute."""
MAX_EXACT_TOTAL_BITS: Final = 2**28
"""The length of all the fractions that one comparison may compute, taken together."""

_OPERATORS: Final = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Operation(NamedTuple):
    symbol: Literal["+", "-", "*", "/"]
    operands: tuple["Formula", "Formula"]


class Combination(NamedTuple):
    """The sum of each weight times its operand, over `denominator`."""

    weights: Sequence[int]
    operands: Sequence["Formula"]
    denominator: int = 1


Recipe: TypeAlias = Fraction | Operation | Combination


class Formula:
    """A recipe, or a function that will write it out if it is ever needed."""

    __slots__ = ("_recipe", "results")

    def __init__(self, recipe: Recipe | Callable[[], Recipe]) -> None:
        self._recipe = recipe
        self.results: dict[Hashable, Any] = {}

    @property
    def recipe(self) -> Recipe:
        if callable(self._recipe):
            self._recipe = self._recipe()
        return self._recipe

    @property
    def constant(self) -> Fraction | None:
        """The value, where it is known without any work."""
        return self._recipe if isinstance(self._recipe, Fraction) else None

    def ball(self, bits: int) -> "arb":
        """A rigorous enclosure, from arithmetic with this precision."""
        from flint import arb, ctx

        with ctx.workprec(bits):
            ball: arb = self._evaluate(bits, lambda x: arb(x.numerator) / x.denominator, _combined)
        return ball

    def formal(self) -> Formal:
        """The value as a sum over named factors."""
        formal: Formal = self._evaluate("formal", Formal.of, Formal.combination)
        return formal

    def exact(self) -> Fraction:
        """The value itself, or `UndecidedError` if its fractions outgrow the budget."""
        from flint import fmpq

        spent = 0

        def charge(x: fmpq) -> None:
            nonlocal spent
            bits = x.p.bit_length() + x.q.bit_length()
            spent += bits
            if bits > MAX_EXACT_BITS or spent > MAX_EXACT_TOTAL_BITS:
                raise UndecidedError(
                    "two values cannot be told apart, nor proved equal, "
                    "and their exact fractions are too long to compute"
                )

        x = self._evaluate("exact", lambda x: fmpq(x.numerator, x.denominator), _combined, charge)
        return Fraction(int(x.p), int(x.q))

    def _evaluate(
        self,
        key: Hashable,
        constant: Callable[[Fraction], Any],
        combination: Callable[[Any, int], Any],
        charge: Callable[[Any], None] | None = None,
    ) -> Any:
        """Work from the leaves up, on a stack of our own: a formula is as deep as its count."""
        stack = [self]
        while stack:
            node = stack[-1]
            if key in node.results:
                stack.pop()
                continue
            recipe = node.recipe
            if isinstance(recipe, Fraction):
                value = constant(recipe)
            elif missing := [x for x in recipe.operands if key not in x.results]:
                stack += missing
                continue
            else:
                operands = [x.results[key] for x in recipe.operands]
                if isinstance(recipe, Operation):
                    value = _OPERATORS[recipe.symbol](*operands)
                else:
                    parts = zip(recipe.weights, operands, strict=True)
                    value = combination(parts, recipe.denominator)
            if charge:
                charge(value)
            node.results[key] = value
        return self.results[key]


def _combined(parts: Any, denominator: int) -> Any:
    return sum(weight * value for weight, value in parts) / denominator
