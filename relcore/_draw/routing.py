"""Where the arrows of a diagram run, and where their labels go. Lengths are in inches."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from relcore._types import Array

from .layout import place

Pair: TypeAlias = tuple[int, int]

_STRETCHES = [(1, 1), (1.15, 1), (1, 1.3), (1.2, 1.3), (1.3, 1.6), (1.6, 1.6), (2, 2.2)]


class Arrangement(NamedTuple):
    collisions: int
    centres: Array
    curves: dict[Pair, Array]
    spots: dict[Pair, Array]


def arrange(boxes: Array, labels: dict[Pair, Array], cells: Array | None) -> Arrangement:
    """Lay out states and labels of the given half-sizes, spreading them until none collide.

    `cells` has each state's column and row, or is None if they are to be searched for.
    """
    links = tuple(sorted({(min(pair), max(pair)) for pair in labels if pair[0] != pair[1]}))
    grid = (place(len(boxes), links) if cells is None else cells) * [1, -1]
    widest = np.max(list(labels.values()), axis=0)
    pitch = 2 * boxes.max(axis=0) + np.maximum(2 * widest + [0.3, 0.5], [0.8, 0.72])
    tries = []
    for stretch in _STRETCHES:
        centres = grid * pitch * stretch
        curves = {pair: _curve(pair, pair[::-1] in labels, centres, boxes) for pair in labels}
        taken, ink = list(zip(centres, boxes, strict=True)), np.vstack(list(curves.values()))
        spots, collisions = {}, 0
        for pair in sorted(labels, key=lambda pair: -labels[pair][0]):  # wide ones choose first
            sides = (1,) if pair[::-1] in labels else (1, -1)  # never between opposite arrows
            spots[pair], hits = _free_spot(curves[pair], sides, labels[pair], taken, ink)
            taken.append((spots[pair], labels[pair]))
            collisions += hits
        tries.append(Arrangement(collisions, centres, curves, spots))
        if not collisions:
            break
    return min(tries, key=lambda attempt: attempt.collisions)


def _curve(pair: Pair, two_way: bool, centres: Array, boxes: Array) -> Array:
    """Return points along an arrow: straight if it can be, and otherwise bent to its left."""
    start, end = centres[list(pair)]
    u = np.linspace(0, 1, 120)[:, None]

    def inside(points: Array) -> Any:
        return (abs(points[:, None] - centres) < boxes + 0.03).all(axis=2)

    if pair[0] == pair[1]:
        loop = start + boxes[pair[0]] * [0.8, 1] + 0.2 * np.hstack([-np.cos(6 * u), np.sin(6 * u)])
        return loop[~inside(loop)[:, pair[0]]]
    left = np.array([start[1] - end[1], end[0] - start[0]]) / np.linalg.norm(end - start)
    for bend in [0.12, 0.5, 0.75, 1.0] if two_way else [0, 0.45, -0.45, 0.75, -0.75, 1.0]:
        points = start + u * (end - start) + 4 * u * (1 - u) * bend * left
        points = points[~inside(points)[:, list(pair)].any(axis=1)]
        if not inside(points).any():
            break
    return points


def _free_spot(
    curve: Array, sides: tuple[int, ...], half: Array, taken: list[tuple[Array, Array]], ink: Array
) -> tuple[Array, int]:
    """Choose the place beside an arrow that is most plainly its own, and count what it hits."""
    centres, halves = map(np.array, zip(*taken, strict=True))
    options = []
    for along in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        i = int(along * (len(curve) - 1))
        dx, dy = curve[i + 1] - curve[i]
        for side in sides:
            normal = side * np.array([-dy, dx]) / np.hypot(dx, dy)
            spot = curve[i] + normal * (abs(normal) @ half + 0.035)
            covered = (abs(centres - spot) < halves + half + 0.05).all(axis=1).sum()
            crossed, crowded = (
                (abs(ink - spot) < half + gap).all(axis=1).sum()
                - (abs(curve - spot) < half + gap).all(axis=1).sum()
                for gap in (0.04, 0.14)
            )
            hits = int(10 * covered + (crossed > 0))
            options.append(((hits, crossed, 0.3 * crowded + 4 * abs(along - 0.5)), spot))
    (hits, *_), spot = min(options, key=lambda option: option[0])
    return spot, hits
