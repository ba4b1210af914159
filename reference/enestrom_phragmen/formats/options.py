"""What a user can say about a file whose meaning is not plain."""

from dataclasses import dataclass
from typing import Final

from enestrom_phragmen.errors import InputError

FORMATS: Final = ("text", "cat", "pb", "abc-yaml", "csv", "xlsx", "json")
DECIMALS: Final = ("point", "comma")
CASES: Final = ("sensitive", "insensitive")


@dataclass(frozen=True)
class ReadOptions:
    """Each field is the command-line option of the same name."""

    format: str | None = None
    encoding: str | None = None
    approve: tuple[str, ...] = ()
    min_score: str | None = None
    top: int | None = None
    sheet: str | None = None
    header_row: int | None = None
    names_column: str | None = None
    weight_column: str | None = None
    ignore_columns: tuple[str, ...] = ()
    candidate_columns: tuple[str, ...] = ()
    separator: str | None = None
    decimal: str | None = None
    case: str | None = None

    def __post_init__(self) -> None:
        for name, allowed in ("format", FORMATS), ("decimal", DECIMALS), ("case", CASES):
            if (value := getattr(self, name)) not in (None, *allowed):
                raise InputError(f"--{name} must be one of {', '.join(allowed)}, not {value!r}")
        if self.min_score is not None and self.top is not None:
            raise InputError("give --min-score for scores or --top for rankings, not both")
        if self.top is not None and self.top < 1:
            raise InputError(f"--top must be at least 1, not {self.top}")
        if self.separator == "":
            raise InputError("--separator cannot be empty")

    def unused_by(self, format: str) -> list[str]:
        """The options that are set, and mean nothing for a file of this format."""
        tables = ("csv", "xlsx")
        used_by = {
            "--approve": (self.approve, ("cat",)),
            "--min-score": (self.min_score, ("pb", *tables)),
            "--top": (self.top, ("pb", *tables)),
            "--header-row": (self.header_row is not None, tables),
            "--sheet": (self.sheet, ("xlsx",)),
            "--names-column": (self.names_column, tables),
            "--weight-column": (self.weight_column, tables),
            "--ignore-column": (self.ignore_columns, tables),
            "--candidate-column": (self.candidate_columns, tables),
            "--separator": (self.separator, ("text", *tables)),
        }
        return [flag for flag, (value, users) in used_by.items() if value and format not in users]
