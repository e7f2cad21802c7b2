"""A distribution at given numbers. It is known by its survival function.

SciPy's mean can be finite where the true one is not, and its quantiles can fail in a tail. So
neither is asked for, except of the few families behind relcore's own distributions. SciPy's density
and random numbers are used only where they are checked against the survival function.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import stats
from scipy.special import expit

from relcore._errors import ModelError
from relcore._types import Array

_OWN = (stats.weibull_min, stats.gamma, stats.lognorm, stats.uniform)
_TAIL = 1e-5  # a survival computed as 1 - cdf has 11 digits left here
_NOISE = 1e-11  # in a survival that SciPy finds by integrating the density
_STEPS, _WEIGHTS = np.polynomial.laguerre.laggauss(12)
_QUARTILES = np.log([1 / 3, 3])  # as log-odds
_NEARLY_FIXED = 1.3  # the largest ratio of quartiles at which repeats stay in step for long
_LATEST, _HALF = 1e300, np.float64(0.5).view(np.int64)


@dataclass(frozen=True)
class Distribution:
    """A SciPy family with its arguments, or with no family the one argument of a fixed time.

    The arguments are floats, or in a sweep columns with a row for each point.
    """

    family: Any
    args: tuple[Any, ...]

    @property
    def fixed(self) -> Any:
        return self.args[0] if self.family is None else None

    @property
    def own(self) -> bool:
        """Whether it is one of relcore's distributions, whose formulas the tests check."""
        return self.family is None or self.family in _OWN

    def at(self, points: Array | int) -> Distribution:
        """Keep some points of a sweep, or one."""
        return replace(self, args=pick(self.args, points))

    def call(self, method: str, *at: Any, **options: Any) -> Any:
        try:
            with np.errstate(all="ignore"):  # overflow comes far out, where the weight is nil
                return getattr(self.family, method)(*at, *self.args, **options)
        except (ArithmeticError, RuntimeError, TypeError, ValueError) as error:
            raise ModelError(f"SciPy's {method} of {self.family.name} failed: {error}") from None

    def support(self) -> tuple[Any, Any]:
        low, high = self.args * 2 if self.family is None else self.call("support")
        return np.maximum(low, 0), high

    def density(self, t: Array) -> Array:
        return np.nan_to_num(self.call("pdf", t), posinf=np.inf)

    def survival(self, t: Array) -> Array:
        if self.family is None:
            return (t < self.fixed).astype(float)
        if self.own:
            return self.call("sf", t)
        blunt, spent = _probe(self.at(0))
        # A survival that SciPy integrates numerically comes back to 1 once it misses the peak.
        asked = np.minimum(t, spent) if blunt and max(map(np.size, self.args)) == 1 else t
        alive = np.clip(np.nan_to_num(np.array(self.call("sf", asked), ndmin=1)), 0, 1)
        if blunt and (far := alive < _TAIL).any():
            t, *args = (np.broadcast_to(x, alive.shape) for x in (t, *self.args))
            tail = replace(self, args=tuple(x[far] for x in args))._tail(t[far])
            alive[far] = np.where(abs(tail - alive[far]) < _NOISE, tail, alive[far])
        return alive

    def fired(self, t: Array) -> Array:
        """Return 1 - survival, with the small values' digits where SciPy's cdf has them."""
        rest, cdf = 1 - self.survival(t), self.call("cdf", t)
        return np.where((abs(cdf - rest) < 1e-14) & (cdf >= 0), cdf, rest)

    def quantile(self, log_odds: Array, rough: bool = False) -> Array:
        """Return the times at which the odds of having fired are exp(`log_odds`)."""
        if self.family is None:
            return self.fixed + 0 * log_odds
        chance = expit(-log_odds)
        if self.own:
            return self.call("isf", chance)
        # Positive floats are ordered as their bits are, so this bisects the exponent first.
        ends = np.broadcast_arrays(*self.support(), *self.args, log_odds)[:2]
        low, high = ((np.minimum(end, _LATEST) + 0.0).view(np.int64) for end in ends)
        step = 2**54  # but SciPy is asked about no time much beyond the answer
        while (high - low > (2**44 if rough else 1)).any():
            middle = low + np.minimum(np.maximum(step, _HALF - low), (high - low) // 2)
            t = middle.view(float)
            before = self.survival(t) > chance
            low, high = np.where(before, middle, low), np.where(before, high, middle)
            step = min(step + step // 4, 2**58)
        return low.view(float)

    @property
    def beat(self) -> float:
        """Return about how long it lasts, if that is nearly fixed; and otherwise 0."""
        early, late = self.quantile(_QUARTILES)
        return early if late < _NEARLY_FIXED * early else 0

    def _tail(self, t: Array) -> Array:
        """Integrate the density beyond each time, over log t, at the pace at which it decays."""
        with np.errstate(all="ignore"):
            here, onward = (u * self.density(u) for u in (t, t * np.exp(1e-3)))
            decay = np.log(here / onward) / 1e-3
            u = t * np.exp(_STEPS[:, None] / decay)
            tail = _WEIGHTS * np.exp(_STEPS) @ np.nan_to_num(u * self.density(u)) / decay
        return np.where(here > 0, tail, 0)


def pick(arguments: Iterable[Any], points: Array | int) -> tuple[Any, ...]:
    """Take each swept argument at one point, as a float; or at several, as a column."""
    places = np.reshape(points, (-1, 1)) if np.ndim(points) else points
    return tuple(np.take(a, places) if np.ndim(a) else a for a in arguments)


@lru_cache(maxsize=256)
def _probe(law: Distribution) -> tuple[bool, float]:
    """Say whether a survival function loses its tail to rounding, and by when it is spent."""
    (low, high), blunt = law.support(), False
    for times in np.split(low + 2.0 ** np.arange(-60, 940, 0.25), 250) if high == np.inf else []:
        if (alive := law.call("sf", times))[-1] < _TAIL:
            times, alive = times[alive < _TAIL], alive[alive < _TAIL]
            tail = law._tail(times)
            blunt |= bool(np.any((abs(tail - alive) > 1e-4 * tail) & (tail > 1e-200)))
            if not tail[-1] > 1e-30:
                return blunt, times[-1] if alive[-1] < _NOISE else np.inf
    return blunt, np.inf
