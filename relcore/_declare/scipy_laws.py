"""Distributions from ``scipy.stats``, taken in as relcore's own where it has them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np
import sympy as sp
from scipy import stats

from relcore._errors import ModelError
from relcore._types import Array

from .distribution import Distribution
from .laws import Exponential, Gamma, Law, Lognormal, Rule, Uniform, Weibull, _positive


@dataclass(frozen=True)
class SciPyLaw(Law):
    """A SciPy family that has no counterpart in relcore, with its shapes, loc and scale."""

    family: Any
    args: tuple[Any, ...]

    def __repr__(self) -> str:
        return self.family.name + ("" if isinstance(self.family, _Variable) else str(self.args))

    def _arguments(self) -> dict[str, Any]:
        return dict(zip(_names(self.family), self.args, strict=True))

    def _mapped(self, change: Callable[[Any], Any]) -> Law:
        return replace(self, args=tuple(map(change, self.args)))

    def _rules(self, *numbers: Array) -> list[Rule]:
        *shapes, loc, scale = numbers
        name, names = self.family.name, ", ".join(_names(self.family)[:-2])
        valid = ~np.isnan(self._at(*shapes, 0, 1).call("support")[0])
        # Rounding can put the start of a truncated distribution just below 0.
        negative = (self._at(*numbers).call("sf", 0.0) < 1 - 1e-15) | ~np.isfinite(loc)
        return [
            *[(valid, f"such that ({names}) are valid shapes of {name}")] * len(shapes),
            (~negative, f"such that {name} has only times >= 0"),
            _positive(scale),
        ]

    def _at(self, *numbers: Any) -> Distribution:
        return Distribution(self.family, numbers)


@dataclass(frozen=True)
class _Variable:
    """One of SciPy's random variables, such as ``2 * make_distribution(...)(c=1)``, as a family."""

    variable: Any
    shapes = None

    @property
    def name(self) -> str:
        return " ".join(str(self.variable).split())

    def support(self, *_: float) -> Any:
        return self.variable.support()

    def sf(self, t: Array, *_: float) -> Any:
        return self.variable.ccdf(t)

    def cdf(self, t: Array, *_: float) -> Any:
        return self.variable.cdf(t)

    def pdf(self, t: Array, *_: float) -> Any:
        return self.variable.pdf(t)

    def rvs(self, *_: float, size: int, random_state: np.random.Generator) -> Any:
        return self.variable.sample(size, rng=random_state)


def _names(family: Any) -> list[str]:
    return [*(family.shapes or "").replace(",", " ").split(), "loc", "scale"]


def as_law(law: Any) -> Law:
    """Accept one of relcore's distributions, or a continuous SciPy distribution."""
    if isinstance(law, Law):
        return law
    if hasattr(law, "ccdf") and hasattr(law, "sample") and not isinstance(law, type):
        low, high = law.support()
        if np.ndim(low) or not low < high or law.pdf(law.median()) == np.inf:
            raise ModelError(f"{law} must be one continuous distribution, with valid arguments.")
        if law.ccdf(0.0) < 1 - 1e-15:
            raise ModelError(f"{law} must have only times >= 0.")
        return SciPyLaw(_Variable(law), (0.0, 1.0))
    if isinstance(law, stats.rv_continuous) and not law.shapes and _shared(law) is None:
        return SciPyLaw(law, (0.0, 1.0))  # such as a histogram, which needs no freezing
    if not isinstance(family := getattr(law, "dist", None), stats.rv_continuous):
        raise ModelError(
            f"{law!r} is not a distribution. Use Exponential(rate), another of relcore's, "
            "or a continuous scipy.stats distribution with its arguments."
        )
    names = _names(family)
    given = {"loc": 0, "scale": 1, **dict(zip(names, law.args, strict=False)), **law.kwds}
    *shapes, loc, scale = (_argument(given[name]) for name in names)
    shared = _shared(family)
    # The familiar families become relcore's own, which gives them formulas too.
    if shared is not None and (isinstance(scale, sp.Expr) or 0 < scale < np.inf):
        match family.name, loc:
            case "expon", 0:
                return Exponential(1 / scale)
            case "gamma" | "erlang", 0:
                return Gamma(shapes[0], 1 / scale)
            case "weibull_min", 0:
                return Weibull(shapes[0], scale)
            case "lognorm", 0:
                return Lognormal(_argument(sp.log(scale)), shapes[0])
            case "uniform", _:
                return Uniform(loc, loc + scale)
    return SciPyLaw(shared or family, (*shapes, loc, scale))


def _shared(family: Any) -> Any:
    """Freezing copies a family; SciPy's own original lets equal distributions compare equal."""
    shared = getattr(stats, str(family.name), None)
    return shared if type(shared) is type(family) else None


def _argument(value: Any) -> Any:
    if isinstance(value, sp.Expr) and value.free_symbols:
        return value
    if np.ndim(value) or not isinstance(np.asarray(value).item(), Real | sp.Expr):
        raise TypeError(f"got {value!r}")
    return float(value)
