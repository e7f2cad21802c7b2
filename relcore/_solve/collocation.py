"""The chain beneath a race in which clocks drop out one by one, by Radau collocation.

The probability of being in state k at age t is X(t)[i, k] times the survival of the clocks that run
in k. While the same clocks run, X is exp(Qt). A jump that leaves clocks behind is weighted by
their survival, or by the density of the one that fired, so X' = X G(t). That linear equation is
solved on each panel in turn.
"""

import numpy as np

from relcore._errors import ModelError
from relcore._types import Array

from .panels import INTEGRALS, ORDER
from .race import NOT_CONVERGED, Race


def chain(race: Race, t: Array, pace: Array, densities: list[Array]) -> Array:
    """Return X as [panel, node, from, to]. The `pace` is that of the time across its panel."""
    rates, identity = race.rates[0, :-1], np.eye(race.size)
    dropped = race.running[:, :, None] & ~race.running[:, None, :]  # [clock, from, to]
    slope = rates[:, :-1] * race.surviving(dropped, t) - np.diag(rates.sum(axis=1))
    slope *= pace[..., None, None]
    leaps = np.tile(identity, (len(t), 1, 1))  # what a fixed time does at the end of a panel
    for j, (law, density) in enumerate(zip(race.laws, densities, strict=True)):
        onward = race.onward[0, j] * race.surviving(dropped, t, skip=j)
        if law.fixed is None:
            slope += density[..., None, None] * onward
        else:
            leaps += (density.sum(axis=1) > 0)[:, None, None] * onward[:, -1]

    x, start = np.empty(slope.shape), identity
    for panel, leap in enumerate(leaps):
        x[panel] = start @ _propagators(slope[panel])
        start = x[panel, -1] @ leap
    return x


def _propagators(slope: Array) -> Array:
    """Solve X_i = I + sum_j a_ij X_j G_j at the nodes of a panel, given G_j times its width."""
    size = slope.shape[-1]
    system = np.einsum("ij,jkl->iljk", INTEGRALS, slope).reshape(ORDER * size, -1)
    try:
        x = np.linalg.solve(np.eye(ORDER * size) - system, np.tile(np.eye(size), (ORDER, 1)))
    except np.linalg.LinAlgError:
        raise ModelError(NOT_CONVERGED) from None
    return x.reshape(slope.shape).mT
