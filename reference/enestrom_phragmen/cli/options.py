"""The options that subcommands share, and the objects that they make."""

from collections.abc import Callable
from typing import Any, TypeAlias

import click

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.certified.arithmetic import count_election
from enestrom_phragmen.cli.output import progress
from enestrom_phragmen.counting import Count
from enestrom_phragmen.election import Capacity, Election
from enestrom_phragmen.errors import InputError
from enestrom_phragmen.rivals import RIVALS
from enestrom_phragmen.rivals.result import Rival, RivalCount
from enestrom_phragmen.rules import BASIC, PRESETS, Rules, preset

Given: TypeAlias = dict[str, Any]
"""The values of a subcommand's options."""
Decorator: TypeAlias = Callable[[Any], Any]


class _Option(click.Option):
    def __init__(self, *args: Any, section: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.section = section


class Command(click.Command):
    """Lists its options in sections."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Options": []}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (row := parameter.get_help_record(ctx)):
                sections.setdefault(getattr(parameter, "section", "Options"), []).append(row)
        for title, rows in sections.items():
            with formatter.section(title):
                formatter.write_dl(rows, col_max=24)


def section(title: str, *options: tuple[str, str, Given]) -> Decorator:
    def decorate(function: Any) -> Any:
        for flags, text, settings in reversed(options):
            function = click.option(
                *flags.split(), cls=_Option, section=title, help=text, **settings
            )(function)
        return function

    return decorate


FLAG: Given = {"is_flag": True}

files: Decorator = click.argument("files", nargs=-1, metavar="FILE...")
json_flag: Decorator = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object."
)

method_option: Decorator = click.option(
    "--method",
    type=click.Choice(["enestrom-phragmen", *RIVALS]),
    default="enestrom-phragmen",
    metavar="METHOD",
    help=f"enestrom-phragmen (the default), or a rival: {', '.join(RIVALS)}.",
)

election_options = section(
    "The election",
    ("--seats", "Seats to fill. Default: as in the file.", {"type": int, "metavar": "N"}),
    ("--parties", "The candidates are lists that never run out.", FLAG),
    (
        "--capacity",
        "Candidate ID can fill M seats. May be repeated.",
        {"multiple": True, "metavar": "ID=M"},
    ),
    (
        "--tie-order",
        "Who wins a tie, the earliest first. Default: as declared, else by name.",
        {"metavar": "ID,ID,..."},
    ),
)

rules_options = section(
    "Variations (section 1.3 of the paper)",
    ("--quota", "droop (the default), hare, or a number of votes.", {"metavar": "QUOTA"}),
    ("--simple-fractions", "Supporters pay 1/2, 1/3, 1/4... of what they hold.", FLAG),
    ("--update-quota", "Work the quota out again before each seat.", FLAG),
    ("--drop-empty-votes", "With --update-quota: drop votes with nobody left to elect.", FLAG),
    ("--threshold", "Stop if no support reaches this share of a quota.", {"metavar": "ALPHA"}),
    ("--negative-votes", "Always charge a whole quota, even below zero.", FLAG),
    ("--preset", f"Start from a historical version: {', '.join(PRESETS)}.", {"metavar": "NAME"}),
)

counting_options = section(
    "Counting",
    (
        "--arithmetic",
        "auto (the default), exact or certified. All give the same winners; exact is slow past "
        "about 15 seats.",
        {
            "type": click.Choice(["auto", "exact", "certified"]),
            "default": "auto",
            "metavar": "KIND",
        },
    ),
    ("--check", "Hold every step to the method's contracts.", FLAG),
)

report_options = section(
    "Report",
    ("--all-outcomes", "List every result that the ties allow.", FLAG),
    ("--detail", "Show every support, and every vote type at every seat.", FLAG),
)


def election_from(given: Given, ballots: Ballots, seats: int | None = None) -> Election:
    capacities: dict[str, Capacity] = {}
    for setting in given["capacity"]:
        i, equals, m = setting.rpartition("=")
        if not equals or not (m == "unlimited" or (m.isascii() and m.isdigit() and len(m) < 10)):
            raise InputError(
                f"--capacity takes ID=M, with M a whole number or 'unlimited', not {setting!r}"
            )
        if i in capacities:
            raise InputError(f"--capacity is given twice for {i!r}")
        capacities[i] = None if m == "unlimited" else int(m)
    return ballots.election(
        seats if given["seats"] is None else given["seats"],
        parties=given["parties"],
        capacities=capacities,
        tie_order=id_list(given["tie_order"] or "", ballots),
    )


def id_list(text: str, ballots: Ballots) -> list[str]:
    """Ids between commas. An id may hold commas itself, so the longest that matches is taken."""
    pieces, ids = [piece for piece in text.split(",") if piece.strip()], []
    known = set(ballots.candidates)
    most = 1 + max((i.count(",") for i in known), default=0)
    while pieces:
        size = next((n for n in range(most, 1, -1) if ",".join(pieces[:n]).strip() in known), 1)
        ids.append(",".join(pieces[:size]).strip())
        del pieces[:size]
    return ids


def rules_from(given: Given) -> Rules:
    base = preset(given["preset"], given["quota"]) if given["preset"] else BASIC
    chosen = {name: given[name] for name in vars(base) if given[name] not in (None, False)}
    if given.get("method") in RIVALS and (chosen or given["preset"] or given["check"]):
        raise InputError(
            f"{given['method']} has no quota: the variations and --check belong to "
            "enestrom-phragmen"
        )
    return Rules(**(vars(base) | chosen))


def count_from(given: Given, election: Election, rules: Rules) -> Count[Any]:
    with progress("Seat", election.seats) as show:
        return count_election(
            election,
            rules,
            given["arithmetic"],
            check=given["check"],
            progress=lambda step: show(step.seat),
        )


def rival_count(rival: Rival, election: Election) -> RivalCount:
    with progress("Round", rival.rounds(election)) as show:
        return rival.count(election, show)
