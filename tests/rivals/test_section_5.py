"""§5."""

from fractions import Fraction as F

import pytest

from enestrom_phragmen.properties import monotonicity
from enestrom_phragmen.properties.proportionality import theorem_2_1
from enestrom_phragmen.rivals import RIVALS
from enestrom_phragmen.rivals.thiele import satisfaction, total_satisfaction
from spec import example, table_1, witness
from tests.support import counted

STRATEGIC, SINCERE = example("equation-36").election(), example("equation-37").election()


def test_35_is_the_harmonic_number():
    assert [satisfaction(h) for h in range(4)] == [0, 1, F(3, 2), F(11, 6)]
    assert total_satisfaction(SINCERE, "abk") == 37 * F(3, 2) + 13


def test_36_lets_one_party_take_every_seat_under_thieles_addition():
    elected = RIVALS["thiele-addition"].count(STRATEGIC).elected
    assert elected == tuple("abc")
    assert next(theorem_2_1(STRATEGIC, elected))[:3] == (tuple("klm"), 1, 13)
    ours = counted("equation-36")
    assert (ours.quota, ours.elected) == (F("12.5"), tuple("akb"))


def test_36_loses_its_most_voted_candidate_under_elimination_and_the_optimum():
    result = RIVALS["thiele-elimination"].count(STRATEGIC)
    assert [r.candidate for r in result.rounds] == list("mla")
    assert result.elected == RIVALS["thiele-optimum"].count(STRATEGIC).elected == tuple("bck")


def test_37_gives_the_seats_of_dhondt():
    assert RIVALS["thiele-addition"].count(SINCERE).elected == tuple("abk")


@pytest.mark.parametrize(
    ("method", "printed"),
    [
        ("enestrom-phragmen", "Dr ✓ ✓ ind ∼"),
        ("phragmen-minimax", "D'H ✓ ✓ ind ✗"),
        ("thiele-addition", "D'H ✗ ✗ ind ✓"),
        ("thiele-elimination", "D'H ✓ ✗ ✗ ✓"),
    ],
)
def test_table_1_comes_out_as_printed(method, printed):
    *computed, simplicity = table_1.row(method).values()
    assert [cell.mark for cell in computed] == printed.split()
    assert all(cell.files for cell in computed if cell.mark in ("✗", "ind"))
    assert all("Searched, nothing found" in cell.evidence for cell in computed if cell.mark != "✗")
    assert simplicity.kind == "opinion"


@pytest.mark.parametrize(
    ("stem", "method", "search"),
    [
        ("minimax-lists", "phragmen-minimax", monotonicity.party_list_monotonicity),
        ("addition-lists", "thiele-addition", monotonicity.party_list_monotonicity),
        ("elimination-lists", "thiele-elimination", monotonicity.party_list_monotonicity),
        ("elimination-individuals", "thiele-elimination", monotonicity.individual_monotonicity),
    ],
)
def test_each_stored_pair_differs_by_one_approval_and_needs_no_tie(stem, method, search):
    before, after = (witness(f"{stem}-{when}").election() for when in ("before", "after"))
    (loss,) = [loss for loss in search(RIVALS[method].outcomes, before) if loss.after == after]
    assert max(loss.seats_after) < min(loss.seats_before)
