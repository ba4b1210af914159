"""Small random elections, from a seed. Weights are small, so that ties are common."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from random import Random

from enestrom_phragmen.election import Capacity, Election
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats.objects import from_objects


def random_elections(
    seed: int,
    number: int,
    *,
    capacities: Sequence[Capacity] = (1,),
    candidates: int = 6,
    types: int = 7,
    seats: int = 4,
    weight: int = 9,
    approvals: int = 4,
) -> Iterator[Election]:
    """Each keyword but `capacities` is an upper bound. Each capacity is drawn from those given."""
    random = Random(seed)

    def endless() -> Iterator[Election]:
        while True:
            names = "abcdefghijklmnopqrstuvwxyz"[: random.randint(2, candidates)]
            sizes = [
                random.randint(1, min(approvals, len(names)))
                for _ in range(random.randint(1, types))
            ]
            ballots = from_objects(
                {
                    "".join(f"{i} " for i in random.sample(names, size)): random.randint(1, weight)
                    for size in sizes
                }
            )
            m = {i: random.choice(capacities) for i in ballots.candidates}
            with suppress(InputError):
                yield ballots.election(random.randint(1, seats), capacities=m)

    return islice(endless(), number)
