"""Exact expressions with no closed form, which ``evalf`` turns into checked numbers.

SymPy's own evaluation of an integral takes minutes inside a larger formula, and it has none
for an inverse transform. If a value does not converge, the expression stays as it is.
"""

from functools import lru_cache
from typing import Any

import mpmath
import sympy as sp

_DIGITS = 30


class Integral(sp.Integral):
    def _eval_evalf(self, prec: int) -> sp.Float | None:
        return None if self.free_symbols else _quadrature(self)


class InverseLaplaceTransform(sp.InverseLaplaceTransform):
    def _eval_evalf(self, prec: int) -> sp.Float | None:
        formula, s, time = self.args[:3]
        if sp.Tuple(formula, time).free_symbols - {s} or formula.has(sp.Integral):
            return None  # an integral at every abscissa would take many minutes
        return _inverse(formula, s, time)


@lru_cache(maxsize=1024)
def _quadrature(integral: Integral) -> sp.Float | None:
    ((u, low, high),) = integral.limits
    if low == high:
        return sp.Float(0)
    integrand = sp.lambdify(u, integral.function, "mpmath")
    with mpmath.workdps(_DIGITS):
        a, b = (mpmath.inf if x == sp.oo else mpmath.mpf(sp.N(x, _DIGITS)) for x in (low, high))
        # Over log u, a density that is singular at 0 becomes a tail that decays.
        marks = [-4000, -200, -30, -8, -3, -1, 0, 1, 3, 8, 30, 200]
        cuts = [mpmath.log(b) + m for m in marks if m <= 0] if b < mpmath.inf else marks
        if a > 0:
            cuts = [mpmath.log(a), *(cut for cut in cuts if cut > mpmath.log(a))]
        value, error = mpmath.quad(
            lambda x: integrand(mpmath.exp(x)) * mpmath.exp(x), cuts, error=True
        )
    return _checked(value, error)


@lru_cache(maxsize=1024)
def _inverse(formula: sp.Expr, s: sp.Symbol, time: sp.Expr) -> sp.Float | None:
    transform = sp.lambdify(s, formula, "mpmath")
    with mpmath.workdps(_DIGITS):
        t = mpmath.mpf(sp.N(time, _DIGITS)) or mpmath.mpf("1e-40")
        rough, fine = (
            mpmath.invertlaplace(transform, t, method="cohen", degree=n) for n in (60, 90)
        )
    return _checked(fine, abs(fine - rough))


def _checked(value: Any, error: Any) -> sp.Float | None:
    return sp.Float(value, _DIGITS) if error <= 1e-12 * abs(value) + 1e-28 else None
