"""The book's plots, described as data and drawn in one style."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from relcore._derive.notation import tex_name

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
_DASHES: list[Any] = ["-", "--", "-.", (0, (1, 1)), (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2))]
_MARKERS = "os^Dv<"
WIDTH = 5.8
STYLE = {
    "font.size": 11.5,
    "axes.titlesize": 11.5,
    "legend.fontsize": 10.5,
    "legend.frameon": False,
    "legend.columnspacing": 1.2,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e8e8e8",
    "svg.hashsalt": "relcore",
    "pdf.fonttype": 42,
}


@dataclass(frozen=True)
class Plot:
    """A figure waiting to be drawn. Make one yourself for what the functions here cannot draw.

    Parameters
    ----------
    data
        The plotted numbers, which become the figure's CSV file. In a rerun, rows whose
        ``kind`` is ``"published"`` are dropped: they belong to the paper's parameters.
    draw
        A function from that table to a matplotlib figure.
    """

    data: pd.DataFrame
    draw: Callable[[pd.DataFrame], Figure]

    def _without_published(self) -> Plot:
        if "kind" not in self.data:
            return self
        return replace(self, data=self.data[self.data["kind"] != "published"])


def lines(
    curves: pd.DataFrame,
    x: str,
    y: str,
    *,
    log: str = "",
    printed: pd.DataFrame | None = None,
    published: pd.DataFrame | None = None,
    simulated: pd.DataFrame | None = None,
    band: pd.DataFrame | None = None,
) -> Plot:
    """Plot each column of `curves` against its index.

    Parameters
    ----------
    x, y
        The axis labels, with units.
    log
        The logarithmic axes: ``"x"``, ``"y"`` or ``"xy"``.
    printed
        What the printed formula gives, under the same column names; drawn thin and dotted.
    published, simulated
        Values under the same column names, drawn as markers. Empty cells are skipped.
    band
        Two columns between which to shade. The first one's name labels the band.
    """
    frames = {"model": curves, "printed": printed, "published": published}
    parts = [
        pd.DataFrame({"series": name, "kind": kind, "x": frame.index, "y": column.to_numpy()})
        for kind, frame in (frames | {"simulated": simulated, "band": band}).items()
        if frame is not None
        for name, column in frame.items()
    ]
    data = pd.concat(parts, ignore_index=True).dropna()
    return Plot(data, partial(_draw_lines, x=x, labels={"": (y, log)}))


def panels(plots: Mapping[str, Plot]) -> Plot:
    """Stack plots made by :func:`lines` over one x axis, each under its title."""
    options = {title: plot.draw.keywords for title, plot in plots.items()}  # type: ignore[attr-defined]
    data = pd.concat({title: plot.data for title, plot in plots.items()}, names=["panel"])
    labels = {title: own["labels"][""] for title, own in options.items()}
    draw = partial(_draw_lines, x=next(iter(options.values()))["x"], labels=labels)
    return Plot(data.reset_index("panel"), draw)


def _draw_lines(data: pd.DataFrame, x: str, labels: dict[str, tuple[str, str]]) -> Figure:
    figure = Figure(layout="constrained", figsize=(WIDTH, 1.7 + 2.3 * len(labels)))
    names = list(data.loc[data["kind"] == "model", "series"].unique())
    key: dict[str, Any] = {}
    stack = figure.subplots(len(labels), squeeze=False, sharex=True)[:, 0]
    for axes, (title, (y, log)) in zip(stack, labels.items(), strict=True):
        own = data[data["panel"] == title] if title else data
        for (kind, name), rows in own[own["kind"] != "band"].groupby(
            ["kind", "series"], sort=False
        ):
            key |= _draw_series(axes, rows, str(kind), str(name), names.index(name))
        if len(band := own[own["kind"] == "band"]):
            (name, low), (_, high) = band.groupby("series", sort=False)
            shade = axes.fill_between(
                low["x"], low["y"], high["y"], color=COLOURS[0], alpha=0.18, lw=0
            )
            key[str(name)] = shade
        if own["y"].min() < 0 < own["y"].max():
            axes.axhline(0, color="#444444", lw=0.8, zorder=1.5)
        axes.set_title(title, loc="left")
        axes.set_ylabel(y)
        for letter in log:
            _logarithmic(axes, letter)
    stack[-1].set_xlabel(x)
    if len(key) > 1:
        columns = 3 if max(len(name) - 8 * ("$" in name) for name in key) <= 15 else 2
        across = sorted(key, key=lambda name: list(key).index(name) % columns)  # read row by row
        figure.legend(
            [key[name] for name in across], across, loc="outside upper center", ncols=columns
        )
    return figure


def _draw_series(axes: Axes, rows: pd.DataFrame, kind: str, name: str, i: int) -> dict[str, Any]:
    """Draw one series, and return its entry for the legend."""
    styles: dict[str, dict[str, Any]] = {
        "model": {"ls": _DASHES[i % 6], "lw": 2},
        "printed": {"ls": ":", "lw": 1.3},
        "published": {"ls": "", "marker": _MARKERS[i % 6], "mfc": "white", "mew": 1.4, "zorder": 3},
        "simulated": {"ls": "", "marker": "x", "mew": 1.4, "zorder": 3},
    }
    (line,) = axes.plot(rows["x"], rows["y"], color=COLOURS[i % 6], **styles[kind])
    if kind == "model":
        return {name: line}
    sample = Line2D([], [], color="#333333", **styles[kind])
    if kind == "published":
        sample.set_marker("o")
    return {"printed formula" if kind == "printed" else kind: sample}


def _logarithmic(axes: Axes, letter: str) -> None:
    axes.set(**{f"{letter}scale": "log"})
    axis = axes.xaxis if letter == "x" else axes.yaxis
    low, high = axis.get_view_interval()
    if high < 100 * low:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axis.set_minor_formatter(NullFormatter())


def bars(values: pd.Series, x: str) -> Plot:
    """Draw a horizontal bar for each parameter, as for ``Study.elasticities``."""
    data = pd.DataFrame({"parameter": values.index, "value": values.to_numpy()})
    return Plot(data, partial(_draw_bars, x=x))


def _draw_bars(data: pd.DataFrame, x: str) -> Figure:
    figure = Figure(layout="constrained", figsize=(WIDTH, 1.1 + 0.29 * len(data)))
    axes = figure.subplots()
    names = [f"${tex_name(name)}$" for name in data["parameter"]]
    drawn = axes.barh(names, data["value"], color=np.where(data["value"] > 0, *COLOURS[:2]))
    axes.bar_label(drawn, [f"{value:+.2g}" for value in data["value"]], padding=3, fontsize=10)
    axes.use_sticky_edges = False
    axes.margins(x=0.22, y=0.02)
    axes.invert_yaxis()
    axes.axvline(0, color="#444444", lw=0.8)
    axes.grid(axis="y", visible=False)
    axes.set_xlabel(x)
    return figure
