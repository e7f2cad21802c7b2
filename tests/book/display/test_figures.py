import csv
import io
import json
import re
from dataclasses import replace
from itertools import combinations

import matplotlib.style
import numpy as np
import pandas as pd
import pybtex.database
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from pages import displayed, opened, pump, small_chapter
from PIL import Image
from pytest import approx

from relcore import ModelError, symbols
from relcore._draw.lettering import STYLE, typeset
from relcore._simulate.estimate import exact
from relcore.book import Plot, bars, lines, panels
from relcore.book._commands.page import document
from relcore.book._display.figures import Card, as_html, citation, files, render
from relcore.book._inputs.notebook import SKIPPED_VARIABLE

CARD = Card(
    "pump-fig2",
    "Profit vs. λ₂, as in Fig. 3. More.",
    "alt",
    "a guess",
    {},
    {},
    None,
    "1",
    "abc",
    "2026",
)
X = np.linspace(1, 900, 9)
LONG = "the long-run share of time for which $\\lambda_2$ is at its very worst (per unit time)"


def entries(card):
    return list(pybtex.database.parse_string(citation(card), "bibtex").entries.values())


def test_a_title_says_what_the_figure_shows():
    (entry,) = entries(CARD)
    assert entry.fields["title"] == r"{Profit vs. $\lambda_{2}$, as in Fig. 3}"
    assert "pump-fig2" in entry.fields["note"] and not {"url", "doi"} & set(entry.fields)


def test_a_book_is_credited_to_its_own_authors():
    links = {
        "url": "https://example.org/~a_b/",
        "doi": "10.0000/a_b",
        "repository": "https://example.org/r",
    }
    card = replace(CARD, book="Pumps & {valves", author="Ann Lee and The Pump Works", **links)
    (entry,) = entries(replace(card, page="chapters/pump.html"))
    assert [person.last_names for person in entry.persons["author"]] == [
        ["Lee"],
        ["{The Pump Works}"],
    ]
    assert entry.fields["howpublished"] == r"Pumps \& \textbraceleft{}valves"
    assert entry.fields["url"] == "https://example.org/~a_b/chapters/pump.html#pump-fig2"
    assert (entry.fields["doi"], entry.fields["repository"]) == (links["doi"], links["repository"])
    assert citation(card).count("relcore") == 1  # as the tool
    assert entries(replace(card, changed={"lam": 1}))[0].fields["url"] == links["url"]


@pytest.mark.parametrize(
    ("field", "given", "read"),
    [
        ("doi", "10.0000/a_b%c", "10.0000/a_b%c"),
        ("url", "https://example.org/~me?a=1&b={2", "https://example.org/~me?a=1&b=%7B2"),
        ("publisher", r"M{\"u}ller \& Co", r"M{\"u}ller \& Co"),
        ("note", "R&D, 5% of $9 #1", r"R\&D, 5\% of \$9 \#1"),
        ("note", "a } b {", r"a \textbraceright{} b \textbraceleft{}"),
        ("note", "ends in \\", "ends in"),
        ("title", "The $k_n$ system", "{The $k_n$ system}"),
    ],
)
def test_a_source_is_read_back(field, given, read):
    source = {"cite_as": "A {", "author": r"J. M{\"u}ller and {A Body}", field: given}
    _, paper = entries(replace(CARD, source=source))
    assert paper.fields[field] == read
    assert [p.last_names for p in paper.persons["author"]] == [[r"M{\"u}ller"], ["{A Body}"]]


def test_the_note_on_our_copy_is_no_field_of_the_entry():
    source = {"cite_as": "A", "author": "A. Lee", "copy": "We had the printed page."}
    assert not entries(replace(CARD, source=source))[1].fields


def test_the_entry_can_be_copied_and_text_stays_text(browser, tmp_path):
    card = replace(CARD, caption='<img src=x> "$5" & $6.', basis="</pre><b>")
    html = as_html(card, b"<svg xmlns='http://www.w3.org/2000/svg'/>", None)
    (tmp_path / "a.html").write_text(document("A", html + "<textarea></textarea>"), "utf-8")
    with opened(browser, tmp_path / "a.html") as page:
        assert card.caption in page.locator("figcaption").inner_text()
        page.get_by_text("Cite").press("Enter")
        page.get_by_role("button").press("Enter")
        page.get_by_text("Copied").wait_for()
        page.locator("textarea").press("ControlOrMeta+v")
        assert page.locator("textarea").input_value().strip() == citation(card).strip()


@pytest.mark.parametrize(
    ("label", "set_as"),
    [
        ("rate λ (C₀)", "rate $λ$ ($C_{0}$)"),
        ("$5 or $6", r"\$5 or \$6"),
        ("$A_d$ ($ per hour)", r"$A_d$ (\$ per hour)"),
        (r"$\nonsense{$", r"\$\nonsense{\$"),
        ("ρυθμός", "ρυθμός"),
    ],
)
def test_only_mathematics_is_typeset(label, set_as):
    assert typeset(label) == set_as


def curves(scale, count=3, name="$\\eta_1$ = {}"):
    return pd.DataFrame({name.format(k): scale * (k + 1) / X for k in range(count)}, X)


@pytest.mark.parametrize(
    "plot",
    [
        lines(curves(-1e7, 7, "a rather long name, {}"), LONG, LONG),
        lines(curves(1e-3), "x", "y", log="xy", printed=curves(2e-3), split=True),
        lines(curves(1).set_axis(X * 1e4), "$5 or $6", r"$\frac$"),
        panels({"One": lines(curves(1), "x", LONG), LONG: lines(curves(1e9), "z", "y", log="y")}),
        lines(curves(1, 6), "x", "y", printed=curves(2, 6), published=curves(3, 6)),
        lines(curves(1), "x", "y", log="x", marks={"now": 1, "advised": 1.01, "the last": 900}),
        bars(pd.Series({"the sale price less the cost price": 1}), LONG),
        bars(pd.Series({"lam1": -11, "a very $odd$ name": 1e-5}), LONG),
    ],
)
def test_no_text_overlaps_another_or_leaves_the_figure(plot, monkeypatch):
    drawn, draw = [], Text.draw
    monkeypatch.setattr(Text, "draw", lambda text, how: (drawn.append(text), draw(text, how)))
    with matplotlib.style.context(["default", STYLE]):
        figure = plot.draw(plot.data)
        figure.get_layout_engine().execute(figure)
        figure.set_layout_engine(None)
        FigureCanvasAgg(figure).draw()
        boxes = [
            x.get_window_extent().padded(-1) for x in drawn if x.get_text() and x.get_visible()
        ]
    assert len(boxes) > 5
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)


def test_six_curves_differ_in_colour_and_dashes_and_their_overlays_follow_them():
    plot = lines(curves(1, 6), "x", "y", printed=curves(2, 6), published=curves(3, 6))
    (axes,) = plot.draw(plot.data).axes
    model, printed, published = np.reshape(axes.lines, (3, 6))
    colours = [line.get_color() for line in model]
    assert len(set(colours)) == len({str(line._unscaled_dash_pattern) for line in model}) == 6
    assert [x.get_color() for x in printed] == [x.get_color() for x in published] == colours
    assert len({line.get_marker() for line in published}) == 6


def test_marks_stand_at_their_values():
    plot = lines(curves(1, 1), "x", "y", marks={"present": 700, "advised": 80, "never": np.inf})
    (axes,) = plot.draw(plot.data).axes
    assert {x.get_text(): x.xycoords.get_xdata()[0] for x in axes.texts} == {
        "present": 700,
        "advised": 80,
    }


def test_an_estimate_is_drawn_with_its_error():
    plot = lines(pd.DataFrame({"MTSF": [exact(5, doubt=0.5), None, 7.0]}, [1, 2, 3]), "x", "y")
    assert list(plot.data["y"]) == [5, 7] and plot.data["stderr"].iloc[0] == 0.5
    (bars,) = plot.draw(plot.data).axes[0].collections
    assert bars.get_segments()[0].tolist() == [[1, 4], [1, 6]]
    both = panels({"simulated": plot, "exact": lines(curves(1), "x", "y")})
    assert len(both.draw(both.data).axes) == 2
    assert list(lines(curves(1), "x", "y").data) == ["series", "kind", "x", "y"]


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """A folder with the files of a user's own drawing, at changed parameters."""

    def draw(data):
        figure = Figure(figsize=(3, 2), layout="constrained")
        axes = figure.subplots()
        axes.set(xlabel=r"rate $\lambda_1$ in \$", ylabel="$x^2$ up")
        axes.imshow(data)
        figure.legend(axes.plot(data[0], "k", lw=9), ["kept in place"], loc="outside lower center")
        return figure

    folder, data = tmp_path_factory.mktemp("figures"), pd.DataFrame(np.eye(2))
    card = replace(CARD, parameters={"lam": 2}, changed={"lam": 2})
    svg = render(Plot(data, draw), card, folder)
    with matplotlib.style.context(["default", STYLE]):
        draw(data).savefig(expected := io.BytesIO(), dpi=300)
    return folder, as_html(card, svg, "./"), Image.open(expected)


def test_a_manuscript_gets_the_bare_drawing_with_its_origin_in_the_metadata(saved):
    folder, _, expected = saved
    with (
        Image.open(folder / "pump-fig2.png") as stamped,
        Image.open(folder / "pump-fig2-plain.png") as plain,
    ):
        for image in (stamped, plain):
            assert image.info["dpi"] == approx((300, 300), abs=0.01)
            origin = json.loads(image.info["Description"])
            assert (origin["commit"], origin["changed"]) == ("abc", {"lam": 2})
            a, b = (
                np.array(x.crop((0, 0, 900, 600)).convert("L").reduce(10), int)
                for x in (image, expected)
            )
            assert abs(a - b).max() < 40 and a.min() < 100
        assert plain.size == (900, 600)
        assert (176, 0, 32, 255) in {colour for _, colour in stamped.getcolors(10**5)}  # the red
    pdf = (folder / "pump-fig2-plain.pdf").read_bytes()
    assert b'"commit": "abc"' in pdf and b"/MediaBox [ 0 0 216 144 ]" in pdf
    assert b"Type3" not in pdf and b"CreationDate" not in pdf


def test_every_file_is_listed_and_linked(saved):
    folder, html, _ = saved
    names = {path.name for path in folder.iterdir()}
    assert names == set(files(CARD.id)) and "changed parameters (λ=2)" in html
    assert set(re.findall(r'href="\./(.*?)" download', html)) == names - {"pump-fig2.json"}


def test_a_quick_rerun_links_to_no_unstamped_file(tmp_path, monkeypatch):
    monkeypatch.setenv(SKIPPED_VARIABLE, "1")
    svg = render(Plot(pd.DataFrame({"x": [1]}), lambda _: Figure(figsize=(1, 1))), CARD, tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == set(files(CARD.id))
    assert "-plain" not in as_html(CARD, svg, "./") + "".join(files(CARD.id))


@pytest.mark.parametrize(("theme", "paper"), [("dark", (20, 24, 30)), ("light", (255, 255, 255))])
def test_a_figure_takes_the_colour_of_the_page(browser, saved, tmp_path, theme, paper):
    html = document("A", saved[1]).replace("<html", f'<html data-theme="{theme}"')
    (tmp_path / "a.html").write_text(
        html.replace("<body>", f'<body style="background:rgb{paper}">'), "utf-8"
    )
    with opened(browser, tmp_path / "a.html") as page:
        shot = Image.open(io.BytesIO(page.locator("img").screenshot())).convert("RGB")
    assert shot.getpixel((shot.width - 3, 3)) == approx(paper, abs=2)
    darkest, lightest = shot.convert("L").getextrema()
    assert lightest - darkest > 180


def test_a_sweep_has_round_levels_and_the_declared_label(tmp_path, monkeypatch):
    chapter = small_chapter(tmp_path, monkeypatch)
    study = pump(chapter)
    plot = chapter.sweep(study, "A", "mu", "lam", y="A", printed=symbols("lam"), zeros=[1, 2, 3])
    model = plot.data[plot.data["kind"] == "model"]
    for (name, rows), lam in zip(
        model.groupby("series", sort=False), [0.015, 0.03, 0.06], strict=True
    ):
        assert name == rf"$\lambda$ = {lam}"
        assert list(rows["y"]) == approx(list(rows["x"] / (rows["x"] + lam)))
    marks = plot.data[plot.data["kind"] == "published"]
    assert list(marks["series"]) == list(model["series"].unique()) and list(marks["x"]) == [1, 2, 3]
    assert plot.draw(plot.data).axes[0].get_xlabel() == r"repair rate $\mu$ (per hour)"
    assert chapter.sweep(study, symbols("p"), "p", y="p").data["x"].max() <= 0.7  # since q is 0.3
    with pytest.raises(ModelError, match="Unknown parameter 'lamda'"):
        chapter.sweep(study, "A", "lamda", y="A")


def test_a_notebook_saves_the_same_bytes_each_time(tmp_path, monkeypatch):
    chapter, shown = small_chapter(tmp_path, monkeypatch, C0=120), displayed(monkeypatch)
    plot = chapter.sweep(pump(chapter), "profit", ("C1", [0, 100]), y="profit", zeros=[50])
    chapter.figure("fig2", plot, "Profit.", alt="A line.", given=["C0", "p"])
    assert "Drawn at C₀ = 120 $ per hour, p = 0.6." in shown[0]
    first, second = chapter.save(), chapter.save("pump-fig2", tmp_path / "again")
    assert {path.suffix for path in first} == {".svg", ".pdf", ".png", ".csv", ".bib", ".json"}
    assert {path.name for path in first} == set(files("pump-fig2"))
    assert [path.read_bytes() for path in first] == [path.read_bytes() for path in second]
    assert b"Type3" not in (tmp_path / "figures/pump-fig2.pdf").read_bytes()
    rows = list(csv.DictReader((tmp_path / "figures/pump-fig2.csv").read_text().splitlines()))
    assert [float(row["y"]) for row in rows] == approx([60 / 0.52655, 57.345 / 0.52655])
    with pytest.raises(ModelError, match="The figures: fig2"):
        chapter.save("fig3")
