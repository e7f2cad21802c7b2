"""The drawing of lines and bars. Lengths are in inches.

Margins are worked out from the sizes of the labels. A layout engine would do the same by drawing
the figure twice more, and a rerun spends most of its time drawing.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from relcore._derive.notation import tex_name
from relcore._draw.lettering import FONT, extent, plain, typeset, wrap

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
_DASHES: list[Any] = ["-", "--", "-.", (0, (1, 1)), (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2))]
_MARKERS = "os^Dv<"
_KINDS: dict[str, dict[str, Any]] = {
    "model": {"lw": 1.9},
    "printed": {"lw": 6, "alpha": 0.28, "solid_capstyle": "butt", "zorder": 1.8},
    "published": {"ls": "", "marker": "o", "mfc": "white", "mew": 1.4, "zorder": 3},
    "simulated": {"ls": "", "marker": "x", "mew": 1.4, "zorder": 3},
}
WIDTH, _SIZE, _SMALL, _RIGHT = 5.8, 14, 13, 0.3
STYLE = {
    "font.family": FONT["family"],
    "mathtext.fontset": FONT["math_fontfamily"],
    "font.size": _SMALL,
    "axes.labelsize": _SIZE,
    "axes.titlesize": _SIZE,
    "legend.frameon": False,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.5,
    "legend.labelspacing": 0.3,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-6, 8),
    "text.hinting": "no_hinting",  # so that words are as wide in every format
    "grid.color": "#e8e8e8",
    "svg.hashsalt": "relcore",
    "pdf.fonttype": 42,  # publishers refuse Type 3
}


class Panel(NamedTuple):
    x: str
    y: str
    log: str


@dataclass(frozen=True)
class Lines:
    """Draws a table of curves, in a panel for each title."""

    panels: dict[str, Panel]
    key: dict[str, str]

    def __call__(self, data: pd.DataFrame) -> Figure:
        figure = Figure()
        key: dict[str, Any] = {}
        names = list(data.loc[data["kind"] == "model", "series"].unique())
        shared = len({(panel.x, "x" in panel.log) for panel in self.panels.values()}) == 1
        tall = {1: 2.9, 2: 2.0}.get(len(self.panels), 1.45)
        stack = figure.subplots(len(self.panels), squeeze=False, sharex=shared)[:, 0]
        for axes, (title, panel) in zip(stack, self.panels.items(), strict=True):
            key |= self._curves(axes, data[data["panel"] == title] if title else data, names)
            axes.set(**{f"{letter}scale": "log" for letter in panel.log})
            axes.set_title(wrap(typeset(title), _SIZE, WIDTH - 1.6), y=1, pad=4)
            if key.pop(title, None) and data["kind"].nunique() > 1:  # the title names the curve
                key = {"model": Line2D([], [], color="#333333", **_KINDS["model"]), **key}
        ticks = max(_ticks(axes.yaxis, int(2 * tall) + 3) for axes in stack)
        labels = [typeset(panel.y) for panel in self.panels.values()]
        if common := len(set(labels)) == 1:  # written once, beside the whole stack
            labels = labels[:1]
        labels = [wrap(y, _SIZE, tall * (len(stack) if common else 1) + 0.2) for y in labels]
        left = max(extent(y, _SIZE)[1] for y in labels) + ticks + 0.3
        y, floors = _legend(figure, key), []
        for axes, panel in zip(stack, self.panels.values(), strict=True):
            y += tall + (extent(axes.get_title(), _SIZE)[1] + 0.15 if axes.get_title() else 0.08)
            floors.append(y)
            y += _x_axis(axes, panel.x, left, tall) if axes is stack[-1] or not shared else 0.1
        figure.set_size_inches(WIDTH, y)
        for axes, floor in zip(stack, floors, strict=True):
            axes.set_position((left / WIDTH, 1 - floor / y, 1 - (left + _RIGHT) / WIDTH, tall / y))
            axes.yaxis.set_label_coords(-(ticks + 0.19) / (WIDTH - left - _RIGHT), 0.5)
        for axes, label in zip(stack, labels, strict=False):
            axes.set_ylabel(label, linespacing=1.1)
        if common:
            stack[0].yaxis.label.set_y(0.5 - (floors[-1] - floors[0]) / (2 * tall))
        return figure

    def _curves(self, axes: Axes, data: pd.DataFrame, names: list[Any]) -> dict[str, Any]:
        """Draw one panel's series, and return their entries for the legend."""
        key: dict[str, Any] = {}
        for (kind, name), rows in data.groupby(["kind", "series"], sort=False):
            if kind == "band":
                continue
            i = names.index(name) if name in names else 0
            style = dict(_KINDS[kind])
            if kind == "model" and str(name) not in self.panels:  # alone in a panel, it is solid
                style["ls"] = _DASHES[(i + i // 6) % 6]
            elif kind == "published":
                style["marker"] = _MARKERS[i % 6]
            (line,) = axes.plot(*rows[["x", "y"]].T.to_numpy(), color=COLOURS[i % 6], **style)
            if kind == "model":
                key[str(name)] = line
            else:
                words = self.key.get(kind, "printed formula" if kind == "printed" else kind)
                key[words] = Line2D([], [], color="#333333", **_KINDS[kind])
        if len(band := data[data["kind"] == "band"]):
            (name, low), (_, high) = band.groupby("series", sort=False)
            shade: dict[str, Any] = {"color": COLOURS[0], "alpha": 0.18, "lw": 0}
            key[str(name)] = axes.fill_between(low["x"], low["y"], high["y"], **shade)
        if data["y"].min() < 0 < data["y"].max():
            axes.axhline(0, color="#444444", lw=0.8, zorder=1.5)
        return key


def _ticks(axis: Axis, most: int) -> float:
    """Put at most about `most` round ticks on an axis, and return the width of their labels."""
    low, high = axis.get_view_interval()
    if axis.get_scale() == "log":
        few = high < 100 * low
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if few else (1,), numticks=most + 2))
        axis.set_minor_locator(NullLocator())
        if not (low > 1e-5 and high < 1e6) and not few:
            return 0.42  # powers of ten
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    if (axis.get_scale() != "log" or high < 4 * low) and axis.get_units() is None:
        axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10]))
    shown = [tick for tick in axis.get_majorticklocs() if low <= tick <= high]
    labels = axis.get_major_formatter().format_ticks(shown)
    return max((extent(label, _SMALL)[0] for label in labels), default=0)


def _x_axis(axes: Axes, label: str, left: float, tall: float) -> float:
    """Label the x axis, and return the height that it takes."""
    width = WIDTH - left - _RIGHT
    if _ticks(axes.xaxis, 7) > width / 9:
        _ticks(axes.xaxis, 4)
    axes.set_xlabel(label := wrap(typeset(label), _SIZE, width + 0.4), linespacing=1.1)
    axes.xaxis.set_label_coords(0.5, -0.32 / tall)
    return 0.4 + extent(label, _SIZE)[1]


def _legend(figure: Figure, key: dict[str, Any]) -> float:
    """Put the legend on top, in as many columns as fit, and return the height that it takes."""
    if not key or (len(key) == 1 and len(figure.axes) == 1):
        return 0.08
    labels = [wrap(typeset(name), _SMALL, WIDTH - 1) for name in key]
    widths, heights = np.array([extent(label, _SMALL) for label in labels]).T
    for across in range(min(len(key), 4), 0, -1):
        if sum(widths[i::across].max() + 0.67 for i in range(across)) < WIDTH - 0.15:
            break
    order = sorted(range(len(key)), key=lambda i: i % across)  # to be read row by row
    handles = list(key.values())
    entries = [handles[i] for i in order], [labels[i] for i in order]
    figure.legend(*entries, loc="upper center", ncols=across, borderaxespad=0.1)
    return 0.1 + max((heights[i::across] + 0.07).sum() for i in range(across))


def draw_bars(data: pd.DataFrame, x: str) -> Figure:
    figure, values = Figure(), data["value"].to_numpy()
    axes, tall = figure.subplots(), 0.29 * len(data) + 0.1
    names = [
        typeset(f"${tex_name(name)}$") if name.isidentifier() else plain(name)
        for name in map(str, data["parameter"])
    ]
    left = max(extent(name, _SIZE)[0] for name in names) + 0.25
    drawn = axes.barh(range(len(data)), values, color=np.where(values > 0, *COLOURS[:2]))
    signed = [f"{value:+.2g}".replace("-", "\N{MINUS SIGN}") for value in values]
    axes.bar_label(drawn, signed, padding=3, fontsize=_SMALL - 1)
    axes.set_yticks(range(len(data)), names, size=_SIZE)
    axes.use_sticky_edges = False
    axes.margins(x=0.25)
    axes.set_ylim(len(data) - 0.4, -0.6)
    axes.axvline(0, color="#444444", lw=0.8)
    axes.grid(axis="y", visible=False)
    axes.set_title("", y=1)
    axes.yaxis.set_label_coords(0, 0)
    below = _x_axis(axes, x, left, tall)
    figure.set_size_inches(WIDTH, height := below + tall + 0.1)
    axes.set_position((left / WIDTH, below / height, 1 - (left + _RIGHT) / WIDTH, tall / height))
    return figure
