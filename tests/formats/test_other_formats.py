"""ABIF, BLT, PrefLib's weights and rankings, Pabulib's scores, sets in YAML, and archives."""

import io
import zipfile
from dataclasses import fields

import pytest

from enestrom_phragmen import InputError, count
from enestrom_phragmen.formats import ReadOptions
from enestrom_phragmen.formats.options import flag
from tests.support import parse, votes

STAKES = """# FILE NAME: stakes.cat
# DATA TYPE: cat
# RELATED FILES: stakes.dat
# NUMBER ALTERNATIVES: 3
# NUMBER VOTERS: 6
# NUMBER CATEGORIES: 1
# CATEGORY NAME 1: Approved
3: {1, 2}
2: 1
1: 3
"""
WEIGHTS = """# DATA TYPE: dat
# RELATES TO: stakes.cat
3: 9007199254740993
{2, 1}: 9007199254740000, 500, 400
1: 90, 2
"""
ABIF = "1:Ana=Li\n1:Ana=Li=Sam\n1:Ana\n1:Ana=Li\n1:Sam=Ida\n1:Ida\n1:Ida\n1:Ana=Sam\n1:Ana=Ida\n"
SCORED = """@{"title": "Board"}
=AP:[Ana Puig]  # a comment
=LW:[Li Wei]
="S#O":[Sam Okoro]
4: AP/5 > LW/3 > "S#O"/-1
2: [S#O]/4
"""
BLT = """4 2
-4
3 1 2 3 0
(m7) 2.5 4 3 0
1 2=3 - 1 0
1 0
0
"Ana"
"Li Wei"
"Sam"
"Ida"
"Board"
"""
RANKED = "# DATA TYPE: toc\n# NUMBER ALTERNATIVES: 4\n5: 2,1,3,4\n3: 4,{1,2,3}\n2: 1,{2,3},4\n"
POINTS = """META
key;value
vote_type;scoring
default_score;2
PROJECTS
project_id
a
b
c
VOTES
voter_id;vote;points;weight
1;a,b;3,-1;1
2;c;1;1
"""
SETS = "profile:\n- {0, 1}\n- {2}\n- {}\n- !!set {1: null, 0: null}\nnum_cand: 4\n"


def weighted(folder, weights=WEIGHTS):
    (folder / "stakes.dat").write_text(weights)
    return parse(STAKES, "stakes.cat", weights=str(folder / "stakes.dat"))


def test_preflib_weights_are_applied_exactly_or_asked_for(tmp_path):
    ballots = weighted(tmp_path)
    assert (ballots.tally["3"], ballots.tally["1"]) == (9007199254740993, 9007199254740992)
    assert (count(ballots, 1).elected, ballots.warnings) == (("3",), ())
    unweighted = parse(STAKES, "stakes.cat")
    assert unweighted.tally["1"] == 5
    assert "line 3: " in unweighted.warnings[0]
    assert "--weights stakes.dat" in unweighted.warnings[0]
    assert "for other.cat" in weighted(tmp_path, WEIGHTS.replace("stakes", "other")).warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("90, 2", "90", r"cat, line 9: this ballot has 2 voters, but .*dat, line 5 has 1"),
        ("90, 2", "90, 2, 1", "dat, line 5: this ballot has more weights than voters"),
        ("1: 90, 2", "1: 90, 2\n2: 7", "dat, line 6: this ballot has more weights"),
        ("3: 9007199254740993\n", "", "cat, line 10: .* 0 weights"),
        ("500", "-500", "dat, line 4: the weight is negative"),
        ("{2, 1}:", "{2, 1}", "dat, line 4: expected a ballot"),
    ],
)
def test_weights_that_do_not_fit_the_ballots_are_refused(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        weighted(tmp_path, WEIGHTS.replace(old, new))


@pytest.mark.parametrize("name", ["a.abif", "a.txt", "a.csv", "standard input"])
@pytest.mark.parametrize(
    ("sign", "people"),
    [("=", ["Ana", "Li", "Sam", "Ida"]), (" = ", ["Ana Puig", "李娜", "Сэм О.", "d'Arc"])],
)
def test_abif_joins_the_approved_with_equals_signs(name, sign, people):
    text = ABIF.replace("=", sign)
    for old, new in zip(["Ana", "Li", "Sam", "Ida"], people, strict=True):
        text = text.replace(old, new)
    ballots = parse(text, name)
    assert dict(ballots.tally) == dict(zip(people, [6, 3, 3, 4], strict=True))
    assert (ballots.sources[0].format, ballots.warnings) == ("abif", ())


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    ("name", "text", "options", "expected"),
    [
        ("a.abif", SCORED, {"min_score": "3"}, {"AP LW": 4, "S#O": 2}),
        ("a.abif", SCORED, {"min_score": "-1"}, {"AP LW S#O": 4, "S#O": 2}),
        ("a.abif", SCORED, {"top": 1}, {"AP": 4, "S#O": 2}),
        ("a.abif", "3: a/1=b/1>c/0\n2: c/1, a/0\n1:", {}, {"a b": 3, "c": 2}),
        ("a.abif", "3: a=b>c=d\n2: [c, d]>a>b", {"top": 2}, {"a b": 3, "a c, d": 2}),
        ("a.blt", BLT, {"top": 2}, {"Ana Li Wei": 3, "Sam": 2.5, "Li Wei Sam": 1}),
        ("a.toc", RANKED, {"top": 2}, {"1 2": 5, "4": 3, "1 2 3": 2}),
        ("a.pb", POINTS, {"min_score": "2"}, {"a c": 1, "a b": 1}),
        ("a.pb", POINTS, {"min_score": "3"}, {"a": 1}),
        (
            "a.pb",
            POINTS.replace("1;1\n2", "1;7\n2"),
            {"min_score": "3", "weight_column": "Weight"},
            {"a": 7},
        ),
        ("a.abc.yaml", SETS, {}, {"0 1": 2, "2": 1}),
    ],
)
def test_each_format_is_read_by_its_name_and_by_its_content(name, text, options, expected, named):
    ballots = parse(text, name if named else "ballots.txt", **options)
    assert (votes(ballots), ballots.warnings) == (expected, ())


def test_the_files_own_facts_are_kept():
    blt, abif = parse(BLT, top=1), parse(SCORED, top=1)
    assert (blt.seats, blt.title, blt.withdrawn, blt.blank_votes) == (2, "Board", ("Ida",), 3.5)
    assert (abif.title, abif.labels["S#O"]) == ("Board", "Sam Okoro")
    weighted = parse(POINTS.replace("1;1\n2", "1;7\n2"), min_score="3")
    assert "'weight' is ignored" in weighted.warnings[0]


def archive(*names):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as packed:
        for name in names:
            packed.writestr(name, "1: a")
    return data.getvalue()


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (BLT, {}, "line 1: a BLT file .* --top N"),
        (BLT.replace("3 1 2", "3 1 9"), {"top": 1}, "line 3: there is no candidate number 9"),
        (BLT.partition('"Sam"')[0], {"top": 1}, "the 4 names"),
        (RANKED, {}, "line 1: PrefLib data of type 'toc' .* --top N"),
        (RANKED + "1: 1,2,9", {"top": 1}, "line 6: '9' is not a declared"),
        (RANKED + "1: 1,2,1", {"top": 1}, "line 6: an alternative stands in two places"),
        (RANKED.replace("toc", "wmd"), {}, "type 'wmd' holds no approvals"),
        ("2\n1,Ana\n2,Li\n5,5,2\n3,1,2\n2,2,1\n", {}, "PrefLib's old layout"),
        (WEIGHTS, {}, "line 1: .* give it as --weights"),
        (SCORED, {}, "line 5: this ABIF file holds scores. Give --min-score"),
        ("3: a>b=c", {}, "line 1: an ABIF file .* --top N"),
        ("3: a=5\n2: b=4", {}, "line 1: .* '5' would be a candidate"),
        ("3: a b\n2: a=b", {}, "line 1: .* 'a b' would be a candidate"),
        (POINTS.replace("3,-1", "3"), {"min_score": "1"}, "line 12: 2 projects, but 1 scores"),
        (POINTS.replace("a,b;", "a,z;"), {"min_score": "1"}, "line 12: 'z' is not a declared"),
        (POINTS.replace("score;2", "score;x"), {"min_score": "1"}, "line 4: default_score is not"),
        (SETS.replace("{2}", "{2: 5}"), {}, "line 3: a ballot must be a list"),
        (archive("a.csv", "b.csv"), {}, r"a \.zip archive of 'a.csv', 'b.csv': unpack it"),
        (archive(), {}, r"a \.zip archive of nothing"),
        (archive("a.csv")[:40], {}, r"a damaged \.zip"),
        (archive("[Content_Types].xml", "word/document.xml"), {}, "a Word document"),
        (b"BZh91AY&SY", {}, "a compressed file: unpack it"),
        ("<!DOCTYPE html>\n<p>a b", {}, "HTML or XML"),
        ("a b".encode("utf-16"), {"encoding": "cp1250"}, "--encoding has no effect"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "",
)
def test_a_refusal_names_the_format_or_the_fault_and_says_what_to_do(content, options, message):
    with pytest.raises(InputError, match=f"^ballots.*{message}"):
        parse(content, "ballots", **options)


APPROVALS = POINTS.partition("voter_id")[0].replace("scoring", "approval")
FILES = {
    "text": ("2: 1 2\n1: 3|1\n", {"separator": "space"}),
    "cat": (STAKES.replace("RELATED", "X"), {}),
    "toc": (RANKED, {"top": 2}),
    "blt": (BLT.replace("\n3 1", "\n(m7) 3 1"), {"top": 2}),
    "abif": (ABIF, {}),
    "pb": (APPROVALS + "voter_id;vote\n1;a,b\n1;c", {}),
    "abc-yaml": (SETS, {}),
    "json": (
        '{"format_version": 1, "seats": 1, "ballots": [{"approves": ["1", "2"], "weight": "1"}]}',
        {},
    ),
}
VALUES = {
    **dict.fromkeys(["top", "header_row", "max_approvals"], 1),
    **{"min_score": "1", "layout": "matrix", "hidden_rows": "skip", "delimiter": ";"},
    **{"repeated_voters": "first", "line_prefix": "label", "separator": "|", "format": "xlsx"},
    "encoding": "utf-16-le",
}
ONLY_IF_NEEDED = {"case", "decimal", "invalid"}
"""These say how to read something that a clean file does not hold."""


@pytest.mark.parametrize("format", FILES)
@pytest.mark.parametrize(
    "name", [f.name for f in fields(ReadOptions) if f.name not in ONLY_IF_NEEDED]
)
def test_an_option_takes_effect_or_is_refused(format, name):
    text, options = FILES[format]
    plain = parse(text, "a", **options)
    assert plain.sources[0].format == format
    try:
        changed = parse(text, "a", **options | {name: VALUES.get(name, "other")})
    except InputError:
        return
    meanings = [(k.vote_types, k.candidates, k.lot) for k in (plain, changed)]
    assert meanings[0] != meanings[1] or set(changed.warnings) - set(plain.warnings), flag(name)
