"""Write `spec/vectors/` from the cases: `python -m spec.make_vectors`. A test keeps it current."""

import json
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any

from spec import HERE
from spec.cases import cases
from spec.cases.requests import Case
from spec.derivation import Json, answer

_EXACT = "spec/derivation.py, a separate derivation from the standard, in exact fractions"
_DIGITS = 300
_LONG = (
    f"spec/derivation.py in {_DIGITS}-digit decimals. Supports that it does not call tied differ "
    "by more than 1e-100, and those that it does have the same supporters"
)


def vector(case: Case, part: str) -> Json:
    if part == "long":
        expected, origin = _long_answer(case.request), _LONG
    else:
        expected, origin = answer(case.request), _EXACT
    if ("refused" in expected) != ("refuse" in case.id):
        raise ValueError(f"{case.id}: the derivation gives {expected}")
    if case.paper:
        if expected.get("substitutes", expected["elected"]) != case.paper.split():
            raise ValueError(f"{case.id}: the derivation departs from the paper")
        origin = f"The winners are printed in the paper. The values are from {origin}"
    return {
        "format_version": 1,
        "id": case.id,
        "description": case.description,
        "part": part,
        "clauses": case.clauses.split(),
        "origin": f"{origin}.",
        "request": case.request,
        "expected": expected,
    }


def _long_answer(request: Json) -> Json:
    """The decisions alone, since the exact values are too long to store."""
    with localcontext(prec=_DIGITS):
        record = answer(request, lambda x: Decimal(x.numerator) / x.denominator)
        ballots = request["election"]["ballots"]
        for step in record["steps"]:
            gaps = [
                step["support"] - w for i, w in step["supports"].items() if i not in step["tied"]
            ]
            supporters = {tuple(i in b["approves"] for b in ballots) for i in step["tied"]}
            if (
                min([*gaps, abs(step["support"] - step["quota"])]) < Decimal("1e-100")
                or len(supporters) > 1
            ):
                raise ValueError(f"seat {step['seat']} is too close to call in decimals")
    v = sum(Fraction(b["weight"]) for b in ballots)
    decisions = {key: record[key] for key in ("elected", "ties", "stopped")}
    return {"valid_votes": v, "quota": v / (record["seats"] + 1), **decisions}


def written(value: Any, indent: str = "") -> str:
    """JSON with whatever fits on a line kept on it."""
    flat = json.dumps(value, default=str, ensure_ascii=False)
    if len(indent + flat) <= 110 or not isinstance(value, dict | list):
        return flat
    inner = indent + "  "
    if isinstance(value, dict):
        items = [
            f"{json.dumps(key, ensure_ascii=False)}: {written(x, inner)}"
            for key, x in value.items()
        ]
    elif any(isinstance(x, dict | list) for x in value):
        items = [written(x, inner) for x in value]
    else:
        return flat
    return f"{flat[0]}\n" + ",\n".join(inner + item for item in items) + f"\n{indent}{flat[-1]}"


def files() -> dict[str, str]:
    """The content of each file, by name."""
    return {
        f"{case.id}.json": written(vector(case, part)) + "\n"
        for part, some in cases().items()
        for case in some
    }


if __name__ == "__main__":
    contents = files()
    for old in (HERE / "vectors").glob("*.json"):
        old.unlink()
    for name, text in contents.items():
        (HERE / "vectors" / name).write_text(text, encoding="utf-8")
