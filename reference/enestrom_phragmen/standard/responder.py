"""This package as a program for section 9: `python -m enestrom_phragmen.standard.responder`."""

import json
import sys

from enestrom_phragmen.certified.arithmetic import Arithmetic, continuing
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats.spec_files import parsed_json
from enestrom_phragmen.outcomes import all_outcomes
from enestrom_phragmen.standard.record import Json, outcomes_fields
from enestrom_phragmen.standard.requests import Worked, worked_out


def respond(request: Json, arithmetic: Arithmetic = "auto", *, check: bool = False) -> Json:
    """The record for `request`, or its refusal."""
    try:
        return answer_from(worked_out(request, arithmetic, check=check))
    except InputError as error:
        return {"refused": str(error)}


def answer_from(worked: Worked) -> Json:
    """The record, with the outcomes if they were asked for."""
    if not worked.request["all_outcomes"]:
        return worked.record()
    outcomes = continuing(worked.count, lambda c, watch: all_outcomes(c, watch=watch))
    return worked.record() | outcomes_fields(outcomes)


def reply(request: bytes) -> bytes:
    """From standard input to standard output."""
    try:
        answer = respond(parsed_json(request, "the request"))
    except InputError as error:
        answer = {"refused": str(error)}
    return json.dumps(answer).encode()


if __name__ == "__main__":
    sys.stdout.buffer.write(reply(sys.stdin.buffer.read()))
