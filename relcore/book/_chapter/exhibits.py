"""What a chapter shows: figures, its diagram, and its sliders."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

import pandas as pd
from IPython.display import HTML, display

from relcore import Model, ModelError
from relcore.book._display.figures import Card, as_html, render
from relcore.book._display.plots import Plot, bars
from relcore.book._display.text import say, table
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
    _basis: str
    _paper: Paper | None
    _parameters: dict[str, Parameter]
    _provenance: dict[str, str]
    _output: Path | None
    _cards: dict[str, Card]

    def figure(self, name: str, plot: Plot, caption: str, *, alt: str, basis: str = "") -> None:
        """Show a figure under the ID ``CHAPTER-name``, and save its files.

        `caption` and `alt` are plain text. `basis` replaces the chapter's for this figure.
        """
        if not NAME.fullmatch(name):
            raise ModelError(f"Name a figure with letters, digits and underscores, not {name!r}.")
        card = Card(
            f"{self._name}-{name}",
            " ".join(caption.split()),
            " ".join(alt.split()),
            ("otherwise " if self.changed else "") + (basis or self._basis),
            self.values,
            self.changed,
            self._paper.source if self._paper else None,
            **self._provenance,
        )
        self._cards[card.id] = card
        plot = plot._without_published() if self.changed else plot
        svg = render(plot, card, self._output / "figures" if self._output else None)
        display(HTML(as_html(card, svg, os.environ.get(sources.LINKS_VARIABLE))))

    def diagram(self, name: str, model: Model, caption: str) -> None:
        """Show a model's state diagram as a figure. Its data is the list of transitions."""
        rows = [
            (str(t.source), str(target), str(chance), str(t.law), t.clock or "")
            for t in model.transitions
            for target, chance in (
                t.target if isinstance(t.target, Mapping) else {t.target: 1}
            ).items()
        ]
        data = pd.DataFrame(rows, columns=["source", "target", "probability", "law", "clock"])
        alt = f"A state diagram. Arrows lead from {', '.join(f'{r[0]} to {r[1]}' for r in rows)}."
        plot = Plot(data, lambda _: model.diagram())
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

    def sensitivity(self, study: Study, break_evens: list[str], measure: str = "profit") -> None:
        """Chart a profit's largest elasticities, and list some of its break-even points."""
        top = study.elasticities(measure).head(12)
        if not top.empty:
            leaders = ", ".join(f"{name} ({value:+.2g}%)" for name, value in top.head(3).items())
            self.figure(
                f"elasticities_{measure}",
                bars(top, f"% change in {measure} for a 1% rise in the parameter"),
                f"The parameters that move {measure} most. The leaders are {leaders}.",
                alt=f"A bar for each parameter, the longest first: {leaders}.",
            )
        now = study.solve()[measure]
        say(f"`{measure}` is {now:.5g}. Its break-even points, moving one parameter at a time:")
        table(study.break_evens(break_evens, measure))
