"""A model, its measures and a set of values, with the questions that every chapter asks."""

from __future__ import annotations

import dis
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from inspect import isfunction
from io import StringIO
from itertools import groupby
from numbers import Real
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
import sympy as sp

from relcore import Estimate, Model, ModelError, break_even
from relcore._errors import require_known
from relcore._formulas.evaluation import evaluate
from relcore._formulas.notation import as_expression, tex_name
from relcore._types import Values
from relcore.book._display.text import number
from relcore.book._inputs.parameters import like

_SEED = 1  # every simulated case has the same, so that a rerun repeats and a curve is smooth
_STEP = 1e-4  # of a parameter, for a slope: its square and the rounding over it are both negligible


class _Shared:
    """What a study shares with those that `at` makes of it."""

    def __init__(self) -> None:
        self.latest: dict[str, Any] = {}  # the model, solution and derivation, with their inputs
        self.choosing = set[str]()  # the parameters that were read to build the model
        self.reached = set[str]()  # those that the model or the measures have used in any way


class _Watched(SimpleNamespace):
    """The `v` of a study's functions. It notes the names that they read."""

    __slots__ = ("_read",)

    def __init__(self, values: Values, read: set[str]) -> None:
        super().__init__(**values)
        self._read = read

    def __getattribute__(self, name: str) -> Any:
        found = super().__getattribute__(name)
        super().__getattribute__("_read").update(found if name == "__dict__" else [name])
        return found


@dataclass(frozen=True)
class Study:
    """Ties a model to the measures that a paper asks of it.

    Parameters
    ----------
    model
        The model, or a function that builds it from the values, for parameters that choose a
        distribution or a number of units.
    measures
        A function ``(result, v)`` that returns the measures by name. `result` comes from
        ``solve``, ``derive`` or ``simulate``, and `v` has each parameter as an attribute.
    values
        Every parameter, costs included.
    simulate
        Answer by simulation, from a fixed seed, for a model that ``solve`` refuses. Each measure
        is then an :class:`~relcore.Estimate`, and tables and sweeps show its error. Closed forms,
        sliders, elasticities and break-even points are refused.
    """

    model: Model | Callable[[Any], Model]
    measures: Callable[[Any, Any], Values]
    values: Values
    simulate: bool = False

    def at(self, **changes: Any) -> Study:
        """Return the same study at other values."""
        require_known("parameter", changes, self.values)
        study = replace(self, values={**self.values, **changes})
        vars(study)["_shared"] = self._shared
        return study

    @cached_property
    def solution(self) -> Any:
        """The model's :class:`~relcore.Solution` at these values, or its simulation."""
        model = self._built
        solve = partial(model.simulate, seed=_SEED) if self.simulate else model.solve
        return self._reused("solution", {"": model, **self._own}, partial(solve, self._own))

    def solve(self, **changes: Any) -> dict[str, Any]:
        """Return the measures in numbers, with any values changed."""
        study = self.at(**changes) if changes else self
        return study._measure(study.solution)

    def derive(self) -> dict[str, sp.Expr]:
        """Return the measures in closed form, with every parameter a symbol."""
        self._require_exact("Formulas and sliders need a closed form")
        # The model's own symbols may carry assumptions, which make them other symbols to SymPy.
        own = self._built._graph.symbols
        symbols = {name: own.get(name, sp.Symbol(name)) for name in self.values}
        derivation = self._reused("derivation", {"": self._built}, self._built.derive)
        closed = self.at(**symbols)._measure(derivation)
        return {name: as_expression(formula) for name, formula in closed.items()}

    def evaluate(self, formula: sp.Expr, **changes: Any) -> Any:
        """Put the values, which may be arrays, into a formula, as ``Derivation.evaluate`` does."""
        return evaluate(as_expression(formula), self.at(**changes).values)

    def curves(
        self, measure: str | sp.Expr, x: tuple[str, Any], by: tuple[str, Iterable[Any]]
    ) -> pd.DataFrame:
        """Sweep one parameter, with a column for each value of another.

        `measure` is a measure's name, or a formula. `x` and `by` are each (name, values).
        """
        return self._curves(measure, x, by)

    def break_even(self, name: str, measure: str = "profit") -> float:
        """Return the value of one parameter at which `measure` is zero."""
        self._require_exact("A break-even point needs exact values")
        self._require_reach([name])
        try:
            return break_even(lambda values: self.solve(**values)[measure], self.values, name)
        except ModelError:
            # The search keeps the sign of the present value, but a negative one may be positive.
            if self.values[name] < 0:
                with suppress(ModelError):
                    return self.at(**{name: -self.values[name]}).break_even(name, measure)
            raise

    def break_evens(self, names: Iterable[str], measure: str = "profit") -> pd.DataFrame:
        """Tabulate the break-even point in each parameter, or why there is none."""
        rows = {}
        for name in names:
            try:
                root = self.break_even(name, measure)
                gains_nearer_zero = self.solve(**{name: root * (1 - _STEP)})[measure] > 0
                below = gains_nearer_zero == (root > 0)
                verdict = f"{'below' if below else 'above'} {number(root)}"
            except ModelError as error:
                verdict = str(error).replace(f" for {name} from ", " for every value from ")
                verdict = re.sub(r"\d[\d.]*e[-+]\d+", lambda x: number(float(x[0])), verdict)
            rows[f"`{name}`"] = [self.values[name], verdict]
        frame = pd.DataFrame.from_dict(rows, orient="index", columns=["now", "profitable"])
        return frame.rename_axis("parameter")

    def elasticities(self, measure: str = "profit") -> pd.Series:
        """Return the % change in `measure` per 1% rise in each parameter, the largest first.

        The change is relative to the size of the measure, so a gain is positive even at a loss.
        A count has no such slope, and is left out. So is a parameter that is used by its bare name.
        """
        self._require_exact("An elasticity needs exact values")
        base = self.solve()[measure]
        slopes = {}
        for name, value in self.values.items():
            if isinstance(value, str) or self._uses_bare(name):
                continue
            # A count refuses a fraction, or the measure jumps within the first step.
            with suppress(*(TypeError, KeyError, ModelError) if isinstance(value, int) else ()):
                # Backward differences keep a probability within its range.
                near, far = (self.solve(**{name: value * (1 - k * _STEP)})[measure] for k in (1, 2))
                if abs(base - near) < 2 * abs(near - far):
                    slopes[name] = (3 * base - 4 * near + far) / (2 * _STEP * (abs(base) or 1))
        return pd.Series(slopes, dtype=float).sort_values(key=abs, ascending=False)

    def three_ways(self, seed: int = 1, **more: Values) -> pd.DataFrame:
        """Tabulate solver, closed form and simulation, after any columns given as keywords.

        A simulated study has only the last.

        Raises
        ------
        ModelError
            If the closed form differs from the solver in the ninth digit, or the simulation by
            five standard errors. One that cannot be had at these values is reported instead.
        """
        simulated = {}
        try:
            simulated = self._measure(self._built.simulate(self._own, seed=seed))
        except ModelError:
            if self.simulate:
                raise
        if not self.simulate:
            more["solver"] = solved = self.solve()
            more["closed form"] = closed = {}
            for name, formula in self.derive().items():
                closed[name] = float(evaluate(formula, self.values, gaps=True))
                _confirm(name, solved[name], closed[name], simulated.get(name))
        names = list(more.get("solver", simulated))
        more["simulated"] = {name: str(simulated.get(name, "events too rare")) for name in names}
        frame = pd.DataFrame(more, names).rename_axis("measure")
        frame.attrs["digits"] = 4  # no simulation or paper beside them has more that matter
        return frame

    def _curves(
        self, measure: Any, x: tuple[str, Any], by: Any, /, **elsewhere: Any
    ) -> pd.DataFrame:
        """Sweep as `curves` does. Without `by` there is one curve. See also `_require_reach`."""
        name = x[0]
        points = np.asarray(x[1], dtype=float)
        columns = {}
        for level in by[1] if by else ["model"]:
            study = self.at(**{by[0]: like(self.values.get(by[0]), level)}) if by else self
            if isinstance(measure, str):
                cases = ({name: like(self.values.get(name), point)} for point in points)
                y = [case.solve()[measure] for case in study._each(cases)]
            else:
                formula = as_expression(measure)
                self._shared.reached.update(map(str, formula.free_symbols))
                y = evaluate(formula, study.at(**{name: points}).values, gaps=True)
            columns[level if isinstance(level, str) else f"${tex_name(by[0])}$ = {level:g}"] = y
        self._require_reach([name, by[0]] if len(columns) > 1 else [name], **elsewhere)
        return pd.DataFrame(columns, index=points)

    def _each(self, cases: Iterable[Values]) -> list[Study]:
        """Return the study in each case. Those with the same model share one sweep of it.

        Only the solver gets arrays. A study's own code was written for single numbers, and can be
        wrong for arrays with no error, as ``np.mean([v.a, v.b])`` is.
        """
        studies = [self.at(**case) for case in cases]
        if self.simulate:
            return studies
        with suppress(Exception):  # a case that has no solution will say so when it is solved alone
            # Building a model shows which values choose it. A copy builds it, because a study
            # keeps its model, and the first would then have another one than the rest of its group.
            studies[0].at()._built  # noqa: B018
            choosing = sorted(self._shared.choosing & self.values.keys())
            in_order = sorted(studies, key=lambda study: [str(study.values[n]) for n in choosing])
            for model, group in groupby(in_order, lambda study: study._built):
                alike = list(group)
                columns = {n: [float(s.values[n]) for s in alike] for n in model.parameters}
                for study, solution in zip(alike, model.solve(columns)._each_point(), strict=False):
                    vars(study)["solution"] = solution
        return studies

    def _require_reach(self, names: Iterable[str], /, **elsewhere: Any) -> None:
        """Refuse to vary a parameter that has no effect, here or `elsewhere`, or only a part."""
        for name in names:
            if name not in self._shared.reached:  # solving notes what is used
                self.solve(**{name: self.values.get(name)})
                self.solve(**elsewhere)
            if name not in self._shared.reached:
                fault = "reaches neither the model nor the measures, so varying it shows nothing"
            elif self._uses_bare(name):
                fault = "is also used by its bare name, so varying it shows only part of its effect"
            else:
                continue
            raise ModelError(
                f'{name} {fault}. In the model write symbols("{name}"), and in the measures '
                f"v.{name}: the bare name {name} is a fixed number."
            )

    def _uses_bare(self, name: str) -> bool:
        """Say whether the study's own functions read the notebook's variable of a parameter."""
        listing = StringIO()
        for function in (self.model, self.measures):
            if isfunction(function) and isinstance(function.__globals__.get(name), Real | str):
                dis.dis(function, file=listing)  # it takes in comprehensions and inner functions
        return bool(re.search(rf"LOAD_GLOBAL .*\({name}\)", listing.getvalue()))

    def _require_exact(self, need: str) -> None:
        if self.simulate:
            raise ModelError(
                f"{need}, and this study is simulated. Use chapter.sweep, or a table of "
                "study.solve at a few values: both show their errors."
            )

    def _measure(self, result: Any) -> dict[str, Any]:
        return dict(self.measures(result, _Watched(self.values, self._shared.reached)))

    @cached_property
    def _built(self) -> Model:
        model = self.model
        read = self._shared.choosing
        if not isinstance(model, Model):
            build = partial(model, _Watched(self.values, read))
            model = self._reused("model", self.values, build, read)
        self._shared.reached.update(model.parameters, read)
        return model

    @cached_property
    def _shared(self) -> _Shared:
        return _Shared()

    def _reused(self, what: str, inputs: Values, make: Callable[[], Any], read: Any = None) -> Any:
        """Make a thing only if its inputs have changed: a new price needs no new solution."""
        before, thing = self._shared.latest.get(what, (None, None))
        names = inputs if read is None else inputs.keys() & read
        if before is None or not all(_same(inputs[name], before.get(name)) for name in names):
            self._shared.latest[what] = dict(inputs), (thing := make())
        return thing

    @property
    def _own(self) -> dict[str, Any]:
        for name in set(self._built.parameters) - self.values.keys():
            raise ModelError(f"The model's parameter {name!r} is not in the parameters cell.")
        return {name: self.values[name] for name in self._built.parameters}


def recorded(measures: Values) -> dict[str, dict[str, float]]:
    """Return measures as ``results.json`` has them, with the standard errors of simulated ones."""
    values = {name: float(x) for name, x in measures.items()}
    for name, x in values.items():
        if np.isnan(x):
            raise ModelError(f"{name} is not a number at these parameters.")
    errors = {name: x.stderr for name, x in measures.items() if isinstance(x, Estimate)}
    return {"measures": values, "errors": errors} if errors else {"measures": values}


def _confirm(name: str, solved: float, closed: float, simulated: Any) -> None:
    if not (np.isnan(closed) or np.isclose(closed, solved, rtol=1e-8, atol=1e-12)):
        raise ModelError(f"{name}: the solver gives {solved}, the closed form {closed}.")
    if isinstance(simulated, Estimate) and not np.isclose(
        simulated.mean, solved, rtol=1e-9, atol=5 * simulated.stderr
    ):
        raise ModelError(f"{name}: the solver gives {solved}, the simulation {simulated}.")


def _same(a: Any, b: Any) -> bool:
    """Never trust an array, which may have been changed in place."""
    return isinstance(a, Real | str | Model) and type(a) is type(b) and bool(a == b)
