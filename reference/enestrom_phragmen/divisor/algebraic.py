"""Real roots of polynomials with whole coefficients, held exactly."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from flint import fmpq, fmpq_poly, fmpz_poly


def sign_at(p: fmpz_poly, x: fmpq) -> int:
    value = p(x)
    return int(value > 0) - int(value < 0)


def _most_roots(p: fmpz_poly, low: fmpq, high: fmpq) -> int:
    """Descartes' bound on the roots strictly between `low` and `high`. 0 and 1 are exact."""
    on_unit = fmpq_poly(p)(fmpq_poly([low, high - low])).numer()
    on_half_line = fmpz_poly(on_unit.coeffs()[::-1])(fmpz_poly([1, 1]))
    signs = [c > 0 for c in on_half_line.coeffs() if c]
    return sum(a != b for a, b in pairwise(signs))


class Root:
    """The only root of an irreducible polynomial in a bracket. A rational root has no width."""

    def __init__(self, polynomial: fmpz_poly, low: fmpq, high: fmpq) -> None:
        self.polynomial, self.low, self.high = polynomial, low, high

    @classmethod
    def rational(cls, x: fmpq) -> "Root":
        return cls(fmpz_poly([-x.p, x.q]), x, x)

    def halve(self) -> None:
        middle = (self.low + self.high) / 2
        if sign_at(self.polynomial, middle) == sign_at(self.polynomial, self.low):
            self.low = middle
        else:
            self.high = middle

    def bracket(self, width: Fraction) -> tuple[Fraction, Fraction]:
        while self.high - self.low > fmpq(width.numerator, width.denominator):
            self.halve()
        return Fraction(int(self.low.p), int(self.low.q)), Fraction(
            int(self.high.p), int(self.high.q)
        )

    def sign_of(self, p: fmpz_poly) -> int:
        """The sign of `p` at this root."""
        if self.low != self.high:
            if (fmpq_poly(p) % fmpq_poly(self.polynomial)).is_zero():
                return 0
            while _most_roots(p, self.low, self.high):
                for _ in range(8):
                    self.halve()
        return sign_at(p, (self.low + self.high) / 2)

    def is_below(self, other: "Root") -> bool:
        """Afterwards, the brackets of two different roots are apart."""
        while self.high >= other.low and other.high >= self.low:
            low, high = max(self.low, other.low), min(self.high, other.high)
            p = self.polynomial
            if p == other.polynomial and sign_at(p, low) * sign_at(p, high) <= 0:
                return False
            self.halve()
            other.halve()
        return bool(self.high < other.low)


def between(a: Root, b: Root) -> fmpq:
    """A fraction strictly between `a` and the larger `b`."""
    a.is_below(b)
    return (a.high + b.low) / 2


def a_root_between(p: fmpz_poly, a: Root, b: Root) -> Root | None:
    """Some root of `p` strictly between `a` and `b`. The zero polynomial counts as having none."""
    if p.degree() < 1 or not _most_roots(p, a.low, b.high):
        return None
    roots = (root for factor, _ in p.factor()[1] for root in _roots(factor, a.low, b.high))
    return next((root for root in roots if a.is_below(root) and root.is_below(b)), None)


def _roots(irreducible: fmpz_poly, low: fmpq, high: fmpq) -> Iterator[Root]:
    if irreducible.degree() == 1:
        yield Root.rational(fmpq(-irreducible[0], irreducible[1]))
        return
    stack = [(low, high)]
    while stack:
        low, high = stack.pop()
        most = _most_roots(irreducible, low, high)
        if most == 1:
            yield Root(irreducible, low, high)
        elif most:
            stack += [(low, (low + high) / 2), ((low + high) / 2, high)]
