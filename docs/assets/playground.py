"""Runs in the visitor's browser: one count by the real package, laid out for `playground.js`."""

import json
from fractions import Fraction
from typing import Any

from enestrom_phragmen import InputError, Rules
from enestrom_phragmen.certified.arithmetic import count_election
from enestrom_phragmen.formats import ReadOptions, read_bytes
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.report.text import Names
from enestrom_phragmen.standard.numbers import decimal, exact


def answer(request_json: str) -> str:
    request = json.loads(request_json)
    try:
        ballots = read_bytes(request["ballots"].encode(errors="replace"), "Ballots", ReadOptions())
        if ballots.seats is None:
            raise InputError("Ballots: add a first line such as SEATS: 3")
        result = count_election(ballots.election(), Rules(**request["rules"]), "exact", check=True)
    except InputError as error:
        return json.dumps({"refused": str(error)})
    names = Names(ballots)
    scale = max((max(abs(s.support), s.quota) for s in result.steps), default=Fraction(1))
    stopped = f" The count stopped: {result.stopped.message}." if result.stopped else ""
    summary = f"Elected: {names.tally(result.elected) or 'nobody'}.{stopped}"
    return json.dumps(
        {
            "summary": " ".join(
                [summary, f"Valid votes: {exact(result.valid_votes)}.", *ballots.warnings]
            ),
            "steps": [_step(step, names, scale) for step in result.steps],
        }
    )


def _step(step: Step[Fraction], names: Names, scale: Fraction) -> dict[str, Any]:
    def width(x: Fraction) -> str:
        return f"{float(max(x, Fraction(0)) / scale):.1%}"

    tie = (
        f" It is tied with {names.each(step.tied[1:])}, and wins by the tie order."
        if step.tied[1:]
        else ""
    )
    before, after = step.before.votes, step.after.votes
    return {
        "winner": names(step.winner),
        "quota": width(step.quota),
        "story": (
            f"{names(step.winner)} has the greatest support, {decimal(step.support)}, "
            "against a quota "
            f"of {decimal(step.quota)}.{tie} Its votes are multiplied by {decimal(step.factor)}."
        ),
        "supports": [
            [names(i), width(w), decimal(w), i == step.winner] for i, w in step.supports.items()
        ],
        "votes": [
            [names.each(A_k), decimal(old), decimal(old - new), decimal(new)]
            for A_k, old, new in zip(before.approvals, before.values, after.values, strict=True)
        ],
    }
