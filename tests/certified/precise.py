"""A second count, from the standard's text, in decimals of 400 digits. It uses none of the package.

Values that agree to 300 places are taken as equal. That is no proof, but a wrong verdict would
show as a disagreement.
"""

from copy import copy
from decimal import ROUND_CEILING, Context, Decimal, localcontext
from functools import wraps

HAIR = Decimal("1e-300")


def precisely(method):
    @wraps(method)
    def wrapped(*arguments):
        with localcontext(Context(prec=400)):
            return method(*arguments)

    return wrapped


def number(x):
    return Decimal(x.numerator) / x.denominator


class Council:
    """Individuals only. `steps` has the tied, winner first, and the support of each election."""

    @precisely
    def __init__(self, ballots, order, seats, rules):
        self.rules, self.seats = rules, seats
        self.values = {frozenset(names): Decimal(v) for names, v in ballots.items()}
        self.eligible = [i for i in order if any(i in names for names in self.values)]
        self.quota, self.paid, self.steps = self._quota(seats), {}, []
        while len(self.paid) < seats and self._elect():
            pass

    def _quota(self, seats):
        if self.rules.quota not in ("droop", "hare"):
            return number(self.rules.quota)
        return sum(self.values.values()) / (seats + (self.rules.quota == "droop"))

    def _elect(self):
        rules, old = self.rules, self.values
        q = self._quota(self.seats - len(self.paid)) if rules.update_quota else self.quota
        w = {i: sum(v for names, v in old.items() if i in names) for i in self.eligible}
        best = max(w.values())
        tied = tuple(i for i in self.eligible if best - w[i] < HAIR)
        if rules.threshold and (best < HAIR or best < number(rules.threshold) * q - HAIR):
            return False
        winner = tied[0]
        self.eligible = [i for i in self.eligible if i != winner]
        if abs(best) > HAIR:
            if rules.simple_fractions:
                factor = 1 - 1 / (best / q - HAIR).to_integral_value(ROUND_CEILING)
            else:
                factor = 1 - q / best if rules.negative_votes else max(1 - q / best, 0)
            self.values = {A: v * factor if winner in A else v for A, v in old.items()}
            self._drop_empty(winner)
        self.paid = self.paid | {winner: {A: old[A] - self.values[A] for A in old}}
        self.steps = [*self.steps, (tied, best)]
        return True

    def _drop_empty(self, approving):
        if self.rules.drop_empty_votes:
            self.values = {
                A: 0 * v if approving in A and A.isdisjoint(self.eligible) else v
                for A, v in self.values.items()
            }

    @precisely
    def vacated(self, rounds):
        """The elections of the substitutes, as far as the threshold allows."""
        later = copy(self)
        later.steps = []
        for leavers in rounds:
            for i in leavers:
                later.values = {A: v + later.paid[i][A] for A, v in later.values.items()}
            later.paid = {i: paid for i, paid in later.paid.items() if i not in leavers}
            for i in leavers:
                later._drop_empty(i)
            if not all(later._elect() for _ in leavers):
                break
        return later.steps
