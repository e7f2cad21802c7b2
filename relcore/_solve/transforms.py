"""The Laplace transform of the outcome of a race."""

from typing import Any

import numpy as np
from scipy.fft import rfft

from relcore._markov.chain import sum_by
from relcore._types import Array

from . import adaptive, panels
from .race import Race

_TAYLOR_TERMS = 14  # leave 1e-11 or less in the terms that the inversion's filter lets through


def race_transforms(race: Race, s: Array, span: float) -> Array:
    """Return the transform of a race's outcome, as [s, matrix, from, to]."""
    # The future cannot affect the past, so the distributions may be cut off at `span`.
    race = race.at(0)
    edges = adaptive.integrate(race, span)[1]
    grid = np.linspace(0, span, len(s) // 4 + 1)[1:]  # a panel holds two waves of the last term
    edges = np.union1d(edges, grid[grid < edges[-1]])
    times = panels.nodes(edges)[0].ravel()
    found = adaptive.terms(race, edges).reshape(-1, len(times), race.size**2)
    transforms = np.vstack([fourier(times, terms, s, span) for terms in found])
    return transforms.T.reshape(len(s), -1, race.size, race.size)


def fourier(times: Array, terms: Array, s: Array, span: float) -> Array:
    """Sum ``terms * exp(-s t)`` over uneven times: an FFT, with a Taylor series in the offsets."""
    if (some := terms.any(axis=1)).sum() < _TAYLOR_TERMS:  # as for a fixed time
        return terms[some].T @ np.exp(-np.outer(times[some], s))
    count, used = len(s), np.flatnonzero(terms.any(axis=0))
    place = times * count / span
    nearest = np.rint(place).astype(int)
    damped = terms[:, used] * np.exp(-s[0].real * times)[:, None]
    total: Any = 0
    factor: Any = 1
    for order in range(1, _TAYLOR_TERMS + 1):
        total += factor * rfft(sum_by(nearest, damped, nearest.max() + 1).T, 2 * count)[:, :count]
        damped *= (place - nearest)[:, None]
        factor *= -1j * s.imag * span / (count * order)
    return sum_by(used, total, terms.shape[1])
