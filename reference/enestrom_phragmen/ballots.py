"""The ballots as cast, before anyone has said how many seats they fill or by what rules."""

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from string import ascii_lowercase, ascii_uppercase
from unicodedata import normalize

from enestrom_phragmen.election import Capacity, Election, VoteType
from enestrom_phragmen.errors import InputError

_LOWER_CASE = str.maketrans(ascii_uppercase, ascii_lowercase)


@dataclass(frozen=True)
class Source:
    """How one file was read, so that a returning officer can confirm it."""

    name: str
    format: str
    ballots: Fraction
    """The weight of all its ballots, blank ones included."""
    blanks: Fraction
    notes: tuple[str, ...] = ()
    """What was chosen or left out: a category, a column, an encoding."""


@dataclass(frozen=True)
class Ballots:
    """Approval ballots, with whatever else their files said about the election."""

    candidates: tuple[str, ...]
    """Ids in the default tie order: as declared, or else in natural order."""
    vote_types: tuple[VoteType, ...]
    blank_votes: Fraction = Fraction(0)
    seats: int | None = None
    parties: bool = False
    capacities: Mapping[str, Capacity] = field(default_factory=dict)
    title: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)
    """Names for people, where they differ from the ids."""
    sources: tuple[Source, ...] = ()
    warnings: tuple[str, ...] = ()

    def election(
        self,
        seats: int | None = None,
        *,
        parties: bool = False,
        capacities: Mapping[str, Capacity] | None = None,
        tie_order: Iterable[str] = (),
    ) -> Election:
        """The election of `seats` representatives from these ballots.

        Candidates whom `tie_order` leaves out follow the others, in their default order.
        """
        n = self.seats if seats is None else seats
        if n is None:
            raise InputError("the number of seats is not given: add --seats N (seats= in Python)")
        first = [self.candidate(i, "the tie order") for i in tie_order]
        if twice := [i for i, times in Counter(first).items() if times > 1]:
            raise InputError(f"the tie order names {twice[0]!r} twice")
        m: dict[str, Capacity] = dict.fromkeys(
            [*first, *self.candidates], None if parties or self.parties else 1
        )
        m |= {} if parties else self.capacities
        m |= {self.candidate(i, "a capacity"): m_i for i, m_i in (capacities or {}).items()}
        try:
            return Election(n, m, self.vote_types, self.blank_votes)
        except InputError as error:
            if not self.sources:
                raise
            raise InputError(f"{', '.join(s.name for s in self.sources)}: {error}") from None

    def warn(self) -> None:
        """Pass on the warnings, as seen from the caller of the function that calls this."""
        for message in self.warnings:
            warnings.warn(message, stacklevel=3)

    def candidate(self, name: str, where: str) -> str:
        """The id `name`, as typed in an option, or an `InputError` that begins with `where`."""
        name = normalize("NFC", str(name).strip())
        if name in self.candidates:
            return name
        meant = [i for i in self.candidates if self.labels.get(i, i).casefold() == name.casefold()]
        hint = f"; did you mean the id {meant[0]!r}?" if meant else ""
        raise InputError(f"{where} names {name!r}, who is not a candidate{hint}")


def vote_types(weights: Mapping[tuple[str, ...], Fraction | int]) -> tuple[VoteType, ...]:
    """One type for each ballot of `weights` that is neither blank nor weightless.

    The types come sorted, so nothing downstream can depend on the order of the ballots.
    """
    exact = cache(Fraction)
    # Joined names sort faster than tuples, and fresh copies lie in memory in the order of use.
    ordered = sorted(weights.items(), key=lambda item: "\0".join(item[0]))
    return tuple([VoteType((*A,), exact(v)) for A, v in ordered if A and v])


def natural_order(names: Iterable[str]) -> tuple[str, ...]:
    """Sort names as people do: `a2` before `a10`, and `bob` before `Carl`.

    Runs of the digits 0-9 compare as numbers, and the text between them by code point, with
    A-Z taken as a-z. Names still level compare by code point. No locale plays a part.
    """

    def key(name: str) -> tuple[list[tuple[int, str]], str]:
        runs = re.split(r"([0-9]+)", name.translate(_LOWER_CASE))
        return [
            (len(run.lstrip("0")), run.lstrip("0")) if position % 2 else (0, run)
            for position, run in enumerate(runs)
        ], name

    return tuple(sorted(names, key=key))
