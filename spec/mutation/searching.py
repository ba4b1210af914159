"""Seeded requests, among which to look for an answer that a surviving mutant changes."""

from random import Random
from typing import Any

from spec.cases.requests import request, typed
from spec.derivation import Json, answer

_IDS = ["a", "B", "b", "a1", "a01", "a10", "a2", "a@1", "é", "7"]
_WEIGHTS = ["0", "1", "1", "1", "2", "2", "3", "4", "9", "1/2", "0.5"]
_ODD: list[Any] = [None, True, 0, -1, 1.5, 2, "", "1", "x", [], {}, ["a"], [1], [{}], {"a": 1}]
_RULES: dict[str, list[Any]] = {
    "quota": ["droop"] * 6 + ["hare"] * 5 + ["1", "6/4", "5", "0"],
    "threshold": ["0"] * 10 + ["1/10", "2/4", "3/4", "1", "1", "3/2"],
}


def requests(version: str, number: int, seed: int = 0) -> list[Json]:
    """Small elections that favour ties, stops, vacancies and faults, in one version's protocol."""
    random = Random(seed)
    return [_request(random, version == "1.1") for _ in range(number)]


def _request(random: Random, is_later: bool) -> Json:
    ids = random.sample(_IDS, random.randint(2, 6))
    rules = {key: random.choice(values) for key, values in _RULES.items()}
    if rules["quota"].isalpha() and random.random() < 0.5:
        rules |= {"update_quota": True, "drop_empty_votes": random.random() < 0.7}
    if factor := random.choice(["", "simple_fractions", "negative_votes"]):
        rules[factor] = True
    asked = request(_election(random, ids), all_outcomes=random.random() < 0.1, **rules)
    if is_later:
        asked["protocol"] = 2
        asked["election"] |= {"format_version": 2, **_settings(random, ids)}
    _add_leavers(random, asked, ids)
    if random.random() < 0.15:
        election = asked["election"]
        part = random.choice(
            [election, election["ballots"][0], *election.get("candidates", [])[:1]]
        )
        part[random.choice([*part, "title", "label"])] = random.choice(_ODD)
    return asked


def _election(random: Random, ids: list[str]) -> Json:
    declared = " ".join(i + random.choice(["", "", "*", "*2", "*3"]) for i in ids)
    ballots = ", ".join(
        " ".join([random.choice(_WEIGHTS), *random.choices(ids, k=size)])
        for size in random.choices([0, 1, 1, 1, 2, 2, 2, 3, 4], k=random.randint(3, 7))
    )
    return typed(random.randint(1, min(4, len(ids))), random.choice([declared] * 3 + [""]), ballots)


def _settings(random: Random, ids: list[str]) -> Json:
    every = {
        "abstentions": [random.choice(_IDS)],
        "max_approvals": random.randint(1, 3),
        "invalid": random.choice(["stop", "set-aside"]),
        "withdrawn": [f" {random.choice(ids)}"],
        "lot": str(random.randint(0, 99)),
    }
    return {key: value for key, value in every.items() if random.random() < 0.25}


def _add_leavers(random: Random, asked: Json, ids: list[str]) -> None:
    """Protocol 1 keeps to what 1.0 settles: no leaver after a stop, and named seats first."""
    is_later = asked["protocol"] == 2
    if is_later:
        asked["rounds"] = []
        del asked["vacate"], asked["at_once"]
    for _ in range(random.randint(0, 3)):
        record = answer(asked)
        members = record.get("members", record.get("elected"))
        if not members or (record["stopped"] and not is_later) or asked.get("at_once"):
            return
        seats = random.sample(range(len(members)), min(len(members), random.choice([1, 1, 2, 3])))
        leavers = [members[s] + random.choice(["", "", f"@{s + 1}"]) for s in seats]
        if is_later:
            away = random.choices(ids, k=random.choice([0, 0, 1, 2]))
            asked["rounds"].append({"vacate": leavers, "unavailable": away})
        elif asked["vacate"] or asked["rules"]["threshold"] != "0":
            asked["vacate"].append(leavers[0])
        else:
            asked.update(vacate=sorted(leavers, key=members.__contains__), at_once=len(seats) > 1)
