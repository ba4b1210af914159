"""A record of how a number was computed, which can be worked through again in other arithmetic.

Only what a doubtful comparison depends on is ever evaluated, and each result is remembered. So a
tie between two small parties costs little, however tangled the rest of the election is.
"""

import operator
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from typing import Any, Final, Literal, NamedTuple, TypeAlias

from enestrom_phragmen.certified import balls
from enestrom_phragmen.certified.equalities import Formal
from enestrom_phragmen.errors import UndecidedError

MAX_EXACT_BITS: Final = 2**21
"""The longest fraction that one comparison may compute."""
MAX_EXACT_TOTAL_BITS: Final = 2**28
"""The length of all the fractions that one comparison may compute, taken together."""

_PLAIN_SLOWER: Final = 16
"""Python's own fractions get this much less of both, since they take longer."""

_OPERATORS: Final[dict[str, Callable[..., Any]]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "abs": abs,
}


class Operation(NamedTuple):
    symbol: Literal["+", "-", "*", "/", "abs"]
    operands: tuple["Formula", ...]


class Combination(NamedTuple):
    """The sum of each weight times its operand, over `denominator`."""

    weights: Sequence[int]
    operands: Sequence["Formula"]
    denominator: int = 1


Recipe: TypeAlias = Fraction | Operation | Combination


class Formula:
    """A recipe, or a function that will write it out if it is ever needed."""

    __slots__ = ("_recipe", "results", "zeros")

    def __init__(self, recipe: Recipe | Callable[[], Recipe]) -> None:
        self._recipe = recipe
        self.results: dict[Hashable, Any] = {}
        self.zeros: tuple[Formula, ...] = ()
        """Values that are exactly 0 because of what this one is, though they do not look it."""

    @property
    def recipe(self) -> Recipe:
        if callable(self._recipe):
            self._recipe = self._recipe()
        return self._recipe

    @property
    def constant(self) -> Fraction | None:
        """The value, where it is known without any work."""
        return self._recipe if isinstance(self._recipe, Fraction) else None

    def ball(self, bits: int) -> balls.Ball:
        """A rigorous enclosure, from arithmetic with this precision."""
        with balls.precision(bits) as ball_of:
            return self._evaluate(bits, ball_of, _combined)

    def formal(self) -> Formal:
        """The value as a sum over named factors."""
        formal: Formal = self._evaluate("formal", Formal.of, Formal.combination)
        return formal

    def exact(self) -> Fraction:
        """The value itself, or `UndecidedError` if its fractions outgrow the budget."""
        spent, cost = 0, 1 if balls.has_flint() else _PLAIN_SLOWER

        def charge(x: Any) -> None:
            nonlocal spent
            bits = cost * (x.numerator.bit_length() + x.denominator.bit_length())
            spent += bits
            if bits > MAX_EXACT_BITS or spent > MAX_EXACT_TOTAL_BITS:
                raise UndecidedError(
                    "two values cannot be told apart, nor proved equal, "
                    "and their exact fractions are too long to compute"
                )

        x = self._evaluate("exact", balls.fast_fraction, _combined, charge)
        return Fraction(int(x.numerator), int(x.denominator))

    def deduced(self) -> Fraction | None:
        """The value, if it follows from the `zeros` of the values that it was computed from."""
        return self.formal().rational_given(zero.formal() for zero in self._known_zeros())

    def _known_zeros(self) -> Iterator["Formula"]:
        seen, stack = {id(self)}, [self]
        while stack:
            node = stack.pop()
            yield from node.zeros
            operands = () if isinstance(node.recipe, Fraction) else node.recipe.operands
            for other in (*operands, *node.zeros):
                if id(other) not in seen:
                    seen.add(id(other))
                    stack.append(other)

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
