"""Write `spec/vectors/` from the cases: `python -m spec.make_vectors`. A test keeps it current."""

import json
import re
from typing import Any

from spec import HERE
from spec.cases import cases, part_of
from spec.cases.requests import Case
from spec.derivation import Json, answer
from spec.enclosing import enclosed_answer, first_close_seat
from spec.intervals import BITS

_EXACT = "spec/derivation.py, a separate derivation from the standard, in exact fractions"
_LONG = (
    f"spec/derivation.py in intervals of {BITS:,} bits, rounded outwards. Every comparison is "
    "certain, and supports that are tied are the same sum of the same values"
)


def vector(case: Case) -> Json:
    part = part_of(case)
    expected = enclosed_answer(case.request) if part == "long" else answer(case.request)
    origin = _LONG if part == "long" else _EXACT
    if ("refused" in expected) != ("refuse" in case.id):
        raise ValueError(f"{case.id}: the derivation gives {expected}")
    if case.paper:
        if expected.get("substitutes", expected["elected"]) != case.paper.split():
            raise ValueError(f"{case.id}: the derivation departs from the paper")
        origin = f"The winners are printed in the paper. The values are from {origin}"
    is_close = part == "long" and case.standard == "1.0" and first_close_seat(case.request)
    return {
        **_format(case, part),
        "id": case.id,
        "description": case.description,
        "part": part,
        "clauses": case.clauses.split(),
        "origin": f"{origin}.",
        **({"undecided_from": is_close} if is_close else {}),
        "request": case.request,
        "expected": _without(expected, case.unsaid),
    }


def _format(case: Case, part: str) -> Json:
    """The first that can hold the vector. Format 1 has no enclosures, and no quota below 0."""
    if case.standard == "1.0" and part != "long" and case.request["rules"]["quota"][0] != "-":
        return {"format_version": 1}
    return {"format_version": 2, "standard": case.standard}


def _without(expected: Json, unsaid: tuple[str, ...]) -> Json:
    if "vote_types" in unsaid:
        for step in expected["steps"]:
            del step["paid"], step["values"]
    return {key: value for key, value in expected.items() if key not in unsaid}


def written(value: Any, depth: int = 0) -> str:
    """JSON with a line for each member of the request and of the answer, and for each step."""
    inner = "\n" + " " * (depth + 1)
    if isinstance(value, dict) and depth < 2:
        items = [f'"{key}": {written(x, depth + 1)}' for key, x in value.items()]
        return "{" + inner + f",{inner}".join(items) + inner[:-1] + "}"
    if isinstance(value, list) and value and isinstance(value[0], dict) and "seat" in value[0]:
        return "[" + inner + f",{inner}".join(written(x, depth + 1) for x in value) + "]"
    flat = json.dumps(value, default=str, ensure_ascii=False, separators=(",", ":"))
    return re.sub(r"[^ -~]", _shown, flat)


def _shown(character: re.Match[str]) -> str:
    """Escaped, unless it is a letter that an editor shows and leaves alone."""
    return character[0] if character[0].isalpha() else json.dumps(character[0])[1:-1]


def files() -> dict[str, str]:
    """The content of each file, by its path within the folder."""
    contents = {}
    for case in cases():
        folder = "" if case.standard == "1.0" else f"{case.standard}/"
        contents[f"{folder}{case.id}.json"] = written(vector(case)) + "\n"
    return contents


if __name__ == "__main__":
    contents = files()
    for old in (HERE / "vectors").rglob("*.json"):
        old.unlink()
    for name, text in contents.items():
        (HERE / "vectors" / name).parent.mkdir(exist_ok=True)
        (HERE / "vectors" / name).write_text(text, encoding="utf-8")
