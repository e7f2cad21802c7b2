"""The embedded chain of a model, in numbers: what a period begun in each state brings.

Only ratios within one period matter in the long run. So a state with exponential edges alone
is given a stay of 1 and its rates as counts, which spares a division and admits a total of 0.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from relcore._declare.periods import Block, blocks
from relcore._declare.values import Numbers
from relcore._errors import ModelError
from relcore._types import Array

from .race import Race, outcome

MAX_BLOCK = 128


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


def races(numbers: Numbers, block: Block, point: int) -> tuple[Race, list[int]]:
    """Return a block's race at one point, and which of its clocks are switched on."""
    graph, size = numbers.graph, len(block.states)
    if size > MAX_BLOCK:
        raise ModelError(
            f"Clock {graph.clocks[graph.clock[block.clocks[0][0]]]!r} runs on across {size} "
            f"states; solve takes at most {MAX_BLOCK}. Use simulate."
        )
    laws = [numbers.distribution(edges[0], point) for edges in block.clocks]
    running = {j: law for j, law in enumerate(laws) if law is not None}
    fixed = sorted(law.fixed for law in running.values() if law.fixed is not None)
    if len(fixed) > 1 and fixed[1] - fixed[0] <= 1e-12 * fixed[0]:
        raise graph.tie(block.states[0], fixed[0])
    place = {state: number for number, state in enumerate(block.states)}
    rates = np.zeros((size + 1, size + 1))
    for edge in block.exits:
        rates[place[graph.source[edge]], size] += numbers.rate[edge, point]
    for edge in block.moves:
        rates[place[graph.source[edge]], place[graph.target[edge]]] += numbers.rate[edge, point]
    np.fill_diagonal(rates, 0)
    return Race(tuple(running.values()), tuple(map(tuple, rates))), list(running)


def kernel(numbers: Numbers, stop: bool, integrate: Callable[[Race], Array] = outcome) -> Kernel:
    """Build the kernel. With `stop`, failed states are absorbing.

    For a single point, `integrate` may add a last axis to its matrices, such as values of a
    transform. That axis then takes the place of the points.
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
    columns, stopped = [], np.zeros(numbers.points, dtype=bool)
    for point in range(numbers.points):
        race, running = races(numbers, block, point)
        stopped[point] = not running
        try:
            found = np.eye(size)[None] if stopped[point] else integrate(race)
        except ModelError as error:
            raise ModelError(f"State {graph.states[states[0]]!r}: {error}") from None
        found = found.reshape(len(found), size, size, -1)
        columns.append(np.zeros((1 + len(block.clocks), *found.shape[1:]), found.dtype))
        columns[-1][[0, *(1 + j for j in running)]] = found
    occupancy, *firings = np.concatenate(columns, axis=-1)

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
