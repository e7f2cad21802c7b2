"""Any one race, whatever kinks its distributions have and however its clocks drop out.

Each of the ``panels`` is compared with its two halves, and is halved until they agree.

SciPy's vector integrators control a norm, so a probability of 1e-20 beside one of 0.5 would
come out as noise. They also return the sum alone, while the transforms in time need the nodes.
"""

import numpy as np

from relcore._errors import ModelError
from relcore._types import Array

from . import collocation, panels
from .race import ENDLESS, NOT_CONVERGED, Race

_TOLERANCE = 1e-10
_ROUNDS = 8
# An entry this small does not count. Collocation subtracts, and so has rounding noise far sooner.
_NEGLIGIBLE, _NOISE = 1e-276, 1e-30
_EVERY = slice(None)


@np.errstate(all="ignore")
def integrate(race: Race, limit: float = np.inf) -> tuple[Array, Array]:
    """Return the outcome at a single point up to the time `limit`, and the panels that it took."""
    edges, collocated = panels.first_edges(race, limit), not race.running.all()
    for _ in range(_ROUNDS):
        finer = panels.halved(edges, _EVERY, race.size)
        fine = terms(race, finer)
        beyond = _tail(finer, fine[0]) if limit == np.inf else 0
        halves = np.add.reduceat(fine.sum(axis=2), finer.searchsorted(edges[:-1]), axis=1)
        total = abs(halves.sum(axis=1, keepdims=True))
        noise = collocated * _NOISE * total.max(axis=(2, 3), keepdims=True)
        allowed = _TOLERANCE * total + noise + _NEGLIGIBLE
        gaps = (halves - terms(race, edges).sum(axis=2)) / allowed  # [matrix, panel, from, to]
        if abs(gaps.sum(axis=1)).max() <= 1:
            halves[0, -1] += beyond
            return halves.sum(axis=1), finer
        # In collocation an error shows later than it is made, so no panel can be trusted.
        rough = collocated | (abs(gaps).max(axis=(0, 2, 3)) > 1 / len(edges))
        edges = panels.halved(edges, rough, race.size)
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
    t, pace = (rows.ravel() for rows in panels.nodes(edges))
    late = t.searchsorted(t[-1] * np.exp([-60, -30, 0]))
    weights = pace * np.resize(panels.WEIGHTS, len(t)) / t
    heights = occupancy.reshape(len(t), -1)[late] / weights[late, None]  # against log t
    earlier, decay = -np.diff(np.log(heights), axis=0) / np.diff(np.log(t[late]))[:, None]
    sojourns = abs(occupancy.sum(axis=(0, 1)))
    heavy = heights[-1] > _TOLERANCE / 10 * sojourns.ravel() + _NOISE * sojourns.sum()
    steady = (decay > 1e-5) & (abs(earlier - decay) < 1e-10 * decay)
    if np.any(heavy & ~steady):
        raise ModelError(ENDLESS)
    return np.where(heavy, heights[-1] / decay, 0).reshape(sojourns.shape)
