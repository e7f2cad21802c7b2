"""Halve a large chain whose states alternate, as on a grid, before eliminating the rest.

States with no edge between them can all be eliminated by one sparse product. As in `_gth`,
each pivot is a sum and nothing is subtracted.
"""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from relcore._types import Array

_MAX_FILL = 36  # edges made by one elimination; more would cost more than they save
_RANGE = 1e25  # rates beyond it or its inverse need the rescaling that `_banded` does


def thinned(rates: csr_array) -> tuple[csr_array, Callable[[Array], Array]]:
    """Return a smaller chain, and a function from its stationary vector to that of `rates`.

    The chain comes back as it is unless about half of its states can go.
    """
    gone = _alternate_states(rates)
    if gone.mean() < 0.45 or rates.data.max() > _RANGE or rates.data.min() < 1 / _RANGE:
        return rates, lambda visits: visits
    kept = ~gone
    staying, going = rates[kept], rates[gone][:, kept]
    shares = staying[:, gone]  # the time in each state that goes, per unit time in one that stays
    shares.data /= going.sum(axis=1)[shares.indices]
    smaller = staying[:, kept] + shares @ going
    smaller.data[smaller.tocoo(copy=False).row == smaller.indices] = 0
    smaller.eliminate_zeros()

    def restore(visits: Array) -> Array:
        whole = np.empty(len(gone))
        whole[kept], whole[gone] = visits, visits @ shares
        return whole

    return smaller, restore


def _alternate_states(rates: csr_array) -> Array:
    """Mark states an odd number of steps from state 0, with few edges and none to each other."""
    ancestor = breadth_first_order(rates, 0)[1].clip(min=0)
    odd = np.arange(len(ancestor)) > 0
    while ancestor.any():  # each pass doubles the distance to the ancestor
        odd, ancestor = odd ^ odd[ancestor], ancestor[ancestor]
    odd &= np.diff(rates.indptr) * np.bincount(rates.indices) <= _MAX_FILL
    edges = rates.tocoo(copy=False)
    odd[edges.row[odd[edges.col]]] = False
    return odd
