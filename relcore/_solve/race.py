r"""What happens in one period: general clocks race while a Markov chain moves beneath them.

With Q the generator of the exponential moves, and S_j the survival function of clock j,

    occupancy[i, k] = \int exp(Qt)[i, k] \prod_j S_j(t) dt
    firing_j[i, k]  = E[exp(Q T_j)[i, k] \prod_{l != j} S_l(T_j)]

are the mean time spent in state k, and the probability that clock j fires there, in a period begun
in state i. These matrices, the occupancy first, are the race's *outcome*.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from relcore._declare.distribution import Distribution
from relcore._markov.uniformisation import transition_matrices
from relcore._types import Array

ENDLESS = "the mean sojourn time is infinite, or its tail is too heavy to integrate."
NOT_CONVERGED = "an integral over its distributions did not converge; use simulate."


@dataclass(frozen=True)
class Race:
    """General clocks, and the chain beneath them, at one or more parameter points."""

    laws: tuple[Distribution, ...]
    rates: Array  # [point, from, to], where the last state means "the period is over"
    running: Array  # [clock, state]
    onward: Array  # [point, clock, from, to]: the probability that a firing leaves others running

    @property
    def size(self) -> int:
        return self.running.shape[1]

    def at(self, points: Array | int) -> Race:
        """Keep some points. Given one by its number, the clocks' arguments become floats."""
        laws, rows = tuple(law.at(points) for law in self.laws), np.atleast_1d(points)
        return Race(laws, self.rates[rows], self.running, self.onward[rows])

    def supports(self) -> Array:
        """Return the earliest and the latest times, as [end, clock, point, 1]."""
        shape = (len(self.rates), 1)
        ends = [[np.broadcast_to(end, shape) for end in law.support()] for law in self.laws]
        return np.swapaxes(ends, 0, 1)

    def waits(self) -> Array:
        """Return the time scales of the exponential moves at a single point, a factor e apart."""
        leaving = self.rates[0].sum(axis=1)
        return np.exp(-np.unique(np.round(np.log(leaving[leaving > 0]))))

    def surviving(self, clocks: Array, t: Array, skip: int = -1) -> Array:
        """Multiply the survivals of the `clocks` that are marked for each state, or each jump."""
        product = np.ones(t.shape + clocks.shape[1:])
        for j, law in enumerate(self.laws):
            if j != skip:
                product *= np.power.outer(law.survival(t), clocks[j])
        return product

    def chain(self, t: Array) -> Array:
        """Return exp(Qt), flattened, for times given as [point, time]."""
        if self.size == 1:
            return np.exp(-self.rates[:, 0, 1:] * t)[..., None]
        rates = self.rates if self.rates[..., -1].any() else self.rates[:, :-1, :-1]
        return transition_matrices(rates, t)[..., : self.size, : self.size].reshape(*t.shape, -1)

    def imbalance(self, outcome: Array, negligible: float) -> Array:
        """Measure at each point how far what enters a state, or the period, fails to leave it.

        The trapezoidal rule takes occupancies from survival functions and firings from densities,
        so there this checks what SciPy says of a distribution as well as the integration.
        """
        time, fired = outcome[:, 0], outcome[:, 1:]
        passed_on = (fired @ self.onward).sum(axis=1)
        entering = np.eye(self.size) + time @ self.rates[:, :-1, :-1] + passed_on
        leaving = time * self.rates[:, None, :-1].sum(axis=-1) + fired.sum(axis=1)
        ended = time * self.rates[:, None, :-1, -1] + fired.sum(axis=1) - passed_on
        gaps = abs(entering - leaving) / (entering + leaving + 1e9 * negligible)
        return np.maximum(gaps.max(axis=(1, 2)), abs(ended.sum(axis=-1) - 1).max(axis=1))

    def possible(self) -> Array:
        """Mark the entries of the outcome that are not zero in exact arithmetic."""
        lows, highs = self.supports().swapaxes(1, 2)
        deadline = np.where(self.running, highs, np.inf).min(axis=1, keepdims=True)
        wins = self.running & ((lows < deadline) | (highs == deadline))
        moves = (self.rates[:, :-1, :-1] > 0) | (wins[..., None] & (self.onward > 0)).any(axis=1)
        reached = np.linalg.matrix_power(moves | np.eye(self.size, dtype=bool), self.size)
        return np.insert(wins, 0, True, axis=1)[:, :, None] & reached[:, None]
