"""`report.html`: one page about an election, which needs no other file and runs no script."""

from typing import Any, Final

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.report.members import Members
from enestrom_phragmen.report.page import assurance, result, seats
from enestrom_phragmen.report.page.markup import STYLE
from enestrom_phragmen.report.page.result import result_table
from enestrom_phragmen.report.pictures.svg import markup
from enestrom_phragmen.substitutes import Substitution

__all__ = ["LAYOUT", "report_page", "result_table"]

LAYOUT: Final = 1
"""Once released, it is raised with any change to a page's bytes: a picture's or a verdict's too.

`verify` draws a page of this layout again and compares it. Of any other layout it can check only
`result_table`, which therefore never changes.
"""


def report_page(
    filled: Substitution[Any], ballots: Ballots, members: Members, version: str, standard: str
) -> str:
    title = markup(ballots.title or "Election result")
    approvals = list(result.approvals(filled.count, ballots))
    is_appendix = len(ballots.candidates) > 30
    lines = [
        "<!DOCTYPE html>",
        '<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        '<meta http-equiv="Content-Security-Policy" '
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">",
        f"<title>{title}</title>",
        f"<style>{STYLE}</style></head><body><main>",
        f"<h1><bdi>{title}</bdi></h1>",
        *result.result(filled, ballots, members),
        *result.totals(filled.count, ballots),
        *([] if is_appendix else approvals),
        *seats.overview(filled.count, ballots),
        *seats.seats(filled, ballots, members),
        *assurance.ties(filled, ballots),
        *assurance.proportionality(filled.count, ballots),
        *assurance.how_to_check(version, standard),
        *(approvals if is_appendix else []),
        "</main></body></html>",
    ]
    return "".join(f"{line}\n" for line in lines if line)
