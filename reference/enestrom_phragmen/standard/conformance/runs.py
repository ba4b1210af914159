"""One run of `conform`: what it is asked to cover, and what came of it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Final

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.standard.conformance import PARTS_OF, Result, run_vectors, vectors
from enestrom_phragmen.standard.conformance.choosing import named, save
from enestrom_phragmen.standard.conformance.generated import is_random, random_vector
from enestrom_phragmen.standard.conformance.parts import lacking
from enestrom_phragmen.standard.conformance.shrinking import shrunk
from enestrom_phragmen.standard.programs import Program
from enestrom_phragmen.standard.record import Json

MAX_RANDOM: Final = 10_000
MAX_SHRUNK: Final = 3
"""Disagreements that are shrunk in one run. Each is traced to a different clause."""


@dataclass(frozen=True)
class Scope:
    """What a run covers."""

    standard: str = "1.0"
    asked_parts: tuple[str, ...] = ()
    """If there is none, every part is run."""
    names: tuple[str, ...] = ()
    """Ids, files or folders, which take the place of the standard's vectors."""
    with_vectors: bool = True
    random: int = 0
    seed: int = 1

    def __post_init__(self) -> None:
        for part in self.asked_parts:
            if part not in PARTS_OF[self.standard]:
                raise InputError(f"the part {part} is new in version 1.1: add --standard 1.1")
        if not self.with_vectors and (self.names or not self.random):
            raise InputError("--no-vectors needs --random N, and cannot go with --vector")

    @property
    def parts(self) -> tuple[str, ...]:
        every = PARTS_OF[self.standard]
        return tuple(part for part in every if part in (self.asked_parts or every))

    @property
    def is_whole(self) -> bool:
        """Whether it has all of the standard's vectors for its parts."""
        return self.with_vectors and not self.names

    def fixed(self) -> list[Json]:
        """The vectors that are not drawn."""
        if self.is_whole:
            return vectors(self.parts, self.standard)
        return [v for name in self.names for v in named(name, self.parts, self.standard)]

    def left_out(self) -> list[Json]:
        """The standard's vectors of these parts that also need another, and so are not run."""
        if not (self.is_whole and self.asked_parts):
            return []
        every = vectors(None, self.standard)
        return [v for v in every if v["part"] in self.parts and lacking(v, self.parts)]

    def drawn(self) -> Iterator[Json]:
        for number in range(1, self.random + 1):
            yield random_vector(self.seed, number, self.parts, self.standard)


def run(
    program: Program,
    scope: Scope,
    fixed: Sequence[Json],
    jobs: int = 1,
    note: Callable[[int], None] = lambda _: None,
) -> list[Result]:
    """Put the `fixed` vectors to `program`, and then the seeded ones. `note` is told how many."""
    results: list[Result] = []
    for result in run_vectors(program, chain(fixed, scope.drawn()), scope.standard, jobs):
        if not result.failure:  # Most of the memory, and of no further use.
            result = result._replace(vector=result.vector | {"expected": {}})
        results.append(result)
        note(len(results))
    return results


def with_shrunk(
    program: Program,
    results: Sequence[Result],
    standard: str,
    folder: Path | None = None,
) -> list[Result]:
    """`results`, with the first seeded failures made small, and saved if there is a `folder`."""
    clauses: set[str] = set()
    done = []
    for result in results:
        vector, failure, _ = result
        is_new = failure and is_random(vector) and failure.clause not in clauses
        if failure and is_new and len(clauses) < MAX_SHRUNK:
            clauses.add(failure.clause)
            small = shrunk(program, result, standard)
            kept = save(small.vector, folder) if folder else small.vector
            result = small._replace(
                vector=kept | {"shrunk_from": vector["id"], "part": vector["part"]}
            )
        done.append(result)
    return done
