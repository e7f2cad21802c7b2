"""Put numbers into a formula, also where it is 0/0 or loses its digits.

A whole sweep is computed in floats, with a running bound on the rounding error. A point whose bound
is poor is computed again with more digits. If the formula is undefined there, its limit is taken:
it is computed at two points very close by, which lie in different directions and must agree.
"""

from collections.abc import Mapping
from math import prod
from typing import Any

import mpmath
import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from relcore._declare.values import broadcast
from relcore._errors import ModelError
from relcore._types import Values

from .pieces import impulses_integrated
from .rounding import Bounded, Digits, Floats

ACCURACY = 1e-11  # relative
TINY = 1e-300  # floats end about here, so a smaller error is no error


def exactly(number: Any) -> sp.Expr:
    """Turn floats into the fractions that their digits say."""
    expression = sp.sympify(number, strict=True)
    return expression.xreplace({x: sp.Rational(repr(float(x))) for x in expression.atoms(sp.Float)})


def evaluate(formula: sp.Expr, values: Values, gaps: bool = False) -> Any:
    """Return the real value at each point. Where it has none, refuse; or, with `gaps`, give NaN."""
    formula, symbols = impulses_integrated(formula), sorted(formula.free_symbols, key=str)
    rows, shape = broadcast(values, [x.name for x in symbols])

    def at(points: Any) -> dict[sp.Symbol, Any]:
        return {x: row[points] if (row := rows[x.name]).ndim else row for x in symbols}

    result = np.empty(prod(shape), complex)
    size = 256 if formula.has(sp.Integral) else 8192  # every step of the formula is kept in memory
    for start in range(0, result.size, size):
        block = slice(start, start + size)
        result[block] = accurate(*roughly(formula, at(block)))
    for i in np.flatnonzero(np.isnan(result)):
        result[i] = carefully(formula, at(i))
    real = np.where(abs(result.imag) <= 1e-9 * abs(result.real), result.real, np.nan)
    if not gaps and np.isnan(real).any():
        point = ", ".join(f"{x} = {value:g}" for x, value in at(np.isnan(real).argmax()).items())
        raise ModelError(
            f"Found no real value or limit of the formula at {point or 'all'}. "
            "For a measure of the model, use solve."
        )
    return real.reshape(shape)[()]


def roughly(formula: sp.Expr, values: Values) -> Bounded:
    """Return the values in floats, and bounds on their errors."""
    for function in formula.atoms(AppliedUndef, sp.DiracDelta):
        raise ModelError(
            f"{function} has no numerical value. Put a particular distribution in its place."
        )
    with np.errstate(all="ignore"):
        return Floats(values)(formula)


def accurate(value: Any, error: Any) -> Any:
    """Keep the values whose errors are small enough, and put NaN for the others."""
    return np.where(np.isfinite(value) & (error <= ACCURACY * abs(value) + TINY), value, np.nan)


def carefully(formula: sp.Expr, point: Mapping[sp.Symbol, float], floor: float = TINY) -> complex:
    """Return the value at one point, or else its limit there, or else NaN.

    Digits are added until the value is accurate, or its error is below `floor`.
    """
    # The digits to try, and the two steps towards a limit. Digits are dear in an integral.
    if formula.has(sp.Integral):
        ladder, steps = [25, 50, 100, 200, 320], (1e-11, 1e-15)
    else:
        ladder, steps = [30 * 2**n for n in range(7)], (1e-18, 1e-26)

    def near(step: float, weights: Any, ladder: list[int]) -> complex:
        for digits in ladder:
            with mpmath.workdps(digits):
                moved = {
                    x: _moved(float(value), step * mpmath.mpf(weight))
                    for (x, value), weight in zip(point.items(), weights, strict=True)
                }
                try:
                    value, error = Digits(moved)(formula)
                except (ZeroDivisionError, ValueError):
                    continue
                if not mpmath.isfinite(value):
                    return complex(value)
                if error <= ACCURACY * abs(value) or error < floor:
                    return complex(value) if abs(value) > error else 0j
        return complex("nan")

    # Irrational weights part any two rates, or sums of rates, that are equal at the point.
    weights = np.sqrt(np.arange(len(point)) + 2.5)
    try:
        if np.isfinite(list(point.values())).all() and not np.isnan(
            at := near(0, weights, ladder[:2])
        ):
            return at
        far, close = near(steps[0], weights, ladder[1:]), near(steps[1], weights[::-1], ladder[1:])
    except (OverflowError, mpmath.libmp.NoConvergence):
        return complex("nan")
    if close == far or abs(close - far) <= 1e-9 * abs(far):
        return close
    # The second point is 10,000 times closer or more, so even a square root moves 100 times.
    if abs(close) < abs(far) / 30:
        return 0j
    diverges = abs(close) > 30 * abs(far) and close.real * far.real > 0 and not close.imag
    return complex(np.copysign(np.inf, close.real) if diverges else np.nan)


def _moved(value: float, step: Any) -> Any:
    """Move a value inwards, so that a rate stays positive and a probability below 1."""
    if np.isinf(value):
        return np.sign(value) / step
    return mpmath.mpf(repr(value)) * (1 - step) if value else step
