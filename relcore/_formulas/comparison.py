"""Whether two formulas are equal: symbolically if that is plain, or else at random points."""

import cmath
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from relcore._declare.graph import Graph
from relcore._declare.laws import Gamma, General, Law
from relcore._errors import ModelError

from .evaluation import TINY, accurate, carefully, roughly
from .notation import aligned, tex_name
from .pieces import impulses, impulses_integrated
from .points import Points

_POINTS = 24  # at which the formulas must agree to the tolerance, whatever digits that takes
_SPARE = 8  # points that may have no value; more could hide a difference
_TOLERANCE = 1e-10
# To show that a sum of integrals is below 1e-300 takes many seconds. Among many points, one that
# is below this size may pass for zero, since a wrong formula shows at the others.
_NEGLIGIBLE = 1e-40


@dataclass(frozen=True)
class Comparison:
    """The outcome of :meth:`Derivation.check`. It is true when the formulas are equal.

    Attributes
    ----------
    equal : bool
        Whether they agree symbolically, or to ten digits at random valid points.
    correct
        The model's formula.
    printed
        The other formula, as it was read.
    point : dict or None
        Parameter values at which they differ. ``General("g")`` is tried as a gamma
        distribution, with the arguments ``g_shape`` and ``g_rate``.
    correct_value : float or None
        What the model gives there.
    printed_value : float or None
        What the other formula gives there.
    """

    equal: bool
    correct: sp.Expr
    printed: sp.Expr
    point: dict[str, float] | None = None
    correct_value: float | None = None
    printed_value: float | None = None

    def __bool__(self) -> bool:
        return self.equal

    def __repr__(self) -> str:
        if self.point is None:
            return "The formulas are equal."
        point = ", ".join(f"{name} = {value:g}" for name, value in self.point.items())
        return (
            f"{self._verdict(point)}\nThe printed one was read as {self.printed}\n"
            f"The correct form is {self.correct}"
        )

    def _repr_markdown_(self) -> str:
        if self.point is None:
            return repr(self)
        point = ", ".join(f"${tex_name(name)} = {value:g}$" for name, value in self.point.items())
        rows = [(r"\text{printed, as read}", self.printed), (r"\text{correct}", self.correct)]
        return f"{self._verdict(point)}\n\n$$\n{aligned(rows)}\n$$"

    def _verdict(self, point: str) -> str:
        digits = 12 if f"{self.printed_value:.6g}" == f"{self.correct_value:.6g}" else 6
        return (
            f"The formulas differ. At {point or 'any point'}, the printed one gives "
            f"{self.printed_value:.{digits}g} and the model {self.correct_value:.{digits}g}."
        )


def compare(
    graph: Graph,
    t: sp.Symbol,
    written_out: Callable[[sp.Expr], sp.Expr],
    correct: sp.Expr,
    printed: sp.Expr,
) -> Comparison:
    """Compare two formulas, which `written_out` puts in terms of the parameters.

    All the points are computed in floats. Those at which the formulas seem to differ are then
    settled with all the digits needed, and so are the first 24 in any case.
    """
    pair = sp.Tuple(written_out(correct), written_out(printed))
    if pair[0] == pair[1]:
        return Comparison(True, correct, printed)
    pair, laws = _with_gamma(pair, graph)
    # Symbols are matched by name, and a transform such as R0*(s) is one more unknown.
    unknowns = pair.free_symbols | pair.atoms(AppliedUndef)
    pair = pair.xreplace({x: graph.symbols.get(str(x), sp.Symbol(str(x))) for x in unknowns})
    pair = sp.Tuple(*(_with_masses(formula, t) for formula in pair))
    with np.errstate(all="ignore"):
        points = Points(graph, laws, pair, t)
        (a, a_error), (b, b_error) = (roughly(formula, points.values) for formula in pair)
        # The bounds hold only to first order, so they get a wide margin.
        gap = (abs(a - b) - 100 * (a_error + b_error) - TINY) / (abs(a) + abs(b))
    gap, *known = (
        np.resize(x, points.count) for x in (gap, accurate(a, a_error), accurate(b, b_error))
    )
    # A gap of 1% makes the plainest counterexample.
    suspects = [*np.flatnonzero(gap > 0.01)[:3], *np.flatnonzero(gap > _TOLERANCE)[:_POINTS]]
    is_dear = pair.free_symbols and pair.has(sp.Integral, sp.InverseLaplaceTransform)
    wanted, floor = len(suspects) + _POINTS, _NEGLIGIBLE if is_dear else TINY
    for i in [*suspects, *range(points.count)][: wanted + _SPARE]:
        point = {x: float(values[i]) for x, values in points.values.items()}
        right, other = (
            carefully(formula, point, floor) if np.isnan(row[i]) else complex(row[i])
            for formula, row in zip(pair, known, strict=True)
        )
        if cmath.isnan(right) or cmath.isnan(other):
            continue
        if not cmath.isclose(right, other, rel_tol=_TOLERANCE, abs_tol=floor / _TOLERANCE):
            named = {x.name: value for x, value in point.items()}
            return Comparison(False, correct, printed, named, right.real, other.real)
        if not (wanted := wanted - 1):
            return Comparison(True, correct, printed)
    raise ModelError("Found too few parameter points at which the model and formula are defined.")


def _with_masses(formula: sp.Expr, t: sp.Symbol) -> sp.Expr:
    """Write each impulse as its mass times a symbol, since no random time would hit it."""
    smooth, masses = impulses(impulses_integrated(formula), t)
    return sum((mass * sp.Symbol(f"impulse at {time}") for time, mass in masses), smooth)


def _with_gamma(formulas: sp.Tuple, graph: Graph) -> tuple[sp.Tuple, list[Law]]:
    """Put a gamma distribution for each ``General`` one, in the formulas and in the model."""
    laws, t = list(graph.laws), sp.Dummy()
    for number, law in enumerate(graph.laws):
        if isinstance(law, General):
            laws[number] = gamma = Gamma(*sp.symbols(f"{law.name}_shape {law.name}_rate"))
            for method in ("_transform", "_density", "_survival"):
                formulas = formulas.replace(getattr(law, method)(t).func, getattr(gamma, method))
            formulas = formulas.xreplace({law.mean: gamma._mean()})
    derivatives = formulas.atoms(sp.Subs, sp.Derivative)
    return formulas.xreplace({x: x.doit() for x in derivatives}), laws
