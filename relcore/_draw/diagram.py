"""A model's state diagram, drawn with matplotlib. One unit of the drawing is one inch.

The marks are those of the regenerative point literature: a round state is up, a square one has
failed, and a dot is a regeneration point.
"""

from __future__ import annotations

import io
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch, FancyBboxPatch, Polygon
from matplotlib.path import Path

from relcore._declare.graph import Graph
from relcore._derive.steps import state_numbers
from relcore._errors import ModelError
from relcore._types import Array, State

from .lettering import FONT, extent, plain, typeset, wrap
from .marks import arrow_labels, fresh_entries
from .routing import arrange

MAX_STATES, MAX_LINKS = 30, 90
_SIZE, _SMALL, _INK = 14, 12.5, "#222222"
_COLOURS = {
    "up": ("#e3f1fa", "#0072b2"),
    "failed": ("#fde5d4", "#c04e00"),
    "shut down": ("#ececec", "#555555"),
}
_ENTRIES = {
    (True,): "",
    (False,): "not regenerative",
    (False, True): "regenerative on some entries",
}


def as_svg(graph: Graph) -> str | None:
    try:
        figure = draw(graph)
    except ModelError:
        return None
    figure.savefig(svg := io.StringIO(), format="svg", metadata={"Date": None})
    return svg.getvalue()


def draw(
    graph: Graph,
    meanings: Mapping[State, str] | None = None,
    shut_down: Iterable[State] = (),
    grid: Sequence[Sequence[State | None]] | None = None,
) -> Figure:
    pairs = set(zip(graph.source.tolist(), graph.target.tolist(), strict=True))
    if graph.size > MAX_STATES or len(pairs) > MAX_LINKS:
        raise ModelError(f"A diagram shows at most {MAX_STATES} states and {MAX_LINKS} arrows.")
    figure = Figure(dpi=100, facecolor="white")
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    labels, notes = arrow_labels(graph)
    labels = {pair: typeset(label) for pair, label in labels.items()}
    names, glossary = _names(graph, {graph.find(s): text for s, text in (meanings or {}).items()})
    kinds = np.where(graph.mask(shut_down), "shut down", np.where(graph.failed, "failed", "up"))
    entries = [tuple(sorted(fresh)) for fresh in fresh_entries(graph)]

    halves = np.array([np.maximum(np.add(extent(*name), [0.2, 0.26]) / 2, 0.25) for name in names])
    halves[kinds == "shut down", 0] += 0.07
    sizes = {pair: np.divide(extent(label, _SIZE), 2) for pair, label in labels.items()}
    _, centres, curves, spots = arrange(
        halves, sizes, None if grid is None else _cells(graph, grid)
    )
    for i, (name, size) in enumerate(names):
        _text(axes, centres[i] + [0, 0.04], name, size, "state")
        _shape(axes, centres[i], halves[i], kinds[i], entries[i], initial=i == 0)
    for pair, label in labels.items():
        arrow: dict[str, Any] = {"arrowstyle": "-|>", "mutation_scale": 13, "linewidth": 1}
        course = Path(np.vstack([curves[pair][:-3:5], curves[pair][-1]]))
        axes.add_artist(FancyArrowPatch(path=course, color="#555555", **arrow))
        _text(axes, spots[pair], label, _SIZE, "edge")

    boxes = [(centres, halves), *((spots[pair], sizes[pair]) for pair in spots)]
    corners = np.vstack([*curves.values(), *(c + sign * h for c, h in boxes for sign in (-1, 1))])
    low, high = corners.min(axis=0) - 0.15, corners.max(axis=0) + 0.15
    spare = max(0, 4.6 - (high - low)[0]) / 2  # a narrow diagram still needs room for its key
    left, right = low[0] - spare, high[0] + spare
    bottom = _key(axes, left + 0.15, right - 0.15, low[1] - 0.12, kinds, entries)
    for texts, across in ((glossary, 2), ([typeset(note) for note in notes], 1)):
        bottom = _columns(axes, left + 0.15, right - 0.15, bottom, texts, across)
    figure.set_size_inches(right - left, high[1] - bottom)
    axes.set(xlim=(left, right), ylim=(bottom, high[1]))
    return figure


def _cells(graph: Graph, grid: Sequence[Sequence[State | None]]) -> Array:
    placed = sorted(
        (graph.find(state), x, y)
        for y, row in enumerate(grid)
        for x, state in enumerate(row)
        if state is not None
    )
    for i, state in enumerate(graph.states):
        if (count := sum(place[0] == i for place in placed)) != 1:
            raise ModelError(f"The grid must hold state {state!r} once, not {count} times.")
    return np.array(placed, dtype=float)[:, 1:]


def _names(graph: Graph, meanings: dict[int, str]) -> tuple[list[tuple[str, float]], list[str]]:
    """Return each state's text and its size, and the meanings that are left for the key."""
    inside = graph.size <= 6 and all(len(str(text)) <= 40 for text in meanings.values())
    names, glossary = [], {}
    for i, number in enumerate(state_numbers(graph)):
        symbol, words = f"$S_{{{number}}}$", str(graph.states[i])
        words = "" if words.lstrip("Ss_") == str(number) else words
        if i in meanings and inside:
            words = str(meanings[i])
        elif i in meanings:
            glossary[number] = f"{symbol}  {plain(meanings[i])}"
        lines = [symbol, *map(plain, textwrap.wrap(words, 14, max_lines=4))]
        names.append(("\n".join(lines), _SMALL if words else _SIZE + 1))
    return names, [glossary[number] for number in sorted(glossary)]


def _key(
    axes: Axes, left: float, right: float, y: float, kinds: Array, entries: list[tuple[bool, ...]]
) -> float:
    """Draw a sample of each mark that is used, and return the height reached."""
    samples: list[tuple[str, str, tuple[bool, ...]]]
    samples = [(kind, kind, ()) for kind in _COLOURS if kind in kinds]
    samples += [("initial", "", ()), ("regeneration point", "dot", (True,))]
    samples += [
        (words, "", fresh) for fresh, words in _ENTRIES.items() if words and fresh in entries
    ]
    x, half = left, np.array([0.11, 0.09])
    for words, kind, fresh in samples:
        width = 0.3 + extent(words, _SMALL)[0]
        if x + width > right:
            x, y = left, y - 0.3
        if kind == "dot":
            axes.add_artist(Circle((x + 0.16, y), 0.04, color=_INK, lw=0))
        else:
            _shape(axes, np.array([x + 0.11, y]), half, kind, fresh, initial=words == "initial")
        _text(axes, (x + 0.3, y), words, _SMALL, "key", ha="left")
        x += width + 0.22
    return y - 0.2


def _columns(
    axes: Axes, left: float, right: float, top: float, texts: list[str], across: int
) -> float:
    down, width, bottom = -(-len(texts) // across), (right - left) / across, top
    for column in range(across):
        y = top - 0.05
        for text in texts[column * down : (column + 1) * down]:
            text = wrap(text, _SMALL, width - 0.1)
            height = (text.count("\n") + 1) * _SMALL / 56
            _text(axes, (left + column * width, y - height / 2), text, _SMALL, "key", ha="left")
            y -= height + 0.02
            bottom = min(bottom, y)
    return bottom


def _text(axes: Axes, at: Any, text: str, size: float, role: str, ha: str = "center") -> None:
    style = {"va": "center", "color": _INK, "linespacing": 1.15, "zorder": 4, **FONT}
    axes.text(at[0], at[1], text, size=size, ha=ha, label=role, **style)


def _shape(
    axes: Axes, centre: Array, half: Array, kind: str, fresh: tuple[bool, ...], initial: bool
) -> None:
    face, edge = _COLOURS.get(kind, ("white", _INK))
    style: dict[str, Any] = {"fc": face, "ec": edge, "lw": 2.6 if initial else 1.2, "zorder": 3}
    style["ls"] = (0, (2.5, 1.5)) if False in fresh else "-"
    width, height = half
    if kind == "shut down":
        cut = width - min(0.14, width / 2)
        outline = np.array([(width, 0), (cut, height), (-cut, height)])
        axes.add_artist(Polygon(centre + np.vstack([outline, -outline]), **style))
    else:
        radius = min(0.25, height) / (1 if kind else 2)
        box = "square,pad=0" if kind == "failed" else f"round,pad=0,rounding_size={radius}"
        axes.add_artist(FancyBboxPatch(tuple(centre - half), 2 * width, 2 * height, box, **style))
    if True in fresh:  # just inside the rim, where no arrow ends
        spot = centre - np.array([0, height - 0.08]) if height > 0.1 else centre
        axes.add_artist(Circle(tuple(spot), 0.035, color=_INK, lw=0, zorder=4))
