"""Every fenced block in the README and the docs is executed.

Commands that a page gives as `run(...)` are executed by the build itself.
"""

import doctest
import os
import re
import subprocess

import pytest

from docs.tools import browser, mathml, templates
from tests.support import ROOT, SCRIPTS, parse

PAGES = [
    ROOT / "README.md",
    *(p for p in sorted((ROOT / "docs").rglob("*.md")) if "node_modules" not in p.parts),
]
BLOCKS = [
    (page.name, language, body)
    for page in PAGES
    for language, body in re.findall(
        r"^```(\w*)[^\n]*\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S
    )
]


def blocks(language):
    return [pytest.param(body, id=page) for page, kind, body in BLOCKS if kind == language]


def test_no_block_is_of_a_kind_that_nothing_runs():
    assert {language for _, language, _ in BLOCKS} == {"pycon", "console", "sh", "text", "bibtex"}


@pytest.mark.parametrize("body", blocks("pycon"))
def test_python_sessions_print_what_is_shown(body, monkeypatch):
    monkeypatch.chdir(ROOT)
    results = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(body, {}, "snippet", None, 0)
    )
    assert results.attempted > 0 == results.failed


@pytest.mark.parametrize("body", blocks("console"))
def test_shell_sessions_print_what_is_shown(body, tmp_path):
    environment = os.environ | {"PATH": f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}"}
    for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", body, re.M):
        output = subprocess.check_output(
            ["bash", "-c", command], cwd=tmp_path, env=environment, encoding="utf-8"
        )
        assert doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), output


@pytest.mark.parametrize("body", blocks("text"))
def test_sample_ballots_can_be_counted(body):
    assert parse(body).election().valid_votes > 0


def test_ci_runs_the_readmes_test_command():
    _, tests = (block.values[0].strip() for block in blocks("sh"))
    assert tests in (ROOT / ".ci" / "run").read_text()


@pytest.mark.install
def test_the_readmes_first_command_counts_from_a_fresh_clone(tmp_path):
    subprocess.run(["git", "clone", "--quiet", ROOT, tmp_path / "clone"], check=True)
    output = subprocess.check_output(
        ["bash", "-c", blocks("sh")[0].values[0]], cwd=tmp_path / "clone", encoding="utf-8"
    )
    assert output.endswith("Elected: a, u, x\n")


@pytest.mark.parametrize(
    "tex", [r"\nosuchmacro x", r"\begin{aligned} a &= b \\ c &= d \end{aligned}"]
)
def test_mathematics_that_would_be_mangled_fails_the_build(tex):
    with pytest.raises(ValueError, match="cannot be trusted"):
        mathml.mathml(tex)


def test_without_node_the_counting_page_says_what_is_missing(monkeypatch, tmp_path):
    monkeypatch.setattr(browser, "_PYODIDE", tmp_path / "absent")
    monkeypatch.setattr(browser, "has_runtime", browser.has_runtime.__wrapped__)
    monkeypatch.setenv("PATH", str(tmp_path))
    page = templates.render((ROOT / "docs" / "try.md").read_text(encoding="utf-8"))
    browser.add_runtime(tmp_path)
    assert ("Install Node.js" in page, "<script" in page, list(tmp_path.iterdir())) == (
        True,
        False,
        [],
    )


def test_the_citation_files_give_the_packages_version():
    version = re.search(
        r'^version = "(.*)"', (ROOT / "pyproject.toml").read_text(encoding="utf-8"), re.M
    )[1]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert f"enestrom-phragmen {version}}}" in (ROOT / "CITATION.bib").read_text(encoding="utf-8")
