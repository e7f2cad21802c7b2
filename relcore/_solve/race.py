r"""What happens in one period: general clocks race while a Markov chain moves beneath them.

With Q the generator of the exponential moves, and S_j the survival function of clock j,

    occupancy[i, k] = \int exp(Qt)[i, k] \prod_j S_j(t) dt
    firing_j[i, k]  = E[exp(Q T_j)[i, k] \prod_{l != j} S_l(T_j)]

are the mean time spent in state k, and the chance that clock j fires there, in a period begun
in state i. The first is integrated over log t, the second over the log-odds of T_j's quantile.
So no density is evaluated, and neither a singular one nor a long tail does harm.
"""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.special import expit

from relcore._declare.distribution import Distribution
from relcore._errors import ModelError
from relcore._markov.uniformisation import transition_matrices
from relcore._types import Array

from .quadrature import gauss_rule

_LOG_ODDS = np.array([-690, -120, -36, -14, -5, -1.5, 1.5, 5, 14, 36, 120, 690])
_ENDLESS = "the mean stay is infinite, or its tail too heavy to integrate."
# What is possible must not underflow to impossible, or the chain's closed classes would change.
FAINT = 1e-250


@dataclass(frozen=True)
class Race:
    """General clocks, and the chain beneath them, whose last state means "the period is over"."""

    laws: tuple[Distribution, ...]
    rates: tuple[tuple[float, ...], ...]

    def rules(self, grid: Array | None = None) -> list[tuple[Array, Array]]:
        """Return quadrature rules for the occupancy and for each firing.

        A `grid` of times adds panel edges, and cuts the integrals off at its last one.
        """
        with np.errstate(all="ignore"), warnings.catch_warnings():
            # SciPy's laws warn of overflow far out in their tails, where the weight is nil.
            warnings.simplefilter("ignore", RuntimeWarning)
            end = min(_last_time(law) for law in self.laws)
            marks = self._landmarks
            if grid is not None:
                marks, end = np.concatenate([marks, grid]), min(end, grid[-1])
            marks = np.append(marks[marks < end], end)
            firings = [self._firing(j, marks) for j in range(len(self.laws))]
            return [self._occupancy(marks, whole=grid is None), *firings]

    @cached_property
    def _landmarks(self) -> Array:
        """Times near which an integrand may bend sharply."""
        leaving = np.sum(self.rates, axis=1)
        speeds = np.unique(np.round(np.log(leaving[leaving > 0])))
        marks = [np.outer(np.exp(-speeds), [0.01, 1, 8, 50]).ravel()]
        for law in self.laws:
            marks.append(np.array(law.support()))
            if law.fixed is None:
                marks.append(_quantile(law, _LOG_ODDS[2:-2]))
        times = np.concatenate(marks)
        return np.unique(times[(times > 0) & (times < np.inf)])

    def _alive(self, t: Array, skip: int | None = None) -> Array:
        """Return exp(Qt), flattened, times the survival of every clock but `skip`."""
        rates = np.array(self.rates)
        alive = np.ones(len(t))
        for j, law in enumerate(self.laws):
            if j != skip:
                alive *= law.survival(t)
        if len(rates) == 2:
            return (alive * np.exp(-rates[0, 1] * t))[:, None]
        return alive[:, None] * transition_matrices(rates, t)[:, :-1, :-1].reshape(len(t), -1)

    def _occupancy(self, marks: Array, whole: bool) -> tuple[Array, Array]:
        def integrand(log_t: Array) -> tuple[Array, Array]:
            t = np.exp(log_t)
            return t, t[:, None] * self._alive(t)

        logs = np.log(marks)
        times, terms = gauss_rule(integrand, np.unique([*(logs[0] - [42, 18, 6]), *logs]))
        endless = whole and all(law.support()[1] == np.inf for law in self.laws)
        if endless and np.any(integrand(logs[-1:])[1] > 1e-11 * terms.sum(axis=0) + 1e-250):
            raise ModelError(_ENDLESS)
        return times, terms

    def _firing(self, j: int, marks: Array) -> tuple[Array, Array]:
        law = self.laws[j]
        if law.fixed is not None:
            t = np.minimum([law.fixed], marks[-1])
            return t, self._alive(t, skip=j) * (law.fixed <= marks[-1])

        def integrand(log_odds: Array) -> tuple[Array, Array]:
            t = np.clip(np.nan_to_num(_quantile(law, log_odds)), 0, marks[-1])
            return t, (expit(log_odds) * expit(-log_odds))[:, None] * self._alive(t, skip=j)

        survival = law.survival(marks)
        fired = np.where(survival < 0.5, 1 - survival, law.call("cdf", marks))
        odds = np.clip(np.log(fired / np.maximum(survival, 0)), _LOG_ODDS[0], _LOG_ODDS[-1])
        # Rounding merges an edge with its own image through the quantile function.
        inner = np.concatenate([_LOG_ODDS, odds]).round(11)
        edges = np.unique([*inner[inner < odds[-1]], odds[-1]])
        if len(edges) < 2 or not odds[-1] > _LOG_ODDS[0]:
            return marks[-1:], 0 * self._alive(marks[-1:])
        return gauss_rule(integrand, edges)


@lru_cache(maxsize=1024)
def outcome(race: Race) -> Array:
    """Return the occupancy matrix, then each clock's firing matrix."""
    rates, size = np.array(race.rates), len(race.rates) - 1
    alone = len(race.laws) == 1 and not rates[:, -1].any()  # the period is one whole time
    mean = race.laws[0].mean() if alone else 0
    if not mean < np.inf:
        raise ModelError(_ENDLESS)
    if alone and size == 1:
        return np.array([[[mean]], [[1.0]]])
    rules = race.rules()
    matrices = np.array([terms.sum(axis=0).reshape(size, size) for _, terms in rules])
    if alone and np.any((lost := mean - matrices[0].sum(axis=1)) > 1e-11 * mean):
        # Some SciPy survival functions round to zero while their tail still holds time.
        matrices[0] += (
            lost[:, None] * transition_matrices(rates, rules[0][0].max()[None])[0, :-1, :-1]
        )
    # Every period ends. The two kinds of integral share no nodes, so this checks both.
    ended = matrices[0] @ rates[:-1, -1] + matrices[1:].sum(axis=(0, 2))
    if not np.all(abs(ended - 1) < 1e-9):
        raise ModelError("the integrals over its laws fail their cross-check; use simulate.")
    return np.maximum(matrices, FAINT * _possible(race))


def _possible(race: Race) -> Array:
    """Mark the entries of the outcome that are not zero in exact arithmetic."""
    lows, highs = np.array([law.support() for law in race.laws]).T
    wins = (lows < highs.min()) | (highs == highs.min())
    moves = np.array(race.rates)[:-1, :-1] > 0
    reached = np.linalg.matrix_power(moves | np.eye(len(moves), dtype=bool), len(moves))
    return np.append(True, wins)[:, None, None] & reached


def _quantile(law: Distribution, log_odds: Array) -> Array:
    t, lower = np.empty(len(log_odds)), log_odds < 0
    try:
        t[lower] = law.call("ppf", expit(log_odds[lower]))
        t[~lower] = law.call("isf", expit(-log_odds[~lower]))
    except OverflowError:  # which some SciPy families raise far out in a tail
        if len(t) == 1:
            return np.where(lower, 0, np.inf)
        return np.concatenate([_quantile(law, half) for half in np.array_split(log_odds, 2)])
    return t


def _last_time(law: Distribution) -> float:
    """Return a time by which the law has fired, as far as floating point can tell."""
    if (end := law.support()[1]) < np.inf:
        return end
    median, far = _quantile(law, np.array([0, _LOG_ODDS[-1]]))
    if median < far < np.inf and law.survival(np.array(far)) < 1e-200:
        return float(far)
    # Either the tail is heavy, or this SciPy family cannot invert it so far out.
    beyond = np.geomspace(median, 1e300, 1000)
    return float(beyond[np.argmax((law.survival(beyond) <= 0) | (beyond == beyond[-1]))])
