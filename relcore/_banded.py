"""The stationary vector of a large chain with a narrow band, by block elimination.

This is Grassmann, Taksar and Heyman's method, a block of states at a time so that BLAS does
the work. Only the inverse of a block can suffer cancellation. It is accepted if the chances of
leaving the block come out as 1 to rounding. If not the block is halved, down to a single
state, where nothing is subtracted at all.
"""

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import csr_array

from ._laws import Array

_BLOCK = 48
_HUGE = 1e100


def envelope(rates: csr_array) -> Array:
    """For each state, one past the last state that eliminating it and all before can touch."""
    entries = rates.tocoo()
    reach = np.arange(1, rates.shape[0] + 1)
    low, high = np.minimum(entries.row, entries.col), np.maximum(entries.row, entries.col)
    np.maximum.at(reach, low, high.astype(reach.dtype) + 1)
    return np.maximum.accumulate(reach)


def eliminate_band(rates: csr_array, reach: Array) -> Array:
    """Return an unnormalised stationary vector, eliminating the states in their given order."""
    size, entries = rates.shape[0], rates.tocoo()
    latest = np.maximum(entries.row, entries.col)
    order = np.argsort(latest, kind="stable")
    rows, columns, data = entries.row[order], entries.col[order], entries.data[order]
    first = np.searchsorted(latest[order], np.arange(size + 1))

    start, width, steps = 0, _BLOCK, []
    front = np.zeros((0, 0))  # the rates among the states from `start` on that are touched so far
    while start < size - 1:
        width = min(width, size - 1 - start)
        held = len(front)
        end = max(reach[start + width - 1], start + held)
        window = np.zeros((end - start, end - start))
        window[:held, :held] = front
        new = slice(first[start + held], first[end])
        window[rows[new] - start, columns[new] - start] = data[new]
        np.fill_diagonal(window, 0)
        full = width
        while (shares := _shares(window, width)) is None:
            width //= 2
        front = shares @ window[:width, width:]
        front += window[width:, width:]
        steps.append((start, shares))
        start, width = start + width, min(_BLOCK, width + (width == full))

    visits = np.zeros(size)
    visits[-1] = 1
    live = size  # entries from here on have underflowed in a rescaling
    for start, shares in reversed(steps):
        later, width = shares.shape
        block = visits[start + width : start + width + later] @ shares
        visits[start : start + width] = block
        if (largest := block.max()) > _HUGE:
            visits[start:live] /= largest
            live = start + 1 + np.flatnonzero(visits[start:live]).max(initial=0)
    return visits


def _shares(window: Array, width: int) -> Array | None:
    """Return the time in each of the first states per unit time in each later one."""
    inner, leaving = window[:width, :width], window[:width, width:].sum(axis=1)
    if width == 1:
        return window[1:, :1] / leaving
    # Transposed, the block is dominant by columns, so LAPACK swaps no rows and keeps the signs.
    factors, pivots, _ = lapack.dgetrf((np.diag(inner.sum(axis=1) + leaving) - inner).T)
    transposed, singular = lapack.dgetri(factors, pivots)
    if singular or transposed.min() < 0 or not abs(leaving @ transposed - 1).max() < 2e-14:
        return None
    shares = window[width:, :width] @ transposed.T
    return shares if shares.max() < _HUGE else None
