"""How each vacancy was filled."""

from typing import Any

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.report.ballots_text import screening_text
from enestrom_phragmen.report.count_text import elected_text, stop_text, summary, tie_text
from enestrom_phragmen.report.members import (
    Holder,
    Members,
    by_round,
    holder_text,
    holders_text,
    seating,
)
from enestrom_phragmen.report.text import Names, how_read, paragraph, sections, table
from enestrom_phragmen.standard.numbers import bounds, decimal
from enestrom_phragmen.substitutes import Round, Substitution, Vacancy

_RUNNERS_UP = 10


def substitution_report(
    result: Substitution[Any],
    ballots: Ballots,
    *,
    detail: bool = False,
    members: Members | None = None,
) -> str:
    names, seated = Names(ballots), seating(result, members or {})
    changes = iter(seated.changes)
    substitutes = ", ".join(holder_text(new, names) for _, new in seated.changes)
    return sections(
        how_read(ballots),
        summary(result.count, names),
        screening_text(ballots, detail=detail),
        elected_text("Elected in the count", result.count.elected, names),
        *(
            paragraph(f"Tie for seat {step.seat}: {tie_text(step, names)}", "  ")
            for step in result.count.steps
            if len(step.tied) > 1
        ),
        *(
            sections(
                _round(each, names),
                *(_vacancy(vacancy, *next(changes), names, detail) for vacancy in filled),
            )
            for each, filled in by_round(result)
        ),
        stop_text(result.stopped, names) if result.stopped else "",
        holders_text("Member now", seated.now, names),
        paragraph(f"Substitutes: {substitutes or 'nobody'}", "  "),
        elected_text("Members now", result.members, names),
    )


def _round(each: Round, names: Names) -> str:
    notes = ["The votes of all who leave are restored at once."] if len(each.leavers) > 1 else []
    if each.unavailable:
        which = "these vacancies" if len(each.leavers) > 1 else "this vacancy"
        notes.append(f"Unavailable for {which}: {names.each(each.unavailable)}.")
    return paragraph(" ".join(notes))


def _vacancy(vacancy: Vacancy[Any], old: Holder, new: Holder, names: Names, detail: bool) -> str:
    leaver, step = holder_text(old, names), vacancy.step
    if step is None and new.member:
        return paragraph(
            f"Seat {vacancy.seat}: {leaver} leaves, and {names.person(new.member)}, the next on "
            "that list, moves up. No vote changes."
        )
    if step is None:
        return paragraph(
            f"Seat {vacancy.seat}: a member of {leaver} leaves, and the next on that "
            "list moves up. "
            "No vote changes."
        )
    w = step.supports
    ranked = sorted(w, key=lambda i: (i not in step.tied, -bounds(w[i])[0]))
    return sections(
        paragraph(
            f"Seat {vacancy.seat}: {leaver} leaves, and the votes that paid for the seat are "
            f"restored. {holder_text(new, names)} has the greatest support, and takes it."
        ),
        table(
            ["Candidate", "Support"],
            [(names.short(i), decimal(w[i])) for i in ranked[: None if detail else _RUNNERS_UP]],
            "lr",
        ),
        paragraph(f"Tie: {tie_text(step, names)}", "  ") if len(step.tied) > 1 else "",
    )
