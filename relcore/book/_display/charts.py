"""The drawing of lines and bars. Lengths are in inches."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from relcore._draw.legend import add_legend
from relcore._draw.lettering import INK, LEADING, SIZE, typeset, wrap

from .quantities import symbol
from .text import number

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
_DASHES: list[Any] = ["-", "--", "-.", ":", (0, (4, 1, 1, 1, 1, 1)), (0, (7, 2))]
_MARKERS = "os^Dv<"
_KINDS: dict[str, dict[str, Any]] = {
    "model": {"lw": 1.9},
    "printed": {"lw": 5, "alpha": 0.3, "solid_capstyle": "butt", "zorder": 1.8},
    "published": {"ls": "", "marker": "o", "mfc": "white", "mew": 1.4, "zorder": 3},
    "simulated": {"ls": "", "marker": "x", "mew": 1.4, "zorder": 3},
}
WIDTH = 5.8
_AXES_WIDTH = 4.4  # what is left beside the labels of the y axis
_ROW = 0.27  # the height of one line of text


class Panel(NamedTuple):
    x: str
    y: str
    log: str
    marks: Mapping[str, float]


@dataclass(frozen=True)
class Lines:
    """Draws a table of curves, in a panel for each title."""

    panels: dict[str, Panel]
    key: dict[str, str]

    def __call__(self, data: pd.DataFrame) -> Figure:
        figure = Figure(layout="constrained")
        count = len(self.panels)
        tall = {1: 2.7, 2: 2.1}.get(count, 1.7)  # each panel, with its title
        shared = len({(panel.x, "x" in panel.log) for panel in self.panels.values()}) == 1
        stack = figure.subplots(count, squeeze=False, sharex=shared)[:, 0]
        key: dict[str, Any] = {}
        height = 0.0
        for axes, (title, panel) in zip(stack, self.panels.items(), strict=True):
            key |= self._curves(axes, data, title)
            axes.set(**{f"{letter}scale": "log" for letter in panel.log})
            marked = _marks(axes, panel.marks)
            axes.set_title(_label(title), y=1, pad=4 + SIZE * marked)
            axes.set_ylabel(_label(panel.y, tall), linespacing=LEADING)
            height += tall + marked * _ROW
            if axes is stack[-1] or not shared:
                axes.set_xlabel(_label(panel.x))
                height += 2 * _ROW  # the ticks' labels, and the axis's
            _ticks(axes.xaxis, 6)
            _ticks(axes.yaxis, 8)
        if len(key) > 1:
            height += add_legend(figure, key, WIDTH, loc="outside upper center")
        figure.set_size_inches(WIDTH, height)
        return figure

    def _curves(self, axes: Axes, data: pd.DataFrame, title: str) -> dict[str, Any]:
        """Draw one panel's series, and return their entries for the legend."""
        # A name has the same colour in every panel.
        names = data.loc[data["kind"] == "model", "series"].unique()
        places = {name: i for i, name in enumerate(names)}
        data = data[data["panel"] == title] if title else data
        band = data["kind"] == "band"
        key: dict[str, Any] = {}
        for (kind, name), rows in data[~band].groupby(["kind", "series"], sort=False):
            lap, i = divmod(places.get(name, 0), len(COLOURS))
            x, y = rows["x"], rows["y"]
            (line,) = axes.plot(x, y, color=COLOURS[i], **_KINDS[kind])
            if "stderr" in rows:
                axes.errorbar(x, y, 2 * rows["stderr"], fmt="none", color=COLOURS[i], lw=1)
            if kind == "model" and str(name) != title:
                line.set_linestyle(_DASHES[(i + lap) % len(_DASHES)])
                key[_label(name)] = line
            elif data["kind"].nunique() > 1:  # the title names a curve that is alone in its panel
                words = self.key.get(kind, "printed formula" if kind == "printed" else kind)
                key[_label(words)] = Line2D([], [], color=INK, **_KINDS[kind])
            if kind == "published":
                line.set_marker(_MARKERS[i])
        if band.any():
            (name, low), (_, high) = data[band].groupby("series", sort=False)
            key[_label(name)] = axes.fill_between(
                low["x"], low["y"], high["y"], color=COLOURS[0], alpha=0.18, lw=0
            )
        if data["y"].min() < 0 < data["y"].max():
            axes.axhline(0, color=INK, lw=0.8, zorder=1.5)
        return key


def _label(text: object, width: float = _AXES_WIDTH) -> str:
    return wrap(typeset(text), SIZE, width)


def _marks(axes: Axes, marks: Mapping[str, float]) -> int:
    """Draw vertical lines with their labels above the axes, and return how many rows those take.

    Neighbours' labels point away from each other, two in a row, so close marks never overlap.
    """
    for i, words in enumerate(sorted(marks, key=marks.__getitem__)):
        row, side = divmod(i, 2)
        line = axes.axvline(marks[words], color=INK, lw=1.2, ls=":")
        axes.annotate(
            typeset(words),
            (side, 1),
            (4 * side - 2, 4 + SIZE * row),
            xycoords=line,
            textcoords="offset points",
            ha="left" if side else "right",
        )
    return math.ceil(len(marks) / 2)


def _ticks(axis: Axis, most: int) -> None:
    """Divide an axis of numbers by round ticks, into at most about `most` parts."""
    low, high = axis.get_view_interval()
    logarithmic = axis.get_scale() == "log"
    if logarithmic:
        axis.set_minor_locator(NullLocator())
        axis.set_major_formatter(lambda value, _: number(value))
    if logarithmic and high > 4 * low:  # a narrower range would hold too few of these
        axis.set_major_locator(
            LogLocator(subs=(1, 2, 5) if high < 200 * low else (1,), numticks=most)
        )
    elif axis.get_units() is None:
        axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10], min_n_ticks=3))


def draw_bars(data: pd.DataFrame, x: str) -> Figure:
    figure = Figure(layout="constrained", figsize=(WIDTH, _ROW * (len(data) + 3)))
    axes = figure.subplots()
    drawn = axes.barh(
        range(len(data)),
        data["value"],
        color=np.where(data["value"] > 0, *COLOURS[:2]),
        tick_label=[_label(symbol(str(name)), WIDTH / 2) for name in data["parameter"]],
    )
    axes.bar_label(drawn, fmt=lambda value: number(value, 2), padding=3)
    axes.use_sticky_edges = False
    axes.margins(x=0.25, y=0.02)  # room for the numbers beyond the longest bars
    axes.invert_yaxis()
    axes.axvline(0, color=INK, lw=0.8)
    axes.grid(axis="y", visible=False)
    # Centred on the figure, since long names leave the axes too narrow to hold it.
    figure.supxlabel(_label(x), size=SIZE, linespacing=LEADING)
    return figure
