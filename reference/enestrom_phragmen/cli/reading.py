"""The options that say how ballot files are read."""

import sys
from contextlib import nullcontext
from dataclasses import fields

import click

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.cli.options import Given, section
from enestrom_phragmen.cli.output import complain, progress
from enestrom_phragmen.formats import ReadOptions, read_files
from enestrom_phragmen.formats.options import CASES, DECIMALS, FORMATS

reading_options = section(
    "Reading files (needed only where a message asks)",
    (
        "--format",
        f"One of {', '.join(FORMATS)}.",
        {"type": click.Choice(FORMATS), "metavar": "FORMAT"},
    ),
    ("--encoding", "Of a text file, such as cp1250.", {"metavar": "NAME"}),
    (
        "--approve",
        "A .cat category that approves. May be repeated.",
        {"multiple": True, "metavar": "NAME"},
    ),
    ("--min-score", "The ballots are scores: N or more approves.", {"metavar": "N"}),
    ("--top", "The ballots are rankings: the first N are approved.", {"type": int, "metavar": "N"}),
    ("--sheet", "The sheet of a workbook.", {"metavar": "NAME"}),
    ("--header-row", "The row of headings; 0 if there is none.", {"type": int, "metavar": "N"}),
    ("--names-column", "The column that lists the approved names.", {"metavar": "COLUMN"}),
    ("--weight-column", "The column of weights.", {"metavar": "COLUMN"}),
    (
        "--ignore-column ignore_columns",
        "A column to leave out. May be repeated.",
        {"multiple": True, "metavar": "COLUMN"},
    ),
    (
        "--candidate-column candidate_columns",
        "A column that is a candidate, whatever its heading.",
        {"multiple": True, "metavar": "COLUMN"},
    ),
    ("--separator", "What stands between names, or 'space'.", {"metavar": "SIGN"}),
    ("--decimal", "The decimal sign of weights.", {"type": click.Choice(DECIMALS)}),
    ("--case", "Whether 'ana' and 'Ana' are two candidates.", {"type": click.Choice(CASES)}),
)


def ballots_from(given: Given) -> Ballots:
    if not given["files"] and sys.stdin.isatty():
        raise click.UsageError("Give a ballot FILE, or - for standard input.")
    options = ReadOptions(**{field.name: given[field.name] for field in fields(ReadOptions)})
    names = given["files"] or ["-"]
    with nullcontext() if "-" in names and sys.stdin.isatty() else progress("Reading ballots"):
        ballots = read_files(names, options)
    for warning in ballots.warnings:
        complain("Warning", warning)
    return ballots
