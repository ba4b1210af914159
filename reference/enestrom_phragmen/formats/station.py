"""The ballots of one file, as its reader hands them in. The checks that all formats share."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction

from enestrom_phragmen import limits
from enestrom_phragmen.ballots import Source
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats import numbers
from enestrom_phragmen.formats.options import ReadOptions


def tidy(name: str) -> str:
    """`name` without stray spaces, of whatever kind."""
    return " ".join(name.split())


class Station:
    """Collects one file's declarations and ballots, and merges equal ballots as they come."""

    def __init__(self, name: str, options: ReadOptions, unit: str = "line") -> None:
        self.name, self.options, self.unit = name, options, unit
        self.format = ""
        self.title = ""
        self.seats: int | None = None
        self.parties: bool | None = None
        self.capacities: dict[str, int | None] = {}
        self.declares = False
        self.first_line: dict[str, int] = {}
        """Each candidate, in order of appearance, with the line that first names it."""
        self.labels: dict[str, str] = {}
        self.weights: dict[tuple[str, ...], Fraction | int] = {}
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._ids: dict[str, str] = {}  # by spelling
        self._repeats: list[tuple[int, str]] = []

    def place(self, line: int | None) -> str:
        return self.name if line is None else f"{self.name}, {self.unit} {line}"

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {message}")

    def warn(self, message: str, line: int | None = None) -> None:
        self.warnings.append(f"{self.place(line)}: {message}")

    def number(
        self, text: str, line: int, what: str = "the weight", *, point_is_decimal: bool = True
    ) -> Fraction | int:
        try:
            return numbers.number(text, what, self.options.decimal, point_is_decimal)
        except InputError as error:
            raise self.error(str(error), line) from None

    def whole_number(self, text: str, line: int, what: str, most: int) -> int:
        """A count that a header gives, from 1 to `most`."""
        x = self.number(text, line, what)
        if not isinstance(x, int) or x < 1:
            raise self.error(f"{what} must be a whole number from 1 up, not {text.strip()}", line)
        if x > most:
            raise self.error(f"{what} is over the limit of {most:,}", line)
        return x

    def declare(self, name: str, line: int, label: str = "") -> None:
        """Name the next candidate. Once any is declared, ballots may name no others."""
        i = tidy(name)
        if i in self.first_line:
            raise self.error(f"the candidate {i!r} is declared twice", line)
        self.declares = True
        self._admit(i, line)
        if tidy(label) not in ("", i):
            self.labels[i] = tidy(label)

    def add(self, names: Sequence[str], weight: Fraction | int, line: int) -> None:
        """Count one ballot."""
        try:
            ids = set(map(self._ids.__getitem__, names))
        except KeyError:
            ids = set(self.ids(names, line))
        # The first repeat is reported, and whether there were others.
        if len(ids) < len(names) and len(self._repeats) < 2:
            ((repeated, _),) = Counter(self.ids(names, line)).most_common(1)
            self._repeats.append((line, repeated))
        approved = tuple(sorted(ids))
        self.weights[approved] = self.weights.get(approved, 0) + weight

    def ids(self, names: Iterable[str], line: int) -> list[str]:
        """The candidates that `names` spell."""
        return [self._ids.get(name) or self._identify(name, line) for name in names]

    def _identify(self, name: str, line: int) -> str:
        i = tidy(name)
        if i not in self.first_line:
            if self.declares:
                i = self._declared_in_another_case(i, line)
            else:
                self._admit(i, line)
        self._ids[name] = self._ids.setdefault(i, i)
        return self._ids[name]

    def _declared_in_another_case(self, name: str, line: int) -> str:
        alike = [i for i in self.first_line if i.casefold() == name.casefold()]
        if len(alike) == 1 and self.options.case == "insensitive":
            return alike[0]
        hint = (
            f". It differs only in case from {alike[0]!r}: see --case insensitive" if alike else ""
        )
        raise self.error(f"{name[:80]!r} is not a declared candidate{hint}", line)

    def _admit(self, i: str, line: int) -> None:
        if not i:
            raise self.error("a candidate's name is empty", line)
        if len(i) > limits.MAX_NAME_LENGTH:
            raise self.error(
                f"a name is over the limit of {limits.MAX_NAME_LENGTH:,} letters", line
            )
        if len(self.first_line) == limits.MAX_CANDIDATES:
            raise self.error(f"more candidates than the limit of {limits.MAX_CANDIDATES:,}", line)
        self.first_line[i] = line

    @property
    def ballots(self) -> Fraction:
        return Fraction(sum(self.weights.values()))

    def finish(self) -> Source:
        """Close the file, and say how it was read."""
        if self._repeats:
            (line, name), *others = self._repeats
            more = " (other ballots repeat a name too)" if others else ""
            self.warn(f"{name!r} is repeated on one ballot, and counts once{more}", line)
        blanks = Fraction(self.weights.get((), 0))
        return Source(self.name, self.format, self.ballots, blanks, tuple(self.notes))
