"""Counts as tables and pictures. Every figure comes from the reference."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from html import escape
from typing import Any

from enestrom_phragmen import Rules, substitute
from enestrom_phragmen.counting import Count, exact_count, states
from enestrom_phragmen.divisor.search import analyse
from enestrom_phragmen.invariants import check_step
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.report.divisor import point_text, range_text
from enestrom_phragmen.report.text import Names
from enestrom_phragmen.rivals import RIVALS
from enestrom_phragmen.standard.numbers import decimal
from spec import stored

_BARS = 9


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], align: str = "") -> str:
    rule = ["--:" if side == "r" else ":--" for side in align.ljust(len(headings))]
    lines = ([str(cell).replace("|", "&#124;") for cell in row] for row in (headings, rule, *rows))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def count(name: str, seats: int | None = None, **rules: Any) -> Count[Fraction]:
    return exact_count(stored(name).election(seats), Rules(**rules), watch=check_step)


def ballots(name: str) -> str:
    """The votes of a stored election, the most numerous first."""
    election = stored(name).election()
    types = sorted(election.vote_types, key=lambda k: -k.weight)
    votes = "".join(f"<li><b>{v_k}</b> {escape(' '.join(A_k))}</li>" for A_k, v_k in types)
    return f'<ul class="ballots" aria-label="Ballots">{votes}</ul>'


def panel(step: Step[Fraction], heading: str, scale: Fraction) -> str:
    """Supports as bars against the quota. `playground.js` builds the same markup."""
    w = step.supports
    shown = set(sorted(w, key=lambda i: -w[i])[: _BARS if len(w) <= _BARS else 5])
    rows = "".join(
        f'<tr class="{"winner" * (i == step.winner)}"><th scope="row">{escape(i)}</th>'
        f'<td class="bar"><i style="width:{float(max(w[i], Fraction(0)) / scale):.1%}"></i></td>'
        f"<td>{decimal(w[i])}</td></tr>"
        for i in w
        if i in shown
    )
    notes = [f"Quota {decimal(step.quota)}", f"factor {decimal(step.factor)}"]
    notes += [f"tie of {', '.join(step.tied)}"] * (len(step.tied) > 1)
    notes += [f"{len(w) - len(shown)} more not shown"] * (len(w) > len(shown))
    return (
        f'<figure class="seat" style="--quota:{float(step.quota / scale):.1%}">'
        f"<figcaption>{heading}: <b>{escape(step.winner)}</b></figcaption>"
        f'<table class="bars">{rows}</table><p>{escape(", ".join(notes))}</p></figure>'
    )


def _panels(steps: Sequence[tuple[str, Step[Fraction]]]) -> str:
    scale = max(max(step.support, step.quota) for _, step in steps)
    panels = "".join(panel(step, heading, scale) for heading, step in steps)
    return f'<div class="seats">{panels}</div>'


def seats(name: str, n: int | None = None, **rules: Any) -> str:
    return _panels([(f"Seat {step.seat}", step) for step in count(name, n, **rules).steps])


def vacancies(name: str, *ways: str, at_once: bool = False) -> str:
    """Each of `ways` names the leavers of one scenario."""
    filled = (substitute(count(name), *way.split(), at_once=at_once, check=True) for way in ways)
    return _panels(
        [(f"For {v.leaver}", v.step) for each in filled for v in each.vacancies if v.step]
    )


def values(name: str) -> str:
    result = count(name)
    moments = states(result)
    return table(
        ["Votes for", "At first", *(f"After {step.winner}" for step in result.steps)],
        (
            [" ".join(A_k), *(decimal(state.votes.values[k]) for state in moments)]
            for k, A_k in enumerate(result.start.votes.approvals)
        ),
        "l" + "r" * len(moments),
    )


def refund(name: str, leaver: str) -> str:
    result = count(name)
    paid = next(step.paid for step in result.steps if step.winner == leaver)
    left = dict(zip(result.final.votes.approvals, result.final.votes.values, strict=True))
    rows = (
        [" ".join(A_k), *map(decimal, (left[A_k], x, left[A_k] + x))] for A_k, x in paid.items()
    )
    return table(["Votes for", "Left at the end", f"Paid for {leaver}", "Restored"], rows, "lrrr")


def rounds(name: str, method: str) -> str:
    rival = RIVALS[method]
    result = rival.count(stored(name).election())
    rows = (
        (number, i, decimal(score), ", ".join(tied) if len(tied) > 1 else "")
        for number, (i, score, tied) in enumerate(result.rounds, 1)
    )
    return table(["Round", rival.verb, rival.score_name, "Tie"], rows, "rlr")


def quota_ranges(name: str, sizes: Iterable[int]) -> str:
    names, rows = Names(stored(name)), []
    for n in sizes:
        found = analyse(stored(name).election(n))
        roots = ", ".join(map(point_text, found.solutions or ())) or "nowhere"
        rows += [
            (
                n,
                range_text(r).replace("<", "&lt;"),
                names.tally(r.elected),
                roots * (r is found.ranges[-1]),
            )
            for r in found.ranges
        ]
    return table(["Seats", "Quotas that fit", "Allocation", "Last support equals q at"], rows, "r")
