"""Adaptive Gauss-Legendre rules that hold *every* component to a relative tolerance.

SciPy's vector integrators control a norm, so a probability of 1e-20 beside one of 0.5 would
come out as noise. They also return the sum alone, while the transforms in time need the nodes.
"""

from collections.abc import Callable

import numpy as np

from relcore._errors import ModelError
from relcore._types import Array

_FINE, _FINE_WEIGHTS = np.polynomial.legendre.leggauss(20)
_ROUGH, _ROUGH_WEIGHTS = np.polynomial.legendre.leggauss(12)
_NODES = np.concatenate([_FINE, _ROUGH])
_PANEL_TOLERANCE = 1e-11
_TOLERANCE = 1e-9
_NEGLIGIBLE = 1e-280


def gauss_rule(
    integrand: Callable[[Array], tuple[Array, Array]], edges: Array
) -> tuple[Array, Array]:
    """Return times and weighted values whose sum over the first axis is the integral.

    `integrand` maps abscissae to their times and to rows of non-negative values. It should be
    smooth between neighbouring `edges`.
    """
    low, high = edges[:-1], edges[1:]
    budget = 2 * len(low) + 6000
    times, terms = [], []
    total = error = np.zeros(1)
    while len(low):
        middle, half = (low + high)[:, None] / 2, (high - low)[:, None] / 2
        t, values = integrand((middle + half * _NODES).ravel())
        values = values.reshape(len(low), len(_NODES), -1) * half[:, :, None]
        fine = values[:, : len(_FINE)] * _FINE_WEIGHTS[:, None]
        sums = fine.sum(axis=1)
        gaps = abs(sums - _ROUGH_WEIGHTS @ values[:, len(_FINE) :])
        allowed = _PANEL_TOLERANCE * (total + sums.sum(axis=0)) + _NEGLIGIBLE
        budget -= len(low)
        done = (gaps <= allowed).all(axis=1) | (budget < len(low))
        times.append(t.reshape(len(low), -1)[done, : len(_FINE)].ravel())
        terms.append(fine[done].reshape(-1, fine.shape[2]))
        total, error = total + sums[done].sum(axis=0), error + gaps[done].sum(axis=0)
        split = middle[~done, 0]
        low, high = np.concatenate([low[~done], split]), np.concatenate([split, high[~done]])
    if not np.all(error <= _TOLERANCE * total + 1e4 * _NEGLIGIBLE):
        raise ModelError("an integral over its laws did not converge; use simulate.")
    return np.concatenate(times), np.concatenate(terms)
