"""The package as a user gets it."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, example_path


def test_the_mathematics_runs_on_the_standard_library_alone():
    program = (
        "from enestrom_phragmen import count, divisor, figures, invariants, rivals;"
        "from enestrom_phragmen.properties import audit, monotonicity;"
        f"print(*count({example_path('example-1.1')!r}, check=True).elected)"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT / "reference")}
    assert (
        subprocess.check_output([sys.executable, "-S", "-c", program], env=environment, text=True)
        == "a u x\n"
    )


@pytest.mark.install
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout_it_counts_and_conforms(source, tmp_path):
    def call(*command):
        return subprocess.check_output(list(map(str, command)), cwd=tmp_path, text=True)

    if source == "wheel":
        call(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)
        (target,) = tmp_path.glob("*.whl")
    else:
        target = f"git+{ROOT.as_uri()}"
    call(sys.executable, "-m", "venv", "venv")
    scripts = tmp_path / "venv" / "bin"
    call(scripts / "pip", "install", "--quiet", target)
    shutil.copy(example_path("example-1.1"), tmp_path / "board.txt")
    record = json.loads(
        call(scripts / "enestrom", "count", "board.txt", "--json", "--arithmetic", "certified")
    )
    assert record["elected"] == ["a", "u", "x"]
    responder = scripts / "python", "-m", "enestrom_phragmen.standard.responder"
    assert "long: pass" in call(scripts / "enestrom", "conform", "--part", "long", "--", *responder)
    assert list((tmp_path / "venv").glob("lib/*/site-packages/enestrom_phragmen/py.typed"))
