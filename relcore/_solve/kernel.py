"""The embedded chain of a model, in numbers: what a period begun in each state brings.

Only ratios within one period matter in the long run. So a state with exponential edges alone
is given a stay of 1 and its rates as counts, which spares a division and admits a total of 0.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np

from relcore._declare.graph import Graph
from relcore._declare.periods import Block, blocks
from relcore._declare.values import Numbers, require_room
from relcore._errors import ModelError
from relcore._types import Array

from .outcome import PointError, outcome
from .race import Race

MAX_BLOCK, MAX_LAYERED = 128, 32  # states of a period; and if clocks drop out along the way


@dataclass(frozen=True)
class Kernel:
    """Firings and stays, listed by the state in which their period began. A column a point."""

    origin: Array
    edge: Array
    count: Array  # mean firings of the edge in a period
    ending: Array  # the part of `count` that ends the period
    stay_origin: Array
    stay_state: Array
    stay: Array  # mean time in the state in a period


def races(numbers: Numbers, block: Block) -> Iterator[tuple[Array, list[int], Race]]:
    """Group the points by which clocks are switched on. Yield them, those clocks, and the race."""
    graph, size = numbers.graph, len(block.states)
    require_size(graph, block)
    source = {
        e: block.states.index(graph.source[e])
        for e in chain(block.exits, block.moves, *block.clocks)
    }
    running = np.array([np.isin(block.states, graph.source[edges]) for edges in block.clocks])
    require_room(numbers.points, 2 * size * (size * len(block.clocks) + len(source)))
    switches = np.array([numbers.running(edges[0]) for edges in block.clocks])
    patterns = (
        [switches[:, 0]] if (switches[:, 0] == switches.T).all() else np.unique(switches.T, axis=0)
    )
    for on in patterns:
        points, clocks = np.flatnonzero((on == switches.T).all(axis=1)), np.flatnonzero(on).tolist()
        laws = tuple(numbers.distribution(block.clocks[j][0], points) for j in clocks)
        rates = np.zeros((len(points), size + 1, size + 1))
        for edge in block.exits + block.moves:
            target = block.states.index(graph.target[edge]) if edge in block.moves else size
            if target != source[edge]:
                rates[:, source[edge], target] += numbers.rate[edge, points]
        onward = np.zeros((len(points), len(clocks), size, size))
        for place, j in enumerate(clocks):
            for edge in set(block.clocks[j]).intersection(block.onward):
                target = block.states.index(graph.target[edge])
                onward[:, place, source[edge], target] += numbers.chance(np.array(edge))[points]
        for state, runs in zip(block.states, running[on].T, strict=True):
            fixed = [law.fixed for law in compress(laws, runs) if law.fixed is not None]
            if len(fixed) > 1:
                first, second = np.sort(np.broadcast_arrays(*fixed), axis=0)[:2].reshape(2, -1)
                for time in first[second - first <= 1e-12 * first]:
                    raise graph.tie(state, time)
        yield points, clocks, Race(laws, rates, running[on], onward)


def require_size(graph: Graph, block: Block) -> None:
    layered = any(len(set(graph.source[edges])) < len(block.states) for edges in block.clocks)
    if len(block.states) > (most := MAX_LAYERED if layered else MAX_BLOCK):
        name = graph.clocks[graph.clock[max(block.clocks, key=lambda e: graph.clock[e[0]])[0]]]
        raise ModelError(
            f"Clock {name!r} runs on in a group of {len(block.states)} states; "
            f"solve takes at most {most}. Use simulate."
        )


def kernel(numbers: Numbers, stop: bool, integrate: Callable[[Race], Array] = outcome) -> Kernel:
    """Build the kernel. With `stop`, failed states are absorbing.

    For a single point, `integrate` may give many outcomes, such as the values of a transform.
    They then take the place of the points.
    """
    graph = numbers.graph
    general = blocks(graph, stop)
    plain = np.ones(graph.size, dtype=bool)
    plain[[state for block in general for state in block.states]] = False
    states = np.flatnonzero(plain)
    edges = np.flatnonzero((plain & ~(graph.failed & stop))[graph.source])
    rates = numbers.rate if len(edges) == len(numbers.rate) else numbers.rate[edges]
    stays = np.broadcast_to(1.0, (len(states), numbers.points))
    if not general:
        return Kernel(graph.source[edges], edges, rates, rates, states, states, stays)
    parts = [(graph.source[edges], edges, rates, rates, states, states, stays)]
    parts += [_block_part(numbers, block, integrate) for block in general]
    width = max(part[2].shape[1] for part in parts)

    def joined(pieces: tuple[Array, ...]) -> Array:
        wide = [p if p.ndim == 1 else np.broadcast_to(p, (len(p), width)) for p in pieces]
        return np.concatenate(wide)

    return Kernel(*map(joined, zip(*parts, strict=True)))


def _block_part(
    numbers: Numbers, block: Block, integrate: Callable[[Race], Array]
) -> tuple[Array, Array, Array, Array, Array, Array, Array]:
    graph, states, size = numbers.graph, np.array(block.states), len(block.states)
    table, stopped = None, np.zeros(numbers.points, dtype=bool)
    for points, clocks, race in races(numbers, block):
        stopped[points] = not clocks
        try:
            found = integrate(race) if clocks else np.eye(size)[None, None]
        except ModelError as error:
            where = numbers.place(points[error.args[1]]) if isinstance(error, PointError) else ""
            raise ModelError(f"{where}State {graph.states[states[0]]!r}: {error.args[0]}") from None
        if table is None:
            width = max(numbers.points, len(found))
            table = np.zeros((width, 1 + len(block.clocks), size, size), found.dtype)
        rows = points if numbers.points > 1 else np.arange(len(found))
        table[np.ix_(rows, 1 + np.array([-1, *clocks]))] = found
    assert table is not None
    occupancy, *firings = np.moveaxis(table, 0, -1)

    def per_edge(matrix: Array, edges: list[int], factor: Array) -> Array:
        return matrix[:, np.searchsorted(states, graph.source[edges])] * factor

    counts = [per_edge(occupancy, e, numbers.rate[e]) for e in (block.moves, block.exits)]
    for firing, fired in zip(firings, block.clocks, strict=True):
        counts.append(per_edge(firing, fired, numbers.chance(np.array(fired))))
    count = np.concatenate(counts, axis=1)
    ending = count.copy()
    # With its clock switched off a block is a plain Markov chain, and every move regenerates.
    ending[:, : len(block.moves)] *= stopped
    edges = np.concatenate([block.moves, block.exits, *block.clocks]).astype(int)
    ending[:, np.isin(edges, block.onward)] = 0
    width = count.shape[-1]
    return (
        states.repeat(len(edges)),
        np.tile(edges, size),
        count.reshape(-1, width),
        ending.reshape(-1, width),
        states.repeat(size),
        np.tile(states, size),
        occupancy.reshape(-1, width),
    )
