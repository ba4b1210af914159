"""The two figures that a reader can move."""

import json
import re
from fractions import Fraction as F

import pytest
from playwright.sync_api import expect

from docs.tools import plots
from docs.tools.charts import Axis, Chart
from enestrom_phragmen.divisor.figure import figure_2
from spec import example
from tests.docs.browsing import opened

SCANNED = {
    "5.02": "AABBCCCCC",
    "5.84": "AABBCCCC",
    "6.44": "ABBCCCC",
    "6.98": "ABCCCC",
    "7.45": "AABCCC",
    "7.71": "ABCCC",
    "9.91": "ABCC",
    "12.06": "BCC",
    "14.58": "AC",
}
"""The seats of (40) from each quota up, by a separate scan in steps of 0.01."""


def frames(figure):
    return json.loads(re.search(r'json">(.*)</script>', figure)[1])


def test_a_chart_puts_the_ends_of_its_axes_at_opposite_corners():
    chart = Chart(Axis("x", [2, 3, 4]), Axis("y", [0, 10]))
    assert chart.outline([(2, 0), (3, 5), (4, 10)]) == "M52 300L216 156L380 12"


def test_each_position_of_the_quota_shows_the_seats_of_a_separate_scan():
    shown = frames(plots.figure_2_large_houses()) + frames(plots.figure_2_small_houses())
    for frame in shown:
        start = max((q for q in SCANNED if F(q) <= F(frame["value"])), key=F)
        assert "".join(sorted(frame["seats"])) == SCANNED[start], frame
    assert {"".join(sorted(frame["seats"])) for frame in shown} == set(SCANNED.values())


def test_one_long_count_gives_the_curves_of_all_smaller_houses():
    election = example("equation-40").election()
    for q in F(7), F("14.6"):
        supports = [step.support for step in plots.count_at(q, 9).steps]
        assert supports[1:9] == [figure_2(election, n, [q])[0][1] for n in range(2, 10)]


def test_each_position_of_the_shared_vote_shows_the_limit_that_the_paper_plots():
    for frame in frames(plots.figure_1()):
        z, x = float(frame["value"].rstrip("%")) / 100, 0.7
        limit = 0.5 + ((1 - z) * x + z) * (x - 0.5) / x
        assert float(re.search(r"([\d.]+)% in the limit", frame["says"])[1]) == pytest.approx(
            100 * limit, abs=0.051
        )
        assert abs(frame["seats"].count("A") - 20 * limit) <= 1.5


@pytest.mark.site
def test_the_keyboard_moves_both_figures(site):
    with opened(site) as (page, base, problems, _):
        page.goto(base + "paper/section-6/")
        figure = page.locator(".slider").first
        expect(figure.locator(".won")).to_have_text("CCCABC")
        before = figure.locator(".dot").get_attribute("d")
        figure.get_by_role("slider").focus()
        for _ in range(50):
            page.keyboard.press("ArrowRight")
        expect(figure.locator(".value")).to_have_text("7.50")
        expect(figure.locator(".won")).to_have_text("CCACBA")
        assert figure.locator(".dot").get_attribute("d") != before

        page.goto(base + "paper/section-4/")
        before = page.locator(".moving").get_attribute("d")
        page.get_by_role("slider", name="Voters who approve both").press("Home")
        expect(page.get_by_role("slider")).to_have_attribute(
            "aria-valuetext", re.compile(r"^0%.* 70\.0% in the limit")
        )
        assert page.locator(".moving").get_attribute("d") != before
    assert problems == []


@pytest.mark.site
def test_without_javascript_each_is_a_still_picture(site):
    with opened(site, java_script_enabled=False) as (page, base, _, _):
        for chapter, value in (4, "37.6%"), (6, "7.00"):
            page.goto(f"{base}paper/section-{chapter}/")
            figure = page.locator(".slider").first
            expect(figure.get_by_role("img")).to_be_visible()
            expect(figure.locator(".value")).to_have_text(value)
            expect(figure.locator("input")).to_be_hidden()
