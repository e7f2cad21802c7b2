"""Any one race, whatever kinks its distributions have and however its clocks drop out.

The ``panels`` are halved until the result no longer changes.

SciPy's vector integrators control a norm, so a probability of 1e-20 beside one of 0.5 would
come out as noise. They also return the sum alone, while the transforms in time need the nodes.
"""

import numpy as np

from relcore._errors import ModelError
from relcore._types import Array

from . import collocation, panels
from .race import ENDLESS, NOT_CONVERGED, Race

_TOLERANCE = 1e-10
_ROUNDS = 10  # two are usual; a probability of 1e-200 may need them all
# An entry this small does not count. Collocation subtracts, and so has rounding noise far sooner.
_NEGLIGIBLE, _NOISE = 1e-276, 1e-30


@np.errstate(all="ignore")
def integrate(race: Race, limit: float = np.inf) -> tuple[Array, Array]:
    """Return the outcome at a single point up to the time `limit`, and the panels that it took."""
    edges, before = panels.first_edges(race, limit), np.inf
    for _ in range(_ROUNDS):
        found = terms(race, edges)
        beyond = _tail(edges, found[0]) if limit == np.inf else 0
        outcome = found.sum(axis=(1, 2))
        noise = 0 if race.running.all() else _NOISE * outcome.max(axis=(1, 2), keepdims=True)
        if np.all(abs(outcome - before) <= _TOLERANCE * outcome + noise + _NEGLIGIBLE):
            outcome[0] += beyond
            return outcome, edges
        edges, before = panels.halved(edges, race.size), outcome
    raise ModelError(NOT_CONVERGED)


@np.errstate(all="ignore")
def terms(race: Race, edges: Array) -> Array:
    """Return the terms that sum to the outcome, as [matrix, panel, node, from, to]."""
    t, pace = panels.nodes(edges)
    t = np.nextafter(t, 0)  # just before a fixed time fires
    densities = [panels.densities(law, edges) for law in race.laws]
    if race.running.all():
        x = race.chain(t.reshape(1, -1)).reshape(*t.shape, race.size, race.size)
    else:
        x = collocation.chain(race, t, pace, densities)
    integrands = [pace[..., None] * race.surviving(race.running, t)]
    for j, density in enumerate(densities):
        rivals = race.surviving(race.running, t, skip=j)
        integrands.append(density[..., None] * race.running[j] * rivals)
    return (integrands * panels.WEIGHTS[:, None])[..., None, :] * x


def _tail(edges: Array, occupancy: Array) -> Array:
    """Return the occupancy beyond the last edge, if it is negligible or falls as a power."""
    widths = panels.widths(edges)[-3:, None, None]
    heights = occupancy[-3:, -1] / (widths * panels.WEIGHTS[-1])  # at three edges, against log t
    earlier, decay = -np.diff(np.log(heights), axis=0) / widths[1:]
    sojourns = abs(occupancy.sum(axis=(0, 1)))
    heavy = heights[-1] > _TOLERANCE / 10 * sojourns + _NOISE * sojourns.sum()
    steady = (decay > 1e-5) & (abs(earlier - decay) < 1e-10 * decay)
    if np.any(heavy & ~steady):
        raise ModelError(ENDLESS)
    return np.where(heavy, heights[-1] / decay, 0)
