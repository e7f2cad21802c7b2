"""The outcome of a race: the choice of integration rule, and its checks."""

from typing import Any

import numpy as np

from relcore._errors import ModelError
from relcore._types import Array

from . import adaptive, trapezoid
from .race import ENDLESS, Race

# What is possible must not underflow to impossible, or the chain's closed classes would change.
FAINT = 1e-250


class PointError(ModelError):
    """A race that cannot be integrated. It knows the point of the sweep at which it failed."""

    def __init__(self, cause: str, point: int) -> None:
        super().__init__(cause)
        self.point = point


def outcome(race: Race) -> Array:
    """Return the outcome as [point, matrix, from, to], integrating each distinct race once."""
    points = len(race.rates)
    columns = [np.broadcast_to(a, (points, 1)) for law in race.laws for a in law.args]
    table = np.hstack([*columns, race.rates.reshape(points, -1), race.onward.reshape(points, -1)])
    varying = table[:, (table != table[0]).any(axis=0)]
    _, first, back = np.unique(varying, axis=0, return_index=True, return_inverse=True)
    return _integrate(race.at(first), first)[back.ravel()]


def _integrate(race: Race, numbers: Array) -> Array:
    """Integrate at each point. The `numbers` are their places in the sweep, for a message."""
    law, *rivals = race.laws
    found = np.ones((len(numbers), 1 + len(race.laws), race.size, race.size))
    if law.own and not rivals and race.size == 1 and not race.rates.any():  # a clock alone
        found[:, 0, 0] = law.call("mean") if law.fixed is None else law.fixed
        if not (finite := found[:, 0] < np.inf).all():
            raise PointError(ENDLESS, numbers[finite.argmin()])
        return found
    left: Any = trapezoid.integrate(race, found) if race.running.all() else range(len(found))
    for point in left:
        try:
            found[point] = _carefully(race.at(point))
        except ModelError as error:
            raise PointError(str(error), numbers[point]) from None
    return np.where(race.possible(), np.maximum(found, FAINT), 0)


def _carefully(race: Race) -> Array:
    matrices = adaptive.integrate(race)[0]
    sharp = race.running.all() and all(law.own for law in race.laws)
    if not race.imbalance(matrices[None], FAINT if sharp else 1e-15) < 1e-9:
        raise ModelError(
            "the integrals over its distributions fail their cross-check; use simulate."
        )
    return matrices
