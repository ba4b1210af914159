"""Every small change to a JSON document, made by program."""

import copy
import re
from fractions import Fraction

REMOVED = object()


def changed(document, path, value):
    """A copy of `document` with `value` at `path`."""
    document = place = copy.copy(document)
    for key in path[:-1]:
        place[key] = copy.copy(place[key])
        place = place[key]
    if value is REMOVED:
        del place[path[-1]]
    else:
        place[path[-1]] = value
    return document


def members(value, path=()):
    """Each member and each entry at any depth, with its path."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key), value[key]
            yield from members(value[key], (*path, key))


def changes(record):
    """Each member removed, emptied, and changed to whatever else would fit there."""
    ids = [candidate["id"] for candidate in record["candidates"]]
    for path, value in members(record):
        for other in (REMOVED, *_others(value, ids)):
            if other != value:
                yield path, other, changed(record, path, other)


def _others(value, ids):
    match value:
        case bool():
            return [not value]
        case int():
            return [value + 1, value - 1]
        case None:
            return ["", 1, *({"seat": 2, "reason": why} for why in ("undecided", "threshold"))]
        case list():
            return [[], value[::-1], value + value[-1:]]
        case dict():
            return [{}, None]
        case "threshold":
            return ["", "undecided"]
        case "droop" | "hare":
            return ["", "droop", "hare", "3"]
        case "1.0" | "1.1":
            return ["", "1.0", "1.1", "1.2"]
    if value in ids:
        return ["", ids[ids.index(value) - 1], "nobody"]
    if re.fullmatch(r"-?[0-9]+(/[0-9]+)?", value):
        return ["", str(Fraction(value) + Fraction(1, 10**30))]
    if re.fullmatch(r"-?[0-9.]+(E[+-][0-9]+)?", value):
        x = float(value)
        return ["", *(f"{x + sign * max(1, x) / 10**4:f}" for sign in (1, -1))]
    return ["", value[:-1] + "2", "nobody"]


def pattern(path):
    """`steps.#.winner`."""
    return ".".join("#" if isinstance(part, int) else part for part in path)
