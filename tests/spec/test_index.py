"""The index covers the paper, and nothing in it dangles."""

import importlib

import pytest

from enestrom_phragmen import invariants
from spec import HERE
from spec.paper_index import items, resolved
from spec.proofs.obligations import BY_ID

NUMBERED = {
    "equation": " ".join(map(str, range(1, 41))),
    "proposition": "1 2",
    "theorem": "2.1 2.2 3.1",
    "lemma": "1 2 3",
    "corollary": "1 2",
    "remark": "1.1 1.2 2.1 2.2 2.3 2.4 2.5 2.6 3.1 3.2 4.1 6.1 7.1 7.2 7.3 7.4",
    "example": "1.1 3.1 3.2",
    "figure": "1 2",
    "table": "1",
}


def test_every_numbered_item_of_the_paper_is_listed():
    assert set(items()) == {
        f"{kind}-{n}" for kind, numbers in NUMBERED.items() for n in numbers.split()
    }


@pytest.mark.parametrize("item", items().values(), ids=items())
def test_each_entry_leads_to_code_and_to_a_test(item):
    assert item.code
    assert item.tests
    assert all(callable(resolved(name)) for name in item.code)
    for test in item.tests:
        file, function = test.split("::")
        assert callable(
            getattr(importlib.import_module(f"tests.{file[:-3].replace('/', '.')}"), function)
        )
    assert all(callable(getattr(invariants, name)) for name in item.contracts)
    assert set(item.proofs) <= set(BY_ID)
    if item.id.startswith("equation") and not item.ballots:
        number = item.name.removeprefix("Equation ")
        assert all(
            number in resolved(name).__doc__ and "$$" in resolved(name).__doc__
            for name in item.code
        )


def test_the_ballot_files_are_those_that_the_index_lists():
    listed = {HERE / file for item in items().values() for file in item.ballots}
    assert listed == {*HERE.glob("examples/*"), *HERE.glob("witnesses/*")}
