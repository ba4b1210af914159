"""A count as the table that a notebook shows."""

from collections.abc import Iterable
from html import escape
from typing import Any

from enestrom_phragmen.counting import Count
from enestrom_phragmen.report.text import plain
from enestrom_phragmen.standard.numbers import decimal, exact

_SEATS_SHOWN = 200


def count_table(count: Count[Any]) -> str:
    labels = count.ballots.labels if count.ballots else {}
    rows = [
        _row(
            "td",
            [
                str(step.seat),
                f"{step.winner} ({labels[step.winner]})" if step.winner in labels else step.winner,
                *map(decimal, (step.support, step.quota, step.factor)),
                ", ".join(i for i in step.tied if i != step.winner),
            ],
        )
        for step in count.steps[:_SEATS_SHOWN]
    ]
    caption = f"Seats: {count.election.seats}. Valid votes: {exact(count.valid_votes)}."
    if len(count.steps) > _SEATS_SHOWN:
        caption += f" The first {_SEATS_SHOWN} seats are shown."
    if count.stopped:
        caption += f" The count stopped: {count.stopped.message}."
    heading = _row("th", ["Seat", "Winner", "Support", "Quota", "Factor", "Tied with"])
    # The classes keep a notebook from reading a name between dollar signs as a formula.
    return (
        f'<table class="tex2jax_ignore mathjax_ignore"><caption>{escape(caption)}</caption>'
        f"<thead>{heading}</thead><tbody>{''.join(rows)}</tbody></table>"
    )


def _row(tag: str, cells: Iterable[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(plain(cell))}</{tag}>" for cell in cells) + "</tr>"
