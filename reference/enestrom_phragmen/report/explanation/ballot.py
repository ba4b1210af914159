"""What did this ballot pay for each seat, and what was left?"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats.ids import as_id
from enestrom_phragmen.procedure import State
from enestrom_phragmen.report.count_text import stop_text
from enestrom_phragmen.report.explanation.moments import (
    Explanation,
    figure,
    in_words,
    is_nothing,
    moments,
)
from enestrom_phragmen.report.text import Names, paragraph, sections
from enestrom_phragmen.standard.numbers import as_json, exact
from enestrom_phragmen.standard.record import Json
from enestrom_phragmen.substitutes import Substitution

_ONE = Fraction(1)


def explain_ballot(
    filled: Substitution[Any], ballots: Ballots, marked: Iterable[str]
) -> Explanation:
    """The figures are for one vote. They are the count's own, so the ballot must have been cast."""
    written = dict.fromkeys(map(as_id, marked))
    named = [ballots.candidate(i, "the ballot") for i in written if i not in ballots.abstentions]
    approved = tuple(sorted({i for i in named if i not in ballots.withdrawn}))
    record: Json = {"approves": list(approved), "payments": [], "left": None}
    if ballots.max_approvals and len(named) > ballots.max_approvals:
        text = (
            f"This ballot is invalid: it approves {len(named)}, and the limit is "
            f"{ballots.max_approvals}. It is no part of the valid votes, and paid for no seat."
        )
        return Explanation(record | {"kind": "invalid"}, paragraph(text))
    struck = [i for i in written if i in (*ballots.abstentions, *ballots.withdrawn)]
    opening = f"Struck from the ballot before the count: {in_words(struck, ballots)}. " * bool(
        struck
    )
    if not approved:
        text = "This ballot is blank. It is no part of the valid votes, and paid for no seat."
        return Explanation(record | {"kind": "blank"}, paragraph(opening + text))
    types = filled.count.election.vote_types
    k = next((k for k, each in enumerate(types) if each.approved == approved), None)
    who = in_words([i for i in named if i in approved], ballots)
    if k is None:
        raise InputError(f"no ballot that was counted approves {who}, and nobody else")
    entries, lines, left = _followed(filled, ballots, k)
    return Explanation(
        record
        | {"kind": "valid", "weight": str(types[k].weight), "payments": entries}
        | {"left": as_json(left)},
        sections(
            paragraph(
                f"{opening}Ballots that approve just {who} have {exact(types[k].weight)} of the "
                f"{exact(filled.count.valid_votes)} valid votes. Each vote starts with the value 1."
            ),
            "\n".join(paragraph(line, "  ") for line in lines),
            stop_text(filled.stopped, Names(ballots)) if filled.stopped else "",
            paragraph(
                "Nobody on this ballot won a seat, so it paid nothing. Left: 1."
                if not entries
                else f"It paid nothing for any other seat. Left: {figure(left)}."
            ),
        ),
    )


def _followed(
    filled: Substitution[Any], ballots: Ballots, k: int
) -> tuple[list[Json], list[str], Any]:
    approved, weight = filled.count.election.vote_types[k]
    names, entries, lines = Names(ballots), list[Json](), list[str]()

    def value(state: State[Any]) -> Any:
        return state.votes.values[k] / weight

    now: Any = _ONE
    for moment in moments(filled):
        step, place = moment.step, {"seat": moment.seat, "vacancy": moment.vacancy}
        if moment.earlier and not is_nothing(back := value(step.before) - now, _ONE):
            now = value(step.before)
            entries.append(place | {"refund": as_json(back), "value": as_json(now)})
            is_dropped = step.before.rules.drop_empty_votes and is_nothing(now, _ONE)
            lines.append(
                f"Vacancy {moment.vacancy}: with {in_words(moment.leavers, ballots)} gone, "
                + (
                    "the ballot is dropped as empty"
                    if is_dropped
                    else "what was paid is given back"
                )
                + f", and the vote is worth {figure(now)}."
            )
        if step.winner not in approved:
            continue
        before, now = value(step.before), value(step.after)
        paid, kept = before * (1 - step.factor), before * step.factor
        entries.append(
            place | {"winner": step.winner, "paid": as_json(paid), "value": as_json(now)}
        )
        line = f"{moment.heading} went to {names.short(step.winner)}. "
        if is_nothing(before, _ONE):
            line += "The vote had nothing left to pay."
        elif is_nothing(kept, _ONE):
            line += f"The vote paid {figure(paid)}, which was all that it had."
        else:
            line += f"The vote paid {figure(paid)}, and kept {figure(kept)}."
        if not is_nothing(kept - now, _ONE):
            line += " That was then dropped, since nobody on the ballot could still be elected."
        lines.append(line)
    return entries, lines, now
