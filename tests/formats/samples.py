"""One election in every format, and what each must be read as."""

import io
import zipfile

from openpyxl import Workbook

NAMES = ("Ana Puig", "Émile", "Zoë")
EXPECTED = {"Ana Puig Émile": 2.5, "Zoë": 2, "Zoë Émile": 1}

TEXT = """TITLE: Board
CANDIDATES: 3: Ana Puig, Émile, Zoë
SEATS: 2
FORMAT: 1
2.5: Ana Puig, Émile  # a comment
Zoë
1 Zoë
1/1: Émile Zoë
3:
FI
"""
MATRIX = """voterID,Start time,Ana Puig,Émile,Zoë,Weight
v1,2026-01-05 10:00,1,1,0,2.5
v2,2026-01-05 10:01,0,0,1,2
v3,2026-01-05 10:02,0,1,1,1
v4,2026-01-05 10:03,0,0,0,3
"""
FORM = """Timestamp,Email address,Whom do you approve?,weight
1/5/2026 10:00,a@example.org,"Ana Puig, Émile",2.5
1/5/2026 10:01,b@example.org,Zoë,2
1/5/2026 10:02,c@example.org,"Zoë, Émile",1
1/5/2026 10:03,d@example.org,,3
"""
JSON = """{"format_version": 1, "seats": 2,
"candidates": [{"id": "Ana Puig", "capacity": 1}, {"id": "Émile", "capacity": 2},
{"id": "Zoë", "capacity": null}],
"ballots": [{"approves": ["Ana Puig", "Émile"], "weight": "2.5"},
{"approves": ["Zoë"], "weight": "2"},
{"approves": ["Zoë", "Émile"], "weight": "1"}, {"approves": [], "weight": "3"}]}
"""
CAT = """# TITLE: Board
# DATA TYPE: cat
# NUMBER ALTERNATIVES: 3
# NUMBER VOTERS: 8
# CATEGORY NAME 0: Disapproved
# CATEGORY NAME 1: Approved
# ALTERNATIVE NAME 0: Ana: Puig
# ALTERNATIVE NAME 1: Émile
# ALTERNATIVE NAME 2: Zoë
2: 2, {0, 1}
2: {0,1},2
1: {0},{1,2}
3: {0,1,2},{}
"""
PB = """META
key;value
description;Board
num_votes;4
vote_type;approval
PROJECTS
cost;project_id;name
10;02;"Émile; ""the park\"""
20;2;Zoë
VOTES
vote;voter_id
02,2;1
2;2
2;3
;4
"""
YAML = """description: Émile's board
profile: [[0, 1], &z [2], *z, []]
num_cand: 4
committeesize: 2
voter_weights: [0.1, 2, 1/2, 3]
compute:
- {rule_id: pav, result: [[0, 2]]}
"""
TEXTS = {
    "a.txt": TEXT,
    "matrix.csv": MATRIX,
    "form.csv": FORM,
    "a.json": JSON,
    "a.cat": CAT,
    "a.pb": PB,
    "a.abc.yaml": YAML,
}


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def ods(xml):
    """An OpenDocument workbook whose spreadsheet is `xml`."""
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>{xml}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return data.getvalue()


def ods_rows(rows, attributes=""):
    cell = "<table:table-cell><text:p>{}</text:p></table:table-cell>"
    return "".join(
        f"<table:table-row {attributes}>{''.join(map(cell.format, row))}</table:table-row>"
        for row in rows
    )


def ods_sheet(name, xml):
    return f'<table:table table:name="{name}">{xml}</table:table>'
