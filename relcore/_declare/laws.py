"""Distributions of the time until a transition fires.

Each distribution knows its valid arguments, its formulas (for ``derive``) and its
``scipy.stats`` counterpart at given numbers (for ``solve`` and ``simulate``).
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
import sympy as sp
from scipy import stats

from relcore._errors import ModelError
from relcore._types import Array

from .distribution import Distribution

Argument: TypeAlias = float | sp.Expr


Rule: TypeAlias = tuple[Array, str]  # where an argument is valid, and what is required of it


def _positive(x: Array, required: str = "finite and positive") -> Rule:
    return (x > 0) & (x < np.inf), required


def _non_negative(x: Array) -> Rule:
    return (x >= 0) & (x < np.inf), "finite and not negative"


@dataclass(frozen=True)
class Law:
    """Base of the distributions. Its formulas expect the arguments to be SymPy objects.

    `_rules`, `_is_off` and `_at` are given a value for each argument, in order.
    """

    def _arguments(self) -> dict[str, Any]:
        return vars(self)

    def _mapped(self, change: Callable[[Any], Any]) -> Law:
        """Return the distribution with `change` applied to each argument."""
        return replace(self, **{name: change(x) for name, x in self._arguments().items()})

    def _rules(self, *numbers: Any, **named: Any) -> list[Rule]:
        """Return a rule for each argument."""
        return []

    def _is_off(self, *numbers: Any, **named: Any) -> Any:
        """Say where the arguments, numbers or formulas, mean that the clock never fires."""
        return False

    def _at(self, *numbers: Any, **named: Any) -> Distribution:
        """Return the distribution at these arguments, which are floats or arrays."""
        raise NotImplementedError

    def _survival(self, t: sp.Expr) -> sp.Expr:
        raise NotImplementedError

    def _density(self, t: sp.Expr) -> sp.Expr:
        return sp.powsimp(-self._survival(t).diff(t), combine="exp")

    def _transform(self, s: sp.Expr) -> sp.Expr | None:
        """Return E[exp(-sT)], or None if it has no closed form."""
        return None

    def _mean(self) -> sp.Expr:
        raise NotImplementedError

    def _support(self) -> tuple[sp.Expr, sp.Expr]:
        return sp.S.Zero, sp.oo


@dataclass(frozen=True)
class Exponential(Law):
    """A constant hazard. A rate of zero switches the transition off."""

    rate: Argument

    def _rules(self, rate: Array) -> list[Rule]:
        return [_non_negative(rate)]


@dataclass(frozen=True)
class Weibull(Law):
    """Survival ``exp(-(t / scale) ** shape)``. An infinite scale switches the transition off."""

    shape: Argument
    scale: Argument

    def _rules(self, shape: Array, scale: Array) -> list[Rule]:
        return [_positive(shape), (scale > 0, "positive")]

    def _at(self, shape: Any, scale: Any) -> Distribution:
        return Distribution(stats.weibull_min, (shape, 0, scale))

    def _is_off(self, shape: Any, scale: Any) -> Any:
        return scale == np.inf

    def _hazard_scale(self) -> sp.Expr:
        return sp.powdenest(self.scale**-self.shape, force=True)

    def _survival(self, t: sp.Expr) -> sp.Expr:
        return sp.exp(-self._hazard_scale() * t**self.shape)

    def _transform(self, s: sp.Expr) -> sp.Expr | None:
        return 1 / (1 + s * self.scale) if self.shape == 1 else None

    def _mean(self) -> sp.Expr:
        return self.scale * sp.gamma(1 + 1 / self.shape)


@dataclass(frozen=True)
class Gamma(Law):
    """Mean ``shape / rate``. A rate of zero switches the transition off."""

    shape: Argument
    rate: Argument

    def _rules(self, shape: Array, rate: Array) -> list[Rule]:
        return [_positive(shape), _non_negative(rate)]

    def _at(self, shape: Any, rate: Any) -> Distribution:
        return Distribution(stats.gamma, (shape, 0, 1 / rate))

    def _is_off(self, shape: Any, rate: Any) -> Any:
        return rate == 0

    def _survival(self, t: sp.Expr) -> sp.Expr:
        return sp.uppergamma(self.shape, self.rate * t) / sp.gamma(self.shape)

    def _density(self, t: sp.Expr) -> sp.Expr:
        shape, rate = self.shape, self.rate
        return rate**shape * t ** (shape - 1) * sp.exp(-rate * t) / sp.gamma(shape)

    def _transform(self, s: sp.Expr) -> sp.Expr | None:
        return (self.rate / (self.rate + s)) ** self.shape

    def _mean(self) -> sp.Expr:
        return self.shape / self.rate


@dataclass(frozen=True)
class Lognormal(Law):
    """The logarithm of the time is normal, with mean `mu` and standard deviation `sigma`."""

    mu: Argument
    sigma: Argument

    def _rules(self, mu: Array, sigma: Array) -> list[Rule]:
        return [(abs(mu) < 700, "between -700 and 700"), _positive(sigma)]

    def _at(self, mu: Any, sigma: Any) -> Distribution:
        return Distribution(stats.lognorm, (sigma, 0, np.exp(mu)))

    def _survival(self, t: sp.Expr) -> sp.Expr:
        return sp.erfc((sp.log(t) - self.mu) / (sp.sqrt(2) * self.sigma)) / 2

    def _mean(self) -> sp.Expr:
        return sp.exp(self.mu + self.sigma**2 / 2)


@dataclass(frozen=True)
class Uniform(Law):
    """Equally likely anywhere between `low` and `high`."""

    low: Argument
    high: Argument

    def _rules(self, low: Array, high: Array) -> list[Rule]:
        return [_non_negative(low), _positive(high - low, "finite and above low")]

    def _at(self, low: Any, high: Any) -> Distribution:
        return Distribution(stats.uniform, (low, high - low))

    def _survival(self, t: sp.Expr) -> sp.Expr:
        slope = (self.high - t) / (self.high - self.low)
        return sp.Piecewise((1, t < self.low), (slope, t < self.high), (0, True))

    def _transform(self, s: sp.Expr) -> sp.Expr | None:
        return (sp.exp(-s * self.low) - sp.exp(-s * self.high)) / (s * (self.high - self.low))

    def _mean(self) -> sp.Expr:
        return (self.low + self.high) / 2

    def _support(self) -> tuple[sp.Expr, sp.Expr]:
        return self.low, self.high


@dataclass(frozen=True)
class Deterministic(Law):
    """Exactly `value`. An infinite value switches the transition off."""

    value: Argument

    def _rules(self, value: Array) -> list[Rule]:
        instant = (
            " (for an instant step, leave its state out: let the transitions into it lead "
            "straight on, with a mapping of targets to probabilities if the step branches)"
        )
        return [(value > 0, "positive" + instant * bool(np.any(value == 0)))]

    def _at(self, value: Any) -> Distribution:
        return Distribution(None, (value,))

    def _is_off(self, value: Any) -> Any:
        return value == np.inf

    def _survival(self, t: sp.Expr) -> sp.Expr:
        return sp.Piecewise((1, t < self.value), (0, True))

    def _density(self, t: sp.Expr) -> sp.Expr:
        return sp.DiracDelta(t - self.value)

    def _transform(self, s: sp.Expr) -> sp.Expr | None:
        return sp.exp(-s * self.value)

    def _mean(self) -> sp.Expr:
        return self.value

    def _support(self) -> tuple[sp.Expr, sp.Expr]:
        return self.value, self.value


@dataclass(frozen=True)
class General(Law):
    """Any distribution, known only by its transform g*(s) and its mean. For ``derive`` alone.

    Parameters
    ----------
    name
        The name of its density: letters, then digits if any, such as ``"g"`` or ``"g2"``.
    """

    name: str

    def __post_init__(self) -> None:
        if not (isinstance(self.name, str) and re.fullmatch(r"[A-Za-z]+[0-9]*", self.name)):
            raise ModelError(
                f"Name a General distribution with letters, then digits, such as 'g2'; "
                f"got {self.name!r}."
            )

    @property
    def transform(self) -> sp.FunctionClass:
        """The Laplace transform of the density, a SymPy function to call as ``transform(s)``."""
        return sp.Function(f"{self.name}^*")

    @property
    def mean(self) -> sp.Symbol:
        """The mean, as the symbol ``m_`` + name."""
        return sp.Symbol(f"m_{self.name}")

    def _arguments(self) -> dict[str, Any]:
        return {}

    def _survival(self, t: sp.Expr) -> sp.Expr:
        letters = self.name.rstrip("0123456789")
        return sp.Function(f"{letters.capitalize()}bar{self.name[len(letters) :]}")(t)

    def _density(self, t: sp.Expr) -> sp.Expr:
        return sp.Function(self.name)(t)

    def _transform(self, s: sp.Expr) -> sp.Expr | None:
        return self.transform(s)

    def _mean(self) -> sp.Expr:
        return self.mean
