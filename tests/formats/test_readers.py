"""What each format means."""

from datetime import datetime
from fractions import Fraction as F

import pytest

from enestrom_phragmen import InputError, read
from tests.formats import samples
from tests.formats.samples import workbook
from tests.support import parse, votes


@pytest.mark.parametrize("name", ["a.txt", "matrix.csv", "form.csv", "a.json"])
def test_the_named_formats_hold_the_same_election(name):
    ballots = parse(samples.TEXTS[name], name)
    assert (votes(ballots), ballots.blank_votes, ballots.warnings) == (samples.EXPECTED, 3, ())
    assert set(ballots.candidates) == set(samples.NAMES)


@pytest.mark.parametrize("name", samples.TEXTS)
def test_the_format_is_told_from_the_content(name):
    named, unnamed = parse(samples.TEXTS[name], name), parse(samples.TEXTS[name], "standard input")
    assert (unnamed.sources[0].format, votes(unnamed)) == (named.sources[0].format, votes(named))


def test_headers_give_the_seats_the_order_and_the_capacities():
    lists = parse("PARTIES: z a\nSEATS: 3\n1: a\n1: z").election()
    assert (lists.seats, list(lists.capacities.items())) == (3, [("z", None), ("a", None)])
    assert list(parse(samples.JSON, "a.json").election().capacities.values()) == [1, 2, None]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("21 a b x\nz", {"a b x": 21, "z": 1}),
        ("x, y\nx, y\ny, x", {"x y": 3}),
        ("CANDIDATES: 1 2 3\n1 2\n3", {"1 2": 1, "3": 1}),
        ("CANDIDATES: 1 2 3\n21 1 2", {"1 2": 21}),
        ("4: Ana Puig, Li Wei\n3: Li Wei", {"Ana Puig Li Wei": 4, "Li Wei": 3}),
        ("3: Li Wei,", {"Li Wei": 3}),
        ("0,5: a\n1 000: b\n1,234.5: c\n0: d", {"a": F(1, 2), "b": 1_000, "c": F("1234.5")}),
        ("2: C# F#  # languages", {"C# F#": 2}),
        ("1: 9:30 10:30", {"10:30 9:30": 1}),
    ],
)
def test_the_text_format(text, expected):
    assert votes(parse(text)) == expected


def test_a_first_line_that_may_be_a_title_is_counted_with_a_warning():
    assert "line 1: this counts as one vote" in parse("Board election\n3: a b\n2: c").warnings[0]
    assert parse("a x\n3: a b\n2: c").warnings == parse("z\n3: a b").warnings == ()


def test_cat_takes_the_approving_category_by_name_and_says_so():
    ballots = parse(samples.CAT, "a.cat")
    assert (votes(ballots), ballots.blank_votes) == ({"0 1": 2, "2": 2, "1 2": 1}, 3)
    assert ballots.labels["0"] == "Ana: Puig"
    assert ballots.sources[0].notes == ("approving category: Approved (not Disapproved)",)
    assert votes(parse(samples.CAT, "a.cat", approve=("disapproved",)))["0 1 2"] == 3
    assert (
        "NUMBER VOTERS is 9"
        in parse(samples.CAT.replace("VOTERS: 8", "VOTERS: 9"), "a.cat").warnings[0]
    )


def test_pb_ids_are_text_and_costs_are_ignored():
    ballots = parse(samples.PB, "a.pb")
    assert (votes(ballots), ballots.blank_votes) == ({"02 2": 1, "2": 2}, 1)
    assert ballots.labels["02"] == 'Émile; "the park"'
    assert "costs" in ballots.sources[0].notes[0]


def test_pb_rankings_and_points_count_with_an_option():
    assert votes(parse(samples.PB.replace("approval", "ordinal"), "a.pb", top=1)) == {
        "02": 1,
        "2": 2,
    }
    points = (
        samples.PB.replace("approval", "scoring").partition("vote;")[0] + "vote;points\n02,2;1,5\n"
    )
    assert votes(parse(points, "a.pb", min_score="3")) == {"2": 1}


def test_abc_yaml_keeps_weights_exact():
    ballots = parse(samples.YAML, "a.abc.yaml")
    assert (votes(ballots), ballots.blank_votes) == ({"0 1": F(1, 10), "2": F(5, 2)}, 3)
    assert (ballots.candidates, ballots.seats) == (tuple("0123"), 2)


@pytest.mark.parametrize(
    ("yes", "no"), [("1", "0"), ("x", ""), ("Yes", "no"), ("TRUE", "FALSE"), ("1.0", ""), ("✓", "")]
)
def test_a_matrix_takes_the_usual_marks(yes, no):
    ballots = parse(f"y,x,b\n{yes},{no},{yes}\n{no},{no},{no}\n{no},{yes},{no}\n", "a.csv")
    assert (ballots.candidates, votes(ballots), ballots.blank_votes) == (
        ("y", "x", "b"),
        {"b y": 1, "x": 1},
        1,
    )


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (",a,b\n0,1,0\n1,1,1\n2,0,1\n", {}, {"a": 1, "a b": 1, "b": 1}),
        ("id,a,b\n1,a,\n2,a,b\n", {}, {"a": 1, "a b": 1}),
        ("a,b,count\n1,0,1\n0,1,1\n", {}, {"a": 1, "b": 1}),
        ("a,b,seats held\n1,0,7\n", {"weight_column": "seats held"}, {"a": 7}),
        ("a,Time\n1,1\n0,1\n", {"candidate_columns": ("Time",)}, {"Time a": 1, "Time": 1}),
        ("a,b\n5,2\n3,\n", {"min_score": "3"}, {"a": 2}),
        ("a,b,c\n1,3,2\n,1,\n", {"top": 2}, {"a c": 1, "b": 1}),
        ("1,0\n1,1\n", {"header_row": 0}, {"1": 1, "1 2": 1}),
        ("Choices\na;b\nc\na;c\n", {}, {"a b": 1, "c": 1, "a c": 1}),
        ("Board 2026\n\nChoices\na;b\nc\n", {}, {"a b": 1, "c": 1}),
        (
            'id,Board\n1,"Puig, Ana;Wei, Li;"\n2,"Wei, Li;"\n',
            {},
            {"Puig, Ana Wei, Li": 1, "Wei, Li": 1},
        ),
        ('id,Board\n1,"a\nb"\n2,b\n', {}, {"a b": 1, "b": 1}),
        ("ID,Name,Board,Anything else?\n1,,a;b;,\n2,,b;,\n", {}, {"a b": 1, "b": 1}),
        ("Choice,Anything else?\na,\nb,\n", {}, {"a": 1, "b": 1}),
        ("id,Chair\n1,a\n2,b\n3,a\n", {}, {"a": 2, "b": 1}),
        ("id,Choices\n1,x\n2,x;y\n", {}, {"x": 1, "x y": 1}),
        ("Chair,Why\nx,\nb,\n", {"names_column": "Chair"}, {"x": 1, "b": 1}),
        ("a;b\nx;\nx;\n", {"separator": ";"}, {"a": 2}),
        ("id,Board\n1,a b\n2,b\n", {"separator": "space"}, {"a b": 1, "b": 1}),
        ("Board,Why\na;b,fine\nb,good\n", {"names_column": "Board"}, {"a b": 1, "b": 1}),
        ("id,Board\n1,ana;Bo\n2,Ana\n", {"case": "insensitive"}, {"Ana Bo": 1, "Ana": 1}),
        ("a;b;weight\n1;0;1.000\n", {"decimal": "comma"}, {"a": 1_000}),
    ],
)
def test_tables(text, options, expected):
    assert votes(parse(text, "a.csv", **options)) == expected


def test_a_table_says_which_columns_it_left_out():
    (source,) = parse(samples.MATRIX, "a.csv").sources
    assert (source.format, source.ballots, source.blanks) == ("csv", F(17, 2), 3)
    assert "columns left out: 'voterID', 'Start time'" in source.notes


def test_a_workbook_is_read_like_a_csv_file():
    when = datetime(2026, 1, 5, 10)
    rows = [
        ["Board election"],
        [],
        ["ID", "When", *samples.NAMES, "weight"],
        [1, when, True, "x", None, 2.5],
        [2, when, 0, False, 1.0, 2],
        [],
        [3, when, None, "yes", 1, 0.1 + 0.2 + 0.7],
        [4, when, 0, 0, 0, 3],
    ]
    ballots = parse(workbook(Votes=rows, Empty=[], Notes=[["One row for each member"]]), "a.xlsx")
    assert (votes(ballots), ballots.blank_votes, ballots.title) == (
        samples.EXPECTED,
        3,
        "Board election",
    )
    assert votes(
        parse(workbook(A=[["Choices"], ["a;b"]], B=[["x"], [1]]), "a.xlsx", sheet="A")
    ) == {"a b": 1}


def test_several_files_add_up(tmp_path):
    files = [tmp_path / name for name in ("a.txt", "matrix.csv", "form.csv")]
    for file in files:
        file.write_text(samples.TEXTS[file.name], encoding="utf-8")
    ballots = read(*files)
    assert votes(ballots) == {names: 3 * v for names, v in samples.EXPECTED.items()}
    assert (ballots.candidates, ballots.seats, ballots.blank_votes) == (samples.NAMES, 2, 9)
    with pytest.raises(InputError, match="given twice"):
        read(files[0], tmp_path / "." / "a.txt")


@pytest.mark.parametrize(
    ("first", "second", "reason"),
    [
        ("CANDIDATES: a b\na", "c", r"2\.txt, line 1: 'c' is not among"),
        ("PARTIES: a\na", "CANDIDATES: a\na", "only one declares PARTIES"),
        ("Ana", "ana", "only in case"),
        ("SEATS: 1\na b", "SEATS: 2\na b", "seats is not given"),
        (samples.CAT, samples.CAT.replace("Zoë", "Max"), "cannot be added up"),
    ],
)
def test_files_that_disagree_are_refused(tmp_path, first, second, reason):
    for name, text in ("1.txt", first), ("2.txt", second):
        (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=reason):
        read(tmp_path / "1.txt", tmp_path / "2.txt").election()
