"""`enestrom verify`."""

import json
from fractions import Fraction
from itertools import combinations

import pytest
from click.testing import CliRunner

from enestrom_phragmen import InputError, Rules, all_outcomes, count, substitute
from enestrom_phragmen.cli import enestrom
from enestrom_phragmen.errors import UndecidedError
from enestrom_phragmen.standard.record import count_record, outcomes_fields, substitution_record
from enestrom_phragmen.standard.verification import verify
from enestrom_phragmen.substitutes import fill_vacancies
from spec import example
from tests.standard.changes import changed, members
from tests.support import ROOT, checked, example_path, parse

BOARD, TIED = example("example-1.1"), example("equation-36")
STORED = sorted((ROOT / "tests" / "standard" / "records").glob("*.json"))


def command(tmp_path, record, *arguments, encoding="utf-8"):
    (tmp_path / "record.json").write_text(json.dumps(record), encoding=encoding)
    return CliRunner().invoke(enestrom, ["verify", str(tmp_path / "record.json"), *arguments])


def given_up(record, seat):
    return record | {
        "steps": record["steps"][: seat - 1],
        "elected": record["elected"][: seat - 1],
        "ties": [tie for tie in record["ties"] if tie["seat"] < seat],
        "stopped": {"seat": seat, "reason": "undecided"},
    }


@pytest.mark.parametrize("path", STORED, ids=[path.stem for path in STORED])
def test_stored_records_of_every_version_still_verify(path):
    done = CliRunner().invoke(enestrom, ["verify", str(path), example_path("equation-36")])
    assert (done.exit_code, "The record is valid" in done.stdout) == (0, True)


@pytest.mark.parametrize("arithmetic", ["exact", "certified"])
def test_a_wrong_number_is_traced_to_its_seat(arithmetic):
    record = count_record(count(BOARD, arithmetic=arithmetic), BOARD, detail=True)
    for seat in 1, 2, 3:
        for member in ["support"], ["quota"], ["factor"], ["supports", "z"], ["values", 2]:
            path = ("steps", seat - 1, *member)
            difference = verify(changed(record, path, "77"), "r", BOARD).difference
            assert (difference.path, difference.seat) == (path, seat)


def test_any_of_the_tied_may_win_but_the_tie_must_be_reported():
    record = count_record(checked(TIED.election(), choices="amc"))
    result = verify(record, "r", TIED)
    assert (record["elected"], result.difference) == (list("amc"), None)
    assert "against the tie order" in result.notes[0]
    assert verify(changed(record, ["ties"], []), "r", TIED).difference.path[0] == "ties"


@pytest.mark.parametrize(
    ("path", "value", "where"),
    [
        (["steps"], [], "seat 1"),
        (["stopped"], {"seat": 3, "reason": "threshold"}, "stopped"),
        (["stopped"], {"seat": 2, "reason": "undecided"}, "stopped"),
        (["rules", "quota"], "hare", "quota"),
        (["candidates", 0, "id"], "q", "candidates"),
        (["labels"], {"a": "k"}, "labels"),
        (["steps", 1, "factor"], {"lower": "0", "upper": "1"}, "seat 2, factor"),
        (["steps", 1, "factor"], {"lower": "1e-999999", "upper": "1e999999"}, "seat 2, factor"),
        (["outcomes"], [list("abk")], "outcomes"),
        (["seats"], 99, "elected"),
        (["steps", 0, "supports", "a"], json.loads("[" * 600 + "]" * 600), "seat 1, supports"),
    ],
)
def test_other_changes_are_caught(path, value, where):
    result = count(TIED)
    record = count_record(result, TIED) | outcomes_fields(all_outcomes(result))
    assert str(verify(changed(record, path, value), "r", TIED).difference).startswith(where)


def test_a_stopped_count_and_a_long_one_verify():
    lists = example("equation-40")
    for ballots, result in (
        (BOARD, count(BOARD, rules=Rules(threshold="4/5"))),
        (lists, count(lists, 349)),
    ):
        assert verify(count_record(result), "r", ballots).difference is None


@pytest.mark.parametrize(
    "record",
    [[], {}, {"method": "thiele-addition"}, count_record(count(BOARD)) | {"standard": "1.9"}],
)
def test_what_is_no_record_is_refused(record):
    with pytest.raises(InputError, match=r"^r\.json"):
        verify(record, "r.json", BOARD)


def test_the_command_names_the_first_wrong_step(tmp_path):
    record = changed(count_record(count(BOARD)), ["steps", 1, "winner"], "v")
    done = command(tmp_path, record, example_path("example-1.1"), encoding="utf-16")
    assert (done.exit_code, "seat 2, winner: found 'v', expected 'u'" in done.stdout) == (1, True)


@pytest.mark.parametrize(("seat", "lacks"), [(1, [1, 2, 3]), (3, [3])])
def test_a_record_that_gives_up_is_unfinished_and_names_no_winner(seat, lacks, tmp_path):
    record = given_up(count_record(count(BOARD)), seat)
    done = command(tmp_path, record, example_path("example-1.1"))
    assert (done.exit_code, "UNFINISHED" in done.stdout, "Elected" in done.stdout) == (
        1,
        True,
        False,
    )
    found = json.loads(command(tmp_path, record, example_path("example-1.1"), "--json").stdout)
    assert (found["valid"], found["unfinished"], found["lacks"]) == (False, True, lacks)
    assert found["elected"] is None


def test_an_unfinished_record_lacks_no_seat_that_the_threshold_withholds():
    record = count_record(count(BOARD, rules=Rules(threshold="4/5")))
    assert verify(given_up(record, 1), "r", BOARD).lacks == (1, 2)
    relabelled = verify(given_up(record, 3), "r", BOARD)
    assert (relabelled.difference.path, relabelled.lacks) == (("stopped", "reason"), ())


def test_a_wrong_step_is_named_before_the_seats_that_a_record_lacks():
    record = changed(given_up(count_record(count(BOARD)), 3), ["steps", 1, "factor"], "1")
    result = verify(record, "r", BOARD)
    assert (result.difference.seat, result.lacks) == (2, ())


@pytest.mark.parametrize(("at_once", "members"), [(False, ["u", "x"]), (True, ["u"])])
def test_a_record_that_gives_up_on_a_vacancy_lacks_that_seat_and_the_next(at_once, members):
    record = substitution_record(substitute(count(BOARD), "a", "x", at_once=at_once))
    record |= {"vacancies": [], "substitutes": [], "members": members, "ties": []}
    result = verify(record | {"stopped": {"seat": 1, "reason": "undecided"}}, "r", BOARD)
    assert (result.valid, result.lacks) == (False, (1, 3))


def test_what_we_cannot_count_ourselves_is_neither_valid_nor_wrong():
    def only_one_seat(step):
        if step.seat > 1:
            raise UndecidedError("too close")

    record = count_record(count(BOARD))
    for beyond in record, given_up(record, 3):
        with pytest.raises(UndecidedError, match="cannot be checked"):
            verify(beyond, "r", BOARD, only_one_seat)
    assert verify(given_up(record, 2), "r", BOARD, only_one_seat).lacks == (2, 3)
    wrong = changed(record, ["steps", 0, "factor"], "1")
    assert verify(wrong, "r", BOARD, only_one_seat).difference.seat == 1


def test_a_record_that_claims_many_seats_is_not_recounted_to_the_end():
    lists, seats = example("equation-40"), []
    record = count_record(count(lists, 3, rules=Rules(quota=1))) | {"seats": 50_000}
    assert verify(record, "r", lists, lambda step: seats.append(step.seat)).difference.seat == 4
    assert max(seats) == 4


def test_the_substitutes_are_named_and_so_is_a_tie_that_left_the_order(tmp_path):
    text = "4: a b c\n1: a\n"
    (tmp_path / "ballots.txt").write_text(text)
    filled = fill_vacancies(count(parse(text), 1), ["a"], choices=["c"])
    arguments = substitution_record(filled), str(tmp_path / "ballots.txt")
    done = command(tmp_path, *arguments)
    assert (done.exit_code, "Substitutes: c" in done.stdout) == (0, True)
    found = json.loads(command(tmp_path, *arguments, "--json").stdout)
    assert (found["elected"], found["substitutes"], found["members"]) == (["a"], ["c"], ["c"])
    assert "vacancy 1 (seat 1) went against the tie order" in found["notes"][0]


def test_the_json_says_what_was_checked_and_what_departs_from_the_basic_version(tmp_path):
    record = count_record(count(BOARD, 2, rules=Rules(quota="hare")), BOARD) | {"winner": "z"}
    record["steps"][0]["remark"] = "z wins"
    found = json.loads(command(tmp_path, record, example_path("example-1.1"), "--json").stdout)
    assert (found["valid"], found["seats"], found["departures"]) == (True, 2, {"quota": "hare"})
    assert found["rules"] == record["rules"]
    assert any("basic version" in note for note in found["notes"])
    assert set(found["unchecked"]) == {"arithmetic", "title", "sources", "winner", "steps.remark"}
    assert not set(found["unchecked"]) & set(found["checked"])


def test_another_program_may_write_its_numbers_in_its_own_way():
    record = substitution_record(
        substitute(count(BOARD, rules=Rules(threshold="1/2")), "a"), detail=True
    )
    for path, value in list(members(record)):
        if isinstance(value, str) and value[0].isdigit() and path != ("standard",):
            x = Fraction(value)
            other = f"{x.numerator * 6}/{x.denominator * 6}"
            if path[0] == "steps":
                other = {"lower": f"{float(x) - 4e-6:.9e}", "upper": f"{float(x) + 4e-6:.9f}"}
            record = changed(record, path, other)
    result = verify(record | {"rounds": 3, "lot": None}, "r", BOARD)
    assert (result.valid, result.unchecked) == (True, ("arithmetic", "rounds", "lot"))


@pytest.mark.parametrize(
    ("keep", "cut", "valid"),
    [
        (0, "", False),
        (0, "too many", False),
        (1, " ", False),
        (1, None, False),
        (1, "there are more than 1,000 outcomes", False),
        (1, "we list one", True),
    ],
)
def test_a_list_of_outcomes_is_cut_only_with_an_honest_reason(keep, cut, valid):
    result = count(TIED)
    listed = outcomes_fields(all_outcomes(result))["outcomes"][:keep]
    found = verify(count_record(result) | {"outcomes": listed, "outcomes_cut": cut}, "r", TIED)
    assert found.valid == valid
    assert any("outcomes is cut: it holds 1 of" in note for note in found.notes) == valid


def test_outcomes_beyond_our_own_list_are_followed_one_by_one():
    ballots = parse(f"5: {' '.join('abcdefghijklmn')}\n1: z\n")
    record = count_record(count(ballots, 5)) | {"outcomes_cut": "there are 2,002"}
    ours = {tuple(ids) for ids in all_outcomes(count(ballots, 5)).distributions}
    other = next(ids for ids in combinations("abcdefghijklmn", 5) if ids not in ours)
    assert verify(record | {"outcomes": [list(other)]}, "r", ballots).valid
    assert not verify(record | {"outcomes": [list("abcdd")]}, "r", ballots).valid
    assert not verify(record | {"outcomes": [list("abcyz")]}, "r", ballots).valid


@pytest.mark.parametrize(
    ("path", "value"),
    [(["ties", 0, "vacancy"], 1), (["vacancies", 0, "step", "seat"], 3), (["outcomes_cut"], None)],
)
def test_a_member_that_is_added_must_be_true_too(path, value):
    record = substitution_record(substitute(count(TIED), "a"))
    assert verify(record, "r", TIED).valid
    assert verify(changed(record, path, value), "r", TIED).difference.path[0][:4] == path[0][:4]


def test_a_record_that_is_held_to_an_election_follows_its_tie_order():
    record = count_record(checked(TIED.election(), choices="amc"))
    result = verify(record, "r", TIED, election=TIED.election(), rules=Rules())
    assert (result.difference.member, result.held_to) == (
        "winner",
        ("seats", "candidates", "rules"),
    )
    assert verify(record, "r", TIED, rules=Rules(quota="hare")).difference.path == (
        "rules",
        "quota",
    )


def test_a_number_past_the_limit_is_refused_and_not_called_wrong():
    record = changed(count_record(count(BOARD)), ["steps", 0, "support"], "1" * 200_001)
    with pytest.raises(InputError, match="limit"):
        verify(record, "r", BOARD)
