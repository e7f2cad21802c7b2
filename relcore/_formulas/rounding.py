"""Arithmetic that carries a bound on its rounding error, to first order.

This is running error analysis: Higham, *Accuracy and Stability of Numerical Algorithms*, 3.3.
"""

from collections.abc import Callable, Mapping
from functools import cache, reduce
from typing import Any, TypeAlias

import mpmath
import numpy as np
import sympy as sp

from relcore._errors import ModelError

from .pieces import kinks
from .unevaluated import estimate, safe_exp

_FUNCTIONS = (sp.Function, sp.Min, sp.Max)
# The double-exponential rule on (0, ∞), whose nodes reach from 1e-275 to 1e275. Its axes are the
# nodes, the pieces of an integral, and the points of a sweep.
_STEP = 1 / 64
_GRID = np.arange(-6, 6 + _STEP, _STEP)[:, None, None]
_NODES = np.exp(np.pi * np.sinh(_GRID))
_WEIGHTS = _STEP * np.pi * np.cosh(_GRID) * _NODES

Bounded: TypeAlias = tuple[Any, Any]  # a value, and a bound on its error


@cache
def _function(function: Any, count: int, library: str) -> Callable[..., Any]:
    arguments = sp.symbols(f"x:{count}")
    return sp.lambdify(arguments, function(*arguments), library)


class Floats:
    """Evaluates each part of a formula once, and bounds its error."""

    unit: Any = 2.0**-53
    underflow: Any = 5e-324

    def __init__(self, values: Mapping[sp.Symbol, Any]) -> None:
        self.values = values
        self.known: dict[sp.Basic, Bounded] = {}

    def __call__(self, part: sp.Basic) -> Bounded:
        if part not in self.known:
            self.known[part] = self.compute(part)
        return self.known[part]

    def rounded(self, value: Any, error: Any = 0) -> Bounded:
        return value, error + self.unit * abs(value)

    def compute(self, part: sp.Basic) -> Bounded:
        if part.is_Atom:
            return self.rounded(self.values[part]) if part.is_Symbol else self.constant(part)
        if isinstance(part, sp.Integral | sp.InverseLaplaceTransform):
            return self.unevaluated(part)
        if part.is_Piecewise:
            return self.choose([(self.holds(condition), x) for x, condition in part.args])
        if not (part.is_Add or part.is_Mul or part.is_Pow or isinstance(part, _FUNCTIONS)):
            raise ModelError(f"Cannot put numbers into {part}.")
        terms = [self(argument) for argument in part.args]
        if part.is_Add or part.is_Mul:
            return reduce(self.add if part.is_Add else self.multiply, terms)
        # Any other function is as uncertain as it is sensitive to each of its arguments.
        at = [x for x, _ in terms]
        value, error = self.apply(part.func, at), self.underflow
        for i, (x, doubt) in enumerate(terms):
            if not part.args[i].is_Integer:
                # A step of 16 errors is large enough to survive rounding.
                moved = self.apply(part.func, [*at[:i], x + 16 * doubt, *at[i + 1 :]])
                error = error + abs(moved - value) / 16
        return self.rounded(value, error + 4 * self.unit * abs(value))

    def add(self, a: Bounded, b: Bounded) -> Bounded:
        return self.rounded(a[0] + b[0], a[1] + b[1])

    def multiply(self, a: Bounded, b: Bounded) -> Bounded:
        error = abs(a[0]) * b[1] + (abs(b[0]) + b[1]) * a[1] + self.underflow
        return self.rounded(a[0] * b[0], error)

    def holds(self, condition: sp.Basic) -> Any:
        if condition.is_Atom:
            return bool(condition)
        # It compares numbers, or joins other conditions.
        at = [self(x)[0].real if condition.is_Relational else self.holds(x) for x in condition.args]
        return _function(condition.func, len(at), "numpy")(*np.broadcast_arrays(*at))

    def choose(self, cases: list[tuple[Any, sp.Expr]]) -> Bounded:
        where, found = [np.asarray(holds) for holds, _ in cases], [self(x) for _, x in cases]
        value, error = (np.select(where, column, np.nan) for column in zip(*found, strict=True))
        return value, error

    def constant(self, part: sp.Basic) -> Bounded:
        value = complex(part) if part is sp.I or part is sp.zoo else float(part)
        return self.rounded(np.asarray(value), self.underflow if part else 0)

    def apply(self, function: Any, at: list[Any]) -> Any:
        if function is sp.Pow:
            return (np.power if np.all(at[1].real % 1 == 0) else np.emath.power)(*at)
        try:
            # Before SymPy 1.14, Min and Max take only arrays of one shape.
            return _function(function, len(at), "scipy")(*np.broadcast_arrays(*at))
        except (TypeError, NameError, NotImplementedError):
            return np.float64("nan")

    def unevaluated(self, part: sp.Expr) -> Bounded:
        """Integrate every point at once, and judge the rule by the one with half its nodes."""
        if not isinstance(part, sp.Integral):
            return np.float64("nan"), np.inf
        ((u, low, high),) = part.limits
        marks = [np.ravel(self(x)[0].real) for x in (low, high, *kinks(part.function, u))]
        ends = np.minimum(*marks[:2]), np.maximum(*marks[:2])
        cuts = np.sort(np.clip(np.broadcast_arrays(*marks), *ends), axis=0)
        # The map x / (1 + x) brings the rule onto a finite piece.
        finite = np.isfinite(cuts[1:])
        length, share = np.where(finite, np.diff(cuts, axis=0), 1), 1 / (1 + finite * _NODES)
        nodes, weights = cuts[:-1] + length * share * _NODES, length * share * _WEIGHTS * share
        value, error = Floats({**self.values, u: nodes})(part.function)
        # Far out in a tail, an integrand may be infinity times zero.
        value, error = (np.where(np.isfinite(x), x, 0) for x in (value, error))
        terms = np.sign(marks[1] - marks[0]) * (value * weights).sum(axis=1)
        total = terms.sum(axis=0)
        of_rule = abs(total - 2 * terms[::2].sum(axis=0)) + abs(terms[0]) + abs(terms[-1])
        # Rounding may also put a node on the wrong side of a cut.
        of_cuts = 4 * self.unit * abs(value * nodes).max(axis=(0, 1))
        bound = of_rule + of_cuts + (error * weights).sum(axis=(0, 1))
        return self.rounded(total, np.where(total == 0, np.inf, bound))  # 0 may be a missed peak


class Digits(Floats):
    """The same at one point, in mpmath's working precision."""

    underflow = 0

    def __init__(self, values: Mapping[sp.Symbol, Any]) -> None:
        self.unit = +mpmath.eps
        super().__init__(values)

    def choose(self, cases: list[tuple[Any, sp.Expr]]) -> Bounded:
        return self(next((x for holds, x in cases if holds), sp.nan))

    def constant(self, part: sp.Basic) -> Bounded:
        if not part.is_finite:
            return mpmath.mpf(float(part) if part.is_extended_real else "nan"), 0
        return self.rounded(mpmath.mpmathify(part.evalf(mpmath.mp.dps + 3)))

    def apply(self, function: Any, at: list[Any]) -> Any:
        if function is sp.exp:
            return safe_exp(*at)
        if function not in (sp.Pow, sp.log):  # mpmath would spell out all the leading zeros
            at = [x if mpmath.mag(x) >= -1e5 else mpmath.mpf(0) for x in at]
        most = 1e4 if function in (sp.uppergamma, sp.lowergamma) else 1e100  # or it takes minutes
        if function is not sp.log and abs(at[-1] if function is sp.Pow else at[0]) > most:
            raise OverflowError
        return pow(*at) if function is sp.Pow else _function(function, len(at), "mpmath")(*at)

    def unevaluated(self, part: sp.Expr) -> Bounded:
        return estimate(part, self.values)
