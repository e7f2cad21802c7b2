"""``relcore run --scenarios``: the measures in each case, and their comparison."""

import re
import warnings
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from relcore.book._display.figures import Card, as_html, render
from relcore.book._inputs.cases import Case
from relcore.book._inputs.files import write_csv
from relcore.book._inputs.sources import book_of, provenance

from .batch import solve_cases
from .comparison import FEW, compare
from .execute import execute
from .page import MATHJAX, copy_mathjax, document
from .publish import staging
from .run import collect, job_for


def run_scenarios(
    chapter: Path, cases: list[Case], destination: Path, full: bool, summary_only: bool
) -> list[list[str]]:
    """Publish the cases' output, and return a table that is short enough to print."""
    with staging(destination, f"scenarios {chapter.stem}") as (finished, scratch):
        if summary_only:
            (measures, baseline), pages = solve_cases(chapter, cases), list[str]()
        else:
            measures, baseline, pages = _run_each(chapter, cases, finished, scratch, full)
        measures.index = pd.Index([case.name for case in cases], name="case")
        values = pd.DataFrame([case.values for case in cases], measures.index)
        summary = pd.concat([values, measures], axis=1)
        write_csv(
            finished / "summary.csv", ["case", *summary.columns], summary.itertuples(name=None)
        )

        many = len(cases) > FEW
        table = _spread(measures, baseline["measures"]) if many else _texts(measures)
        body = _table(table, [] if many else pages)
        body += _figure(chapter, values, measures, baseline, finished)
        body += _table(_texts(measures), pages) if many and pages else ""
        title = f"Scenarios for {chapter.stem}"
        head = (
            f'<h1>{title}</h1><p><a href="summary.csv">summary.csv</a> has the parameters and '
            f"measures of every case: {len(cases):,} in all.</p>"
        )
        (finished / "summary.html").write_text(document(title, head + body), encoding="utf-8")
    return table


def _run_each(
    chapter: Path, cases: list[Case], finished: Path, scratch: Path, full: bool
) -> tuple[pd.DataFrame, Any, list[str]]:
    """Return the measures, the baseline, and the address of each case's page."""
    folders = [
        f"{number:03}-{re.sub(r'[^A-Za-z0-9]+', '-', case.name)[:40]}".strip("-").replace("--", "-")
        for number, case in enumerate(cases, 1)
    ]
    pairs = list(zip(cases, folders, strict=True))
    jobs = [job_for(chapter, c.values, scratch / folder, c.place, full) for c, folder in pairs]
    execute(jobs)
    copy_mathjax(finished)
    results = [
        collect(job, finished / "cases" / folder, case.name, f"../../{MATHJAX}")
        for job, (case, folder) in zip(jobs, pairs, strict=True)
    ]
    measures = pd.DataFrame([result["measures"] for result in results]).astype(float)
    return measures, results[0]["baseline"], [f"cases/{f}/{chapter.stem}.html" for f in folders]


def _texts(frame: pd.DataFrame) -> list[list[str]]:
    rows = [[name, *(f"{x:.6g}" for x in row)] for name, *row in frame.itertuples()]
    return [[frame.index.name, *frame.columns], *rows]


def _spread(measures: pd.DataFrame, baseline: dict[str, float]) -> list[list[str]]:
    shares = {"least": 0, "5%": 0.05, "median": 0.5, "95%": 0.95, "greatest": 1}
    frame = measures.quantile(list(shares.values()), interpolation="nearest").T
    frame = frame.set_axis(list(shares), axis=1).assign(baseline=pd.Series(baseline).astype(float))
    return _texts(frame.rename_axis("measure"))


def _table(table: list[list[str]], links: list[str]) -> str:
    head, *rows = ([escape(cell) for cell in row] for row in table)
    for row, link in zip(rows, links, strict=False):
        row[0] = f'<a href="{link}">{row[0]}</a>'
    body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    return f"<table><tr><th>{'</th><th>'.join(head)}</th></tr>{body}</table>"


def _figure(
    chapter: Path, values: pd.DataFrame, measures: pd.DataFrame, baseline: Any, folder: Path
) -> str:
    plot, caption, alt = compare(values, measures, baseline["measures"])
    basis = f"changed parameters of {chapter.stem}, listed in summary.csv"
    origin = provenance(book_of(chapter)) | {"page": ""}  # the book has no such figure to link to
    card = Card("comparison", caption, alt, basis, baseline["parameters"], {}, None, **origin)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the table beside it has every name in full
        return as_html(card, render(plot, card, folder), "")
