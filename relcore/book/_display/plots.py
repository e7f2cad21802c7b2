"""The book's plots, described as data. ``charts`` draws them in one style."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from relcore import ModelError

from .charts import Lines, Panel, draw_bars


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
    split: bool = False,
    key: Mapping[str, str] | None = None,
    marks: Mapping[str, float] | None = None,
) -> Plot:
    """Plot each column of `curves` against its index.

    A value that is an :class:`~relcore.Estimate` gets a bar of two standard errors each way.

    Parameters
    ----------
    x, y
        The axis labels, with units. Here and in column names, ``$...$`` is typeset.
    log
        The logarithmic axes: ``"x"``, ``"y"`` or ``"xy"``.
    printed
        What the printed formula gives, under the same column names; drawn broad and pale.
    published, simulated
        Values under the same column names, drawn as markers. Empty cells are skipped.
    band
        Two columns between which to shade. The first one's name labels the band.
    split
        Give each column a panel of its own, for curves that would be hard to tell apart.
    key
        Other words for ``"printed"``, ``"published"`` or ``"simulated"`` in the legend.
    marks
        For each label, the x at which to draw a vertical line. An infinite one is left out.
    """
    if curves.empty or (band is not None and (split or band.shape[1] != 2)):
        raise ModelError("A plot needs a curve, and a band needs two columns and no split.")
    frames = {
        "model": curves,
        "printed": printed,
        "published": published,
        "simulated": simulated,
        "band": band,
    }
    parts = []
    for kind, frame in frames.items():
        for name, column in () if frame is None else frame.items():
            if kind != "band" and name not in curves:
                raise ModelError(f"{kind} has a column {name!r}, but no curve has that name.")
            rows = {"series": name, "kind": kind, "x": column.index, "y": column.to_numpy(float)}
            if column.dtype == object:  # estimates from a simulation
                rows["stderr"] = [getattr(value, "stderr", math.nan) for value in column]
            parts.append(pd.DataFrame(rows))
    data = pd.concat(parts, ignore_index=True).dropna(subset=["x", "y"])
    if split:
        data.insert(0, "panel", data["series"].map(str))
    titles = map(str, curves.columns) if split else [""]
    finite = {words: at for words, at in (marks or {}).items() if math.isfinite(at)}
    return Plot(data, Lines(dict.fromkeys(titles, Panel(x, y, log, finite)), dict(key or {})))


def panels(plots: Mapping[str, Plot]) -> Plot:
    """Stack plots made by :func:`lines`, each under its title. Like x axes are shared."""
    stack = {}
    key: dict[str, str] = {}
    for title, plot in plots.items():
        if not (isinstance(plot.draw, Lines) and "" in plot.draw.panels):
            raise ModelError(f"The panel {title!r} must be one plot of lines, and not split.")
        stack[title] = plot.draw.panels[""]
        key |= plot.draw.key
    data = pd.concat({title: plot.data for title, plot in plots.items()}, names=["panel"])
    return Plot(data.reset_index("panel"), Lines(stack, key))


def bars(values: pd.Series, x: str) -> Plot:
    """Draw a horizontal bar for each parameter, as for ``Study.elasticities``."""
    data = pd.DataFrame({"parameter": values.index, "value": values.to_numpy()})
    return Plot(data, partial(draw_bars, x=x))
