"""A second derivation of the standard, from which the vectors take their expected values.

It imports nothing from the package and shares no design with it: plain loops over mutable
lists, every ballot kept as it is listed, and every order of every tie walked. Tests hold the
reference against it. It takes a request of clause 9.2, and gives the members of the answer.
"""

import re
from collections.abc import Callable
from copy import deepcopy
from fractions import Fraction
from math import ceil
from typing import Any

Json = dict[str, Any]
BASIC: Json = {
    "quota": "droop",
    "simple_fractions": False,
    "update_quota": False,
    "drop_empty_votes": False,
    "threshold": "0",
    "negative_votes": False,
}


class RefusedError(Exception):
    pass


def refuse_if(condition: object) -> None:
    if condition:
        raise RefusedError


class House:
    """The ballots and the seats. `number` turns a fraction into the arithmetic to count in."""

    def __init__(self, request: Json, number: Callable[[Fraction], Any] = Fraction) -> None:
        election, self.rules, self.number = request["election"], request["rules"], number
        self.n = election["seats"]
        listed = [(set(b["approves"]), Fraction(b["weight"])) for b in election["ballots"]]
        named = set().union(*(names for names, _ in listed))
        declared = election.get("candidates") or [
            {"id": i, "capacity": 1} for i in sorted(named, key=_natural)
        ]
        self.declared = declared
        self.room = {c["id"]: c["capacity"] or 10**9 for c in declared}
        refuse_if(self.n < 1 or len(self.room) < len(declared) or named - set(self.room))
        refuse_if(any(weight < 0 for _, weight in listed))
        self.blank = sum(weight for names, weight in listed if not names)
        self.ballots = [names for names, weight in listed if names and weight]
        self.values = [number(weight) for names, weight in listed if names and weight]
        self.valid = sum(self.values)
        self.room = {i: m for i, m in self.room.items() if any(i in b for b in self.ballots)}
        refuse_if(sum(self.room.values()) < self.n)
        self._check_rules()
        self.first_quota = self.quota(self.valid, self.n)
        self.seats: dict[int, tuple[str, list[Any]]] = {}  # who holds it, and who paid what

    def _check_rules(self) -> None:
        rules = self.rules
        given = rules["quota"] not in ("droop", "hare")
        refuse_if(given and (Fraction(rules["quota"]) <= 0 or rules["update_quota"]))
        refuse_if(not 0 <= Fraction(rules["threshold"]) <= 1)
        refuse_if(rules["drop_empty_votes"] and not rules["update_quota"])
        refuse_if(rules["simple_fractions"] and rules["negative_votes"])

    def quota(self, votes: Any, seats: int) -> Any:
        if self.rules["quota"] in ("droop", "hare"):
            return votes / (seats + (self.rules["quota"] == "droop"))
        return self.number(Fraction(self.rules["quota"]))

    def standing(self) -> Json | None:
        """The supports for the next seat, or `None` if the threshold forbids it."""
        supports = {i: 0 * self.valid for i, room in self.room.items() if room}
        for names, value in zip(self.ballots, self.values, strict=True):
            for i in names & supports.keys():
                supports[i] += value
        refuse_if(not supports)
        top, q = max(supports.values()), self.first_quota
        if self.rules["update_quota"]:
            q = self.quota(sum(self.values), self.n - len(self.seats))
        alpha = self.number(Fraction(self.rules["threshold"]))
        if alpha and (top <= 0 or top < alpha * q):
            return None
        tied = [i for i in supports if supports[i] == top]
        return {"tied": tied, "support": top, "quota": q, "supports": supports}

    def give(self, seat: int, standing: Json, winner: str) -> Json:
        top, q = standing["support"], standing["quota"]
        if top == 0:
            factor = self.number(Fraction(1))
        elif self.rules["simple_fractions"]:
            factor = 1 - self.number(Fraction(1, ceil(top / q)))
        else:
            factor = (
                (top - q) / top if self.rules["negative_votes"] else max(0 * top, (top - q) / top)
            )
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
        for k, names in enumerate(self.ballots):
            if (
                self.rules["drop_empty_votes"]
                and approving in names
                and not any(self.room[i] for i in names)
            ):
                self.values[k] *= 0

    def types(self) -> list[list[str]]:
        return sorted(map(sorted, set(map(frozenset, self.ballots))))

    def by_type(self, amounts: list[Any]) -> list[Any]:
        sums: dict[frozenset[str], Any] = {}
        for names, amount in zip(self.ballots, amounts, strict=True):
            sums[frozenset(names)] = sums.get(frozenset(names), 0) + amount
        return [sums[frozenset(names)] for names in self.types()]

    def outcomes(self) -> set[tuple[str, ...]]:
        standing = self.standing() if len(self.seats) < self.n else None
        if standing is None:
            return {tuple(sorted((i for i, _ in self.seats.values()), key=list(self.room).index))}
        found = set()
        for winner in standing["tied"]:
            branch = deepcopy(self)
            branch.give(len(self.seats) + 1, standing, winner)
            found |= branch.outcomes()
        return found

    def vacate(self, leavers: list[str]) -> list[tuple[int, str]]:
        vacated: list[tuple[int, str]] = []
        for leaver in leavers:
            mine = [
                seat
                for seat, (holder, _) in self.seats.items()
                if (seat, holder) not in vacated
                and (
                    leaver == f"{holder}@{seat}"
                    or (leaver == holder and f"{holder}@{seat}" not in leavers)
                )
            ]
            refuse_if(not mine)
            holder, paid = self.seats[mine[-1]]
            vacated.append((mine[-1], holder))
            if self.room[holder]:
                self.room[holder] -= 1
            else:
                del self.seats[mine[-1]]
                self.values = [value + back for value, back in zip(self.values, paid, strict=True)]
        for seat, holder in vacated:
            if seat not in self.seats:
                self.drop_empty(holder)
        return vacated


def _natural(name: str) -> tuple[list[Any], str]:
    lower = re.sub("[A-Z]", lambda letter: letter[0].lower(), name)
    return [int(run) if j % 2 else run for j, run in enumerate(re.split("([0-9]+)", lower))], name


def answer(request: Json, number: Callable[[Fraction], Any] = Fraction) -> Json:
    """The members that the answer to `request` must have, with numbers not yet written out."""
    try:
        house = House(request, number)
        record = _count(house, request["all_outcomes"])
        return _substitutes(house, record, request) if request["vacate"] else record
    except RefusedError:
        return {"refused": True}


def _count(house: House, all_outcomes: bool) -> Json:
    record: Json = {
        "seats": house.n,
        "candidates": house.declared,
        "rules": house.rules,
        "valid_votes": house.valid,
        "blank_votes": Fraction(house.blank),
        "quota": house.first_quota,
        "vote_types": [
            {"approves": names, "weight": weight}
            for names, weight in zip(house.types(), house.by_type(house.values), strict=True)
        ],
        "steps": [],
        "stopped": None,
    }
    if all_outcomes:
        record |= {"outcomes": sorted(map(list, house.outcomes())), "outcomes_cut": None}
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


def _substitutes(house: House, record: Json, request: Json) -> Json:
    vacancies: list[Json] = []
    for leavers in [request["vacate"]] if request["at_once"] else [[i] for i in request["vacate"]]:
        for seat, leaver in [] if record["stopped"] else house.vacate(leavers):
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
    return record | {
        "vacate": request["vacate"],
        "at_once": request["at_once"],
        "vacancies": vacancies,
        "substitutes": [vacancy["substitute"] for vacancy in vacancies],
        "members": [house.seats[seat][0] for seat in sorted(house.seats)],
    }
