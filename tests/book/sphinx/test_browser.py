"""The built pages in Chromium, from file:// and with the network off."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pytest
from commands import PAPERS, ROOT, relcore
from pages import opened
from pytest import approx

from relcore.book._inputs.cells import read_notebook
from relcore.book._inputs.sources import pages

PAGES = [page.relative_to(ROOT).with_suffix(".html").as_posix() for page in pages(ROOT)]
PROSE = """() => {
  const copy = (document.querySelector("article") ?? document.body).cloneNode(true);
  copy.querySelectorAll("pre, code, script, style, mjx-container").forEach((x) => x.remove());
  return copy.textContent;
}"""
CLIPPED = """() => [...document.querySelectorAll("article div.math, article .relcore-grid")]
  .filter((x) => x.scrollWidth > x.clientWidth + 3).map((x) => x.textContent.slice(0, 60))"""


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8")))


def assert_sound(page):
    assert not re.findall(r"\\[a-zA-Z(\[]+|\$|\{\w+\}`|\bnan\b", page.evaluate(PROSE))
    assert not page.locator("mjx-merror, [data-mml-node=merror]").count()
    assert page.evaluate("[...document.images].every((x) => x.naturalWidth && x.alt)")
    for link in map(urlparse, page.evaluate("[...document.links].map((x) => x.href)")):
        if link.scheme == "file":
            target = Path(url2pathname(link.path))
            assert target.is_file(), link
            assert not link.fragment or unquote(link.fragment) in anchors(target), link


@pytest.mark.parametrize("name", PAGES)
def test_every_page(browser, site, name):
    with opened(browser, site / name) as page:
        assert_sound(page)
        assert not page.evaluate(CLIPPED)
    with opened(browser, site / name, width=390, color_scheme="dark") as page:
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        for output in page.locator(".cell_output .text_html").all():  # or pale text would be lost
            assert (
                output.evaluate("(x) => getComputedStyle(x).backgroundColor") == "rgba(0, 0, 0, 0)"
            )


def test_search(browser, site):
    with opened(browser, site / "search.html", "?q=warranty") as page:
        page.wait_for_selector("#search-results a[href*=bathtub_warranty]")


def test_the_menu_opens_on_a_phone(browser, site):
    with opened(browser, site / "index.html", width=390) as page:
        page.locator(".bd-header-article .primary-toggle").click()
        page.locator(".bd-sidebar-primary a[href$='chapters/ledger.html']").click()
        page.wait_for_url("**/ledger.html")


def study_of(paper):
    """Run a chapter's own cells as far as its Study, whose solver the panel must match."""
    namespace = {}
    for cell in read_notebook(ROOT / f"chapters/{paper}.md").cells:
        if cell.cell_type == "code" and "study" not in namespace:
            exec(cell.source, namespace)
    return namespace["study"]


@pytest.mark.parametrize("paper", PAPERS)
def test_the_sliders_match_the_solver(browser, site, paper):
    study = study_of(paper)
    with opened(browser, site / f"chapters/{paper}.html") as page:
        panel = page.locator(".relcore-explorer")

        def compare():
            command = panel.locator(".command").inner_text()
            assert command.startswith(f"relcore run {paper} ")
            changes = {name: float(x) for name, x in re.findall(r"-p (\w+) (\S+)", command)}
            shown = {
                output.get_attribute("data-measure"): float(output.get_attribute("data-value"))
                for output in panel.locator("output").all()
            }
            price = "K0" if paper == "server_failure" else "C0"
            root = study.at(**changes).break_even(price, "P1" if "P1" in shown else "profit")
            expected = study.solve(**changes) | {"break-even": root}
            assert shown == approx({name: expected[name] for name in shown}, rel=1e-8)
            return changes

        sliders = panel.locator("input[type=range]").all()
        for number, slider in enumerate(sliders):
            slider.press("PageUp" if number % 2 else "PageDown")
        assert len(compare()) >= len(sliders) - 1
        panel.locator("button").press("Enter")
        assert not compare()


def test_the_pages_of_scenarios(browser, tmp_path):
    (tmp_path / "cases.csv").write_text("case,lam\n<img src=x>,0.02\n")
    relcore("run", "method", "--scenarios", "cases.csv", "-o", "out", cwd=tmp_path)
    with opened(browser, tmp_path / "out/summary.html") as page:
        assert_sound(page)
        page.get_by_text("<img src=x>").click()
        page.wait_for_selector("mjx-container")
        page.evaluate("async () => { await MathJax.startup.promise }")
        assert_sound(page)
