"""The chart of a table of scenarios: bars for a few cases, and clouds of points for many."""

import math
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from relcore._draw.lettering import plain
from relcore.book._display.charts import COLOURS
from relcore.book._display.figures import Card, as_html, render
from relcore.book._display.plots import Plot
from relcore.book._inputs.sources import book_of, provenance

FEW = 40  # cases that can be shown one by one
_BASELINE: dict[str, Any] = {"color": "#222222", "ls": "--", "lw": 1}
_MOST_WORDS = 12  # that fit along an axis


def chart(
    chapter: Path, values: pd.DataFrame, measures: pd.DataFrame, baseline: Any, folder: Path
) -> str:
    """Save the chart's files in `folder`, and return it as HTML. Both tables have a row a case."""
    marks = baseline["measures"]
    if len(measures) <= FEW:
        plot = Plot(measures.reset_index(), lambda _: _bars(measures, marks))
        caption = "Each measure in each case."
        alt = "A bar chart for each measure, with a bar for each case."
    else:
        drivers = _drivers(values, measures)
        data = pd.concat([values[drivers.unique()], measures], axis=1)
        plot = Plot(data.reset_index(), lambda _: _clouds(values[drivers], measures, marks))
        caption = (
            f"Each measure in {len(measures):,} cases, against the parameter that accounts for "
            "most of its spread. A point is a case."
        )
        alt = f"Scatter plots of {', '.join(drivers.index + ' against ' + drivers)}."
    if marks:
        caption += " The dashed lines mark the baseline."
    basis = f"changed parameters of {chapter.stem}, listed in summary.csv"
    origin = provenance(book_of(chapter))  # which has no page with this figure to link to
    card = Card(
        "comparison", caption, alt, basis, baseline["parameters"], {}, None, **origin, page=""
    )
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the table beside it has every name in full
        return as_html(card, render(plot, card, folder), "")


def _drivers(values: pd.DataFrame, measures: pd.DataFrame) -> pd.Series:
    """Find the parameter whose tenths best separate the ranks of each measure."""
    ranks = measures.rank()
    explained = {}
    for name in values.nunique().sort_values(ascending=False).index:  # a tie goes to the first
        tenths = np.ceil(10 * values[name].rank(pct=True).to_numpy())
        explained[name] = ranks.groupby(tenths).transform("mean").var()
    return pd.DataFrame(explained).idxmax(axis=1)


def _grid(measures: pd.DataFrame, margin: float, height: float) -> Figure:
    """Return a figure with a panel for each measure. Lengths are in inches."""
    count = len(measures.columns)
    across = min(count, 2 if count <= 6 else 3)
    down = math.ceil(count / across)
    figure = Figure(layout="constrained", figsize=(margin + 2.4 * across, down * height))
    for place in range(count):
        figure.add_subplot(down, across, place + 1).locator_params("x", nbins=3)
    return figure


def _bars(measures: pd.DataFrame, baseline: Mapping[str, float]) -> Figure:
    figure = _grid(measures, 1.8, 0.9 + 0.25 * len(measures))
    labels = [
        plain(f"{n}. {' '.join(name.split())[:26]}") for n, name in enumerate(measures.index, 1)
    ]
    for axes, name in zip(figure.axes, measures.columns, strict=True):
        axes.barh(labels, measures[name].replace([np.inf, -np.inf], np.nan), color=COLOURS[0])
        axes.axvline(float(baseline.get(name, np.nan)), **_BASELINE)
        axes.set(title=plain(name), ylim=(len(labels), -1))
        first = axes.get_subplotspec().is_first_col()  # type: ignore[union-attr]
        axes.tick_params("y", labelsize=10, labelleft=first)
        axes.grid(axis="y", visible=False)
    return figure


def _clouds(drivers: pd.DataFrame, measures: pd.DataFrame, baseline: Mapping[str, float]) -> Figure:
    """Plot each column of `measures` against the column of `drivers` in the same place."""
    figure = _grid(measures, 1, 2.4)
    size = np.clip(150 / np.sqrt(len(measures)), 1.5, 6)
    for axes, (driver, x), (name, y) in zip(
        figure.axes, drivers.items(), measures.items(), strict=True
    ):
        for set_scale, column in [(axes.set_xscale, x), (axes.set_yscale, y)]:
            if column.dtype.kind == "f" and 0 < 100 * column.min() < column.max():
                set_scale("log")
        axes.minorticks_off()
        if x.dtype.kind not in "fi":
            places, words = pd.factorize(x)
            axes.set_xticks(
                range(len(words))[:_MOST_WORDS],
                words[:_MOST_WORDS].map(plain),
                rotation=30,
                ha="right",
            )
            # The points are spread sideways, or they would hide each other.
            x = places + np.random.default_rng(0).uniform(-0.3, 0.3, len(x))
        axes.plot(x, y, ".", ms=size, mew=0, alpha=0.6, color=COLOURS[0], rasterized=True)
        axes.axhline(float(baseline.get(name, np.nan)), **_BASELINE)
        left_out = np.isinf(y).sum()
        note = f" ({left_out:,} not finite)" if left_out else ""
        axes.set(xlabel=driver, ylabel=plain(name) + note)
    return figure
