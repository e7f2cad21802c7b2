"""Exact expressions with no closed form, which ``evalf`` turns into checked numbers.

SymPy's own evaluation of an integral takes minutes inside a larger formula, and it has none
for an inverse transform. If a value does not converge, the expression stays as it is.
"""

from collections.abc import Mapping
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from .inversion import invert
from .pieces import kinks

_DIGITS = 30
# The nodes reach to exp(-12,000) from a finite end, where a density may be singular, and to
# exp(230) towards infinity.
_TO_FINITE_END, _TO_INFINITY = 9.0, 5.0
_MAX_NODES = 20_000


class Integral(sp.Integral):
    def _eval_evalf(self, prec: int) -> sp.Float | None:
        return _number(self)


class InverseLaplaceTransform(sp.InverseLaplaceTransform):
    @property
    def free_symbols(self) -> set[sp.Symbol]:
        formula, s, time = self.args[:3]
        return (formula.free_symbols - {s}) | time.free_symbols

    def _eval_evalf(self, prec: int) -> sp.Float | None:
        return _number(self)


@lru_cache(maxsize=1024)
def _number(part: sp.Expr) -> sp.Float | None:
    if part.free_symbols:
        return None
    try:
        with mpmath.workdps(_DIGITS):
            value, error = estimate(part, {})
    except (ArithmeticError, ValueError):
        return None
    return sp.Float(value.real, _DIGITS) if error <= 1e-12 * abs(value.real) + 1e-28 else None


def estimate(part: sp.Expr, values: Mapping[sp.Symbol, Any]) -> tuple[Any, Any]:
    """Return an integral or an inverse transform at mpmath's working precision, and its error."""
    if part.args[0].has(sp.Integral, AppliedUndef):
        raise OverflowError  # an integral at every node would take many minutes
    exact = {x: sp.Rational(str(values[x])) for x in part.free_symbols}
    if not isinstance(part, sp.Integral):
        formula, s, time = part.args[:3]
        return invert(formula.xreplace(exact), s, _real(time.xreplace(exact)))
    ((u, *ends),) = part.limits
    integrand = part.function.xreplace({x: v for x, v in exact.items() if x != u})
    steep = [x.exp for x in integrand.atoms(sp.Pow)] + list(integrand.atoms(sp.gamma))
    if sp.Tuple(*steep).has(u):
        raise OverflowError  # far out in the tail, mpmath would take hours over these
    digits = mpmath.mp.dps
    with mpmath.extradps(10):  # for the nodes of a short piece that lies far from 0
        low, high = (_real(end.xreplace(exact)) for end in ends)
        if not -mpmath.inf < low <= high:
            raise OverflowError
        inside = (x for x in map(_real, kinks(integrand, u)) if low < x < high)
        cuts = sorted({low, high, *inside})
        pieces = [_quadrature(integrand, u, a, b, digits) for a, b in pairwise(cuts)]
    return mpmath.fsum(value for value, _ in pieces), sum(error for _, error in pieces)


def _real(x: sp.Expr) -> Any:
    return mpmath.inf if x == sp.oo else mpmath.mpf(x.evalf(mpmath.mp.dps))


def safe_exp(x: Any) -> Any:
    """Return exp(x), which mpmath would take hours over for an x of a million digits."""
    if abs(x) < 1e100:
        return mpmath.exp(x)
    if x.real < 0:
        return mpmath.mpf(0)
    raise OverflowError


@lru_cache(maxsize=1024)
def _quadrature(function: sp.Expr, u: sp.Symbol, a: Any, b: Any, digits: int) -> tuple[Any, Any]:
    """Apply the double-exponential rule, halving its step where the integrand matters."""
    constants = (x for x in function.atoms(sp.Pow, sp.Function) if x.is_number)
    function = function.xreplace({x: x.evalf(digits + 10) for x in constants})  # not at each node
    integrand = sp.lambdify(u, function, [{"exp": safe_exp}, "mpmath"], docstring_limit=0)

    margin = 1000 * mpmath.eps
    lowest, highest = a + margin * abs(a), b * (1 - margin * mpmath.sign(b))

    @cache
    def term(x: float) -> Any:
        node = mpmath.exp(mpmath.pi * mpmath.sinh(x))
        weight = mpmath.pi * mpmath.cosh(x) * node
        if b < mpmath.inf:
            node, weight = (b - a) * node / (1 + node), (b - a) * weight / (1 + node) ** 2
        # A node that rounds onto a cut might take its value from the next piece.
        return integrand(a + node) * weight if lowest < a + node < highest else 0

    first, last = -_TO_FINITE_END, _TO_FINITE_END if b < mpmath.inf else _TO_INFINITY
    step, value = 0.25, mpmath.inf
    beyond = abs(term(first)) + abs(term(last))
    while (count := round((last - first) / step)) < _MAX_NODES:
        terms = [term(first + k * step) for k in range(count + 1)]
        value, rough = step * mpmath.fsum(terms), value
        floor = max(map(abs, terms)) * mpmath.mpf(10) ** -digits  # smaller terms do not count
        # Rounding costs about two digits, and the sum is taken as settled within four.
        if (change := abs(value - rough)) <= 1e4 * floor + beyond or not mpmath.isfinite(value):
            return value, change + beyond + 100 * floor
        kept = [k for k, y in enumerate(terms) if abs(y) >= floor]
        first, last = first + max(kept[0] - 1, 0) * step, first + min(kept[-1] + 1, count) * step
        step /= 2
    raise OverflowError
