"""The long run of an embedded chain started in state 0, whatever its structure.

Everything reduces to the stationary vector of an irreducible chain. The probability of ending in
each closed class is one too: collapse each class to a state that leads back to the start.
"""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from relcore._types import Array

from .gth import eliminate
from .large import large_stationary

_POINTS_AT_ONCE = 8192  # bounds the memory of an elimination, and keeps its rows in the cache


def closed_classes(size: int, source: Array, target: Array) -> tuple[Array, list[Array]]:
    """Return the transient states and the closed classes that state 0 can reach."""
    links = csr_array((np.ones(len(source), dtype=bool), (source, target)), shape=(size, size))
    label = connected_components(links, connection="strong")[1]
    reached = np.sort(breadth_first_order(links, 0)[0])
    leaks = np.isin(label[reached], label[source[label[source] != label[target]]])
    closed = reached[~leaks]
    closed = closed[np.argsort(label[closed], kind="stable")]
    return reached[leaks], np.split(closed, np.flatnonzero(np.diff(label[closed])) + 1)


def sum_by(group: Array, rows: Array, groups: int) -> Array:
    """Add up the rows that belong to each group."""
    places = np.arange(len(group))
    return csr_array((np.ones(len(group)), (group, places)), shape=(groups, len(group))) @ rows


def long_run(source: Array, target: Array, weight: Array, duration: Array) -> Array:
    """Return the periods begun in each state per unit time. A column a point.

    `duration` has the mean length of a period for each state, on the same scale as `weight`.
    """
    size = len(duration)
    result = np.zeros(duration.shape, weight.dtype)
    for live, points in _patterns((weight != 0) & (source != target)[:, None]):
        i, j, w = source[live], target[live], weight[np.ix_(live, points)]
        transient, classes = closed_classes(size, i, j)
        shares = _absorption(size, transient, classes, i, j, w)
        for members, share in zip(classes, shares, strict=True):
            inside, cells = np.isin(i, members), np.ix_(members, points)
            origin, onward = np.searchsorted(members, [i[inside], j[inside]])
            visits = stationary(len(members), origin, onward, w[inside])
            result[cells] = visits * (share / (visits * duration[cells]).sum(axis=0))
    return result


def _patterns(present: Array) -> Iterator[tuple[Array, Array]]:
    """Group the points by which edges they have. Yield those edges, marked, and the points."""
    left = np.ones(present.shape[1], dtype=bool)
    while left.any():
        live = present[:, left.argmax()]
        alike = (present == live[:, None]).all(axis=0)
        for points in np.array_split(np.flatnonzero(alike), 1 + alike.sum() // _POINTS_AT_ONCE):
            yield live, points
        left &= ~alike


def _absorption(
    size: int, transient: Array, classes: list[Array], source: Array, target: Array, weight: Array
) -> Array:
    if len(classes) == 1:
        return np.ones((1, 1))
    number, leaving = np.zeros(size, dtype=int), np.isin(source, transient)
    for place, members in enumerate([*transient, *classes]):
        number[members] = place
    sinks = len(transient) + np.arange(len(classes))
    visits = stationary(
        sinks[-1] + 1,
        np.append(number[source[leaving]], sinks),
        np.append(number[target[leaving]], 0 * sinks),
        np.concatenate([weight[leaving], np.ones((len(sinks), weight.shape[1]))]),
    )[sinks]
    return visits / visits.sum(axis=0)


def stationary(size: int, source: Array, target: Array, weight: Array) -> Array:
    """Return an unnormalised stationary vector of an irreducible chain. A column a point."""
    if np.iscomplexobj(weight):  # a transform
        return eliminate(size, source, target, weight)
    visits = np.zeros((size, weight.shape[1]))
    with np.errstate(all="ignore"):
        if size <= 30 or size <= min(400, 4 * weight.shape[1]):
            visits = eliminate(size, source, target, weight)
        # The method for large chains rescales as it goes, so it also takes what is out of range.
        in_range = (visits.max(axis=0) < 1e200) & (visits.min(axis=0) > 1e-290)
        for point in np.flatnonzero(~in_range):
            rates = csr_array((weight[:, point], (source, target)), shape=(size, size))
            visits[:, point] = large_stationary(rates)
    return visits
