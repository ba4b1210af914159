"""Which format a file has: by its ending, or else by how it begins."""

import re

from enestrom_phragmen.formats.station import Station

_ENDINGS = {
    ".cat": "cat",
    ".pb": "pb",
    ".yaml": "abc-yaml",
    ".yml": "abc-yaml",
    ".csv": "csv",
    ".tsv": "csv",
    ".json": "json",
    ".xlsx": "xlsx",
    ".xlsm": "xlsx",
}
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file: save it as plain .xlsx or CSV",
    b"\x1f\x8b": "a compressed file: unpack it first",
    b"%PDF": "a PDF, not a ballot file",
    b"{\\rtf": "rich text: save it as plain text",
}


def format_of_bytes(data: bytes, station: Station) -> str | None:
    """The format, where it is plain before any text is decoded."""
    if data.startswith(b"PK\x03\x04"):
        return "ods" if b"opendocument.spreadsheet" in data[:200] else "xlsx"
    for start, what in _FOREIGN.items():
        if data.startswith(start):
            raise station.error(f"this is {what}")
    return next(
        (f for ending, f in _ENDINGS.items() if station.name.lower().endswith(ending)), None
    )


def format_of_text(text: str) -> str:
    """For standard input, and for endings such as `.txt` that say nothing."""
    head = text[:100_000]
    if re.match(r'\s*(\[\s*)?\{\s*"', head):
        return "json"
    if re.match(r"\s*META[; \t]*\n", head):
        return "pb"
    if re.search(r"^# *(DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+):", head, re.M):
        return "cat"
    if re.search(r"^(profile|num_cand|committeesize|voter_weights) *:", head, re.M):
        return "abc-yaml"
    if re.search(r"^ *(CANDIDATES|PARTIES|SEATS|FORMAT) *:", head, re.M | re.I):
        return "text"
    from enestrom_phragmen.formats.csv_file import looks_like_table

    return "csv" if looks_like_table(head) else "text"
