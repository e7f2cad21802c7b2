"""A model's state diagram, drawn with matplotlib. One unit of the drawing is one inch."""

from __future__ import annotations

import io
import textwrap
from collections import defaultdict
from typing import Any

import numpy as np
import sympy as sp
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch
from matplotlib.path import Path
from matplotlib.text import Text

from relcore._declare.graph import Graph
from relcore._declare.laws import Exponential, General, Law
from relcore._declare.scipy_laws import SciPyLaw
from relcore._derive.notation import tex, tex_name
from relcore._derive.steps import free_name, state_numbers
from relcore._errors import ModelError
from relcore._types import Array

from .routing import arrange

MAX_STATES, MAX_LINKS = 30, 90
_FONT = 12
_INK, _UP, _FAILED = "#222222", ("#e3f1fa", "#0072b2"), ("#fde5d4", "#c04e00")


def as_svg(graph: Graph) -> str | None:
    try:
        figure = draw(graph)
    except ModelError:
        return None
    figure.savefig(svg := io.StringIO(), format="svg", metadata={"Date": None})
    return svg.getvalue()


def draw(graph: Graph) -> Figure:
    pairs = set(zip(graph.source.tolist(), graph.target.tolist(), strict=True))
    if graph.size > MAX_STATES or len(pairs) > MAX_LINKS:
        raise ModelError(f"A diagram shows at most {MAX_STATES} states and {MAX_LINKS} arrows.")
    figure = Figure(dpi=100, facecolor="white")
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    labels, key = _labels(graph)
    names = [_name(axes, graph, state) for state in range(graph.size)]
    captions = {pair: _text(axes, label, "edge") for pair, label in labels.items()}

    halves = np.array([np.maximum(_half(name) + 0.08, 0.22) for name in names])
    sizes = {pair: _half(caption) for pair, caption in captions.items()}
    _, centres, curves, spots = arrange(halves, sizes)
    for state, name in enumerate(names):
        name.set_position(tuple(centres[state]))
        _box(axes, centres[state], halves[state], graph.failed[state], initial=state == 0)
    for pair, caption in captions.items():
        arrow: dict[str, Any] = {"arrowstyle": "-|>", "mutation_scale": 13, "linewidth": 1}
        axes.add_patch(FancyArrowPatch(path=Path(curves[pair]), color="#555555", **arrow))
        caption.set_position(tuple(spots[pair]))

    boxes = [(centres, halves), *((spots[pair], sizes[pair]) for pair in spots)]
    corners = np.vstack([*curves.values(), *(c + sign * h for c, h in boxes for sign in (-1, 1))])
    low, high = corners.min(axis=0) - 0.15, corners.max(axis=0) + 0.15
    for line in [*key, "Square and orange: failed.  Thick border: initial."]:
        note = _text(axes, line, "key", fontsize=_FONT - 2)
        half = _half(note)
        note.set(position=(low[0] + 0.15, low[1] - half[1]), ha="left")
        low[1], high[0] = low[1] - 2 * half[1] - 0.08, max(high[0], low[0] + 2 * half[0] + 0.3)
    figure.set_size_inches(*(high - low))
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    return figure


def _labels(graph: Graph) -> tuple[dict[tuple[int, int], str], list[str]]:
    """Label an arrow with its rate, or with a density that the key spells out."""
    densities: dict[Law, str] = {}
    rests: dict[sp.Expr, str] = {}
    labels, clocks = defaultdict(list), {}
    for edge in range(len(graph.source)):
        law, chance = graph.laws[graph.law[edge]], graph.chances[graph.chance[edge]]
        if isinstance(law, Exponential):
            label = _number(law.rate * chance)
        else:
            if isinstance(law, General):
                name = f"{tex_name(law.name)}(t)"
            else:
                name = densities.setdefault(law, f"f_{{{len(densities) + 1}}}(t)")
            terms = len(sp.Add.make_args(sp.S(chance)))
            factor = _number(chance) if terms == 1 else f"({_number(chance)})"
            if terms > 2:  # a label this long would crowd its neighbours
                factor = rests.setdefault(chance, free_name(graph, "r", "w") + "'" * len(rests))
            label = name if chance == 1 else rf"{factor}\,{name}"
            if graph.clock[edge] >= 0:
                clocks[graph.clocks[graph.clock[edge]]] = name
        labels[int(graph.source[edge]), int(graph.target[edge])].append(f"${label}$")
    entries = [f"${name}$: {_law(law)}" for law, name in densities.items()]
    entries += [f"${name} = {_number(chance)}$" for chance, name in rests.items()]
    key = ["     ".join(entries[i : i + 2]) for i in range(0, len(entries), 2)]
    key += [f"${name}$ runs on as the clock “{_plain(clock)}”." for clock, name in clocks.items()]
    return {pair: ", ".join(parts) for pair, parts in labels.items()}, key


def _number(value: Any) -> str:
    value = sp.S(value)
    short = {x: sp.Float(f"{float(x):.4g}", 4) for x in value.atoms(sp.Float)}
    return tex(value.xreplace(short)).replace(r"\left", "").replace(r"\right", "")


def _law(law: Law) -> str:
    if isinstance(law, SciPyLaw):
        return _plain(law)
    arguments = ", ".join(f"${_number(value)}$" for value in law._arguments().values())
    return f"{type(law).__name__}({arguments})"


def _plain(text: object) -> str:
    return str(text).replace("$", r"\$")


def _name(axes: Axes, graph: Graph, state: int) -> Text:
    number, name = state_numbers(graph)[state], str(graph.states[state])
    if name.lstrip("Ss_") == str(number):
        return _text(axes, f"$S_{{{number}}}$", "state", fontsize=_FONT + 1)
    wrapped = textwrap.fill(f"{number}: {name}", 14, max_lines=4)
    return _text(axes, wrapped, "state", fontsize=_FONT - 1, parse_math=False)


def _text(axes: Axes, text: str, role: str, fontsize: int = _FONT, **options: Any) -> Text:
    options |= {"ha": "center", "va": "center", "color": _INK, "label": role, "zorder": 4}
    artist = axes.text(0, 0, text, fontsize=fontsize, **options)
    try:
        _half(artist)
    except ValueError:  # TeX beyond what matplotlib can set
        artist.set_parse_math(False)
    return artist


def _half(text: Text) -> Array:
    return np.array(text.get_window_extent().size) / 200


def _box(axes: Axes, centre: Array, half: Array, failed: bool, initial: bool) -> None:
    face, edge = _FAILED if failed else _UP
    shape = "square,pad=0" if failed else "round,pad=0,rounding_size=0.2"
    width, height = 2 * half
    style: dict[str, Any] = {"fc": face, "ec": edge, "lw": 2.8 if initial else 1.1, "zorder": 3}
    axes.add_patch(FancyBboxPatch(tuple(centre - half), width, height, shape, **style))
