"""Counts as tables and pictures. Every figure comes from the reference."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from html import escape
from typing import Any

from enestrom_phragmen import Ballots, Rules, read, substitute
from enestrom_phragmen.ballots import vote_types
from enestrom_phragmen.counting import Count, exact_count, states
from enestrom_phragmen.divisor.search import analyse
from enestrom_phragmen.invariants import check_step
from enestrom_phragmen.procedure import Step
from enestrom_phragmen.report.divisor import point_text, range_text
from enestrom_phragmen.report.pictures import payments_picture, seats_picture, supports_picture
from enestrom_phragmen.report.text import Names
from enestrom_phragmen.rivals import RIVALS
from enestrom_phragmen.standard.numbers import decimal
from enestrom_phragmen.two_parties import Shares, path, two_party_election
from spec import HERE, stored


def number(x: Fraction) -> str:
    return decimal(x).rstrip("0").rstrip(".")


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], align: str = "") -> str:
    rule = ["--:" if side == "r" else ":--" for side in align.ljust(len(headings))]
    lines = ([str(cell).replace("|", "&#124;") for cell in row] for row in (headings, rule, *rows))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _ballots_of(name: str) -> Ballots:
    """The ballots that `spec` stores under this name, or a file of `docs/samples`."""
    return read(HERE.parent / "docs" / "samples" / name) if name.endswith(".txt") else stored(name)


def count(name: str, seats: int | None = None, **rules: Any) -> Count[Fraction]:
    return exact_count(_ballots_of(name).election(seats), Rules(**rules), watch=check_step)


def ballots(name: str) -> str:
    """The votes of a stored election, the most numerous first."""
    election = stored(name).election()
    place = election.candidates.index
    types = sorted(election.vote_types, key=lambda k: (-k.weight, [*map(place, k.approved)]))
    votes = "".join(f"<li><b>{v_k}</b> {escape(' '.join(A_k))}</li>" for A_k, v_k in types)
    if election.blank_votes:
        votes += f"<li><b>{election.blank_votes}</b> <i>blank</i></li>"
    return f'<ul class="ballots" aria-label="Ballots">{votes}</ul>'


def _drawing(svg: str) -> str:
    return f'<div class="drawing">{svg}</div>'


def who_pays(name: str, n: int | None = None, **rules: Any) -> str:
    return _drawing(payments_picture(count(name, n, **rules)))


def seats(name: str, n: int | None = None, **rules: Any) -> str:
    return _drawing(supports_picture(count(name, n, **rules)))


def recount(name: str, leaver: str) -> str:
    """The seats of a new count, in which `leaver` is struck from every ballot."""
    election = stored(name).election()
    weights: dict[tuple[str, ...], Fraction] = defaultdict(Fraction)
    for A_k, v_k in election.vote_types:
        weights[tuple(i for i in A_k if i != leaver)] += v_k
    return _drawing(
        supports_picture(exact_count(replace(election, vote_types=vote_types(weights))))
    )


def vacancies(name: str, *ways: str, at_once: bool = False) -> str:
    """Each of `ways` names the leavers of one scenario."""
    result = count(name)
    filled = (substitute(result, *way.split(), at_once=at_once, check=True) for way in ways)
    steps = {f"For {v.leaver}": v.step for each in filled for v in each.vacancies if v.step}
    return _drawing(seats_picture(result, steps))


def supports(step: Step[Fraction]) -> str:
    """The supports for one seat, laid out like ballots."""
    items = "".join(f"<li>{escape(i)} <b>{number(w)}</b></li>" for i, w in step.supports.items())
    return f'<ul class="ballots" aria-label="Supports">{items}</ul>'


def variations(name: str, versions: Mapping[str, Mapping[str, Any]]) -> str:
    """One election under several `versions`, each with the arguments of its `Rules`."""
    rows = []
    for title, rules in versions.items():
        result = count(name, **rules)
        prices = (number(step.support * (1 - step.factor)) for step in result.steps)
        ends = ["then it stops"] * bool(result.stopped)
        seats = [step.winner + " (by a tie)" * (len(step.tied) > 1) for step in result.steps]
        rows.append((title, ", ".join([*seats, *ends]), ", ".join(prices)))
    return table(["Version", "Elected", "Price of each seat"], rows)


def two_party_path(alpha: int, beta: int, zeta: int, n: int) -> str:
    """§4's shares before each seat, for so many votes of each kind."""
    votes = Shares(Fraction(alpha), Fraction(beta), Fraction(zeta))
    result = exact_count(two_party_election(votes, n), watch=check_step)
    rows = (
        (step.seat, *map(decimal, (*x, x.alpha / x.beta)), step.winner)
        for step, x in zip(result.steps, path(result), strict=False)
    )
    return table(["Seat", "α", "β", "ζ", "α / β", "Winner"], rows, "rrrrr")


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
