"""The built site, in headless Chromium. `ENESTROM_SITE` can name a build that already exists."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import unquote, urldefrag

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import ROOT, SCRIPTS

pytestmark = pytest.mark.site

PROSE = """() => {
  const copy = document.querySelector("article").cloneNode(true);
  copy.querySelectorAll("pre, code, style, script").forEach((node) => node.remove());
  return copy.textContent;
}"""
RAW = re.compile(r"\\[A-Za-z(\[]|\$|\{[!#%]|\]\(|@@|^\s*(\?\?\?|:::|\|)", re.M)
SLOW = {"timeout": 90_000}


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@contextmanager
def opened(folder):
    """A page, the address of `folder`, and the lists of problems and of requests so far."""
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    assert chromium, "these tests need Chromium on the PATH"
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder)) as server,
        sync_playwright() as playwright,
    ):
        Thread(target=server.serve_forever, daemon=True).start()
        base, problems, requests = f"http://127.0.0.1:{server.server_port}/", [], []
        context = playwright.chromium.launch(executable_path=chromium).new_context()

        def route(route):
            requests.append((route.request.method, route.request.url))
            if route.request.url.startswith(base):
                route.continue_()
            else:
                problems.append(f"outside request: {route.request.url}")
                route.abort()

        context.route("**/*", route)
        context.on(
            "response", lambda r: r.status >= 400 and problems.append(f"{r.status}: {r.url}")
        )
        page = context.new_page()
        page.on(
            "console", lambda message: message.type == "error" and problems.append(message.text)
        )
        page.on("pageerror", lambda error: problems.append(str(error)))
        try:
            yield page, base, problems, requests
        finally:
            server.shutdown()


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if built := os.environ.get("ENESTROM_SITE"):
        return Path(built).resolve()
    folder = tmp_path_factory.mktemp("site")
    subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--strict", "-d", folder], cwd=ROOT, check=True
    )
    return folder


def test_every_page_opens_cleanly_on_a_phone_and_every_link_leads_somewhere(site):
    paths = [
        file.relative_to(site).as_posix().removesuffix("index.html")
        for file in site.rglob("index.html")
    ]
    assert len(paths) == sum(
        "node_modules" not in page.parts for page in (ROOT / "docs").rglob("*.md")
    )
    anchors, links = {}, set()
    with opened(site) as (page, base, problems, requests):
        page.set_viewport_size({"width": 375, "height": 800})
        for path in paths:
            page.goto(base + path)
            problems += [
                f"{path}: raw {match[0]!r}" for match in RAW.finditer(page.evaluate(PROSE))
            ]
            if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
                problems.append(f"{path} is wider than a phone")
            anchors[base + path] = set(
                page.eval_on_selector_all("[id]", "all => all.map(x => x.id)")
            )
            links |= set(page.eval_on_selector_all("a[href]", "all => all.map(x => x.href)"))
        for address, anchor in map(urldefrag, links):
            if address.startswith(base) and not (
                address in anchors and unquote(anchor) in {"", *anchors[address]}
            ):
                problems.append(f"broken link: {address}#{anchor}")
    assert problems == []
    assert not any("pyodide" in url for _, url in requests)


def test_example_1_1_is_counted_in_the_browser_and_nothing_leaves_it(site):
    with opened(site) as (page, base, problems, requests):
        page.goto(base + "try/")
        count, status = page.get_by_role("button", name="Count"), page.locator("#status")
        count.click()
        expect(status).to_contain_text("Elected: a, u, x", **SLOW)
        page.get_by_role("button", name="Next seat").click()
        expect(page.locator("#story")).to_contain_text("u has the greatest support, 32.837")
        loaded = len(requests)

        page.get_by_label("Threshold").fill("4/5")
        expect(page.locator("#result")).to_be_hidden()
        count.click()
        expect(status).to_contain_text("a new election is due", **SLOW)

        page.get_by_label("Ballots", exact=True).fill(
            "SEATS: 1\n2: <img/src=x/onerror=alert(1)>\n-1: b"
        )
        count.click()
        expect(status).to_contain_text("line 3: the weight is negative", **SLOW)
        page.get_by_label("Ballots", exact=True).fill("SEATS: 1\n2: <img/src=x/onerror=alert(1)>")
        count.click()
        expect(page.locator("#heading")).to_contain_text("<img/src=x", **SLOW)

        page.get_by_label("Start from").select_option(label="Remark 2.3")
        page.get_by_label("Threshold").fill("0")
        count.click()
        expect(status).to_contain_text("Elected: A ×3, B, C", **SLOW)
    assert (problems, requests[loaded:]) == ([], [])
    assert any(url.endswith(".wasm") for _, url in requests)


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
