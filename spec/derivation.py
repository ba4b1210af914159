"""A second derivation of the standard, from which the vectors take their expected values.

It imports nothing from the package and shares no design with it: plain loops over mutable
lists, every ballot kept as it is listed, and every order of every tie walked. Tests hold the
reference against it. It takes a request of clause 9.2 or 9.4, and gives the members of the answer.
"""

from collections.abc import Callable
from copy import copy
from fractions import Fraction
from math import ceil, inf
from typing import Any

from spec.derivation_ballots import Poll, RefusedError, as_id, refuse_if, written

Json = dict[str, Any]
BASIC: Json = {
    "quota": "droop",
    "simple_fractions": False,
    "update_quota": False,
    "drop_empty_votes": False,
    "threshold": "0",
    "negative_votes": False,
}


class House:
    """The ballots and the seats. `number` turns a fraction into the arithmetic to count in."""

    def __init__(self, request: Json, number: Callable[[Fraction], Any] = Fraction) -> None:
        self.poll = poll = Poll(request["election"], request["protocol"])
        self.rules, self.number = _rules(request["rules"]), number
        self.n = int(request["election"]["seats"])
        self.blank = Fraction(sum(weight for names, weight in poll.listed if not names))
        self.ballots = [names for names, weight in poll.listed if names and weight]
        self.weights = [weight for names, weight in poll.listed if names and weight]
        self.values = list(map(number, self.weights))
        self.types = sorted(map(sorted, set(map(frozenset, self.ballots))))
        approved = set().union(*self.ballots)
        self.room = {i: m or inf for i, m in poll.capacities.items() if i in approved}
        refuse_if(sum(self.room.values()) < self.n)
        self.first_quota = self.quota(sum(self.weights), self.n)
        self.unavailable: list[str] = []
        self.seats: dict[int, tuple[str, list[Any]]] = {}  # who holds it, and who paid what

    def quota(self, votes: Any, seats: int) -> Any:
        if self.rules["quota"] in ("droop", "hare"):
            return votes / (seats + (self.rules["quota"] == "droop"))
        return Fraction(self.rules["quota"])

    def eligible(self) -> list[str]:
        return [i for i, room in self.room.items() if room and i not in self.unavailable]

    def standing(self) -> Json | None:
        """The supports for the next seat, or `None` if the threshold forbids it."""
        supports = dict.fromkeys(self.eligible(), self.number(Fraction(0)))
        for names, value in zip(self.ballots, self.values, strict=True):
            for i in names.intersection(supports):
                supports[i] += value
        refuse_if(not supports)
        top, q = max(supports.values()), self.number(self.first_quota)
        if self.rules["update_quota"]:
            q = self.quota(sum(self.values), self.n - len(self.seats))
        alpha = Fraction(self.rules["threshold"])
        if alpha and (top <= 0 or top < self.number(alpha) * q):
            return None
        tied = [i for i in supports if supports[i] == top]
        return {"tied": tied, "support": top, "quota": q, "supports": supports}

    def give(self, seat: int, standing: Json, winner: str) -> Json:
        top, q = standing["support"], standing["quota"]
        if top == 0:
            factor = self.number(Fraction(1))
        elif self.rules["simple_fractions"]:
            factor = self.number(1 - Fraction(1, ceil(top / q)))
        elif self.rules["negative_votes"] or top >= q:
            factor = 1 - q / top
        else:
            factor = self.number(Fraction(0))
        before = list(self.values)
        self.room[winner] -= 1
        for k, names in enumerate(self.ballots):
            if winner in names:
                self.values[k] *= factor
        if top != 0:
            self.drop_empty(winner)
        paid = [old - new for old, new in zip(before, self.values, strict=True)]
        self.seats[seat] = winner, paid
        return {
            "winner": winner,
            **standing,
            "factor": factor,
            "paid": self.by_type(paid),
            "values": self.by_type(self.values),
        }

    def drop_empty(self, approving: str) -> None:
        if self.rules["drop_empty_votes"]:
            for k, names in enumerate(self.ballots):
                if approving in names and names.isdisjoint(self.eligible()):
                    self.values[k] *= 0

    def by_type(self, amounts: list[Any]) -> list[Any]:
        sums: dict[frozenset[str], Any] = {}
        for names, amount in zip(self.ballots, amounts, strict=True):
            sums[frozenset(names)] = sums.get(frozenset(names), 0) + amount
        return [sums[frozenset(names)] for names in self.types]

    def outcomes(self) -> set[tuple[str, ...]]:
        standing = self.standing() if len(self.seats) < self.n else None
        if standing is None:
            return {tuple(sorted((i for i, _ in self.seats.values()), key=list(self.room).index))}
        found = set()
        for winner in standing["tied"]:
            branch = copy(self)
            branch.values, branch.room = list(self.values), dict(self.room)
            branch.seats = dict(self.seats)
            branch.give(len(self.seats) + 1, standing, winner)
            found.update(branch.outcomes())
        return found

    def vacate(self, leavers: list[str]) -> list[tuple[int, str]]:
        holders = {seat: holder for seat, (holder, _) in self.seats.items()}
        spelled = {f"{holder}@{seat}": seat for seat, holder in holders.items()}
        named = {i: spelled[i] for i in leavers if i in spelled and i not in holders.values()}
        free = [seat for seat in holders if seat not in named.values()]
        vacated = []
        for leaver in leavers:
            if leaver in named:
                seat = named.pop(leaver)
            else:
                mine = [seat for seat in free if holders[seat] == leaver]
                refuse_if(not mine)
                seat = mine.pop()
                free.remove(seat)
            vacated.append((seat, holders[seat]))
            if holders[seat] in self.eligible():
                self.room[holders[seat]] -= 1
            else:
                _, paid = self.seats.pop(seat)
                self.values = [value + back for value, back in zip(self.values, paid, strict=True)]
        for seat, holder in vacated:
            if seat not in self.seats:
                self.drop_empty(holder)
        return vacated


def _rules(given: Json) -> Json:
    rules = {**given, "threshold": str(written(given["threshold"]))}
    if given["quota"] not in ("droop", "hare"):
        refuse_if(not written(given["quota"]) or given["update_quota"])
        rules["quota"] = str(written(given["quota"]))
    refuse_if(written(given["threshold"]) > 1)
    refuse_if(given["drop_empty_votes"] and not given["update_quota"])
    refuse_if(given["simple_fractions"] and given["negative_votes"])
    return rules


def answer(request: Json, number: Callable[[Fraction], Any] = Fraction) -> Json:
    """The members that the answer to `request` must have, with numbers not yet written out."""
    try:
        house = House(request, number)
        record = _count(house, request["all_outcomes"])
        if rounds := _rounds(request):
            _substitutes(house, record, rounds)
            several = any(len(each["vacate"]) > 1 for each in rounds)
            record["at_once"] = request.get("at_once", several and len(rounds) == 1)
            if any(each["unavailable"] for each in rounds) or (several and len(rounds) > 1):
                house.poll.further["rounds"] = rounds
    except RefusedError:
        return {"refused": True}
    return {"standard": "1.1" if house.poll.further else "1.0", **record, **house.poll.further}


def _rounds(request: Json) -> list[Json]:
    if "rounds" in request:
        return [
            {
                "vacate": list(map(as_id, each["vacate"])),
                "unavailable": sorted(set(map(as_id, each["unavailable"]))),
            }
            for each in request["rounds"]
        ]
    leavers = list(map(as_id, request["vacate"]))
    groups = [leavers] if request["at_once"] else [[i] for i in leavers]
    return [{"vacate": group, "unavailable": []} for group in groups if group]


def _count(house: House, all_outcomes: bool) -> Json:
    record: Json = {
        "seats": house.n,
        "candidates": [{"id": i, "capacity": m} for i, m in house.poll.capacities.items()],
        "rules": house.rules,
        "valid_votes": sum(house.weights),
        "blank_votes": house.blank,
        "quota": house.first_quota,
        "vote_types": [
            {"approves": names, "weight": weight}
            for names, weight in zip(house.types, house.by_type(house.weights), strict=True)
        ],
        "steps": [],
        "stopped": None,
    }
    if all_outcomes:
        record.update(outcomes=sorted(map(list, house.outcomes())), outcomes_cut=None)
    for seat in range(1, house.n + 1):
        if (standing := house.standing()) is None:
            record["stopped"] = {"seat": seat, "reason": "threshold"}
            break
        record["steps"].append({"seat": seat, **house.give(seat, standing, standing["tied"][0])})
    record["elected"] = [step["winner"] for step in record["steps"]]
    record["ties"] = [
        {"seat": s["seat"], "among": s["tied"]} for s in record["steps"] if len(s["tied"]) > 1
    ]
    return record


def _substitutes(house: House, record: Json, rounds: list[Json]) -> None:
    vacancies: list[Json] = []
    for each in rounds:
        house.unavailable = each["unavailable"]
        refuse_if(set(house.unavailable).difference(house.poll.capacities))
        for seat, leaver in [] if record["stopped"] else house.vacate(each["vacate"]):
            step = None
            if seat not in house.seats:
                if record["stopped"] or (standing := house.standing()) is None:
                    record["stopped"] = record["stopped"] or {"seat": seat, "reason": "threshold"}
                    continue
                step = house.give(seat, standing, standing["tied"][0])
                if len(step["tied"]) > 1:
                    record["ties"].append(
                        {"seat": seat, "among": step["tied"], "vacancy": len(vacancies) + 1}
                    )
            vacancies.append(
                {"seat": seat, "leaver": leaver, "substitute": house.seats[seat][0], "step": step}
            )
    record["vacate"] = [leaver for each in rounds for leaver in each["vacate"]]
    record["vacancies"] = vacancies
    record["substitutes"] = [vacancy["substitute"] for vacancy in vacancies]
    record["members"] = [house.seats[seat][0] for seat in sorted(house.seats)]
