"""A law at given numbers."""

from typing import Any, NamedTuple

import numpy as np

from relcore._types import Array


class Distribution(NamedTuple):
    """A law at given numbers: a SciPy family with its arguments, or a fixed time.

    Unlike a frozen SciPy law it is cheap to make and compares by value, so it can key a cache.
    """

    family: Any = None
    args: tuple[float, ...] = ()
    fixed: float | None = None

    def call(self, method: str, *at: Any, **options: Any) -> Any:
        return getattr(self.family, method)(*at, *self.args, **options)

    def survival(self, t: Array) -> Array:
        if self.fixed is not None:
            return (t < self.fixed).astype(float)
        return np.nan_to_num(self.call("sf", t))

    def mean(self) -> float:
        return float(self.call("mean")) if self.fixed is None else self.fixed

    def support(self) -> tuple[float, float]:
        return self.call("support") if self.fixed is None else (self.fixed, self.fixed)
