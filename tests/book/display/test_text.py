import re

import sympy as sp
from pages import DECLARED, displayed, opened, small_chapter

from relcore.book import formulas
from relcore.book._commands.page import document, markdown


def test_the_table_of_parameters(tmp_path, monkeypatch):
    declared = f"{DECLARED}# Assumed\nspares = 2  # a | b *c*; per time^eta; [0, 9]\n"
    chapter, shown = small_chapter(tmp_path, monkeypatch, declared, mu=2), displayed(monkeypatch)
    chapter.parameter_table()
    rows = [re.findall("<td>(.*)</td>", row) for row in markdown(shown[0]).split("<tr>")[2:]]
    rows = [[re.sub("</?span.*?>", "", cell) for cell in row] for row in rows]
    assert rows[1] == [
        r"\(\mu\)",
        "<code>mu</code>",
        "repair rate",
        "<strong>2</strong>",
        "per hour",
    ]
    assert rows[3][2:] == ["chance of a &lt;b&gt;spare&lt;/b&gt;", "0.3", ""]
    assert rows[4][2:] == ["revenue, $5 or $6", "100", "$ per hour"]
    assert rows[6][2] == "<strong>Assumed</strong>"
    assert rows[7] == ["", "<code>spares</code>", "a | b *c*", "2", "per time<sup>η</sup>"]


def test_only_many_short_formulas_are_set_in_columns(monkeypatch):
    shown, (a, b) = displayed(monkeypatch), sp.symbols("a b")
    short = {f"p0{j}": a / (a + j * b) for j in range(1, 7)}
    long = sum(sp.symbols("c1:15"))
    formulas(short, N=long)
    formulas(dict(list(short.items())[:5]))
    formulas(dict.fromkeys(short, long))
    assert re.findall(r"span-(\d)", shown[0]) == list("1111114")
    assert [text.count("$$") for text in shown] == [14, 2, 2]


def test_the_table_fits_a_phone_on_a_reruns_page(browser, tmp_path, monkeypatch):
    declared = "gamma1 = 0.00001  # maintenance rate, degraded; money per unit time; (0, inf)\n"
    chapter, shown = small_chapter(tmp_path, monkeypatch, declared), displayed(monkeypatch)
    chapter.parameter_table()
    (tmp_path / "a.html").write_text(document("A", markdown(shown[0])), encoding="utf-8")
    with opened(browser, tmp_path / "a.html", width=390) as page:
        box = page.locator("td").last.bounding_box()
        assert box["x"] + box["width"] <= 390 - 16
