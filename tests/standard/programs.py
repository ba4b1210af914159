"""Programs to test the runner with. They run in this process, and count by the derivation."""

import json
from fractions import Fraction

from enestrom_phragmen.standard.numbers import as_json
from spec import derivation
from tests.standard.changes import changed, members


def derived(request):
    """A whole answer that owes nothing to the package."""
    answer = json.loads(json.dumps(derivation.answer(request), default=as_json))
    if "refused" in answer:
        return {"refused": "the derivation refuses it"}
    for ballot in answer.get("invalid_ballots", ()):
        ballot |= {"place": None, "reason": "invalid"}
    return {"format_version": 1, "standard": "1.0", "method": "enestrom-phragmen"} | answer


def program(before=lambda request: request, after=lambda record: record):
    """The derivation, which sees the request as `before` leaves it, and whose record is changed."""

    def reply(data):
        request = json.loads(data)
        answer = derived(before(request))
        if "refused" not in answer:
            answer = after(answer | {"rules": derived_rules(request)})
        return json.dumps(answer).encode()

    return reply


def derived_rules(request):
    return {
        key: str(Fraction(x)) if isinstance(x, str) and x[0].isdigit() else x
        for key, x in request["rules"].items()
    }


def with_numbers(record, write, where=lambda path: True):
    """`record` with each total, quota, support, factor and value passed through `write`."""
    for path, value in list(members(record)):
        names = {"supports", "paid", "values"} & set(path[-2:-1])
        is_number = names or path[-1] in ("support", "quota", "factor", "weight", "valid_votes")
        if is_number and isinstance(value, str) and path[0] != "rules" and where(path):
            record = changed(record, path, write(Fraction(value)))
    return record


def in_a_step(path):
    return path[0] in ("steps", "vacancies")


def enclosed(below, above):
    """A writer of enclosures that reach so far from the value, in units of the allowed width."""

    def write(x):
        width = max(1, abs(x)) / Fraction(10**5)
        ends = (round((x + side * width) * 10**12) for side in (-below, above))
        return dict(zip(("lower", "upper"), (f"{end}e-12" for end in ends), strict=True))

    return write


def without(record, *keys):
    """`record` with no member of these names, at any depth."""
    if isinstance(record, dict):
        return {key: without(x, *keys) for key, x in record.items() if key not in keys}
    return [without(x, *keys) for x in record] if isinstance(record, list) else record


def with_rules(**rules):
    return lambda request: request | {"rules": request["rules"] | rules}


def with_ballots(change):
    def before(request):
        election = request["election"]
        return request | {"election": election | {"ballots": change(election["ballots"])}}

    return before
