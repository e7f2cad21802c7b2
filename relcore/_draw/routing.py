"""Where the arrows of a diagram run, and where their labels go. Lengths are in inches."""

from typing import Any, TypeAlias

import numpy as np

from relcore._types import Array

from .layout import place

Pair: TypeAlias = tuple[int, int]

# The grid is widened and heightened by these factors in turn, until every label has room.
_STRETCHES = [(1, 1), (1.15, 1), (1, 1.3), (1.2, 1.3), (1.3, 1.6), (1.6, 1.6), (2, 2.2)]
_AROUND_A_LABEL, _SHORTEST_ARROW = (0.3, 0.55), (0.8, 0.78)  # each across, and down


def arrange(
    boxes: Array, labels: dict[Pair, Array], cells: Array | None
) -> tuple[Array, dict[Pair, Array], dict[Pair, Array]]:
    """Lay out states and labels of the given half-sizes, spreading them until none collide.

    `cells` has each state's column and row, or is None if they are to be searched for.
    Returns the states' centres, the points along each arrow, and the centres of the labels.
    """
    links = tuple(sorted({(min(pair), max(pair)) for pair in labels}))
    grid = (place(len(boxes), links) if cells is None else cells) * [1, -1]
    widest = np.max(list(labels.values()), axis=0)
    pitch = 2 * boxes.max(axis=0) + np.maximum(2 * widest + _AROUND_A_LABEL, _SHORTEST_ARROW)
    tries: dict[int, Any] = {}  # the tightest with each number of collisions
    for stretch in _STRETCHES:
        centres = grid * pitch * stretch
        curves = {pair: _curve(pair, pair[::-1] in labels, centres, boxes) for pair in labels}
        taken = list(zip(centres, boxes, strict=True))
        spots, collisions = {}, 0
        for pair in sorted(labels, key=lambda pair: -labels[pair][0]):  # wide ones choose first
            sides = (1,) if pair[::-1] in labels else (1, -1)  # never between opposite arrows
            others = np.vstack([centres, *(curves[other] for other in curves if other != pair)])
            spots[pair], hits = _free_spot(curves[pair], sides, labels[pair], taken, others)
            taken.append((spots[pair], labels[pair]))
            collisions += hits
        tries.setdefault(collisions, (centres, curves, spots))
        if not collisions:
            break
    return tries[min(tries)]


def _curve(pair: Pair, two_way: bool, centres: Array, boxes: Array) -> Array:
    """Return points along an arrow: straight if it can be, and otherwise bent to its left."""
    start, end = centres[list(pair)]
    u = np.linspace(0, 1, 120)[:, None]

    def inside(points: Array) -> Any:
        return (abs(points[:, None] - centres) < boxes + 0.03).all(axis=2)

    if pair[0] == pair[1]:  # nearly a circle, about the state's upper right corner
        loop = start + boxes[pair[0]] * [0.8, 1] + 0.2 * np.hstack([-np.cos(6 * u), np.sin(6 * u)])
        return loop[~inside(loop)[:, pair[0]]]
    for bend in [0.12, 0.5, 0.75, 1.0] if two_way else [0, 0.45, -0.45, 0.75, -0.75, 1.0]:
        # A parabola, which is `bend` inches from the straight line at its middle.
        points = start + u * (end - start) + 4 * u * (1 - u) * bend * _left_of(end - start)
        points = points[~inside(points)[:, list(pair)].any(axis=1)]
        if not inside(points).any():
            break
    return points


def _left_of(direction: Array) -> Array:
    return direction[::-1] * [-1, 1] / np.hypot(*direction)


def _free_spot(
    curve: Array,
    sides: tuple[int, ...],
    half: Array,
    taken: list[tuple[Array, Array]],
    others: Array,
) -> tuple[Array, int]:
    """Choose the place beside an arrow that is most plainly its own, and count what it hits."""
    centres, halves = map(np.array, zip(*taken, strict=True))
    options: dict[tuple[int, int, float], Any] = {}  # the first place with each score
    for along in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        i = int(along * (len(curve) - 1))
        for side in sides:
            normal = side * _left_of(curve[i + 1] - curve[i])
            spot = curve[i] + normal * (abs(normal) @ half + 0.035)
            gaps = (abs(centres - spot) - halves - half).max(axis=1)  # to each state and label
            clearances = (abs(others - spot) - half).max(axis=1)  # to each point of another arrow
            crossed = (clearances < 0.04).sum()
            crowded = (clearances < 0.14).sum()
            hits = 10 * sum(gaps < 0.05) + (crossed > 0)  # to cover one of those is far the worse
            # The plainest place is at the arrow's middle, with nothing else near.
            unclear = 4 * abs(along - 0.5) + 0.3 * (crowded + sum(gaps < 0.15))
            options.setdefault((hits, crossed, unclear), (spot, hits))
    return options[min(options)]
