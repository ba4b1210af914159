"""§7 over a term of office: rounds, unavailable candidates, and seats named as `ID@SEAT`."""

import pytest

from enestrom_phragmen import InputError, Rules, count
from enestrom_phragmen.substitutes import Round, fill_rounds, fill_vacancies

# q = 10, so a and b are elected and their votes are left with 2 and 0. Then come c, d and e.
SINGLES = {"a": 12, "b": 8, "c": 5, "d": 3, "e": 2}


def seats(result):
    return [(vacancy.seat, vacancy.leaver, vacancy.substitute) for vacancy in result.vacancies]


def test_each_round_starts_from_what_the_last_one_left():
    rounds = (Round(("b", "a")), Round(("c",)))
    result = fill_rounds(count(SINGLES, 2), rounds)
    assert seats(result) == [(2, "b", "c"), (1, "a", "d"), (2, "c", "e")]
    assert (result.members, result.leavers) == (("d", "e"), ("b", "a", "c"))
    assert (result.rounds, result.at_once) == (rounds, False)


def test_a_substitute_cannot_leave_in_the_round_that_elects_it():
    with pytest.raises(InputError, match=r"'c' holds no seat to vacate\. Those who can: b"):
        fill_rounds(count(SINGLES, 2), [Round(("a", "c"))])


def test_an_unavailable_candidate_is_passed_over_in_that_round_alone():
    result = fill_rounds(count(SINGLES, 2), [Round(("a",), ("c",)), Round(("b",))])
    assert result.substitutes == ("d", "c")
    assert list(result.vacancies[0].step.supports) == ["d", "e"]


def test_the_unavailable_of_fill_vacancies_miss_every_round():
    result = fill_vacancies(count(SINGLES, 2), ["a", "b"], unavailable=["c"])
    assert result.substitutes == ("d", "e")


def test_a_list_that_is_unavailable_does_not_keep_its_seat():
    counted = count({"A": 12, "b": 4, "c": 3}, 1, capacities={"A": 3})
    assert fill_vacancies(counted, ["A"]).substitutes == ("A",)
    result = fill_rounds(counted, [Round(("A",), ("A",)), Round(("b",))])
    assert result.substitutes == ("b", "A")


def test_a_vote_for_the_unavailable_alone_is_empty():
    rules = Rules(quota="hare", update_quota=True, drop_empty_votes=True)
    counted = count({"a b": 6, "c": 2}, 1, rules=rules)
    quotas = [
        fill_vacancies(counted, ["a"], unavailable=away).vacancies[0].step.quota
        for away in ([], ["b"])
    ]
    assert quotas == [8, 2]


@pytest.mark.parametrize(
    ("away", "reason"),
    [("cde", "nobody can replace 'a'"), ("z", "'z' is given as unavailable, but is not a cand")],
)
def test_who_may_be_unavailable(away, reason):
    with pytest.raises(InputError, match=reason):
        fill_vacancies(count(SINGLES, 2), ["a"], unavailable=list(away))


def test_no_round_follows_a_stop():
    # Half a quota is 5, which c has and d lacks.
    counted = count(SINGLES, 2, rules=Rules(threshold="1/2"))
    result = fill_vacancies(counted, ["a", "b", "nobody"])
    assert (result.substitutes, result.stopped.seat, result.members) == (("c",), 2, ("c",))
    assert result.held_seats == (1,)


@pytest.mark.parametrize("at_once", [False, True])
@pytest.mark.parametrize("order", [1, -1])
def test_an_id_that_holds_a_seat_is_never_read_as_a_seat(at_once, order):
    counted = count({"a": 3, "a@1": 2, "b": 1, "c": 1}, 2)
    result = fill_vacancies(counted, ["a", "a@1"][::order], at_once=at_once)
    assert [row[:2] for row in seats(result)] == [(1, "a"), (2, "a@1")][::order]
    assert result.substitutes == ("b", "c")


def test_a_named_seat_is_kept_from_an_earlier_plain_id():
    counted = count({"A": 9, "b": 1, "c": 1}, 2, capacities={"A": 2})
    result = fill_vacancies(counted, ["A", "A@2"], at_once=True)
    assert seats(result) == [(1, "A", "b"), (2, "A", "c")]
    with pytest.raises(InputError, match="'A@2' holds no seat"):
        fill_vacancies(counted, ["A@2", "A@2"], at_once=True)
