"""Whoever cited the released site must still arrive at what they cited."""

import re
import tomllib
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.docs.browsing import LAPTOP, opened

pytestmark = pytest.mark.site

_TEXT = Path(__file__).with_name("released_addresses.toml").read_text(encoding="utf-8")
RELEASED = {path: anchors.split() for path, anchors in tomllib.loads(_TEXT).items()}
CHAPTERS = {
    "examples/first/": 1,
    "examples/proportionality/": 2,
    "examples/monotonicity/": 3,
    "examples/two-parties/": 4,
    "examples/rivals/": 5,
    "examples/divisor/": 6,
    "examples/substitutes/": 7,
}
ELSEWHERE = {
    "three-seats-nine-candidates": "1/#example-1.1",
    "four-seats": "3/#four-seats",
    "phragmens-minimax-method": "5/#minimax-evidence",
}


def ids(site, path):
    return re.findall(r'\sid="([^"]+)"', (site / path / "index.html").read_text(encoding="utf-8"))


def successor(path, anchor):
    """A page's title leads to its chapter, and any other anchor to its namesake there."""
    is_title = anchor == RELEASED[path][0]
    usual = f"{CHAPTERS[path]}/" + ("" if is_title else f"#{anchor}")
    return f"paper/section-{ELSEWHERE.get(anchor, usual)}"


@pytest.mark.parametrize("path", RELEASED)
def test_the_page_has_each_of_its_anchors_once(site, path):
    found = ids(site, path)
    assert [anchor for anchor in RELEASED[path] if found.count(anchor) != 1] == []


@pytest.mark.parametrize("path", CHAPTERS)
def test_without_javascript_each_anchor_of_a_merged_page_is_a_link_to_its_successor(site, path):
    with opened(site, java_script_enabled=False) as (page, base, _, _):
        page.goto(base + path)
        links = dict(page.eval_on_selector_all(".moved a", "all => all.map(a => [a.id, a.href])"))
    assert links == {anchor: base + successor(path, anchor) for anchor in RELEASED[path]}
    for link in links.values():
        target, _, anchor = link.removeprefix(base).partition("#")
        assert anchor in ["", *ids(site, target)]


def test_with_javascript_the_reader_is_taken_there(site):
    with opened(site, viewport=LAPTOP) as (page, base, problems, _):
        for path, anchors in ((path, RELEASED[path]) for path in CHAPTERS):
            page.goto(base + path, wait_until="commit")
            page.wait_for_url(base + successor(path, anchors[0]))
            page.goto(f"{base}{path}#{anchors[-1]}", wait_until="commit")
            page.wait_for_url(base + successor(path, anchors[-1]))
            expect(page.locator(f"[id='{anchors[-1]}']")).to_be_in_viewport()
    assert problems == []
