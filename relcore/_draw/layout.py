"""Where the states of a diagram go: on a small grid, by seeded simulated annealing.

The cost prefers short links, and penalises crossings and links that pass through a state. A
grid keeps the states apart by construction, and needs no Graphviz.
"""

import math
from functools import lru_cache

import numpy as np

from relcore._types import Array

_CHAINS = 12  # independent searches, run side by side


@lru_cache(maxsize=32)
def place(size: int, links: tuple[tuple[int, int], ...]) -> Array:
    """Return a column and a row for each state. State 0 is towards the top left."""
    columns = 2 if size <= 2 else 3 if size <= 6 else 4 if size <= 16 else 5
    rows = math.ceil(4 * size / (3 * columns))  # a third more cells than states, for room to move
    cells = np.add.outer(1j * np.arange(rows), np.arange(columns)).ravel()  # as column + i row
    ends = np.transpose(links)
    rng, chains = np.random.default_rng(0), np.arange(_CHAINS)
    # Each chain orders the cells, and the first `size` of them hold the states.
    seats = rng.permuted(np.tile(cells, (_CHAINS, 1)), axis=1)
    cost = _cost(seats[:, :size], *ends)
    for temperature in np.geomspace(3, 0.1, 170 * size):
        # Swap a state with another, or with an empty cell, and accept by Metropolis's rule.
        i, j = rng.integers(size, size=_CHAINS), rng.integers(len(cells), size=_CHAINS)
        trial = seats.copy()
        trial[chains, i], trial[chains, j] = seats[chains, j], seats[chains, i]
        trial_cost = _cost(trial[:, :size], *ends)
        accept = trial_cost < cost + temperature * rng.standard_exponential(_CHAINS)
        seats[accept], cost[accept] = trial[accept], trial_cost[accept]
    best = seats[np.argmin(cost), :size, None].view(float)  # a complex number is a pair of floats
    # Mirror the layout, if need be, to bring state 0 towards the top left.
    return best * np.where(best[0] > best.mean(axis=0), -1, 1)


def _cost(z: Array, first: Array, second: Array) -> Array:
    """Judge the positions [chain, state], given the two ends of each link."""
    start = z[:, first, None]
    span = z[:, second, None] - start
    # Each state as seen from each link: along it in the real part, beside it in the imaginary.
    seen = (z[:, None] - start) * span.conj()
    squared = (span * span.conj()).real
    # A link runs through a state that is between its ends, and within a third of a cell of it.
    through = (seen.real > 0) & (seen.real < squared) & (seen.imag**2 < 0.12 * squared)
    # Two links cross if each has the other's ends on opposite sides.
    straddles = seen.imag[..., first] * seen.imag[..., second] < 0
    crossings = straddles & straddles.mT
    of_links = np.dstack([squared, 12 * through, 3 * crossings]).sum(axis=(1, 2))
    return of_links + np.ptp(z.imag, axis=1) / 2
