"""A simulated value with its uncertainty, on which plain arithmetic works."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy import stats

from relcore._declare.measures import plain
from relcore._types import Array

BATCHES = 64


class Estimate:
    """A mean with its standard error and 95% interval: floats, or arrays of one shape.

    Sums, products and ratios of the estimates of one simulation are estimates too, with their
    correlation taken into account. So a profit gets an error bar from the usual formula.
    An estimate of an array can be indexed, and ``f"{estimate:.4f}"`` formats both its parts.
    """

    __array_ufunc__ = None  # a NumPy number times an estimate must come to __rmul__

    def __init__(self, mean: Any, deviations: Array, doubt: Any = 0.0, trials: Any = 0) -> None:
        # Along its last axis, `deviations` has each independent batch's first-order departure.
        # Batches say too little of an event seen a few times, so its `doubt` is added to the error.
        # A proportion knows its number of `trials`.
        self._mean, self._deviations = np.asarray(mean, float), deviations
        self._doubt, self._trials = np.full(np.shape(mean), doubt), np.full(np.shape(mean), trials)

    @property
    def mean(self) -> Any:
        """The estimate itself."""
        return plain(self._mean)

    @property
    def stderr(self) -> Any:
        """Its standard error."""
        variance = (self._deviations**2).sum(axis=-1) / (BATCHES * (BATCHES - 1))
        return plain(np.sqrt(variance) + self._doubt)

    @property
    def interval(self) -> tuple[Any, Any]:
        """The lower and upper end of a 95% confidence interval."""
        if self._trials.any():
            low, high = np.vectorize(_wilson)(self._mean, self._trials)
            return plain(low), plain(high)
        half = stats.t.ppf(0.975, BATCHES - 1) * self.stderr
        return plain(self._mean - half), plain(self._mean + half)

    def __repr__(self) -> str:
        if self._mean.ndim:
            return f"Estimate(mean={self.mean!r}, stderr={self.stderr!r})"
        if not self.stderr:
            return f"{self.mean:.6g} ± 0"
        decimals = max(0, 1 - int(np.floor(np.log10(self.stderr))))
        if decimals > 12:
            return f"{self.mean:.6g} ± {self.stderr:.1e}"
        return f"{self.mean:.{decimals}f} ± {self.stderr:.{decimals}f}"

    def __format__(self, specification: str) -> str:
        if not specification:
            return repr(self)
        if self._mean.ndim:
            return f"[{', '.join(format(self[i], specification) for i in range(len(self._mean)))}]"
        return f"{self.mean:{specification}} ± {self.stderr:{specification.replace('+', '')}}"

    def __float__(self) -> float:
        return float(self.mean)

    def __getitem__(self, index: Any) -> Estimate:
        deviations = self._deviations[*np.index_exp[index], :]  # an index never reaches the batches
        return Estimate(self._mean[index], deviations, self._doubt[index], self._trials[index])

    def __add__(self, other: Any) -> Estimate:
        other = _lift(other)
        return Estimate(
            self._mean + other._mean,
            self._deviations + other._deviations,
            self._doubt + other._doubt,
        )

    def __mul__(self, other: Any) -> Estimate:
        other = _lift(other)
        return self._times(other._mean, self._mean * other._mean) + other._times(self._mean, 0)

    def _times(self, slope: Array, mean: Any) -> Estimate:
        """Return an estimate of a function of this one, given its value and its slope."""
        # An infinite MTSF is exact: it must not turn a zero deviation into NaN.
        spread = self._deviations * np.where(self._deviations == 0, 0, slope[..., None])
        doubt = self._doubt * np.where(self._doubt == 0, 0, abs(slope))
        return Estimate(mean + np.zeros(doubt.shape), spread, doubt)

    def __pow__(self, power: float) -> Estimate:
        return self._times(np.asarray(power * self._mean ** (power - 1)), self._mean**power)

    def __rtruediv__(self, other: Any) -> Estimate:
        return self**-1.0 * other

    def __truediv__(self, other: Any) -> Estimate:
        return self * (1 / _lift(other))

    def __neg__(self) -> Estimate:
        return self * -1

    def __sub__(self, other: Any) -> Estimate:
        return self + -_lift(other)

    def __rsub__(self, other: Any) -> Estimate:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__


def exact(value: Any, doubt: float = 0) -> Estimate:
    return Estimate(value, np.zeros((*np.shape(value), BATCHES)), doubt)


def ratio(amount: Array, per: Array, doubt: float = 0) -> Estimate:
    """Estimate a ratio from the totals of its two parts in each batch."""
    mean = amount.sum() / per.sum()
    return Estimate(mean, (amount - mean * per) / per.mean(), doubt)


def stack(estimates: Array) -> Estimate:
    """Turn an array of estimates into the estimate of an array."""
    shape = estimates.shape
    deviations = np.reshape([e._deviations for e in estimates.flat], (*shape, BATCHES))
    numbers = np.transpose([(e._mean, e._doubt, e._trials) for e in estimates.flat])
    mean, doubt, trials = numbers.reshape(3, *shape)
    return Estimate(mean, deviations, doubt, trials)


def _wilson(share: float, trials: float) -> Any:
    """Wilson's interval for a proportion keeps a width when every trial came out alike."""
    return stats.binomtest(round(share * trials), round(trials)).proportion_ci(method="wilson")


def _lift(value: Any) -> Estimate:
    return value if isinstance(value, Estimate) else exact(value)
