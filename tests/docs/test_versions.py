"""Publishing the site, one folder for each release."""

import json
import os
import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from tests.docs.browsing import SLOW, opened
from tests.support import ROOT, SCRIPTS

pytestmark = pytest.mark.site


def test_publishing_a_new_version_keeps_the_old_one(tmp_path):
    origin, clone, pages = tmp_path / "origin.git", tmp_path / "clone", tmp_path / "pages"
    identity = {
        f"GIT_{who}_{what}": "test" for who in ("AUTHOR", "COMMITTER") for what in ("NAME", "EMAIL")
    }
    environment = (
        os.environ
        | identity
        | {"PATH": f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}", "GITHUB_REF_TYPE": ""}
    )

    def call(*command, cwd=tmp_path):
        return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)

    def publish(version):
        """As the workflow does, each time from a fresh clone."""
        shutil.rmtree(clone, ignore_errors=True)
        call("git", "clone", origin, clone)
        project = clone / "pyproject.toml"
        project.write_text(
            re.sub(
                r'(?m)^version = ".*"',
                f'version = "{version}"',
                project.read_text(encoding="utf-8"),
            ),
            encoding="utf-8",
        )
        return call("bash", ".ci/publish-site", "--push", cwd=clone)

    call("git", "clone", "--bare", "--single-branch", ROOT, origin)
    for version in "1.0.0", "1.1.0":
        done = publish(version)
        assert done.returncode == 0, done.stderr
    assert "already published" in publish("1.0.0").stderr
    call("git", "clone", "--branch", "gh-pages", origin, pages)
    assert [v["version"] for v in json.loads((pages / "versions.json").read_text())] == [
        "1.1.0",
        "1.0.0",
    ]
    assert (pages / "1.0.0" / "assets" / "pyodide" / "pyodide.asm.wasm").exists()
    with opened(pages) as (page, base, problems, _):
        page.goto(base + "1.0.0/standard/#clause-3.1")
        expect(page.locator("[id='clause-3.1']")).to_contain_text("The quota")
        expect(page.locator(".md-version__current")).to_contain_text("1.0.0", **SLOW)
    assert problems == []
