"""``relcore run --scenarios``: a run for each case, and their comparison."""

import re
import warnings
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from relcore.book._display.figures import Card, as_html, render
from relcore.book._display.plots import COLOURS, Plot
from relcore.book._inputs.cases import Case
from relcore.book._inputs.files import write_csv
from relcore.book._inputs.sources import book_of, provenance

from .execute import execute
from .page import MATHJAX, copy_mathjax, document
from .publish import staging
from .run import collect, job_for


def run_scenarios(chapter: Path, cases: list[Case], destination: Path, full: bool) -> pd.DataFrame:
    """Run every case, publish the output, and return the measures by case."""
    folders = [
        f"{number:03}-{re.sub(r'[^A-Za-z0-9]+', '-', case.name)[:40]}".strip("-").replace("--", "-")
        for number, case in enumerate(cases, 1)
    ]
    with staging(destination, f"scenarios {chapter.stem}") as (finished, scratch):
        pairs = list(zip(cases, folders, strict=True))
        jobs = [job_for(chapter, case.values, scratch / name, name, full) for case, name in pairs]
        execute(jobs)
        copy_mathjax(finished)
        results = [
            collect(job, finished / "cases" / folder, case.name, f"../../{MATHJAX}")
            for job, (case, folder) in zip(jobs, pairs, strict=True)
        ]
        names = pd.Index([case.name for case in cases], name="case")
        measures = pd.DataFrame([result["measures"] for result in results], names).astype(float)
        summary = pd.concat(
            [pd.DataFrame([case.values for case in cases], names), measures], axis=1
        )
        write_csv(finished / "summary.csv", ["case", *summary.columns], summary.itertuples())
        page = _summary_page(chapter, measures, folders, finished, results[0]["baseline"])
        (finished / "summary.html").write_text(page, encoding="utf-8")
    return measures


def _summary_page(
    chapter: Path, measures: pd.DataFrame, folders: list[str], finished: Path, baseline: Any
) -> str:
    card = Card(
        "comparison",
        "Each measure in each case. The dashed lines mark the baseline.",
        "A bar chart for each measure, with a bar for each case.",
        f"changed parameters of {chapter.stem}, listed in summary.csv",
        baseline["parameters"],
        {},
        None,
        **provenance(book_of(chapter)),
    )
    plot = Plot(measures.reset_index(), lambda _: _chart(measures, baseline["measures"]))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the table beside it has every name in full
        figure = as_html(card, render(plot, card, finished), "")
    head = "".join(f"<th>{escape(name)}</th>" for name in ("case", *measures.columns))
    rows = "".join(
        f'<tr><td><a href="cases/{folder}/{chapter.stem}.html">{escape(name)}</a></td>'
        + "".join(f"<td>{value:.6g}</td>" for value in values)
        + "</tr>"
        for folder, (name, *values) in zip(folders, measures.itertuples(), strict=True)
    )
    title = f"Scenarios for {chapter.stem}"
    return document(title, f"<h1>{title}</h1><table><tr>{head}</tr>{rows}</table>{figure}")


def _chart(measures: pd.DataFrame, baseline: dict[str, float]) -> Figure:
    across = 3 if len(measures) <= 40 else 6
    down = -(-len(measures.columns) // across)
    figure = Figure(
        layout="constrained",
        figsize=(1.8 + 2.4 * across, down * (0.9 + min(0.25 * len(measures), 24))),
    )
    grid = figure.subplots(down, across, sharey=True, squeeze=False).ravel()
    places = np.arange(len(measures))
    for axes, (name, column) in zip(grid, measures.items(), strict=False):
        axes.barh(places, column.replace(np.inf, np.nan), color=COLOURS[0])
        axes.axvline(float(baseline[str(name)]), color="#222222", ls="--", lw=1)
        axes.set_title(str(name), parse_math=False)
        axes.locator_params(axis="x", nbins=3)
        axes.grid(axis="y", visible=False)
    labels = [f"{n}. {' '.join(name.split())[:26]}" for n, name in enumerate(measures.index, 1)]
    for axes in grid[::across]:
        axes.set_yticks(places, labels, parse_math=False, size=10 if len(places) <= 96 else 7)
    grid[0].invert_yaxis()
    for axes in grid[len(measures.columns) :]:
        axes.set_visible(False)
    return figure
