"""A random election in a random layout: that election, a refusal or a warning, and nothing else."""

from collections import Counter
from random import Random

import pytest

from enestrom_phragmen.formats import ReadOptions
from enestrom_phragmen.formats.inspection import inspect_bytes
from tests.formats.random_sheets import random_sheet, saved

HARMLESS = {"times", "voter_ids", "title"}
NEED_AN_OPTION = ("slots", "long", "transposed")


def outcome(sheet):
    data = saved(sheet).encode()
    found = inspect_bytes(data, "a.csv", ReadOptions(**sheet.options))
    if found.ballots is None:
        assert "--" in found.refusal, found.refusal
        return "refused"
    pinned = inspect_bytes(data, "a.csv", ReadOptions(**found.pinning_options())).ballots
    assert (pinned.candidates, pinned.vote_types) == (
        found.ballots.candidates,
        found.ballots.vote_types,
    )
    if found.ballots.warnings:
        return "warned"
    if short := found.shortening_options():
        found = inspect_bytes(data, "a.csv", ReadOptions(**sheet.options, **short))
    assert {frozenset(A): v for A, v in found.ballots.vote_types} == sheet.expected(), data.decode()
    return "read"


@pytest.mark.parametrize(
    "seeds", [range(600), pytest.param(range(600, 5_000), marks=pytest.mark.slow)], ids=str
)
def test_no_other_election_is_read_in_silence(seeds):
    every, plain = Counter(), Counter()
    for seed in seeds:
        sheet = random_sheet(Random(seed))
        every[result := outcome(sheet)] += 1
        is_known = sheet.layout not in NEED_AN_OPTION and sheet.marks != ("Bai", "Ez")
        if is_known and HARMLESS.issuperset(sheet.distractions):
            plain[result] += 1
    assert every["read"] > 0.3 * len(seeds)
    assert plain["read"] > 0.98 * plain.total() > 0.15 * len(seeds)


@pytest.mark.parametrize("seed", range(150))
def test_the_options_of_its_layout_read_it(seed):
    random = Random(seed)
    while (sheet := random_sheet(random)).layout not in NEED_AN_OPTION or sheet.distractions:
        pass
    options = {
        "slots": {"names_column": [f"#{j + 1}" for j in range(len(sheet.header))]},
        "long": {"layout": "long", "voter_column": "#1"},
        "transposed": {"layout": "transposed", "yes_marks": "Bai", "no_marks": "Ez"},
    }[sheet.layout]
    found = inspect_bytes(saved(sheet).encode(), "a.csv", ReadOptions(**options))
    assert found.refusal is None
    assert {frozenset(A): v for A, v in found.ballots.vote_types} == sheet.expected()
