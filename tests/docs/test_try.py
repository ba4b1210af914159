"""The counting page, in headless Chromium."""

import pytest
from playwright.sync_api import expect

from docs.tools import browser, templates
from tests.docs.browsing import SLOW, opened
from tests.support import ROOT


@pytest.mark.site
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
