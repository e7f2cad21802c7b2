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

from ._errors import ModelError
from ._graph import Graph
from ._laws import Array, Exponential, General, Law, SciPyLaw
from ._layout import place
from ._notation import tex, tex_name
from ._steps import state_numbers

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
    widest = np.max([_half(caption) for caption in captions.values()], axis=0)
    pitch = 2 * halves.max(axis=0) + np.maximum(2 * widest + [0.35, 0.6], [1.0, 0.85])
    links = tuple(sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]}))
    centres = place(graph.size, links) * pitch * [1, -1]
    for state, name in enumerate(names):
        name.set_position(tuple(centres[state]))
        _box(axes, centres[state], halves[state], graph.failed[state], initial=state == 0)

    curves = {pair: _curve(pair, pairs, centres, halves) for pair in labels}
    for curve in curves.values():
        arrow: dict[str, Any] = {"arrowstyle": "-|>", "mutation_scale": 13, "linewidth": 1}
        axes.add_patch(FancyArrowPatch(path=Path(curve), color="#555555", **arrow))
    taken, ink = list(zip(centres, halves, strict=True)), np.vstack(list(curves.values()))
    for pair, caption in captions.items():
        sides = (1,) if pair[::-1] in pairs else (1, -1)  # never between two opposite arrows
        spot = _free_spot(curves[pair], sides, _half(caption), taken, ink)
        caption.set_position(tuple(spot))
        taken.append((spot, _half(caption)))

    corners = np.vstack([ink, *(c + sign * h for c, h in taken for sign in (-1, 1))])
    low, high = corners.min(axis=0) - 0.15, corners.max(axis=0) + 0.15
    for line in [*key, "Square and orange: failed.  Thick border: initial."]:
        note = _text(axes, line, "key", fontsize=_FONT - 2)
        half = _half(note)
        note.set_position((low[0] + 0.15 + half[0], low[1] - half[1]))
        low[1], high[0] = low[1] - 2 * half[1] - 0.08, max(high[0], low[0] + 2 * half[0] + 0.3)
    figure.set_size_inches(*(high - low))
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    return figure


def _labels(graph: Graph) -> tuple[dict[tuple[int, int], str], list[str]]:
    """Label an arrow with its rate, or with a density that the key spells out."""
    densities: dict[Law, str] = {}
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
            factor = f"({_number(chance)})" if sp.S(chance).is_Add else _number(chance)
            label = name if chance == 1 else rf"{factor}\,{name}"
            if graph.clock[edge] >= 0:
                clocks[graph.clocks[graph.clock[edge]]] = name
        labels[int(graph.source[edge]), int(graph.target[edge])].append(f"${label}$")
    entries = [f"${name}$: {_law(law)}" for law, name in densities.items()]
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


def _curve(
    pair: tuple[int, int], pairs: set[tuple[int, int]], centres: Array, halves: Array
) -> Array:
    """Return points along an arrow: straight if it can be, and otherwise bent to its left."""
    start, end = centres[list(pair)]
    u = np.linspace(0, 1, 120)[:, None]

    def inside(points: Array) -> Any:
        return (abs(points[:, None] - centres) < halves + 0.03).all(axis=2)

    if pair[0] == pair[1]:
        loop = start + halves[pair[0]] * [0.8, 1] + 0.2 * np.hstack([-np.cos(6 * u), np.sin(6 * u)])
        return loop[~inside(loop)[:, pair[0]]]
    left = np.array([start[1] - end[1], end[0] - start[0]]) / np.linalg.norm(end - start)
    two_way = pair[::-1] in pairs
    for bend in [0.12, 0.5, 0.75, 1.0] if two_way else [0, 0.45, -0.45, 0.75, -0.75, 1.0]:
        points = start + u * (end - start) + 4 * u * (1 - u) * bend * left
        points = points[~inside(points)[:, list(pair)].any(axis=1)]
        if not inside(points).any():
            break
    return points


def _free_spot(
    curve: Array, sides: tuple[int, ...], half: Array, taken: list[tuple[Array, Array]], ink: Array
) -> Array:
    """Choose the place beside an arrow that covers least, and is plainly that arrow's."""
    centres, halves = map(np.array, zip(*taken, strict=True))
    best = np.inf, curve[0]
    for along in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        i = int(along * (len(curve) - 1))
        dx, dy = curve[i + 1] - curve[i]
        for side in sides:
            normal = side * np.array([-dy, dx]) / np.hypot(dx, dy)
            spot = curve[i] + normal * (abs(normal) @ half + 0.035)
            covered = (abs(centres - spot) < halves + half + 0.03).all(axis=1).sum()
            crossed, crowded = (
                (abs(ink - spot) < half + gap).all(axis=1).sum()
                - (abs(curve - spot) < half + gap).all(axis=1).sum()
                for gap in (0.02, 0.14)
            )
            cost = 1000 * covered + 10 * crossed + 0.3 * crowded + 4 * abs(along - 0.5)
            if cost < best[0]:
                best = cost, spot
    return best[1]
