"""exp(Qt) for a Markov chain, by uniformisation and squaring.

Only non-negative numbers are added and multiplied, and the rows are rescaled to sum to one
after every squaring. So small entries keep their relative accuracy, and the error grows with
the number of squarings, where ``scipy.linalg.expm`` loses digits in proportion to |Q| t.
"""

import numpy as np

from relcore._types import Array

_STEP = 2.0  # expected jumps in the step that the series covers
_EXTRA_TERMS = 26  # makes the series exact to rounding over that step


def _uniformised(rates: Array) -> tuple[float, Array]:
    leaving = rates.sum(axis=1)
    speed = float(leaving.max()) or 1.0
    return speed, (rates + np.diag(speed - leaving)) / speed


def _series(start: Array, jump: Array, expected: Array, reach: int) -> Array:
    """Return ``start @ exp((jump - I) x)`` for each x in `expected`."""
    powers = [start]
    for _ in range(reach + _EXTRA_TERMS):
        powers.append(powers[-1] @ jump)
    ratios = expected[:, None] / np.arange(1, len(powers))
    poisson = np.column_stack([np.ones(len(expected)), np.cumprod(ratios, axis=1)])
    return _stochastic(np.tensordot(poisson, np.array(powers), axes=1))


def _stochastic(matrices: Array) -> Array:
    return matrices / (matrices @ np.ones(matrices.shape[-1]))[..., None]


def transition_matrices(rates: Array, times: Array) -> Array:
    """Return exp(Qt) for each time, where Q has the off-diagonal entries `rates`."""
    speed, jump = _uniformised(rates)
    squarings = np.ceil(np.log2(np.maximum(times, _STEP / speed)) + np.log2(speed / _STEP))
    expected = speed * np.ldexp(times, -squarings.astype(int))
    result = _series(np.eye(len(rates)), jump, expected, reach=len(rates))
    for level in range(int(squarings.max(initial=0))):
        longer = squarings > level
        half = result[longer]
        result[longer] = _stochastic(half @ half)
    return result


def distributions(rates: Array, times: Array) -> Array:
    """Return row 0 of exp(Qt) for each time. The times share one ladder of squarings."""
    speed, jump = _uniformised(rates)
    steps, rest = np.divmod(speed * times, _STEP)
    identity = np.eye(len(rates))
    rows = _series(identity[0], jump, rest, reach=0)
    power = _series(identity, jump, np.array([_STEP]), reach=0)[0]
    while steps.any():
        steps, odd = np.divmod(steps, 2)
        rows[odd == 1] = rows[odd == 1] @ power
        power = _stochastic(power @ power)
    return _stochastic(rows)
