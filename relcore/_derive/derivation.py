"""The measures of a model in closed form, with the steps that lead to them."""

import re
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property, partial
from math import prod
from typing import Any, NoReturn, TypeAlias

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from relcore._declare.graph import Graph
from relcore._declare.measures import Measures
from relcore._declare.values import broadcast, check_arguments
from relcore._errors import ModelError, suggestion
from relcore._formulas.comparison import Comparison, compare
from relcore._formulas.evaluation import evaluate, exactly
from relcore._formulas.notation import Formulas, as_expression
from relcore._formulas.parser import parse
from relcore._types import Array, Values

from .algebra import shortest, tidy
from .in_time import probability_up
from .latex import manuscript
from .special_values import reduced_models, refuse_ties
from .steps import Ratio, Ratios, Steps

_MEASURES = ("mtsf", "availability", "unavailability")

Formula: TypeAlias = Ratio | sp.Expr | str
Given: TypeAlias = Mapping[str, sp.Expr | float | str]


class Derivation(Measures[sp.Expr]):
    """The closed forms of a model, as :meth:`Model.derive` returns them.

    The measures have the names of :class:`Solution`, and are SymPy expressions in the
    parameters. They assume that symbolic rates and probabilities are positive. They can be 0/0
    where two rates are equal, so put numbers into them with :meth:`evaluate`.

    If only what follows a failure is beyond ``derive``, the steps end at the failure. The MTSF and
    the reliability are then given, and the other measures are refused.

    Attributes
    ----------
    kernel : Formulas
        The densities q_ij(t), under names such as ``"q01(t)"``.
    probabilities : Formulas
        The p_ij: ``"p01"``, ``"p4_11"``, and ``"p22_via3"`` for a period that ends in state 3.
    sojourns : Formulas
        The mean sojourn times: ``"mu0"``, and ``"mu2_via3"`` for the time spent in state 3 during
        a period that began in state 2.
    ratio : Ratios
        The measures as N/D in those symbols: ``derivation.ratio.mtsf.denominator``.
    """

    def __init__(self, graph: Graph) -> None:
        self._graph, self._steps = graph, Steps(graph)
        self.kernel = self._steps.kernel
        self.probabilities = self._steps.probabilities
        self.sojourns = self._steps.sojourns
        self.ratio = Ratios(self._steps)
        # For each closed form that has been returned, the measures that it stands for.
        self._measures: dict[Any, dict[str, Any]] = defaultdict(dict)
        try:  # refuse now, not later, a model that has no measure in closed form
            self._steps.classes  # noqa: B018
        except ModelError:
            if not self._steps.visits_before_failure:
                raise

    @cached_property
    def mtsf(self) -> sp.Expr:
        """Mean time from the initial state to the first failed one."""
        return self.expand(self.ratio.mtsf)

    def reliability(self, t: Any) -> sp.Expr:
        """Return the probability of no failure up to `t`, a symbol or a number.

        It is a sum of exponentials where that needs at most square roots, and otherwise an
        inverse Laplace transform, which :meth:`evaluate` computes.
        """
        return probability_up(self._steps, t, stop=True)

    def point_availability(self, t: Any) -> sp.Expr:
        """Return the probability of being up at `t`, in the same way as :meth:`reliability`."""
        return probability_up(self._steps, t, stop=False)

    def over(self, t: Any) -> NoReturn:
        """Refuse, since averages up to a time have no closed form here."""
        raise ModelError("derive has no closed form for over(t). Use solve(values).over(t).")

    def downtimes(self, t: Any) -> NoReturn:
        """Refuse, since only a simulation has samples of the time down."""
        raise ModelError("derive gives no samples of downtime. Use simulate(values).downtimes(t).")

    @property
    def reliability_equations(self) -> Formulas:
        """The renewal equations of the reliability, as Laplace transforms.

        M_i(t) is the probability that a period begun in i still goes on at t, with the system up.
        """
        return self._steps.equations(stop=True)

    @property
    def availability_equations(self) -> Formulas:
        """The renewal equations of the point availability, as Laplace transforms."""
        return self._steps.equations(stop=False)

    def evaluate(self, formula: Formula, values: Values | None = None) -> Any:
        """Put numbers into a formula, and take its limit where it is 0/0, as at equal rates.

        Parameters
        ----------
        formula
            Anything that :meth:`check` takes as a measure. The model's own measures are right
            where a rate or a probability is 0, too.
        values
            A number or an array for each symbol in it, by name. Arrays broadcast.

        Raises
        ------
        ModelError
            If a value is invalid for the model, or the formula has no real value or limit.
        """
        formula, values = self._by_name(formula), {} if values is None else values
        closed = self._steps.written_out(self.expand(formula))
        names = self._graph.symbols.keys() & map(str, values) | set(map(str, closed.free_symbols))
        rows, shape = broadcast(values, sorted(names))
        check_arguments(self._graph, rows)
        refuse_ties(self._graph, closed, rows)
        if np.any(rows.get(self._steps.t.name, 0) < 0):
            raise ModelError("The time t must not be negative.")

        result = np.empty(prod(shape))
        for graph, places in reduced_models(self._graph, rows, result.size):
            here = {name: row[places] if row.ndim else row for name, row in rows.items()}
            forms = (
                [closed] if graph is self._graph else self._derived_again(formula, closed, graph)
            )
            result[places], *others = (evaluate(form, here) for form in forms)
            if not all(np.allclose(result[places], other, atol=0) for other in others):
                raise ModelError(
                    f"The formula {formula} stands for several measures, which differ where a rate "
                    "or a probability is 0. Say which, as in derivation.ratio.availability."
                )
        return result.reshape(shape)[()]

    def expand(self, formula: Formula, *, given: Given | None = None) -> sp.Expr:
        """Rewrite a formula in the p_ij and the mean sojourn times in terms of the parameters.

        Text and `given` are read as :meth:`check` reads them. A transform such as ``q01*(s)`` is
        left as it is, for algebra on the renewal equations.
        """
        if not isinstance(formula, Ratio):
            return self._read(formula, given).xreplace(self._steps.meaning)
        closed = self._quotient(formula.numerator, formula.denominator)
        self._measures[closed][repr(formula._again)] = formula._again  # each only once
        return closed

    def _quotient(self, top: sp.Expr, bottom: sp.Expr) -> sp.Expr:
        if top in (0, sp.oo) or top == bottom:
            return top / bottom
        # Divided by the first sojourn time, the terms lose the factors that they all share.
        terms = sp.Add.make_args(top) + sp.Add.make_args(bottom)
        timed = (term for mu in self.sojourns for term in terms if term.has(sp.Symbol(mu)))
        unit = next(timed, terms[0])
        if sp.count_ops(unit) > 100:  # it would not cancel, and be written once more in each term
            unit = sp.S.One

        def written(total: sp.Expr) -> sp.Expr:
            terms = (
                (term / unit).xreplace(self._steps.meaning) for term in sp.Add.make_args(total)
            )
            return sp.Add(*map(tidy, terms))

        return shortest(written(top) / written(bottom))

    def check(
        self, measure: Formula, printed: sp.Expr | str, *, given: Given | None = None
    ) -> Comparison:
        """Say whether a formula, as a paper prints it, equals what the model gives.

        Parameters
        ----------
        measure
            ``"mtsf"``, ``"availability"`` or ``"unavailability"``; the name of a step, such as
            ``"p01"``; another formula; or anything that this derivation has returned.
        printed
            A SymPy expression, or text in the parameters and the steps, such as
            ``"(mu0 + p01 mu1) / (1 - p01 p10)"``. A space multiplies and ``^`` raises to a
            power. For ``General("g")``, write ``g*(s)``, ``g*'(0)``, ``g(t)`` and ``Gbar(t)``.
            ``q01*(s)`` is the transform of the density ``q01(t)``, and ``m01`` is ``-q01*'(0)``.
        given
            What further names in the text stand for, such as ``{"K": "mu1 + mu1_via2"}``.
            One may use another, and only those that are used are read.

        Raises
        ------
        ModelError
            If the text is undefined or can be read in two ways. The message gives the spellings.
        """
        measure = self._by_name(measure)
        if isinstance(measure, str):
            known = {**self.kernel, **self.probabilities, **self.sojourns}
            try:
                measure = known[measure] if measure in known else self._read(measure, given)
            except ModelError as error:
                hint = suggestion(measure, [*_MEASURES, *known]) if measure.isalnum() else ""
                raise ModelError(f"Unknown measure {measure!r}.{hint or f' {error}'}") from None
            if isinstance(measure, AppliedUndef):  # show what q01*(s) is
                measure = self._steps.written_out(measure)
        formula = self._read(printed, given)
        if not isinstance(measure, Ratio):
            correct = self._read(measure, given)
        elif formula.free_symbols & self._steps.meaning.keys():
            correct = measure.numerator / measure.denominator
        else:
            correct = self.expand(measure)
        return compare(self._graph, self._steps.t, self._steps.written_out, correct, formula)

    def to_latex(self) -> str:
        """Return the state table, the kernel and the formulas, for a manuscript with amsmath."""
        return manuscript(self._steps, self.ratio)

    def _repr_latex_(self) -> str:
        shown = Formulas(MTSF=self.mtsf)
        with suppress(ModelError):
            shown["availability"] = self.availability
        return shown._repr_latex_()

    def _fraction(self, states: Array) -> sp.Expr:
        return self.expand(self.ratio._fraction(states))

    def _frequency(self, edges: Array) -> sp.Expr:
        return self.expand(self.ratio._frequency(edges))

    def _derived_again(self, formula: Formula, closed: sp.Expr, graph: Graph) -> list[sp.Expr]:
        """Return all that a formula may stand for, in a model with some transitions off."""
        measures = (
            [formula._again] if isinstance(formula, Ratio) else self._measures[formula].values()
        )
        forms = []
        for again in filter(None, measures):
            other = Derivation(graph)
            forms.append(other.expand(again(other.ratio)))
        if not forms or formula in self._steps.meaning.values():
            forms.append(closed)
        return forms

    def _by_name(self, measure: Any) -> Any:
        named = isinstance(measure, str) and measure in _MEASURES
        return getattr(self.ratio, measure) if named else measure

    def _read(self, formula: Any, given: Given | None) -> sp.Expr:
        """Return a formula in this model's symbols, with the steps left as they are."""
        steps, given = self._steps, given or {}
        own = {x.name: x for x in (steps.t, steps.s, *steps.meaning)} | self._graph.symbols
        further = {name: given[name] for name in given.keys() - own - steps.functions.keys()}

        def defined(name: str) -> sp.Expr:
            """Read a given name. In its definition, the model's names keep their meaning."""
            return self._read(given[name], {n: x for n, x in further.items() if n != name})

        if not isinstance(formula, str):
            expression = exactly(as_expression(formula))
            return expression.xreplace(
                {
                    x: defined(x.name) if x.name in further else own.get(x.name, x)
                    for x in expression.free_symbols
                }
            )
        if re.search(r"(?<![A-Za-z])m[_{]*[\d₀-₉]", formula):  # the m_ij take time to derive
            own = steps.mean_times | own
        inside = sp.Tuple(*(x for x in given.values() if isinstance(x, sp.Expr))).free_symbols
        stand_ins = {name: sp.Dummy(name) for name in given}
        names = {x.name: x for x in inside} | own | stand_ins
        read = partial(parse, formula, laws=self._graph.laws, functions=steps.functions)
        expression = read(names)
        used = {x: defined(name) for name, x in stand_ins.items() if expression.has(x)}
        # With the steps written out, a division by 1 - p01 = 0 or a huge power comes to light.
        read({name: used.get(x, x).xreplace(steps.meaning) for name, x in names.items()})
        return expression.xreplace(used)
