"""This package as a program for clause 9.2: `python -m enestrom_phragmen.standard.responder`."""

import json
import sys

from enestrom_phragmen.certified.arithmetic import (
    Arithmetic,
    check_substitution,
    continuing,
    count_election,
)
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats import ReadOptions, read_bytes
from enestrom_phragmen.outcomes import all_outcomes
from enestrom_phragmen.rules import Rules
from enestrom_phragmen.standard.record import (
    Json,
    count_record,
    outcomes_fields,
    substitution_record,
)
from enestrom_phragmen.substitutes import fill_vacancies


def respond(request: Json, arithmetic: Arithmetic = "auto", *, check: bool = False) -> Json:
    """The record for `request`, or its refusal."""
    try:
        data = json.dumps(request["election"]).encode()
        ballots = read_bytes(data, "the election", ReadOptions(format="json", case="sensitive"))
        count = count_election(
            ballots.election(), Rules(**request["rules"]), arithmetic, check=check
        )
        if request["vacate"]:
            filled = continuing(
                count,
                lambda c, watch: fill_vacancies(
                    c, request["vacate"], at_once=request["at_once"], watch=watch
                ),
                check=check,
            )
            if check:
                check_substitution(filled)
            record = substitution_record(filled, detail=True)
        else:
            record = count_record(count, detail=True)
        if request["all_outcomes"]:
            record |= outcomes_fields(
                continuing(count, lambda c, watch: all_outcomes(c, watch=watch))
            )
        return record
    except InputError as error:
        return {"refused": str(error)}


if __name__ == "__main__":
    json.dump(respond(json.load(sys.stdin.buffer)), sys.stdout)
