"""The embedded chain of a model, in numbers: what a period begun in each state brings.

Only ratios within one period matter in the long run. So a state with exponential edges alone
is given a sojourn time of 1 and its rates as counts, which spares a division and admits a total
of 0.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from relcore._declare.periods import Block, blocks
from relcore._declare.ties import Tie, require_any_order
from relcore._declare.values import SAME_TIME, Numbers, by_column, require_room
from relcore._errors import ModelError
from relcore._types import Array

from .outcome import PointError, outcome
from .race import Race

MAX_BLOCK, MAX_LAYERED = 128, 32  # states of a period; and if clocks drop out along the way

Integrate = Callable[[Race], Array]


class Kernel(NamedTuple):
    """A row for each item, a state or an edge, that a period can bring. A column a point."""

    origin: Array  # the state in which the period began
    item: Array
    ends: Array  # whether the item is an edge that ends the period
    amount: Array  # the mean time in the state, or the mean firings of the edge


def exact_blocks(numbers: Numbers, stop: bool) -> list[Block]:
    """Return the blocks, and refuse a model that is outside the exact class or too large."""
    graph, found = numbers.graph, blocks(numbers.graph, stop, numbers.twins)
    for block in found:
        layered = any(len(set(graph.source[edges])) < len(block.states) for edges in block.clocks)
        if len(block.states) > (most := MAX_LAYERED if layered else MAX_BLOCK):
            named = graph.name_clocks(graph.key[edges[0]] for edges in block.clocks)
            raise ModelError(
                f"A group of {len(block.states)} states runs under {named}; "
                f"solve takes at most {most}. Use simulate."
            )
    return found


def check_ties(numbers: Numbers, stop: bool, counted: Array | None = None) -> None:
    """Refuse if the shortest fixed times of some state are equal, and their order matters."""
    graph = numbers.graph
    for state in np.flatnonzero(np.bincount(graph.source[graph.fixed]) > 1).tolist():
        edges = [edge for edge in graph.edges(state) if graph.fixed[edge]]
        times = np.array([numbers.fixed_time(edge) for edge in edges])
        shortest = times.min(axis=0)
        for due, points in by_column(times < shortest * (1 + SAME_TIME)):
            clocks = frozenset(graph.key[edges][due].tolist())
            if len(clocks) > 1 and graph.active(stop)[state]:
                tie = Tie(state, clocks, shortest[points[0]], points)
                require_any_order(numbers, tie, stop, counted)


def kernel(numbers: Numbers, stop: bool, integrate: Integrate = outcome) -> Kernel:
    """Build the kernel. With `stop`, failed states are absorbing.

    For a single point, `integrate` may give many outcomes, such as the values of a transform.
    They then take the place of the points.
    """
    general = exact_blocks(numbers, stop)
    check_ties(numbers, stop)
    plain = np.ones(numbers.graph.size, dtype=bool)
    plain[[state for block in general for state in block.states]] = False
    parts = [_plain_part(numbers, plain, stop)]
    parts += [part for block in general for part in _block_parts(numbers, block, integrate)]
    *labels, amounts = zip(*parts, strict=True)
    width = max(amount.shape[1] for amount in amounts)
    amount = np.vstack([np.broadcast_to(rows, (len(rows), width)) for rows in amounts])
    return Kernel._make([*map(np.concatenate, labels), amount])


def _plain_part(numbers: Numbers, states: Array, stop: bool = False) -> Kernel:
    """Return the rows of the marked states, when only their exponential edges count."""
    graph = numbers.graph
    going = states & ~(graph.failed & stop)
    items = np.flatnonzero(graph.items(states, going[graph.source] & graph.exponential))
    return Kernel(graph.home[items], items, items >= graph.size, numbers.accrual[items])


def _block_parts(numbers: Numbers, block: Block, integrate: Integrate) -> Iterator[Kernel]:
    """Yield the rows of a block for each group of points at which its clocks are alike."""
    graph, size = numbers.graph, len(block.states)
    edges = np.concatenate([block.moves, block.exits, *block.clocks]).astype(int)
    items = np.append(block.states, graph.size + edges)
    require_room(numbers.points, 2 * size * (size * len(block.clocks) + len(edges)))
    ends = np.isin(items - graph.size, np.setdiff1d(edges, block.moves + block.onward))
    # Each item reads one column of the outcome: in its clock's firings, or else in the occupancy.
    readers = [size + len(block.moves + block.exits), *map(len, block.clocks)]
    matrix = np.repeat(np.arange(len(readers)), readers)
    column = np.searchsorted(block.states, graph.home[items])

    for leaders, points in by_column(_leaders(numbers, block)):
        here = np.isin(np.arange(numbers.points), points)
        if (leaders < 0).all():  # with its clocks switched off, the block is a Markov chain
            part = _plain_part(numbers, np.isin(np.arange(graph.size), block.states))
            yield part._replace(amount=part.amount * here)
            continue
        try:
            table = _outcome(numbers, block, leaders, points, integrate)
        except ModelError as error:
            where = numbers.place(points[error.point]) if isinstance(error, PointError) else ""
            raise ModelError(f"{where}State {graph.states[block.states[0]]!r}: {error}") from None
        if not here.all():  # spread it over the whole sweep; the other points get no weight below
            table = table[here.cumsum() - 1]
        amount = table.transpose(2, 1, 3, 0)[:, matrix, column]  # [from, item, point]
        amount *= numbers.accrual[items] * here
        origins = np.repeat(block.states, len(items))
        yield Kernel(
            origins, np.tile(items, size), np.tile(ends, size), amount.reshape(len(origins), -1)
        )


def _leaders(numbers: Numbers, block: Block) -> Array:
    """For each clock and point: -1 if it is switched off, or else its first twin or itself."""
    edges = [clock[0] for clock in block.clocks]
    alike = np.array([[numbers.twins(a, b) | (a == b) for b in edges] for a in edges])
    return np.where([*map(numbers.running, edges)], alike.argmax(axis=1), -1)


def _outcome(
    numbers: Numbers, block: Block, leaders: Array, points: Array, integrate: Integrate
) -> Array:
    """Return the outcome of a block's race as [point, matrix, from, to].

    Twins run in the race as one clock. When it ends they fire in turn, each from the state in
    which the one before has left the process.
    """
    graph, size = numbers.graph, len(block.states)

    def links(edges: list[int]) -> Array:
        """Sum the weights of edges as [point, from, to]. One more state ends the period."""
        table = np.zeros((len(points), size + 1, size + 1))
        for edge in edges:
            inner = edge in block.moves + block.onward
            target = block.states.index(graph.target[edge]) if inner else size
            table[:, block.states.index(graph.source[edge]), target] += numbers.weight[edge, points]
        return table

    rates = links(block.moves + block.exits) * (1 - np.eye(size + 1))
    running = np.array([np.isin(block.states, graph.source[edges]) for edges in block.clocks])
    # Where each clock's turn takes the process. Where it does not run, its turn changes nothing.
    turns = np.array([links(edges)[:, :size, :size] for edges in block.clocks])
    turns += np.eye(size) * ~running[:, None, None]

    order = np.argsort([graph.key[edges[0]] for edges in block.clocks])
    groups = [order[leaders[order] == leader] for leader in np.unique(leaders[leaders >= 0])]
    laws = tuple(numbers.distribution(block.clocks[group[0]][0], points) for group in groups)
    runs = np.array([running[group].any(axis=0) for group in groups])
    onward = np.stack([reduce(np.matmul, turns[group]) for group in groups], axis=1)
    found = integrate(Race(laws, rates, runs, onward * runs[..., None]))

    table = np.zeros((len(found), 1 + len(running), size, size), found.dtype)
    table[:, 0] = found[:, 0]
    for number, group in enumerate(groups, 1):
        firings = found[:, number]
        for clock in group:
            table[:, 1 + clock] = firings
            firings = firings @ turns[clock]
    return table
