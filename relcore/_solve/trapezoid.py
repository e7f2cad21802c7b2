"""Races of smooth laws, at all the points of a sweep at once, by the trapezoidal rule.

Between two ends of the laws' supports, time is mapped to a variable in which it grows
exponentially, and in which the integrands die out double-exponentially at both ends. There the
rule converges geometrically, so a hundred nodes usually do. The
even nodes and the odd ones each give a coarser sum, and the two must agree.
"""

import math
from itertools import pairwise

import numpy as np

from relcore._types import Array

from .race import Race

# Nodes; how far the left end is squeezed; and the log-odds at which an endless tail is cut.
_EFFORTS = [(113, 3.6, 45), (209, 4.4, 70), (385, 5.2, 120), (769, 6, 200), (3073, 6, 300)]
_ENTRIES_AT_ONCE = 2**19


def integrate(race: Race, outcome: Array) -> Array:
    """Fill in the `outcome`, and return the points at which it failed its checks."""
    left = np.arange(len(outcome))
    for nodes, squeeze, depth in _EFFORTS:
        if not len(left) or (each := nodes * (race.size + 1) ** 2) > 16 * _ENTRIES_AT_ONCE:
            break
        failed = []
        for points in np.array_split(left, -(-len(left) // max(1, _ENTRIES_AT_ONCE // each))):
            with np.errstate(all="ignore"):
                outcome[points], good = _attempt(race.at(points), nodes, squeeze, depth)
            failed.append(points[~good])
        left = np.concatenate(failed)
    return left


def _attempt(race: Race, nodes: int, squeeze: float, depth: float) -> tuple[Array, Array]:
    t, step = _nodes(race, nodes, squeeze, depth)
    alive = [law.survival(t) for law in race.laws]
    weights = np.zeros((len(t), 1 + len(alive), t.shape[1]))
    at_end = np.zeros((*weights.shape[:2], 1))  # the chance that a fixed time fires there
    weights[:, 0] = math.prod(alive) * step
    for j, law in enumerate(race.laws):
        rivals = math.prod(alive[:j] + alive[j + 1 :])
        if law.fixed is None:
            np.multiply(rivals * law.density(t), step, out=weights[:, 1 + j], where=step > 0)
        else:
            at_end[:, 1 + j] = (rivals * (law.fixed <= t))[:, -1:]
    chain, shape = race.chain(t), (len(t), -1, race.size, race.size)
    even, odd = (weights[..., i:-1:2] @ chain[:, i:-1:2] for i in (0, 1))
    fine = (even + odd + at_end * chain[:, -1:]).reshape(shape)
    error = (abs(even - odd) + 1e3 * weights[..., -1:] * chain[:, -1:]).reshape(shape)
    converged = ((error <= 5e-10 * fine + 1e-280) & (fine < np.inf)).all(axis=(1, 2, 3))
    return fine, converged & (race.imbalance(fine, 1e-250) < 1e-10)


def _nodes(race: Race, nodes: int, squeeze: float, depth: float) -> tuple[Array, Array]:
    """Return the times and their weights. The last is the end, to weigh a tail cut off there."""
    lows, highs = race.supports()
    smooth = [j for j, law in enumerate(race.laws) if law.fixed is None]
    marks = np.full((len(lows), len(race.rates), 2), np.inf)
    for j in smooth:
        marks[j] = race.laws[j].quantile(np.array([0, depth]), rough=True)
    endless = highs.min(axis=0) == np.inf
    far = np.clip(marks[..., 1:].min(axis=0), 2 * lows.max(axis=0), 1e298)
    end = np.where(endless, far, highs.min(axis=0))
    starts = np.sort(
        [0 * end, *(np.minimum(lows[j], end) for j in smooth if lows[j].any())], axis=0
    )
    quickest = 1 / race.rates.sum(axis=2).max(axis=1, keepdims=True)
    times, steps = [], []
    for number, (a, b) in enumerate(pairwise([*starts, end]), 1):
        ahead = np.where(marks[..., :1] > a, marks[..., :1] - a, np.inf).min(axis=0)
        cut = endless & (number == len(starts))  # such a range is the start of a far wider one
        width = (b - a) * np.where(cut, np.exp(4), 1)
        near = np.nan_to_num(np.log(np.minimum(np.minimum(quickest, ahead), b - a) / width)) - 1.5
        first, last = near - squeeze, np.where(cut, np.exp(near + 4) - 4, 2 + 3.6)
        x = first + (last - first) * np.linspace(0, 1, nodes)
        left, right = np.exp(near - x), np.exp(x - 2)
        odds = np.exp(x - left + right)
        times.append(a + (gone := width * odds / (1 + odds)))
        step = gone / (1 + odds) * (1 + left + right) * ((last - first) / (nodes - 1))
        steps.append(step)
    return np.hstack([*times, end]), np.hstack([*steps, end * endless])
