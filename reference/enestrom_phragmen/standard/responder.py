"""This package as a program for clause 9.2: `python -m enestrom_phragmen.standard.responder`."""

import json
import sys

from enestrom_phragmen import api
from enestrom_phragmen.arithmetic import Arithmetic, count_election
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats import ReadOptions, read_bytes
from enestrom_phragmen.report.record import Json, count_record, outcomes_fields, substitution_record
from enestrom_phragmen.rules import Rules


def respond(request: Json, arithmetic: Arithmetic = "auto", *, check: bool = False) -> Json:
    """The record for `request`, or its refusal."""
    try:
        data = json.dumps(request["election"]).encode()
        ballots = read_bytes(data, "the election", ReadOptions(format="json", case="sensitive"))
        count = count_election(
            ballots.election(), Rules(**request["rules"]), arithmetic, check=check
        )
        if request["vacate"]:
            filled = api.substitute(
                count, *request["vacate"], at_once=request["at_once"], check=check
            )
            record = substitution_record(filled, detail=True)
        else:
            record = count_record(count, detail=True)
        return record | (
            outcomes_fields(api.all_outcomes(count)) if request["all_outcomes"] else {}
        )
    except InputError as error:
        return {"refused": str(error)}


if __name__ == "__main__":
    json.dump(respond(json.load(sys.stdin.buffer)), sys.stdout)
