"""Arguments for the covered code, valid or not."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from enestrom_phragmen.counting import exact_count
from enestrom_phragmen.election import Capacity, Election, VoteType
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats import ReadOptions, read_bytes
from enestrom_phragmen.formats.spec_files import VERSIONS, stored_vectors
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.standard.record import rounds_of
from enestrom_phragmen.substitutes import Round


class Leavers(NamedTuple):
    """The question as `fill_vacancies` takes it."""

    leavers: tuple[str, ...]
    at_once: bool
    unavailable: tuple[str, ...]


@dataclass(frozen=True)
class Case:
    name: str
    seats: int
    capacities: Mapping[str, Capacity]
    vote_types: tuple[VoteType, ...]
    blank_votes: Fraction
    rules: Mapping[str, Any]
    """Every argument of `Rules`."""
    question: Leavers | list[Round]
    choices: tuple[str, ...] = ()
    gives_up_at: int | None = None
    """The seat at which a watcher raises `UndecidedError`."""


def from_vectors() -> Iterator[Case]:
    """Those that the readers refuse never reach the covered code."""
    for vector in stored_vectors(VERSIONS[-1]):
        if vector["part"] != "long":
            with suppress(InputError):
                yield _from_request(vector["id"], vector["request"])


def _from_request(name: str, request: dict[str, Any]) -> Case:
    options = ReadOptions(format="json", case="sensitive")
    ballots = read_bytes(json.dumps(request["election"]).encode(), name, options)
    capacities = {i: ballots.capacities.get(i, 1) for i in ballots.candidates}
    with suppress(InputError):  # A lot may order them. If this refuses, so will the case.
        capacities = dict(ballots.election().capacities)
    types, blanks = ballots.vote_types, ballots.blank_votes
    rounds = list(rounds_of(request))
    return Case(name, ballots.seats or 0, capacities, types, blanks, request["rules"], rounds)


def random_cases(seed: int, number: int) -> Iterator[Case]:
    """Weights are small, so that ties are common. About one case in ten has a flaw."""
    random = Random(seed)
    for k in range(number):
        case = _asked(random, _drawn(random, f"random-{seed}-{k}"))
        yield _flawed(random, case) if random.random() < 0.1 else case


def _drawn(random: Random, name: str) -> Case:
    ids = random.sample(["a", "b", "c", "d", "e", "f", "é", "a@1"], random.randint(4, 8))
    denominators = random.choice([[1], [1], [1, 2, 3]])
    types = tuple(
        VoteType(
            tuple(random.sample(ids, random.choice([1, 2, 2, 3, len(ids)]))),
            Fraction(random.randint(1, 6), random.choice(denominators)),
        )
        for _ in range(random.randint(2, 7))
    )
    update, pay = random.random() < 0.4, random.choice(["", "", "simple", "negative"])
    rules = {
        "quota": random.choice(["droop", "Hare", *([] if update else [" 5/2", 3])]),
        "simple_fractions": pay == "simple",
        "update_quota": update,
        "drop_empty_votes": update and random.random() < 0.6,
        "threshold": random.choice([0, 0, 0, Fraction(1, 4), "0.5"]),
        "negative_votes": pay == "negative",
    }
    capacities = {i: random.choice([1, 1, 1, 1, 2, 3, None]) for i in ids}
    choices = tuple(random.choices(ids, k=random.randint(0, 4)))
    blanks, gives_up_at = Fraction(random.randint(0, 1)), random.choice([*[None] * 12, 1, 2])
    seats = random.randint(1, 4)
    return Case(name, seats, capacities, types, blanks, rules, [], choices, gives_up_at)


def _asked(random: Random, case: Case) -> Case:
    """With vacancies, most of them for seats that the count gives."""
    ids, elected = list(case.capacities), list(case.capacities)
    with suppress(InputError):
        election = Election(case.seats, case.capacities, case.vote_types)
        elected = list(exact_count(election, Rules(**case.rules), choices=case.choices).elected)
    names = [random.choice([i, i, f" {i}", f"{i}@{k}"]) for k, i in enumerate(elected, 1)]
    leavers = random.sample(names, min(len(names), random.randint(1, 3)))
    leavers += random.sample(ids, random.random() < 0.1)

    def away() -> tuple[str, ...]:
        return tuple(random.sample(ids, random.choice([0, 0, 0, 1, 2])))

    if random.random() < 0.5:
        return replace(case, question=Leavers(tuple(leavers), random.random() < 0.5, away()))
    groups = filter(None, [leavers[:2], leavers[2:]])
    return replace(case, question=[Round(tuple(group), away()) for group in groups])


def _flawed(random: Random, case: Case) -> Case:
    (i, *_), weight = case.vote_types[0]
    wrong_types = [((), weight), ((i, i), weight), (("z",), weight), ((i,), Fraction(0))]
    wrong_rules: list[dict[str, Any]] = [
        {"quota": 0},
        {"quota": "many"},
        {"threshold": 2},
        {"threshold": "-1"},
    ]
    return random.choice(
        [
            replace(case, seats=0),
            replace(case, capacities={**case.capacities, i: 0}),
            replace(case, blank_votes=Fraction(-1)),
            replace(case, question=[Round((i,), ("z",))]),
            *(replace(case, vote_types=(*case.vote_types, VoteType(*k))) for k in wrong_types),
            *(replace(case, rules={**case.rules, **rule}) for rule in wrong_rules),
        ]
    )
