import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The built site. `ENESTROM_SITE` can name a build that already exists."""
    if built := os.environ.get("ENESTROM_SITE"):
        return Path(built).resolve()
    folder = tmp_path_factory.mktemp("site")
    subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--strict", "-d", folder], cwd=ROOT, check=True
    )
    return folder
