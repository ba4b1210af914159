"""What the tests of the counting page share, with a browser and without."""

import zipfile
from io import BytesIO

from click.testing import CliRunner

from enestrom_phragmen.cli import enestrom
from tests.support import ROOT

SAMPLES = ROOT / "docs" / "samples"
SHEETS = ROOT / "tests" / "formats" / "sheets"
KEPT_FOLDER = ROOT / "tests" / "publishing" / "samples" / "folder-1"

STAKES = {
    "stakes.cat": "# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 2\n# RELATED FILES: stakes.dat\n"
    "# CATEGORY NAME 1: Yes\n# ALTERNATIVE NAME 1: Few\n# ALTERNATIVE NAME 2: Many\n1: 1\n2: 2\n",
    "stakes.dat": "1: 50\n2: 1, 2\n",
}
"""Many has more voters, and Few more weight."""


def slates(size, **votes):
    """`AB=3` is three votes for everyone on the slates A and B."""
    return "".join(
        f"{v_k}: {' '.join(f'{slate}{n}' for slate in A_k for n in range(1, size + 1))}\n"
        for A_k, v_k in votes.items()
    )


THREE_SLATES = slates(16, A=24, B=18, C=31, AB=34, BC=31, AC=27)
FOUR_SLATES = slates(30, A=412, B=355, C=208, D=97, AB=131, BC=76, CD=59, AD=23, ABC=17)


def command(*arguments, status=0):
    done = CliRunner().invoke(enestrom, list(map(str, arguments)), catch_exceptions=False)
    assert done.exit_code == status, done.output
    return done.stdout


def files_in(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def unzipped(data):
    with zipfile.ZipFile(BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
