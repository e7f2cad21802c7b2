"""What follows from the declarations of a chapter's parameters: their table, labels and sweeps."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from relcore import ModelError
from relcore._errors import suggestion
from relcore.book._display import quantities
from relcore.book._display.plots import Plot, lines
from relcore.book._display.text import say
from relcore.book._inputs.parameters import Parameter, Value

from .study import Study


class Sweeps:
    """The methods of :class:`Chapter` that need only its parameters. It sets these attributes."""

    values: dict[str, Value]
    _parameters: dict[str, Parameter]

    def _declared(self, name: str) -> Parameter:
        if name not in self._parameters:
            raise ModelError(f"Unknown parameter {name!r}.{suggestion(name, self._parameters)}")
        return self._parameters[name]

    def parameter_table(self) -> None:
        """Show each parameter's symbol, name, meaning, value and unit."""
        say(quantities.parameter_table(self._parameters.values(), self.values))

    def label(self, name: str, meaning: str = "") -> str:
        """Return a parameter's axis label: its meaning, unless one is given, symbol and unit."""
        return quantities.axis_label(self._declared(name), meaning)

    def sweep(
        self,
        study: Study,
        measure: Any,
        x: str | tuple[str, Any],
        by: str | tuple[str, Iterable[Any]] | None = None,
        *,
        y: str,
        printed: Any = None,
        published: pd.DataFrame | None = None,
        zeros: Sequence[float] | None = None,
        **options: Any,
    ) -> Plot:
        """Plot a measure against one parameter, with a curve for each level of another.

        Parameters
        ----------
        measure, printed
            A measure's name or a formula, and likewise what the paper printed for it.
        x, by
            Each ``(name, values)``, or a name alone for round values about the study's.
        y
            The label of the measure's axis.
        published
            The paper's values, with a column for each level.
        zeros
            In place of `published`, the paper's break-even point for each level.
        options
            Passed to :func:`lines`.
        """

        def near(name: str, *factors: Iterable[float]) -> list[float]:
            values = {key: study.values.get(key, value) for key, value in self.values.items()}
            return quantities.round_values(self._parameters, values, self._declared(name), factors)

        if isinstance(x, str):
            ends = near(x, [0.5, 0.8, 1], [3, 2, 1.5, 1.25, 1])
            x = x, np.linspace(ends[0], ends[-1], 51)
        if isinstance(by, str):
            by = by, self._declared(by).choices or near(by, [1], [0.5, 1.5], [2, 0.25, 0.75])
        name, levels = by or next((n, [v]) for n, v in study.values.items() if n != x[0])
        levels = list(levels)

        def curves(formula: Any) -> pd.DataFrame:
            frame = study.curves(formula, x, (name, levels))
            return frame if by else frame.set_axis(["model"], axis=1)

        model = curves(measure)
        if zeros is not None:
            published = pd.DataFrame([{i: 0.0} for i in range(len(zeros))], np.array(zeros, float))
        if published is not None:
            if published.shape[1] != model.shape[1]:
                raise ModelError(f"Give published values for each of the {len(levels)} curves.")
            options["published"] = published.set_axis(model.columns, axis=1)
        theirs = None if printed is None else curves(printed)
        return lines(model, self.label(x[0]), y, printed=theirs, **options)
