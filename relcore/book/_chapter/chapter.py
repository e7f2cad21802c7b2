"""The object through which a chapter's notebook reaches the book."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from IPython import get_ipython
from IPython.display import HTML, DisplayHandle, Markdown, display

from relcore import Model, ModelError, __version__
from relcore._declare.graph import branches
from relcore._draw.diagram import draw
from relcore._draw.lettering import plain
from relcore._errors import require_known
from relcore.book._display import quantities
from relcore.book._display.figures import Card, as_html, files, render
from relcore.book._display.plots import Plot, bars, lines
from relcore.book._display.text import literal, number, say, table
from relcore.book._inputs import sources
from relcore.book._inputs.files import RESULTS_FORMAT, write_json
from relcore.book._inputs.notebook import SKIPPED_VARIABLE, unpack
from relcore.book._inputs.paper import read_paper
from relcore.book._inputs.parameters import COUNT, Parameter, declarations, own_files, resolve
from relcore.book._ledger.ledger import Ledger

from . import summaries
from .edits import edited
from .explorer import panel
from .labels import BaselineLabels
from .replay import REPLAY, Replay
from .study import Study, recorded

_SYMBOLIC = "the model’s list of transitions"  # the basis of a diagram that no value changes
_MOST_BARS = 12
_read_paper = lru_cache(8)(read_paper)  # a table of scenarios may make a chapter thousands of times


class Chapter:
    """Checks a chapter's parameters, and collects its figures, verdicts and results.

    Parameters
    ----------
    name
        The name of the chapter's file, without ``.md``.
    namespace
        The notebook's ``globals()``, after its parameters cell has run.
    basis
        What the default parameters rest on. Each figure says it.

    Attributes
    ----------
    values : dict
        The parameters of this run.
    baseline : dict
        The paper's parameters, and the chapter's defaults for those that it does not print.
    changed : dict
        The values that differ from the baseline.
    """

    def __init__(
        self, name: str, namespace: Mapping[str, Any], basis: str = "the paper’s parameters"
    ) -> None:
        kit = self._kit = unpack(name, namespace)
        self._name = name
        self._basis = basis
        declared = declarations(kit["parameters"], name, kit.get("encoding"))
        self._parameters = edited(declared, namespace)
        paper = None if kit["data"] is None else _read_paper(Path(f"{name}.yml"), kit["data"])
        self.baseline = resolve(self._parameters, paper.parameters if paper else {})
        self._source = paper.source if paper else None
        self._ledger = Ledger(name, paper, kit["headings"], self._parameters) if paper else None
        self._origin = kit["provenance"] | {"version": __version__}
        self._figures: dict[str, tuple[Plot, Card]] = {}
        self._panels = 0
        output = os.environ.get(sources.OUTPUT_VARIABLE)
        self._output = Path(output, name) if output else None

        given = {n: namespace[n] for n in self._parameters if n in namespace}
        if REPLAY in namespace:
            namespace[REPLAY].adopt(self, given)
            return
        self._take(given)
        self._labels = BaselineLabels(kit, namespace, bool(self.changed))
        if "In" in namespace and not output:  # in Jupyter, which lacks the book's style sheets
            display(HTML(f"<style>{sources.styles('book.css', 'figures.css')}</style>"))

    @property
    def ledger(self) -> Ledger:
        """The :class:`Ledger` of the chapter's paper."""
        if self._ledger is None:
            raise ModelError(f"A ledger needs the data file data/{self._name}.yml.")
        return self._ledger

    def parameter_table(self) -> None:
        """Show each parameter's symbol, name, meaning, value and unit, the changed ones first."""
        say(quantities.parameter_table(self._parameters.values(), self.values, self.baseline))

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
        about = partial(quantities.round_values, self._parameters, self.values | dict(study.values))
        if isinstance(x, str):
            # From about half the value to three times it, or as near as its range allows.
            ends = about(self._declared(x), [[0.5, 0.8, 1], [3, 2, 1.5, 1.25, 1]])
            points = np.linspace(ends[0], ends[-1], 6 if study.simulate else 51)
            x = x, np.unique(points.round()) if self._declared(x).unit == COUNT else points
        if isinstance(by, str):
            # Its choices, or else its value with about half and twice that.
            declared = self._declared(by)
            levels: Any = declared.choices or about(declared, [[1], [0.5, 1.5], [2, 0.25, 0.75]])
            by = by, levels
        by = by and (by[0], list(by[1]))
        # A parameter may have no effect at a rerun's values, and yet have one at the baseline.
        baseline = {name: self.baseline[name] for name in self.changed.keys() & study.values.keys()}
        model = study._curves(measure, x, by, **baseline)
        if by and (meaning := self._without_symbol.get(by[0])):
            model.columns = [f"{plain(meaning)} = {number(level)}" for level in by[1]]
        if printed is not None:
            options["printed"] = study._curves(printed, x, by).set_axis(model.columns, axis=1)
        if zeros is not None:
            published = pd.DataFrame([{i: 0.0} for i in range(len(zeros))], [*map(float, zeros)])
        if published is not None:
            if published.shape[1] != model.shape[1]:
                raise ModelError(f"Give published values for each of the {model.shape[1]} curves.")
            options["published"] = published.set_axis(model.columns, axis=1)
        return lines(model, self.label(x[0]), y, **options)

    def figure(
        self,
        name: str,
        plot: Plot,
        caption: str,
        *,
        alt: str,
        basis: str = "",
        given: Iterable[str] = (),
        into: DisplayHandle | None = None,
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
        into
            An earlier :func:`placeholder` in which to show it.
        """
        if not sources.NAME.fullmatch(name):
            raise ModelError(f"Name a figure with letters, digits and underscores, not {name!r}.")
        changed = {} if self._labels.inside else self.changed
        values = self.baseline | changed
        if held := [quantities.stated(self._declared(n), values[n]) for n in given]:
            caption += f" Drawn at {', '.join(held)}."
        # The stamp warns against taking a figure for the published one. No one would take their
        # own data for it, and no value changes a diagram of symbols.
        own = own_files(values)
        stamped = {} if own or basis == _SYMBOLIC else changed
        basis = basis or (f"the data in {', '.join(own)}" if own else self._basis)
        card = Card(
            f"{self._name}-{name}",
            " ".join(caption.split()),
            " ".join(alt.split()),
            f"otherwise {basis}" if stamped else basis,
            values,
            stamped,
            self._source,
            **self._origin,
            chapter=self._kit["headings"][0],
            page="" if changed else self._kit["page"],
        )
        plot = plot._without_published() if changed else plot
        self._figures[name] = plot, card
        svg = render(plot, card, self._output and self._output / "figures")
        _show(HTML(as_html(card, svg, os.environ.get(sources.LINKS_VARIABLE))), into)

    def save(self, name: str | None = None, folder: str | Path = "figures") -> list[Path]:
        """Write a figure as SVG, PDF and PNG, with its data, BibTeX and record; return the paths.

        `name` is a figure's name or ID. Without one, every figure shown so far is saved.
        """
        names = self._figures if name is None else [name.removeprefix(f"{self._name}-")]
        require_known("figure", names, self._figures)
        written = []
        for plot, card in (self._figures[own] for own in names):
            render(plot, card, Path(folder))
            written += [Path(folder, file) for file in files(card.id)]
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
        into: DisplayHandle | None = None,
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
        into
            An earlier :func:`placeholder` in which to show it.
        """
        states = states or {}
        stopped = list(shut_down)
        rows = [
            [*map(str, (t.source, target, probability, t.law)), t.clock or ""]
            for t in model.transitions
            for target, probability in branches(t)
        ]
        data = pd.DataFrame(rows, columns=["source", "target", "probability", "law", "clock"])
        plot = Plot(data, lambda _: draw(model._graph, states, stopped, grid))
        arrows = ", ".join(data["source"] + " to " + data["target"])
        meanings = "".join(f" State {state}: {words}." for state, words in states.items())
        alt = f"A state diagram. Arrows lead from {arrows}.{meanings}"
        basis = _SYMBOLIC if model.parameters else "the model’s transitions, in numbers"
        self.figure(name, plot, caption, alt=alt, basis=basis, into=into)

    def explorer(
        self,
        study: Study,
        sliders: Mapping[str, tuple[float, float]],
        shown: Mapping[str, str],
        break_even: tuple[str, str] | None = None,
        *,
        into: DisplayHandle | None = None,
    ) -> None:
        """Show a panel of sliders that starts from the baseline, and plots a measure.

        Parameters
        ----------
        sliders
            The lowest and highest value of each parameter that gets a slider.
        shown
            A label for each measure to show.
        break_even
            A price or cost, and the profit that it should bring to zero.
        into
            An earlier :func:`placeholder` in which to show it.
        """
        for name, ends in sliders.items():
            for end in ends:
                self._declared(name).check(self.baseline | {name: float(end)})
        baseline = study.at(**self.baseline)
        baseline._require_reach(sliders)
        self._panels += 1
        key = self._name + (f"-{self._panels}" if self._panels > 1 else "")
        html = panel(self._name, key, self._parameters, baseline, sliders, shown, break_even)
        note = "<p><b>At the baseline:</b> the sliders start there, not at your values.</p>"
        _show(HTML(note + html if self.changed else html), into)

    def sensitivity(
        self, study: Study, break_evens: list[str], measure: str = "profit", *, called: str = ""
    ) -> None:
        """Chart a profit's largest elasticities, and list some of its break-even points.

        `called` is the measure's name in words.
        """
        called = called or quantities.symbol(measure)
        slopes = study.elasticities(measure).head(_MOST_BARS)
        if not self.changed:  # in a rerun the table says so, and the rest of the page is still made
            study._require_reach(break_evens)
        if not slopes.empty:
            first = slopes.head(3).items()
            leaders = "; ".join(f"{self._in_words(str(name))} ({x:+.2g}%)" for name, x in first)
            label = f"% change in {called}\nfor a 1% rise in the parameter"
            self.figure(
                f"elasticities_{measure}",
                bars(slopes.rename(self._without_symbol), label),
                f"The parameters that move {called} most. The leaders are {leaders}.",
                alt=f"A bar for each parameter, the longest first: {leaders}.",
            )
        now = f"At these values, {literal(called)} is {number(study.solve()[measure])}."
        say(f"{now} Its break-even points, moving one parameter at a time:")
        words = {f"`{n}`": literal(self._in_words(n)) for n in break_evens}
        table(study.break_evens(break_evens, measure).rename(words))

    def finish(
        self,
        study: Study,
        summary: DisplayHandle | None = None,
        findings: Sequence[str] = (),
        *,
        headline: Sequence[str] = (),
        facts: Mapping[str, Any] | None = None,
        notices: Sequence[str] = (),
    ) -> None:
        """Check that the ledger is complete, save the results, and say how to rerun and cite.

        Parameters
        ----------
        summary
            The :func:`placeholder` at the top of the chapter.
        findings
            A few sentences in Markdown. The first goes on the front page. Those that a cell
            tagged ``baseline`` adds to the list ``findings`` are not a rerun's own.
        headline
            The IDs of the ledger's numbers to show beneath them. The first goes there too.
        facts
            The chapter's own named values, for ``results.json``.
        notices
            Sentences on how the input was read.
        """
        skipped = bool(os.environ.get(SKIPPED_VARIABLE))
        rows = self._ledger._complete() if self._ledger and not skipped else []
        now = study.solve(**self.values)
        before = self._at_baseline(study) if self.changed else now
        fixed = [finding for finding in findings if finding in self._labels.findings]
        own = [finding for finding in findings if finding not in fixed]

        parts = [summaries.listed(own), *notices]
        if own_files(self.values):  # the chapter's example says nothing of the user's plant
            parts[0] = parts[0] or summaries.comparison(self.changed, now, {})
        elif self.changed or skipped:
            parts.insert(0, summaries.comparison(self.changed, now, before))
            parts += [summaries.LEFT_OUT] if skipped else []
        of_the_paper = [summaries.listed(fixed), self.ledger._headline(headline) if rows else ""]
        if self.changed and any(of_the_paper):
            parts.append("**At the baseline,** not at your values, the chapter finds:")
        text = "\n\n".join(filter(None, parts + of_the_paper))
        if text or summary:
            _show(Markdown(text or "<!-- no findings -->"), summary)
        say(summaries.closing(self._name, self._parameters, self._origin, self._source))
        if self._output is None:
            return

        self._output.mkdir(parents=True, exist_ok=True)
        results = {
            "format": RESULTS_FORMAT,
            "chapter": self._name,
            "version": __version__,
            "commit": self._origin["commit"],
            "parameters": self.values,
            **recorded(now),
            "baseline": {"parameters": self.baseline, **recorded(before)},
            "findings": summaries.plain(own),
            "notices": summaries.plain(notices),
            "facts": {n: x.item() if hasattr(x, "item") else x for n, x in (facts or {}).items()},
        }
        write_json(self._output / "results.json", results)
        record = {
            "title": self._kit["headings"][0],
            "findings": [" ".join(finding.split()) for finding in findings],
            "headline": headline,
            "ledger": rows,
            "source": self._source,
            "figures": [vars(card) for _, card in self._figures.values()],
        }
        write_json(self._output / sources.RECORD, record)

    def _take(self, given: Mapping[str, Any]) -> None:
        self.values = resolve(self._parameters, given)
        self.changed = {n: v for n, v in self.values.items() if v != self.baseline[n]}

    def _declared(self, name: str) -> Parameter:
        require_known("parameter", [name], self._parameters)
        return self._parameters[name]

    @property
    def _without_symbol(self) -> dict[str, str]:
        """The meaning of each number that has no symbol, which a figure shows in its place."""
        numbers = (p for p in self._parameters.values() if p.numeric)
        return {p.name: p.meaning for p in numbers if quantities.called(p) == p.meaning}

    def _in_words(self, name: str) -> str:
        """Write "failure rate, λ" for ``lam``."""
        if parameter := self._parameters.get(name):
            return ", ".join(dict.fromkeys([parameter.meaning, quantities.called(parameter)]))
        return name

    def _at_baseline(self, study: Study) -> dict[str, Any]:
        """Return the baseline's measures, from a study made afresh: this one may hold a change.

        A notebook whose model has been edited, or that carries no cells, has only this one.
        """
        if "cells" in self._kit and (shell := get_ipython()):
            replay = Replay(self._kit)
            typed = set(map(str.strip, shell.history_manager.input_hist_raw))
            needed = {cell.source for cell in replay.cells[:-1] if "parameters" not in cell.tags}
            if self._output or needed <= typed:
                with replay.study(self.baseline) as afresh:
                    return afresh.solve()
        return study.solve(**self.baseline)


def _show(content: Any, into: DisplayHandle | None) -> None:
    (into.update if into else display)(content)
