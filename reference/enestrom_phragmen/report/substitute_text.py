"""How each vacancy was filled."""

from typing import Any

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.report.count_text import elected_text, stop_text, summary, tie_text
from enestrom_phragmen.report.text import Names, how_read, paragraph, sections, table
from enestrom_phragmen.standard.numbers import bounds, decimal
from enestrom_phragmen.substitutes import Substitution, Vacancy

_RUNNERS_UP = 10


def substitution_report(
    result: Substitution[Any], ballots: Ballots, *, detail: bool = False
) -> str:
    names = Names(ballots)
    return sections(
        how_read(ballots),
        summary(result.count, names),
        elected_text("Elected in the count", result.count.elected, names),
        *(
            paragraph(f"Tie for seat {step.seat}: {tie_text(step, names)}", "  ")
            for step in result.count.steps
            if len(step.tied) > 1
        ),
        "The votes of all who leave are restored at once." if result.at_once else "",
        *(_vacancy(vacancy, names, detail) for vacancy in result.vacancies),
        stop_text(result.stopped, names) if result.stopped else "",
        paragraph(
            f"Substitutes: {', '.join(map(names.short, result.substitutes)) or 'nobody'}", "  "
        ),
        elected_text("Members now", result.members, names),
    )


def _vacancy(vacancy: Vacancy[Any], names: Names, detail: bool) -> str:
    leaver, step = names.short(vacancy.leaver), vacancy.step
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
            f"restored. {names.short(step.winner)} has the greatest support, and takes it."
        ),
        table(
            ["Candidate", "Support"],
            [(names.short(i), decimal(w[i])) for i in ranked[: None if detail else _RUNNERS_UP]],
            "lr",
        ),
        paragraph(f"Tie: {tie_text(step, names)}", "  ") if len(step.tied) > 1 else "",
    )
