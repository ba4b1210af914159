import shutil

import pytest
from click.testing import CliRunner

from enestrom_phragmen.cli import enestrom
from tests.publishing.elections import SAMPLES


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in this process, in a folder that holds the kept election files."""
    for path in (SAMPLES / "election-file-1").iterdir():
        shutil.copy(path, tmp_path)
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        done = CliRunner().invoke(enestrom, list(map(str, arguments)), catch_exceptions=False)
        assert done.exit_code == status, done.output
        return done

    return run
