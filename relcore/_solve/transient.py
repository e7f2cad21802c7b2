"""Reliability and point availability at one parameter point: the choice of method."""

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.stats import poisson

from relcore._declare.values import Numbers
from relcore._errors import ModelError
from relcore._markov.uniformisation import distributions
from relcore._types import Array

from .inversion import invert

MAX_DENSE = 2000
MAX_SPARSE_WORK = 2e10  # edges x uniformised jumps


def chance_up(numbers: Numbers, times: Array, stop: bool) -> Array:
    """Return the chance of being up at each time. With `stop`, a failure is final."""
    graph = numbers.graph
    active = ~(graph.failed[graph.source] & stop)
    if not graph.exponential[active].all():
        return np.clip(invert(numbers, times, stop), 0, 1)
    moves = active & (graph.source != graph.target)
    entries = (numbers.rate[moves, 0], (graph.source[moves], graph.target[moves]))
    rates = csr_array(entries, shape=(graph.size, graph.size))
    up = (~graph.failed).astype(float)
    speed = float(rates.sum(axis=1).max()) or 1.0
    work = (rates.nnz + 10_000) * speed * times.max()
    if graph.size <= MAX_DENSE and work > graph.size**3:
        return np.clip(distributions(rates.toarray(), times) @ up, 0, 1)
    if work > MAX_SPARSE_WORK:
        raise ModelError(
            f"t = {times.max():g} is too far ahead for {graph.size} states with rates up to "
            f"{speed:g}. Use the long-run measures, or simulate."
        )
    return np.clip(_uniformise(rates / speed, up, speed * times), 0, 1)


def _uniformise(moves: csr_array, up: Array, jumps: Array) -> Array:
    """Average the chance of being up after n uniformised jumps over a Poisson number n."""
    step = moves + diags_array(1 - moves.sum(axis=1))
    after = np.empty(int(jumps.max() + 10 * np.sqrt(jumps.max()) + 30))
    for n in range(len(after)):
        after[n], up = up[0], step @ up
    counts = np.arange(len(after))
    return np.array([np.average(after, weights=poisson.pmf(counts, mean)) for mean in jumps])
