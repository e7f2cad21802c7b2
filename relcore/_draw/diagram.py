"""A model's state diagram, drawn with matplotlib. One unit of the drawing is one inch.

The marks are those of the regenerative point literature: a round state is up, a square one has
failed, and a dot is a regeneration point.
"""

import io
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch, Patch, Polygon
from matplotlib.path import Path

from relcore._declare.graph import Graph
from relcore._derive.steps import state_numbers
from relcore._errors import ModelError
from relcore._types import Array, State

from .legend import add_legend
from .lettering import INK, LEADING, SIZE, SMALL, STYLE, extent, plain, wrap
from .marks import arrow_labels, fresh_entries
from .routing import arrange

MAX_STATES, MAX_LINKS = 30, 90
_MARGIN = 0.15
_NARROWEST = 5.7  # so that a narrow diagram still has room for its key
_CENTRED: dict[str, Any] = {"ha": "center", "va": "center"}
_DOT = "•"
_COLOURS: dict[str, dict[str, Any]] = {
    "up": {"facecolor": "#e3f1fa", "edgecolor": "#0072b2"},
    "failed": {"facecolor": "#fde5d4", "edgecolor": "#c04e00"},
    "shut down": {"facecolor": "#ececec", "edgecolor": "#555555"},
}
_THIN, _THICK = 1.2, 2.6  # the border of a state, and of the initial one
_MARKERS = {"up": "o", "failed": "s", "shut down": "H"}  # the shapes, in the key


def as_svg(graph: Graph) -> str | None:
    try:
        figure = draw(graph)
    except ModelError:
        return None
    figure.savefig(svg := io.StringIO(), format="svg", metadata={"Date": None})
    return svg.getvalue()


@matplotlib.style.context(["default", STYLE])
def draw(
    graph: Graph,
    meanings: Mapping[State, str] | None = None,
    shut_down: Iterable[State] = (),
    grid: Sequence[Sequence[State | None]] | None = None,
) -> Figure:
    pairs = set(zip(graph.source, graph.target, strict=True))
    if graph.size > MAX_STATES or len(pairs) > MAX_LINKS:
        raise ModelError(f"A diagram shows at most {MAX_STATES} states and {MAX_LINKS} arrows.")
    figure = Figure()
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    labels, notes = arrow_labels(graph)
    kinds = np.where(graph.mask(shut_down), "shut down", np.where(graph.failed, "failed", "up"))
    entries = fresh_entries(graph)
    names, glossary = _names(graph, meanings or {}, entries)

    # Half the width and height of each state's shape, and of each arrow's label.
    padding = (0.28, 0.14)
    smallest = 0.44
    halves = np.maximum([extent(name, SMALL) + padding for name in names], smallest) / 2
    sizes = {pair: extent(label, SIZE) / 2 for pair, label in labels.items()}
    centres, curves, spots = arrange(halves, sizes, None if grid is None else _cells(graph, grid))
    for i, name in enumerate(names):
        border = {"lw": _THIN if i else _THICK, "ls": "--" if False in entries[i] else "-"}
        shape = axes.add_patch(_shape(centres[i], halves[i], kinds[i]))
        shape.set(**_COLOURS[kinds[i]], **border)
        axes.annotate(name, centres[i], label="state", linespacing=LEADING, **_CENTRED)
    for pair, label in labels.items():
        # An arrow's head is cut from its last segment, which must be long enough to hold it.
        course = Path([*curves[pair][:-3:5], curves[pair][-1]])
        axes.add_artist(
            FancyArrowPatch(path=course, color="#555555", arrowstyle="-|>", mutation_scale=13)
        )
        axes.annotate(label, tuple(spots[pair]), size=SIZE, **_CENTRED)
        axes.update_datalim([*curves[pair], spots[pair] - sizes[pair], spots[pair] + sizes[pair]])

    left, bottom, right, top = axes.dataLim.extents
    width = max(right - left, _NARROWEST)
    left = (left + right - width) / 2
    bottom -= _MARGIN / 2
    samples = _samples(axes, kinds, entries)
    # The key is up to three legends, one beneath another: the marks, the states and the arrows.
    beneath = {
        "loc": "upper left",
        "bbox_transform": axes.transData,
        "borderpad": 0.45,
        "borderaxespad": 0,
    }
    bottom -= add_legend(figure, samples, width, 1, bbox_to_anchor=(left, bottom), **beneath)
    for lines in filter(None, [glossary, notes]):
        key = {wrap(line, SMALL, width): Patch(visible=False) for line in lines}
        bottom -= add_legend(figure, key, width, 0, bbox_to_anchor=(left, bottom), **beneath)
    figure.set_size_inches(width + 2 * _MARGIN, top + _MARGIN - bottom)
    axes.set(xlim=(left - _MARGIN, left + width + _MARGIN), ylim=(bottom, top + _MARGIN))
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
    return np.array(placed)[:, 1:]


def _names(
    graph: Graph, meanings: Mapping[State, str], entries: list[set[bool]]
) -> tuple[list[str], list[str]]:
    """Return each state's text, and the meanings that are left for the key."""
    given = {graph.find(state): str(words) for state, words in meanings.items()}
    inside = graph.size <= 6 and all(len(words) <= 40 for words in given.values())
    names, glossary = [], {}
    for i, number in enumerate(state_numbers(graph)):
        symbol, words = f"$S_{{{number}}}$", str(graph.states[i])
        if words.lstrip("Ss_") == str(number):  # the name would only repeat the symbol
            words = ""
        if inside:
            words = given.get(i, words)
        elif i in given:
            glossary[number] = f"{symbol}  {plain(given[i])}"
        heading = f"{_DOT} {symbol}" if True in entries[i] else symbol
        names.append("\n".join([heading, *map(plain, textwrap.wrap(words, 14, max_lines=4))]))
    return names, [glossary[number] for number in sorted(glossary)]


def _samples(axes: Axes, kinds: Array, entries: list[set[bool]]) -> dict[str, Any]:
    """Return the words for each mark that is used, and the sample that shows it in the key."""
    styles: dict[str, dict[str, Any]] = {
        kind: _COLOURS[kind] | {"marker": _MARKERS[kind]} for kind in _COLOURS if kind in kinds
    }
    styles["initial"] = {"lw": _THICK}
    styles["regeneration point"] = {"s": 14, "facecolor": INK}
    if {False} in entries:
        styles["not regenerative"] = {"ls": "--"}
    if {False, True} in entries:
        styles[f"with {_DOT}, regenerative on some entries"] = {"ls": "--"}
    circle: dict[str, Any] = {"s": 180, "facecolor": "white", "edgecolor": INK, "lw": _THIN}
    return {words: axes.scatter([], [], **circle | style) for words, style in styles.items()}


def _shape(centre: Array, half: Array, kind: str) -> Patch:
    width, height = half
    if kind == "shut down":
        side = 0.7 * width  # half of the hexagon's top
        upper = np.array([(width, 0), (side, height), (-side, height)])
        return Polygon(centre + np.vstack([upper, -upper]))
    rounding = 0 if kind == "failed" else min(0.25, height)
    box = f"round,pad=0,rounding_size={rounding}"
    return FancyBboxPatch(tuple(centre - half), 2 * width, 2 * height, box)
