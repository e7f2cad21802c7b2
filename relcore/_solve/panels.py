"""Time cut into panels, with the nodes of Radau's rule on each. The rule works in log t.

A panel's last node is its right edge. A clock's probability of firing there is spread over its
nodes by the slope of the polynomial through its distribution function. So no density is evaluated,
and each panel has exactly its own probability, even one that holds a pole.
"""

from typing import Any

import numpy as np
from numpy.polynomial import legendre

from relcore._declare.distribution import Distribution
from relcore._errors import ModelError
from relcore._types import Array

from .race import NOT_CONVERGED, Race

ORDER = 12
_ROOTS = legendre.legroots([0] * (ORDER - 1) + [-1, 1])
_BEFORE_THE_END = (_ROOTS - _ROOTS[-1]) / 2  # as shares of a panel
# From a polynomial's values at the nodes to its coefficients, and to its integral up to each node.
_COEFFICIENTS = np.linalg.inv(legendre.legvander(_ROOTS, ORDER - 1))
INTEGRALS = legendre.legval(_ROOTS, legendre.legint(_COEFFICIENTS, lbnd=-1) / 2).T
WEIGHTS = INTEGRALS[-1]
_SLOPES = np.linalg.inv(INTEGRALS)

_EARLIEST, _LATEST = 1e-300, 1e300
_LOG_ODDS = np.array([-36, -14, -5, -1.5, 1.5, 5, 14, 36, 120, 300, 690])  # of having fired
_SCIPY_ODDS = np.minimum(_LOG_ODDS, 300)  # a SciPy family is not believed further out
_WAITS = [0.01, 0.2, 1, 4, 12, 50, 200]  # in units of an exponential move's mean
_BEFORE_THE_FIRST = np.exp([-42, -18, -6])  # shares of the earliest mark; the least is rounding
_KINK = 1e-12  # how much a panel may misplace of a probability, times its width
_MAX_PANELS, _MAX_ENTRIES = 100_000, 1e7  # the second is of one matrix for each panel


def first_edges(race: Race, limit: float) -> Array:
    """Divide the time up to `limit` wherever a distribution or the chain may bend sharply."""
    waits = race.waits()
    quantiles = np.array([law.quantile(_LOG_ODDS if law.own else _SCIPY_ODDS) for law in race.laws])
    # A bounded range is followed past its end, which may be out by rounding. An endless one stops
    # just short, since SciPy may overflow there, and a tail that it cuts off must still be seen.
    latest = quantiles[:, -1:] * np.where(race.supports()[1, :, 0] < np.inf, 1.01, 1 - 1e-12)
    # A state is left once any of its clocks must have fired, or else by its exponential moves.
    last = np.where(race.running, latest, np.inf).min(axis=0)
    end = last[last < np.inf].max(initial=0)
    end += np.isinf(last).any() * _WAITS[-1] * waits.max(initial=0)
    end = min(end, limit, _LATEST)

    after_corners = np.add.outer(
        np.append(0, race.supports()), np.append(0, np.outer(waits, _WAITS))
    )
    # With an edge at 1, the ratio of no two neighbours overflows.
    marks = np.concatenate([quantiles, after_corners, 1, end], axis=None)
    early = marks[marks > _EARLIEST].min() * _BEFORE_THE_FIRST
    edges = np.unique(np.clip([0, *early, *marks], _EARLIEST, end))
    for law in race.laws:
        while law.fixed is None:  # close in on any kink or pole
            highest_terms = abs(densities(law, edges) @ _COEFFICIENTS[-2:].T).sum(axis=1)
            if not (rough := highest_terms * widths(edges) > _KINK).any():
                break
            edges = halved(edges, race.size, rough)
    return edges


def halved(edges: Array, size: int, chosen: Any = ...) -> Array:
    """Halve the chosen panels, if there is room for them with matrices of this size."""
    if len(edges) > min(_MAX_PANELS, _MAX_ENTRIES / size**2):
        raise ModelError(NOT_CONVERGED)
    return np.union1d(edges, (edges[:-1] * np.exp(widths(edges) / 2))[chosen])


def nodes(edges: Array) -> tuple[Array, Array]:
    """Return the times as [panel, node], and their rates of change across each panel."""
    width = widths(edges)[:, None]
    t = edges[1:, None] * np.exp(width * _BEFORE_THE_END)
    return t, t * width


def densities(law: Distribution, edges: Array) -> Array:
    """Return what `WEIGHTS` turns into the probability of firing at each node."""
    t = np.column_stack([edges[:-1], nodes(edges)[0]])
    t[0, 0] = 0  # the first panel takes whatever is earlier still
    alive = law.survival(t)
    if law.fixed is not None:
        return -np.diff(alive) / WEIGHTS
    fired = np.where(alive[:, :1] > 0.5, law.fired(t), -alive)  # whichever has more digits
    return (fired[:, 1:] - fired[:, :1]) @ _SLOPES.T


def widths(edges: Array) -> Array:
    """Return each panel's width in log t."""
    return np.log1p(np.diff(edges) / edges[:-1])
