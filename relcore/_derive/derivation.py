"""The measures of a model in closed form, with the steps that lead to them."""

from __future__ import annotations

import re
from collections import defaultdict
from functools import cached_property
from typing import Any

import sympy as sp

from relcore._declare.graph import Graph
from relcore._declare.laws import General
from relcore._declare.values import as_times
from relcore._errors import ModelError, suggestion
from relcore._types import State

from .algebra import inverse_laplace, shortest, tidy
from .comparison import Comparison, compare
from .kernel import SymbolicKernel, exactly
from .latex import manuscript
from .notation import Formulas
from .parser import parse
from .steps import Ratio, Ratios, Steps
from .trees import Chain, tree_weights

MAX_STATES = 40
MAX_STATES_IN_TIME = 8
_MEASURES = ("mtsf", "availability", "unavailability")


class Derivation:
    """The closed forms of a model, as :meth:`Model.derive` returns them.

    The measures have the names of :class:`Solution`, and are SymPy expressions in the
    parameters. They assume that symbolic rates and probabilities are positive. Beneath a running
    clock they can be 0/0 where two rates are equal.

    Attributes
    ----------
    kernel : Formulas
        The densities q_ij(t), under names such as ``"q01(t)"``.
    probabilities : Formulas
        The p_ij: ``"p01"``, ``"p4_11"``, and ``"p22_via3"`` for a period that ends in state 3.
    sojourns : Formulas
        The mean stays: ``"mu0"``, and ``"mu2_via3"`` for the time in 3 of a period begun in 2.
    ratio : Ratios
        The measures as N/D in those symbols: ``derivation.ratio.mtsf.denominator``.
    """

    def __init__(self, graph: Graph) -> None:
        if graph.size > MAX_STATES:
            raise ModelError(
                f"derive takes at most {MAX_STATES} states, not {graph.size}. Use solve."
            )
        self._graph, self._steps = graph, Steps(graph)
        self.kernel = self._steps.kernel
        self.probabilities = self._steps.probabilities
        self.sojourns = self._steps.sojourns
        self.ratio = Ratios(self._steps)
        self._steps.classes  # noqa: B018  (refuses a model that is too large now, not later)

    @cached_property
    def mtsf(self) -> sp.Expr:
        """Mean time from the initial state to the first failed one."""
        return self.expand(self.ratio.mtsf)

    @cached_property
    def availability(self) -> sp.Expr:
        """Long-run fraction of time outside the failed states."""
        return self.expand(self.ratio.availability)

    @cached_property
    def unavailability(self) -> sp.Expr:
        """Long-run fraction of time in the failed states."""
        return self.expand(self.ratio.unavailability)

    def fraction(self, *states: State) -> sp.Expr:
        """Return the long-run fraction of time in any of `states`."""
        return self.expand(self.ratio.fraction(*states))

    def frequency(self, source: State, target: State) -> sp.Expr:
        """Return the long-run number of jumps from `source` to `target` per unit time."""
        return self.expand(self.ratio.frequency(source, target))

    def reliability(self, t: Any) -> sp.Expr:
        """Return the chance of no failure up to `t`, a symbol or a number.

        It is a sum of exponentials where that needs at most square roots, and otherwise an
        inverse Laplace transform, which ``evalf`` computes if the laws are exponential or gamma.
        """
        return self._in_time(t, stop=True)

    def point_availability(self, t: Any) -> sp.Expr:
        """Return the chance of being up at `t`, in the same way as :meth:`reliability`."""
        return self._in_time(t, stop=False)

    @property
    def reliability_equations(self) -> Formulas:
        """The renewal equations of the reliability, as Laplace transforms.

        M_i(t) is the chance that a period begun in i is still going at t, with the system up.
        """
        return self._steps.equations(stop=True)

    @property
    def availability_equations(self) -> Formulas:
        """The renewal equations of the point availability, as Laplace transforms."""
        return self._steps.equations(stop=False)

    def expand(self, formula: Ratio | sp.Expr | str) -> sp.Expr:
        """Rewrite a formula in p_ij and mean stays in terms of the parameters.

        Text is read as :meth:`check` reads it.
        """
        meaning = self._steps.meaning
        if not isinstance(formula, Ratio):
            return self._read(formula).xreplace(meaning)
        top, bottom = formula.numerator, formula.denominator
        if top in (0, sp.oo) or top == bottom:
            return top / bottom
        # Measured against the first stay, the other terms lose the factors that they all share.
        unit = min(sp.Add.make_args(top) + sp.Add.make_args(bottom), key=self._rank)
        top, bottom = (
            sp.Add(*(tidy((term / unit).xreplace(meaning)) for term in sp.Add.make_args(part)))
            for part in (top, bottom)
        )
        return shortest(top / bottom)

    def check(self, measure: Ratio | sp.Expr | str, printed: sp.Expr | str) -> Comparison:
        """Say whether a formula, as a paper prints it, equals what the model gives.

        Parameters
        ----------
        measure
            ``"mtsf"``, ``"availability"`` or ``"unavailability"``; the name of a step, such as
            ``"p01"``; or anything that this derivation has returned.
        printed
            A SymPy expression, or text in the parameters and the steps, such as
            ``"(mu0 + p01 mu1) / (1 - p01 p10)"``. A space multiplies and ``^`` raises to a
            power. For ``General("g")``, write ``g*(s)``, ``g*'(0)``, ``g(t)`` and ``Gbar(t)``.
            ``m01`` stands for the integral of t q_01(t).
        """
        if isinstance(measure, str):
            steps = {**self.kernel, **self.probabilities, **self.sojourns}
            if measure not in (*_MEASURES, *steps):
                hint = suggestion(measure, [*_MEASURES, *steps])
                raise ModelError(f"Unknown measure {measure!r}.{hint}")
            measure = steps[measure] if measure in steps else getattr(self.ratio, measure)
        formula = self._read(printed)
        correct = measure.numerator / measure.denominator if isinstance(measure, Ratio) else measure
        in_steps = formula.free_symbols & self._steps.meaning.keys()
        if isinstance(measure, Ratio) and not in_steps:
            correct = self.expand(measure)
        return compare(self._graph, sp.S(correct), formula, self._steps.meaning)

    def to_latex(self) -> str:
        """Return the state table, the kernel and the formulas, for a manuscript with amsmath."""
        return manuscript(self._steps, self.ratio)

    def _repr_latex_(self) -> str:
        return Formulas(MTSF=self.mtsf, availability=self.availability)._repr_latex_()

    def _rank(self, term: sp.Expr) -> int:
        stays = [sp.Symbol(name) for name in self.sojourns]
        return next((i for i, mu in enumerate(stays) if term.has(mu)), len(stays))

    def _read(self, formula: sp.Expr | str) -> sp.Expr:
        steps = self._steps
        names = {s.name: s for s in (steps.t, steps.s, *steps.meaning)} | self._graph.symbols
        if isinstance(formula, str):
            laws = [law for law in self._graph.laws if isinstance(law, General)]
            mean_times = steps.mean_times if re.search(r"\bm\d", formula) else {}
            return parse(formula, mean_times | names, laws)
        expression = exactly(formula)
        return expression.xreplace({s: names.get(s.name, s) for s in expression.free_symbols})

    def _in_time(self, t: Any, stop: bool) -> sp.Expr:
        if not isinstance(t, sp.Expr) and as_times(t).ndim:
            raise ModelError("derive takes one time t, or a symbol. For an array, use solve.")
        # Sent back to its start at rate s, the process is up for s A*(s) of the long run.
        s = sp.Dummy("s")
        periods = SymbolicKernel(self._graph, self._steps.t, stop, discount=s).periods
        if (size := sum(bool(period.chance) for period in periods.values())) > MAX_STATES_IN_TIME:
            raise ModelError(
                f"derive gives measures in time for at most {MAX_STATES_IN_TIME} states, "
                f"not {size}. Use solve."
            )
        chain: Chain = {i: defaultdict(sp.Add) for i in periods}
        time: dict[int, dict[int, sp.Expr]] = {}
        for i, period in periods.items():
            own = period.stay[i]  # scaling a row by its own stay leaves plain rates where it can
            time[i] = {k: tidy(stay / own) for k, stay in period.stay.items()}
            chain[i][0] = s * sp.Add(*time[i].values())
            for (_, j), chance in period.chance.items():
                chain[i][j] += tidy(chance / own)
        spent = [(k, x * mu) for i, x in tree_weights(chain).items() for k, mu in time[i].items()]
        up = sp.Add(*(part for k, part in spent if not self._graph.failed[k]))
        return inverse_laplace(up / sp.Add(*(part for _, part in spent)) / s, s, exactly(t))
