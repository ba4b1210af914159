"""The package's messages name flags. On the page, each flag becomes a link to its control."""

import re
from typing import TypeAlias

from docs.tools.playground.fields import FIELDS
from enestrom_phragmen.formats.options import flag
from enestrom_phragmen.report.text import plain

Message: TypeAlias = list[str | dict[str, str]]
"""Pieces of text, and between them links, each with a `field` and its `label`."""

_LINKS = {
    {"members": "--member", "capacities": "--capacity"}.get(key, flag(key)): {
        "field": key,
        "label": field.label,
    }
    for key, field in FIELDS.items()
} | {"--weights": {"field": "files", "label": "the file"}}

_QUOTED_OR_FLAG = re.compile(
    r"""(?<!\w)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|(?<![^\s(])--[a-z]+(?:-[a-z]+)*(?![\w-])"""
)


def message(text: str) -> Message:
    """What stands in quotes is the user's own, and is left as it is."""
    text = plain(text)
    pieces: Message = []
    start = 0
    for match in _QUOTED_OR_FLAG.finditer(text):
        if match[0] in _LINKS:
            pieces += [text[start : match.start()], _LINKS[match[0]]]
            start = match.end()
    return [*pieces, text[start:]]


def link(field: str) -> dict[str, str]:
    return {"field": field, "label": FIELDS[field].label}
