"""A model, its measures and a set of values, with the questions that every chapter asks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
import sympy as sp

from relcore import Model, ModelError, break_even
from relcore._derive.evaluation import evaluate
from relcore._derive.notation import as_expression, tex_name
from relcore._errors import suggestion


@dataclass(frozen=True)
class Study:
    """Ties a model to the measures that a paper asks of it.

    Parameters
    ----------
    model
        The model, or a function that builds it from the values, for parameters that choose a law.
    measures
        A function ``(result, v)`` that returns the measures by name. `result` comes from
        ``solve``, ``derive`` or ``simulate``, and `v` has each parameter as an attribute.
    values
        Every parameter, costs included.
    """

    model: Model | Callable[[Any], Model]
    measures: Callable[[Any, Any], Mapping[str, Any]]
    values: Mapping[str, Any]

    def at(self, **changes: Any) -> Study:
        """Return the same study at other values."""
        for name in changes.keys() - self.values.keys():
            raise ModelError(f"Unknown parameter {name!r}.{suggestion(name, self.values)}")
        study = replace(self, values={**self.values, **changes})
        vars(study)["_latest"] = self._latest
        return study

    @cached_property
    def solution(self) -> Any:
        """The model's :class:`~relcore.Solution` at these values."""
        model, own = self._built, self._own
        return self._reused("solution", {"": model, **own}, lambda: model.solve(own))

    def solve(self, **changes: Any) -> dict[str, Any]:
        """Return the measures in numbers, with any values changed."""
        study = self.at(**changes) if changes else self
        return dict(self.measures(study.solution, SimpleNamespace(**study.values)))

    def derive(self) -> dict[str, sp.Expr]:
        """Return the measures in closed form, with every parameter a symbol."""
        return dict(self._closed_forms)

    def evaluate(self, formula: sp.Expr, **changes: Any) -> Any:
        """Put the values, which may be arrays, into a formula, as ``Derivation.evaluate`` does."""
        return evaluate(as_expression(formula), self.at(**changes).values)

    def curves(
        self, measure: str | sp.Expr, x: tuple[str, Any], by: tuple[str, Iterable[Any]]
    ) -> pd.DataFrame:
        """Sweep one parameter, with a column for each value of another.

        `measure` is a measure's name, or a formula. `x` and `by` are each (name, values).
        """
        columns = {}
        for level in by[1]:
            at = {by[0]: level, x[0]: np.asarray(x[1], dtype=float)}
            y = (
                self.solve(**at)[measure]
                if isinstance(measure, str)
                else evaluate(as_expression(measure), self.at(**at).values, gaps=True)
            )
            label = level if isinstance(level, str) else f"${tex_name(by[0])}$ = {level:g}"
            columns[label] = y
        return pd.DataFrame(columns, index=at[x[0]])

    def break_even(self, name: str, measure: str = "profit") -> float:
        """Return the value of one parameter at which `measure` is zero."""

        def at(x: Any) -> Any:
            return self.solve(**{name: x})[measure]

        # One sweep takes the place of the search's scan, if the model and measures can take it.
        known = {}
        with suppress(Exception), np.errstate(all="ignore"):
            grid = np.sort((self.values[name] or 1) * np.geomspace(1e-6, 1e6, 49))
            swept = np.broadcast_to(at(grid), grid.shape)
            if np.allclose(swept[::24], [at(x) for x in grid[::24]], rtol=1e-8, atol=0):
                known = dict(zip(grid, swept, strict=True))
        return break_even(
            lambda v: known[v[name]] if v[name] in known else at(v[name]), self.values, name
        )

    def break_evens(self, names: Iterable[str], measure: str = "profit") -> pd.DataFrame:
        """Tabulate the break-even point in each parameter, or why there is none."""
        rows = {}
        for name in names:
            try:
                root = self.break_even(name, measure)
                above = self.solve(**{name: root * (1 - 1e-6)})[measure] < 0
                verdict = f"{'above' if above else 'below'} {root:.5g}"
            except ModelError as error:
                verdict = str(error)
            rows[f"`{name}`"] = [self.values[name], verdict]
        frame = pd.DataFrame.from_dict(rows, orient="index", columns=["now", "profitable"])
        return frame.rename_axis("parameter")

    def elasticities(self, measure: str = "profit") -> pd.Series:
        """Return the % change in `measure` per 1% rise in each parameter, the largest first.

        The change is relative to the size of the measure, so a gain is positive even at a loss.
        """
        base, step, slopes = self.solve()[measure], 1e-4, {}
        for name, value in self.values.items():
            if not isinstance(value, str) and value:
                # Backward differences keep a probability within its range.
                near, far = (self.solve(**{name: value * (1 - k * step)})[measure] for k in (1, 2))
                if far != base:
                    slopes[name] = (3 * base - 4 * near + far) / (2 * step * (abs(base) or 1))
        return pd.Series(slopes, dtype=float).sort_values(key=abs, ascending=False)

    def three_ways(self, seed: int = 1, **more: Mapping[str, Any]) -> pd.DataFrame:
        """Tabulate solver, closed form and simulation, after any columns given as keywords.

        Raises
        ------
        ModelError
            If the closed form differs from the solver in the ninth digit, or the simulation by
            five standard errors. One that cannot be had at these values is reported instead.
        """
        solved = self.solve()
        closed = {n: float(evaluate(x, self.values, gaps=True)) for n, x in self.derive().items()}
        try:
            simulation = self._built.simulate(self._own, seed=seed)
            simulated = dict(self.measures(simulation, SimpleNamespace(**self.values)))
        except ModelError:
            simulated = {}
        for name, value in solved.items():
            if not (
                np.isnan(closed[name]) or np.isclose(closed[name], value, rtol=1e-8, atol=1e-12)
            ):
                raise ModelError(
                    f"{name}: the solver gives {value}, the closed form {closed[name]}."
                )
            if (estimate := simulated.get(name)) is not None and not np.isclose(
                estimate.mean, value, rtol=1e-9, atol=5 * estimate.stderr
            ):
                raise ModelError(f"{name}: the solver gives {value}, the simulation {estimate}.")
        shown = {name: str(simulated.get(name, "events too rare")) for name in solved}
        columns = {**more, "solver": solved, "closed form": closed, "simulated": shown}
        return pd.DataFrame(columns, index=list(solved)).rename_axis("measure")

    @cached_property
    def _closed_forms(self) -> Mapping[str, sp.Expr]:
        symbols = {name: sp.Symbol(name) for name in self.values}
        # The model's own symbols may carry assumptions, which make them other symbols to SymPy.
        symbols |= self._built._graph.symbols
        derivation = self._reused("derivation", {"": self._built}, self._built.derive)
        closed = self.measures(derivation, SimpleNamespace(**symbols))
        return {name: as_expression(formula) for name, formula in closed.items()}

    @cached_property
    def _built(self) -> Model:
        if isinstance(model := self.model, Model):
            return model
        read = self._latest.setdefault("read", set())  # only these values can change the model

        class Watched(SimpleNamespace):
            def __getattribute__(self, name: str) -> Any:
                found = super().__getattribute__(name)
                read.update(found if name == "__dict__" else [name])
                return found

        return self._reused("model", self.values, lambda: model(Watched(**self.values)), read)

    @cached_property
    def _latest(self) -> dict[str, Any]:
        """The last model, solution and derivation of this study and those that `at` made of it."""
        return {}

    def _reused(
        self, what: str, inputs: Mapping[str, Any], make: Callable[[], Any], read: Any = None
    ) -> Any:
        """Make a thing only if its inputs have changed: a new price needs no new solution."""
        before, thing = self._latest.get(what, (None, None))
        names = inputs.keys() if read is None else inputs.keys() & read
        if before is None or not all(_same(inputs[name], before.get(name)) for name in names):
            self._latest[what] = dict(inputs), (thing := make())
        return thing

    @property
    def _own(self) -> dict[str, Any]:
        for name in set(self._built.parameters) - self.values.keys():
            raise ModelError(f"The model's parameter {name!r} is not in the parameters cell.")
        return {name: self.values[name] for name in self._built.parameters}


def _same(a: Any, b: Any) -> bool:
    """Never trust an array, which may have been changed in place."""
    if isinstance(a, Real) and isinstance(b, Real):
        return bool(a == b)
    return a is b and isinstance(a, str | Model)
