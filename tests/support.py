"""What several test modules share."""

import json
import os
import subprocess
import sys
import sysconfig
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

from enestrom_phragmen import InputError, Rules
from enestrom_phragmen.counting import exact_count
from enestrom_phragmen.formats import ReadOptions, read_bytes
from enestrom_phragmen.invariants import check_step
from enestrom_phragmen.outcomes import all_outcomes
from spec import example

ROOT = Path(__file__).parent.parent
SCRIPTS = Path(sysconfig.get_path("scripts"))
MIXED = (1, 1, 2, 3, None)
"""Capacities for random elections."""


def example_path(name):
    return str(ROOT / "spec" / "examples" / f"{name}.txt")


def checked(election, rules=None, **options):
    """The exact count, with every contract switched on."""
    return exact_count(election, rules or Rules(), watch=check_step, **options)


def counted(name, seats=None, **rules):
    return checked(example(name).election(seats), Rules(**rules))


def outcomes(election, rules=None):
    found = all_outcomes(checked(election, rules), watch=check_step)
    assert found.cut is None
    return set(found.distributions)


def every_version():
    """Each combination of variations that is not refused."""
    flags = ("simple_fractions", "update_quota", "drop_empty_votes", "negative_votes")
    for quota, threshold, *chosen in product(
        ("droop", "hare", "7/2"), (0, "1/2"), *[(False, True)] * 4
    ):
        try:
            yield Rules(quota=quota, threshold=threshold, **dict(zip(flags, chosen, strict=True)))
        except InputError:
            continue


def parse(content, name="ballots.txt", **options):
    data = content.encode() if isinstance(content, str) else content
    return read_bytes(data, name, ReadOptions(**options))


def votes(ballots):
    return {" ".join(A_k): v_k for A_k, v_k in ballots.vote_types}


def three_places(x):
    return float(round(Fraction(x), 3))


def run(*arguments, stdin="", **options):
    """The installed command, in a process of its own."""
    command = [
        SCRIPTS / ("enestrom.exe" if sys.platform == "win32" else "enestrom"),
        *map(str, arguments),
    ]
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(
        command, input=stdin, capture_output=True, encoding="utf-8", env=environment, **options
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def run_json(command, *arguments, status=0, **options):
    done = run(command, "--json", *arguments, **options)
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout)


def corpus():
    folder = os.environ.get("ENESTROM_CORPUS")
    if not folder:
        pytest.skip("ENESTROM_CORPUS does not name a folder of real ballots")
    return Path(folder)
