"""Races of smooth laws, at all the points of a sweep at once, by the trapezoidal rule.

Between two ends of the laws' supports, time is mapped to a variable in which it grows
exponentially, and in which the integrands die out double-exponentially at both ends. There the
rule converges geometrically, so a hundred nodes usually do. Every
second node gives a coarser sum to check it by.
"""

from itertools import pairwise

import numpy as np

from relcore._types import Array

from .race import Race

# Nodes; how far the left end is squeezed; and the log-odds at which an endless tail is cut.
_EFFORTS = [(113, 3.6, 45), (209, 4.4, 70), (385, 5.2, 120), (769, 6, 200), (3073, 6, 300)]
_ENTRIES_AT_ONCE = 2**18  # keeps a batch of points in the cache


def integrate(race: Race, outcome: Array) -> Array:
    """Fill in the `outcome`, and return the points at which it failed its checks."""
    left = np.arange(len(outcome))
    for nodes, squeeze, depth in _EFFORTS:
        if not len(left) or (each := nodes * (race.size + 1) ** 2) > 32 * _ENTRIES_AT_ONCE:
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
    end, alive = t[:, -1:], [law.survival(t) for law in race.laws]
    weights = np.empty((len(t), 3, 1 + len(alive), t.shape[1]))
    weights[:, :, 0] = np.prod(alive, axis=0)[:, None] * step
    for j, law in enumerate(race.laws):
        rivals = np.prod(alive[:j] + alive[j + 1 :], axis=0)
        if law.fixed is None:
            density = (rivals * law.density(t))[:, None]
            weights[:, :, 1 + j] = np.where(step > 0, density * step, 0)
        else:
            weights[:, :, 1 + j] = 0
            weights[:, :2, 1 + j, -1] = (rivals * (law.fixed <= end))[:, -1:]
    sums = weights.reshape(len(t), -1, t.shape[1]) @ race.chain(t)
    fine, coarse, cut_off = sums.reshape(len(t), 3, -1, race.size, race.size).swapaxes(0, 1)
    error = abs(fine - coarse) + 1e3 * cut_off
    converged = ((error <= 5e-10 * fine + 1e-280) & (fine < np.inf)).all(axis=(1, 2, 3))
    return fine, converged & (race.imbalance(fine, 1e-250) < 1e-10)


def _nodes(race: Race, nodes: int, squeeze: float, depth: float) -> tuple[Array, Array]:
    """Return the times, of which the last is the end, and three rows of weights.

    They give the rule, the coarser rule, and the size of a tail that is cut off at the end.
    """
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
        steps.append(
            step[:, None] * [np.ones(nodes), 2 - 2 * (np.arange(nodes) % 2), np.zeros(nodes)]
        )
    steps.append(np.stack([0 * end, 0 * end, end * endless], axis=1))
    return np.hstack([*times, end]), np.concatenate(steps, axis=2)
