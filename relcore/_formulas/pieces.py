"""Where a formula is not smooth: its kinks and its impulses.

No quadrature rule and no random point finds these, so they are read from the formula itself.
"""

from itertools import combinations

import sympy as sp

from relcore._errors import ModelError


def kinks(formula: sp.Basic, x: sp.Symbol) -> list[sp.Expr]:
    """Return the values of `x` at which a condition, a minimum or a maximum changes sides."""
    sides = [condition.args for condition in formula.atoms(sp.Rel)]
    sides += [pair for part in formula.atoms(sp.Min, sp.Max) for pair in combinations(part.args, 2)]
    roots = {root for left, right in sides for root in _root(left - right, x)}
    # A root that depends on a variable of integration is smoothed away by its integral.
    return [root for root in roots if root.free_symbols <= formula.free_symbols]


def impulses(density: sp.Expr, t: sp.Symbol) -> tuple[sp.Expr, list[tuple[sp.Expr, sp.Expr]]]:
    """Return a density without its impulses in `t`, and the time and the mass of each."""
    found, height = [], sp.Dummy()
    for impulse in density.atoms(sp.DiracDelta):
        for time in _root(impulse.args[0], t):
            factor = density.xreplace({impulse: height}).diff(height)
            found.append((time, factor.subs(t, time) / abs(impulse.args[0].diff(t))))
            density = density.xreplace({impulse: 0})
    return density, found


def impulses_integrated(formula: sp.Expr) -> sp.Expr:
    """Take the impulses out of every integral, and add the masses of those within its limits."""

    def integrated(integrand: sp.Expr, limits: sp.Tuple, *outer: sp.Tuple) -> sp.Expr:
        if outer or sp.Tuple(integrand, limits).has(sp.Integral):
            raise ModelError("An integral that holds another cannot be given a value.")
        u, low, high = limits
        smooth, masses = impulses(integrand, u)
        within = (
            sp.Piecewise((mass, (low < time) & (time <= high)), (0, True)) for time, mass in masses
        )
        return sum(within, sp.Integral(smooth, limits))

    return formula.replace(sp.Integral, integrated)


def _root(gap: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    """Return the root of a formula that is linear in `x`, as a list. Any other gives none."""
    slope = gap.diff(x)
    return [sp.expand(x - gap / slope)] if slope != 0 and not slope.has(x) else []
