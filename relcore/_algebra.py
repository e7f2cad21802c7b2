"""Algebra that keeps formulas short: factoring, and inverting rational transforms."""

from functools import lru_cache

import sympy as sp

from ._unevaluated import InverseLaplaceTransform

_FACTOR_UP_TO = 160  # operations; beyond this, factoring is slow and seldom helps


@lru_cache(maxsize=4096)
def tidy(expression: sp.Expr) -> sp.Expr:
    """Factor an expression, leaving its functions whole and writing 1 - x rather than x - 1."""
    hidden: dict[sp.Expr, sp.Dummy] = {}

    def hide(part: sp.Expr) -> sp.Expr:
        if part.is_Symbol or part.is_Rational:
            return part
        if part.is_Add or part.is_Mul or (part.is_Pow and part.exp.is_Integer):
            return part.func(*map(hide, part.args))
        return hidden.setdefault(part, sp.Dummy())

    masked = hide(expression)
    if sp.count_ops(masked) > _FACTOR_UP_TO:
        return expression
    factors = []
    for factor in sp.Mul.make_args(sp.factor(masked)):
        base, power = factor.as_base_exp()
        if base.is_Add and base.as_coeff_Add()[0] < 0:
            factors += [(-1) ** power, (-base) ** power]
        else:
            factors.append(factor)
    return sp.Mul(*factors).xreplace({dummy: part for part, dummy in hidden.items()})


def shortest(expression: sp.Expr) -> sp.Expr:
    """Return the expression or its factored form, whichever is shorter."""
    return min(tidy(expression), expression, key=sp.count_ops)


def modes(
    numerator: sp.Expr, roots: dict[sp.Expr, int], s: sp.Symbol
) -> dict[tuple[int, sp.Expr], sp.Expr]:
    """Invert ``numerator / prod((s - root)**multiplicity)`` by residues.

    The result maps (n, a) to the coefficient of ``t**n * exp(-a*t)``.
    """
    found = {}
    for root, order in roots.items():
        rest = numerator / sp.Mul(*((s - r) ** m for r, m in roots.items() if r != root))
        for n in range(order):
            residue = rest.diff(s, order - 1 - n).subs(s, root)
            coefficient = tidy(residue / (sp.factorial(order - 1 - n) * sp.factorial(n)))
            if coefficient != 0:
                found[n, -root] = coefficient
    return found


def low_degree_roots(polynomial: sp.Expr, s: sp.Symbol) -> dict[sp.Expr, int] | None:
    """Return the roots, or None if one needs more than a square root."""
    found = {}
    for factor, order in sp.factor_list(sp.fraction(sp.together(polynomial))[0])[1]:
        if sp.degree(factor, s) > 2:
            return None
        if factor.has(s):
            found.update({root: order for root in sp.roots(factor, s)})
    return found


def inverse_laplace(transform: sp.Expr, s: sp.Symbol, t: sp.Expr) -> sp.Expr:
    """Invert a transform explicitly if its poles allow, and otherwise leave it unevaluated."""
    if transform.is_rational_function(s) and sp.count_ops(transform) < 4 * _FACTOR_UP_TO:
        top, bottom = sp.fraction(sp.cancel(transform))
        if (roots := low_degree_roots(bottom, s)) is not None:
            terms = modes(top / sp.LC(bottom, s), roots, s)
            return sp.Add(*(c * t**n * sp.exp(-a * t) for (n, a), c in terms.items()))
    return InverseLaplaceTransform(transform, s, t, None)
