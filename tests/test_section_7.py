"""§7."""

from dataclasses import replace

import pytest

from enestrom_phragmen import InputError, count, substitute
from enestrom_phragmen.election import VoteType
from spec import witness
from tests.support import checked, counted, example_path, run, three_places
from tests.test_section_1 import supports, values


def test_the_substitute_for_a_has_every_printed_number():
    result = counted("example-1.1")
    paid = {"".join(A_k): three_places(x) for A_k, x in result.steps[0].paid.items()}
    assert paid == {"abx": 12.209, "abef": 11.628, "aeu": 1.163}
    assert sum(result.steps[0].paid.values()) == 25
    (vacancy,) = substitute(result, "a", check=True).vacancies
    assert values(vacancy.step.before) == [12.209, 20, 4.535, 3.103, 0, 15, 1.363]
    # The paper prints 25.898 for e, which is the sum of three values that are already rounded.
    assert supports(vacancy.step.before) == [
        33.572,
        32.209,
        25.897,
        24.535,
        9,
        7.637,
        12.209,
        0,
        15,
    ]
    assert ("".join(vacancy.step.before.eligible), vacancy.substitute) == ("befvyz", "b")


def test_u_is_replaced_by_v_and_x_by_b():
    result = counted("example-1.1")
    assert substitute(result, "u", check=True).substitutes == ("v",)
    (vacancy,) = substitute(result, "x", check=True).vacancies
    assert vacancy.substitute == "b"
    assert vacancy.step.before.votes.values == result.steps[1].after.votes.values


def test_remark_7_1_a_recount_would_unseat_someone_else():
    election = witness("remark-7.1").election()
    result = checked(election)
    assert (result.elected, substitute(result, "a", check=True).members) == (("a", "c"), ("b", "c"))
    without_a = tuple(VoteType(tuple(i for i in A if i != "a"), v) for A, v in election.vote_types)
    recount = checked(replace(election, vote_types=without_a))
    assert (recount.elected, recount.ties) == (("b", "d"), ())


def test_remark_7_2_each_way_gives_other_substitutes():
    result = checked(witness("remark-7.2").election())
    ways = [
        substitute(result, "a", "b", check=True),
        substitute(result, "b", "a", check=True),
        substitute(result, "a", "b", at_once=True, check=True),
    ]
    assert [set(way.members) for way in ways] == [{"c", "e"}, {"c", "d"}, {"c", "f"}]
    assert all(len(vacancy.step.tied) == 1 for way in ways for vacancy in way.vacancies)


def test_remark_7_3_a_substitute_can_leave_in_turn():
    # b paid for its seat from the restored votes, so e is next by the paper's own figures.
    assert substitute(counted("example-1.1"), "a", "b", check=True).substitutes == ("b", "e")


def test_remark_7_4_the_minimax_method_has_no_substitutes():
    done = run(
        "substitute", example_path("example-1.1"), "--vacate", "a", "--method", "phragmen-minimax"
    )
    assert (done.returncode, "Remark 7.4" in done.stderr) == (2, True)


def test_a_list_fills_its_own_vacancy_until_it_runs_out():
    result = count({"A": 10, "A b": 4, "c": 3}, 2, capacities={"A": 3}, check=True)
    first, second = substitute(result, "A", "A", check=True).vacancies
    assert (first.substitute, first.step) == ("A", None)
    # q = 17/3. With seat 2 restored, the votes for A and b are worth 4 * (1 - q/14) < 3.
    assert (second.seat, second.substitute, three_places(second.step.supports["b"])) == (
        2,
        "c",
        2.381,
    )


def test_an_unlimited_list_never_runs_out():
    assert substitute(counted("remark-2.3"), *"AAAAB").substitutes == tuple("AAAAB")


@pytest.mark.parametrize(
    ("leavers", "at_once", "reason"),
    [("b", False, "holds no seat"), ("aa", False, "holds no seat"), ("ab", True, "holds no seat")],
)
def test_only_a_member_can_leave(leavers, at_once, reason):
    with pytest.raises(InputError, match=reason):
        substitute(counted("example-1.1"), *leavers, at_once=at_once)
