"""What a chapter shows: its parameters, figures, its diagram, and its sliders."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import HTML, display

from relcore import Model, ModelError
from relcore._draw.diagram import draw
from relcore._errors import suggestion
from relcore.book._display import quantities
from relcore.book._display.figures import FORMATS, Card, as_html, render
from relcore.book._display.plots import Plot, bars, lines
from relcore.book._display.text import literal, say, table
from relcore.book._inputs import sources
from relcore.book._inputs.paper import Paper
from relcore.book._inputs.parameters import Parameter, Value, resolve
from relcore.book._inputs.sources import NAME

from .explorer import panel
from .study import Study


class Exhibits:
    """The methods of :class:`Chapter` that show something. It sets the attributes below."""

    values: dict[str, Value]
    baseline: dict[str, Value]
    changed: dict[str, Value]
    _name: str
    _title: str
    _path: Path
    _basis: str
    _paper: Paper | None
    _parameters: dict[str, Parameter]
    _provenance: dict[str, str]
    _output: Path | None
    _cards: dict[str, Card]

    @cached_property
    def _plots(self) -> dict[str, Plot]:
        return {}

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

    def figure(
        self,
        name: str,
        plot: Plot,
        caption: str,
        *,
        alt: str,
        basis: str = "",
        given: Iterable[str] = (),
    ) -> None:
        """Show a figure under the ID ``CHAPTER-name``, and save its files.

        Parameters
        ----------
        caption, alt
            Plain text. The caption's first sentence is the figure's title in BibTeX.
        basis
            Replaces the chapter's for this figure.
        given
            The parameters whose values the caption should end with.
        """
        if not NAME.fullmatch(name):
            raise ModelError(f"Name a figure with letters, digits and underscores, not {name!r}.")
        if held := [quantities.stated(self._declared(n), self.values[n]) for n in given]:
            caption += f" Drawn at {', '.join(held)}."
        card = Card(
            f"{self._name}-{name}",
            " ".join(caption.split()),
            " ".join(alt.split()),
            ("otherwise " if self.changed else "") + (basis or self._basis),
            self.values,
            self.changed,
            self._paper.source if self._paper else None,
            **self._provenance,
            chapter=self._title,
            page=f"{self._path.parent.name}/{self._name}.html",
        )
        plot = plot._without_published() if self.changed else plot
        self._cards[card.id], self._plots[name] = card, plot
        svg = render(plot, card, self._output / "figures" if self._output else None)
        display(HTML(as_html(card, svg, os.environ.get(sources.LINKS_VARIABLE))))

    def save(self, name: str | None = None, folder: str | Path = "figures") -> list[Path]:
        """Write a figure as SVG, PDF and PNG, with its data, BibTeX and record; return the paths.

        `name` is a figure's name or ID. Without one, every figure shown so far is saved.
        """
        written = []
        for own in self._plots if name is None else [name.removeprefix(f"{self._name}-")]:
            if own not in self._plots:
                shown = ", ".join(self._plots) or "none"
                raise ModelError(f"No figure {own!r} has been shown. Those so far: {shown}.")
            card = self._cards[f"{self._name}-{own}"]
            render(self._plots[own], card, Path(folder))
            written += [Path(folder, f"{card.id}.{kind}") for kind in (*FORMATS, "json")]
        return written

    def diagram(
        self,
        name: str,
        model: Model,
        caption: str,
        *,
        states: Mapping[Any, str] | None = None,
        shut_down: Iterable[Any] = (),
        grid: Sequence[Sequence[Any]] | None = None,
    ) -> None:
        """Show a model's state diagram as a figure. Its data is the list of transitions.

        Parameters
        ----------
        states
            What each state means, in a few words.
        shut_down
            The states in which the system is stopped on purpose.
        grid
            Rows of states, with None for a gap. Without it, a layout is searched for.
        """
        rows = [
            (str(t.source), str(target), str(chance), str(t.law), t.clock or "")
            for t in model.transitions
            for target, chance in (
                t.target if isinstance(t.target, Mapping) else {t.target: 1}
            ).items()
        ]
        data = pd.DataFrame(rows, columns=["source", "target", "probability", "law", "clock"])
        alt = f"A state diagram. Arrows lead from {', '.join(f'{r[0]} to {r[1]}' for r in rows)}."
        alt += "".join(f" State {state}: {words}." for state, words in (states or {}).items())
        stopped = list(shut_down)
        plot = Plot(data, lambda _: draw(model._graph, states, stopped, grid))
        self.figure(name, plot, caption, alt=alt, basis="the model’s list of transitions")

    def explorer(
        self,
        study: Study,
        sliders: Mapping[str, tuple[float, float]],
        shown: Mapping[str, str],
        break_even: tuple[str, str],
    ) -> None:
        """Show a panel of sliders that starts from the baseline.

        Parameters
        ----------
        sliders
            The lowest and highest value of each parameter that gets a slider.
        shown
            A label for each measure to show.
        break_even
            A price or cost, and the profit that it should bring to zero.
        """
        for name, ends in sliders.items():
            for end in ends:
                resolve(self._parameters, {name: end})
        baseline = study.at(**self.baseline)
        reset = "the paper’s values" if self._paper and self._paper.parameters else "the defaults"
        html = panel(self._name, self._parameters, baseline, sliders, shown, break_even, reset)
        display(HTML(html))

    def sensitivity(
        self, study: Study, break_evens: list[str], measure: str = "profit", *, called: str = ""
    ) -> None:
        """Chart a profit's largest elasticities, and list some of its break-even points.

        `called` is the measure's name in words.
        """
        top, called = study.elasticities(measure).head(12), called or quantities.symbol(measure)
        if not top.empty:
            first = top.head(3).items()
            leaders = ", ".join(f"{quantities.symbol(str(n))} ({x:+.2g}%)" for n, x in first)
            self.figure(
                f"elasticities_{measure}",
                bars(top, f"% change in {called} for a 1% rise in the parameter"),
                f"The parameters that move {called} most. The leaders are {leaders}.",
                alt=f"A bar for each parameter, the longest first: {leaders}.",
            )
        now, lead = (
            study.solve()[measure],
            literal(called[0].upper() + called[1:] if called[0].isascii() else called),
        )
        say(f"{lead} is {now:.5g}. Its break-even points, moving one parameter at a time:")
        table(study.break_evens(break_evens, measure))
