"""The measures in time: the choice of method."""

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.stats import poisson

from relcore._declare.values import Numbers, require_room
from relcore._errors import ModelError
from relcore._markov.uniformisation import distributions
from relcore._types import Array

from .inversion import Inversion
from .kernel import exact_blocks

MAX_DENSE = 2000
MAX_SPARSE_WORK = 2e10  # edges x uniformised jumps
_OVERHEAD = 10_000  # a product with a sparse matrix costs as much as so many more edges


def curves(sweep: Numbers, t: Array, chosen: Array, stop: bool, average: bool) -> Array:
    """Return the probability of the `chosen` states at each time. With `stop`, a failure is final.

    With `average`, return how much of the chosen items there is per unit time, up to each time.
    """
    times, points = sweep.beside(t)
    found = np.empty(times.shape)
    for point, here in points:
        numbers, own = sweep.at(point), times.flat[here]
        values = _curve(numbers, own, chosen, stop, total=average)
        if average:
            limit = np.full_like(own, numbers.at_start()[chosen].sum())
            values = np.divide(values, own, out=limit, where=own > 0)
        found.flat[here] = values
    return found


def _curve(numbers: Numbers, times: Array, chosen: Array, stop: bool, total: bool) -> Array:
    """Answer at one point of the sweep. With `total`, sum the chosen items up to each time."""
    if exact_blocks(numbers, stop):
        return Inversion(numbers, chosen, stop, total)(times)
    graph = numbers.graph
    reward = np.bincount(graph.home, chosen * numbers.accrual[:, 0])  # in each state
    moves = graph.active(stop)[graph.source] & (graph.source != graph.target)
    entries = (numbers.weight[moves, 0], (graph.source[moves], graph.target[moves]))
    rates = csr_array(entries, shape=(graph.size, graph.size))
    speed = float(rates.sum(axis=1).max()) or 1.0
    work = (rates.nnz + _OVERHEAD) * speed * times.max()
    if graph.size <= MAX_DENSE and work > graph.size**3:
        require_room(len(times), graph.size + 30)
        return distributions(rates.toarray(), times)[total] @ reward
    if work > MAX_SPARSE_WORK:
        raise ModelError(
            f"t = {times.max():g} is too far ahead for {graph.size} states with rates up to "
            f"{speed:g}. Use the long-run measures, or simulate."
        )
    return _uniformise(rates / speed, reward, speed * times, total) / speed**total


def _uniformise(moves: csr_array, reward: Array, jumps: Array, total: bool) -> Array:
    """Weigh the mean reward after n uniformised jumps by the probability of n, or of more."""
    step = moves + diags_array(1 - moves.sum(axis=1))
    after = np.empty(int(jumps.max() + 10 * np.sqrt(jumps.max()) + 30))
    for n in range(len(after)):
        after[n], reward = reward[0], step @ reward
    counts = np.arange(len(after))
    if total:
        return np.array([after @ poisson.sf(counts, mean) for mean in jumps])
    return np.array([np.average(after, weights=poisson.pmf(counts, mean)) for mean in jumps])
