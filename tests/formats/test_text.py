"""Typed ballots: running numbers, full names and other signs are never miscounted in silence."""

import pytest

from enestrom_phragmen import InputError
from tests.support import ROOT, parse, votes

ROWS = [(0, 1), (0, 1, 2), (0,), (0, 1), (2, 3), (3,), (3,), (0, 2), (0, 3)]
SUPPORT = [6, 3, 3, 4]
PEOPLE = [
    ("Ana Puig", "Li Wei", "Sam Okoro", "Ida Berg"),
    ("Ana Puig", "Ana Roig", "Joan Roig", "Jan van der Berg"),
    ("Иван Петров", "Ольга Смирнова", "Ли Вэй", "Анна Ким"),
    ("王 伟", "李 娜", "山田 太郎", "佐藤 花子"),
    ("J. Smith", "M.-L. O'Hara", "ÉMILE ZOLA", "Cher"),
    ("أحمد علي", "سارة حسن", "ليلى عمر", "يوسف خالد"),
    ("ana puig", "li wei", "sam okoro", "ida berg"),
]
ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
LABELS = [
    *(
        [style.format(k) for k in range(1, 10)]
        for style in (
            *("{}. ", "{}.", "{}) ", "({}) ", "[{}] ", "{} ", "{}\t", "{}: ", "{} - ", "{}.) "),
            *("{:03}. ", "10{}: ", "#{} ", "No. {} ", "Ballot {}: ", "Stimmzettel Nr. {} - "),
            *("v{} ", "№{} ", "{}、", "第{}票 ", "{}º ", "- ", "• ", "2026-03-01 10:0{} "),
        )
    ),
    [f"{k}. " for k in (1, 2, 4, 5, 6, 1, 2, 3, 4)],
    [f"{k} " for k in range(9, 0, -1)],
    [f"{k}. " for k in "١٢٣٤٥٦٧٨٩"],
    [f"{k}．" for k in "１２３４５６７８９"],
    [f"{k}/9 " for k in range(1, 10)],
    [f"{1 + k // 5}.{1 + k % 5} " for k in range(9)],
    [f"{k}、" for k in "一二三四五六七八九"],
    [f"{k}) " for k in "abcdefghi"],
    [f"{k}. " for k in "ABCDEFGHI"],
    [f"{k}. " for k in ROMAN],
    [f"member {k}: " for k in ROMAN],
]


def typed(names, sign=", ", labels=("",) * 9):
    rows = (sign.join(names[j] for j in row) for row in ROWS)
    return "".join(f"{label}{row}\n" for label, row in zip(labels, rows, strict=True))


def assert_right(ballots, names):
    assert dict(ballots.tally) == dict(zip(names, SUPPORT, strict=True))
    assert (ballots.election(1).valid_votes, ballots.warnings) == (9, ())


@pytest.mark.parametrize("labels", LABELS, ids=lambda labels: labels[1].strip())
@pytest.mark.parametrize(("names", "sign"), [(PEOPLE[0], ", "), (("Ана", "Li", "王", "c"), " ")])
def test_labelled_lines_are_refused_until_an_option_says_what_they_are(labels, names, sign):
    text = typed(names, sign, labels)
    with pytest.raises(InputError, match=r"line 1: .*--line-prefix label"):
        parse(text)
    repeats = {"repeated_voters": "all"} if labels[5] == labels[0] == "1. " else {}
    assert_right(parse(text, line_prefix="label", **repeats), names)


def test_running_numbers_are_named_and_can_be_weights():
    text = typed(PEOPLE[0], labels=LABELS[0])
    with pytest.raises(InputError, match=r"'1\.', '2\.', '3\.'"):
        parse(text, candidates=PEOPLE[0])
    assert parse(text, line_prefix="weight").election(1).valid_votes == 45
    (warning,) = parse("1: a\n2: b\n3: c\n4: d\n5: e").warnings
    assert "count as weights" in warning


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("1: Ana\n2: Li\n3: Ana", "count as weights"),
        ("0017 Ana\n0003 Li", "count as weights"),
        ("10457 Ana\n20391 Li\n10022 Ana\n38811 Ana\n20001 Li", "count as weights"),
        ("3x a b\n2x b", "written with a colon"),
        ('"Ana" "Li"\n"Li"', "Quotation marks"),
        ("Puig, Ana\nWei, Li\nPuig, Ana\nBerg, Ida", "split at every comma"),
        ("Puig, Ana; Wei, Li\nWei, Li", "split at every comma"),
        ("a b\nNone of the above", "'None of the above' is split"),
    ],
)
def test_other_doubtful_lines_are_counted_with_a_warning(text, doubt):
    assert doubt in parse(text).warnings[0]


def test_a_label_is_a_voters_id_and_a_weight_may_follow_it():
    text = "ana: a\n2. 5: b\n3.\nana: c\nFI"
    ballots = parse(text, line_prefix="label", repeated_voters="last")
    assert (votes(ballots), ballots.blank_votes) == ({"b": 5, "c": 1}, 1)
    with pytest.raises(InputError, match=r"line 2: .* no label"):
        parse("1. a\nb", line_prefix="label")


@pytest.mark.parametrize("names", PEOPLE, ids=lambda names: names[1])
@pytest.mark.parametrize("weight", ["", "1: "])
def test_one_full_name_on_each_line_is_warned_of(names, weight):
    text = "".join(f"{weight}{names[j]}\n" for j in (0, 0, 0, 0, 2, 3, 3, 1, 0))
    if not (weight and names[0].islower()):  # Such lines are how we write any slate.
        (warning,) = parse(text).warnings
        assert f"line 1: {names[0]!r} is split at its spaces" in warning
    for options in {"separator": ","}, {"candidates": names}:
        ballots = parse(text, **options)
        assert ([ballots.tally[i] for i in names], ballots.warnings) == ([5, 1, 1, 2], ())


@pytest.mark.parametrize("names", PEOPLE[:6], ids=lambda names: names[1])
@pytest.mark.parametrize("sign", [" ", "\t"])
def test_several_full_names_without_commas_are_warned_of(names, sign):
    assert any(
        "is split at its spaces" in warning for warning in parse(typed(names, sign)).warnings
    )
    assert_right(parse(typed(names, sign), candidates=names), names)
    assert_right(parse(typed(names, "\t"), separator="tab"), names)


@pytest.mark.parametrize("sign", ["|", " | ", "/", " / ", " & ", "+", "=", "、", "，", " and "])
def test_another_sign_between_names_is_not_passed_over(sign):
    names = "Ana", "Li", "Sam", "Ida"
    try:
        said = " ".join(parse(typed(names, sign)).warnings)
    except InputError as error:
        said = str(error)
    assert "--separator" in said
    assert_right(parse(typed(names, sign), separator=sign), names)


def test_several_separators_all_take_effect():
    assert votes(parse("a, b and c", separator=[",", " and "])) == {"a b c": 1}


@pytest.mark.parametrize(
    "text",
    [
        "36: Ada Ben Cai\n18: Dee Eli\n6: Cai Dee",
        "1: a\n2: b\n3: c",
        "5: a\n4: b\n3: c\n2: d\n1: e",
        "5: north south\n3: east west\n2: up down",
        "3: A B\n2: C D",
        "c1 c2\nc2 c3\nc3 c4\nc4 c5\nc5 c1\nc6 c1",
        "1, 2\n2, 3\n3, 4\n4, 5\n5, 1",
        "CANDIDATES: 1 2 3 4 5 6\n1 2\n2 3\n3 4\n4 5\n5 6\n6",
        "A. Puig, L. Wei\nL. Wei\nS. Okoro, A. Puig",
        "List 1,\nList 2,\nList 3,\nList 4,\nList 5,",
        "3: CDU/CSU, SPD\n2: R&D, Law and Order",
        "3: 2024/25 2025/26\n2: 2024/25",
        "# Data type: approvals\n3: Zone/0, Zone/1\n2: Zone/1",
        "3: C C++ C#\n2: C",
        "2: Ada Ben\n1: Ada\n4: Cai",
        "3: Ada Ben\n2: Ben Cai\n2: Ada Cai",
        typed(("Ana", "Li", "Sam", "Ida"), " "),
        *(typed(names) for names in PEOPLE),
    ],
)
def test_a_clean_file_has_no_warning(text):
    ballots = parse(text)
    assert (ballots.sources[0].format, ballots.warnings) == ("text", ())


def test_the_projects_own_ballots_have_no_warning():
    files = [*ROOT.glob("spec/examples/*.txt"), *ROOT.glob("spec/witnesses/*.txt")]
    assert len(files) > 20
    assert [w for file in files for w in parse(file.read_bytes()).warnings] == []
