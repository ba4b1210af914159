"""Seeded requests. Weights are small and ballots come in mirror pairs, so that ties are common."""

from collections.abc import Collection
from contextlib import suppress
from random import Random
from typing import Final

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.rules import BASIC
from enestrom_phragmen.standard.record import Json, rules_json
from enestrom_phragmen.standard.requests import worked_out

_LETTERS: Final = tuple("abcdefg")
_AWKWARD: Final = (
    *("a2", "a10", "a02", "B", "b", "10", "9", "Z", "_", "a b", "constructor", "__proto__"),
    *("\xe9", "\xc9", "\uff5e", "\U0001d49c", '"', "quota"),
)
"""Ids that some language sorts, stores or escapes in its own way."""
_AWKWARD_IN_1_1: Final = ("a", "a@1", "a@2", "b@1", "@", "a\u200cb")
_ODD_WEIGHTS: Final = ("0", "1/2", "1/3", "2/6", "0.1", "0.25", "1.50", str(2**53), str(2**53 + 1))
_THRESHOLDS: Final = ("1/4", "1/2", "2/3", "3/4", "1", "1")


def drawn(random: Random, parts: Collection[str], standard: str) -> Json:
    """A request that needs one of `parts`, as a rule, and no other part than those and `basic`."""
    aim = random.choices(list(parts), [1 if part == "long" else 6 for part in parts])[0]
    uses = {aim} | {part for part in parts if part != "long" and random.random() < 0.3}
    if aim == "variations" or (aim != "basic" and "variations" in parts and random.random() < 0.4):
        uses.add("variations")
    if aim in ("basic", "long"):
        uses = {aim}
    request: Json = {
        "protocol": 1,
        "election": _long_election(random) if aim == "long" else _election(random, standard),
        "rules": rules_json(BASIC) | (_variations(random) if "variations" in uses else {}),
        "all_outcomes": "outcomes" in uses,
    }
    if "screening" in uses:
        request["election"] |= _screening(random, request["election"])
    if "lot" in uses:
        request["election"] |= {"format_version": 2, "lot": random.choice(["04 17", " x", "\xe9"])}
    if request["election"]["format_version"] == 2 or (standard != "1.0" and random.random() < 0.6):
        request |= {"protocol": 2, "rounds": []}
    else:
        request |= {"vacate": [], "at_once": False}
    if "substitutes" in uses:
        _add_vacancies(random, request)
    return request


def _election(random: Random, standard: str) -> Json:
    awkward = _AWKWARD_IN_1_1 if standard != "1.0" and random.random() < 0.3 else _AWKWARD
    ids = random.sample(awkward if random.random() < 0.25 else _LETTERS, random.randint(2, 6))
    ballots = [
        {"approves": _names(random, ids), "weight": _weight(random)}
        for _ in range(random.randint(2, 7))
    ]
    if random.random() < 0.5:
        twin = dict(zip(ids, reversed(ids), strict=True))
        del ballots[4:]
        ballots += [b | {"approves": [twin[i] for i in b["approves"]]} for b in ballots]
    election: Json = {"format_version": 1, "seats": 1, "ballots": ballots}
    capacities: dict[str, int | None] = dict.fromkeys(ids, 1)
    if random.random() < 0.8:
        if random.random() < 0.5:
            capacities = {i: random.choice([1, 1, 2, 2, 3, None]) for i in ids}
        declared = ids[: -1 if random.random() < 0.03 else None]
        election["candidates"] = [{"id": i, "capacity": capacities[i]} for i in declared]
    room = sum(capacities[i] or 6 for i in {i for b in ballots for i in b["approves"]})
    most = room + 1 if random.random() < 0.15 else max(1, room - 1)
    return election | {"seats": random.randint(1, min(5, most))}


def _names(random: Random, ids: list[str]) -> list[str]:
    names = random.sample(ids, min(len(ids), random.choice([0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4])))
    return names + names[:1] if random.random() < 0.05 else names


def _weight(random: Random) -> str:
    if random.random() < 0.1:
        return random.choice(_ODD_WEIGHTS)
    return str(random.choice([1, 1, 2, 2, 3, 4, 6, 12]))


def _long_election(random: Random) -> Json:
    """Lists that share voters, whose exact fractions run to millions of digits."""
    types = ["A", "B", "C", "AB", "BC", "AC"]
    return {
        "format_version": 1,
        "seats": random.randint(40, 80),
        "candidates": [{"id": i, "capacity": None} for i in "ABC"],
        "ballots": [{"approves": list(A), "weight": str(random.randint(100, 999))} for A in types],
    }


def _variations(random: Random) -> Json:
    """Now and then it is a combination that must be refused."""
    update = random.random() < 0.45
    reduction = random.choice(["", "", "simple_fractions", "negative_votes"])
    rules = {
        "quota": random.choice(["droop", "hare"] + ([] if update else ["2", "7/2"])),
        "simple_fractions": reduction == "simple_fractions",
        "update_quota": update,
        "drop_empty_votes": update and random.random() < 0.6,
        "threshold": random.choice(_THRESHOLDS) if random.random() < 0.6 else "0",
        "negative_votes": reduction == "negative_votes",
    }
    if random.random() < 0.05:
        rules[random.choice(["update_quota", "drop_empty_votes", "negative_votes"])] = True
    return rules


def _screening(random: Random, election: Json) -> Json:
    ballots = election["ballots"]
    ids = list(dict.fromkeys(i for ballot in ballots for i in ballot["approves"])) or ["a"]
    members: Json = {
        "abstentions": [random.choice([*ids, "none"])],
        "max_approvals": random.randint(1, 3),
        "withdrawn": [random.choice(ids)],
        "invalid": random.choice(["set-aside"] * 4 + ["stop"]),
    }
    chosen = {key: members[key] for key in random.sample(list(members), random.randint(1, 4))}
    if "invalid" in chosen:
        spoiled = {"approves": random.choice([None, [ids[0], "x"]]), "weight": _weight(random)}
        chosen["ballots"] = random.sample([*ballots, spoiled], len(ballots) + 1)
    return chosen | {"format_version": 2, "seats": random.randint(1, election["seats"])}


def _add_vacancies(random: Random, request: Json) -> None:
    """Most leavers hold a seat at the time. A request is not made longer once it is refused."""
    if request["protocol"] == 1:
        request["at_once"] = random.random() < 0.4
    with suppress(InputError):
        for _ in range(1 if request.get("at_once") else random.choice([1, 1, 2, 3])):
            worked = worked_out(request)
            members = worked.substitution.members if worked.substitution else worked.count.elected
            ids = worked.count.election.candidates
            several = request.get("at_once", random.random() < 0.3)
            leavers = _leavers(random, members, ids, random.randint(1, 3) if several else 1)
            if request["protocol"] == 1:
                request["vacate"] += leavers
            else:
                unavailable = random.sample(ids, random.choice([0, 0, 1]))
                request["rounds"].append({"vacate": leavers, "unavailable": unavailable})


def _leavers(
    random: Random, members: tuple[str, ...], ids: tuple[str, ...], most: int
) -> list[str]:
    if not members or random.random() < 0.05:
        return [random.choice(ids) + random.choice(["", "@1", "@2"])]
    seats = random.sample(range(len(members)), min(most, len(members)))
    return [members[s] + (f"@{s + 1}" if random.random() < 0.3 else "") for s in seats]
