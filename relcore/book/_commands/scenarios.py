"""``relcore run --scenarios``: the measures in each case, and their comparison."""

import re
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from relcore.book._inputs.cases import read_cases
from relcore.book._inputs.files import write_csv
from relcore.book._inputs.parameters import Parameters, Value, own_files

from .batch import solve_cases
from .comparison import FEW, chart
from .page import document
from .publish import staging
from .reruns import run_each
from .terminal import measured, print_columns, print_sentences

_SPREAD = {"least": 0, "5%": 0.05, "median": 0.5, "95%": 0.95, "greatest": 1}


def run_scenarios(
    chapter: Path, parameters: Parameters, shared: dict[str, Value], options: Any
) -> None:
    """Publish the cases' output, and print a table that is short enough to read."""
    cases = read_cases(
        options.scenarios, parameters, shared, options.encoding, options.summary_only
    )
    with staging(options.output, f"scenarios {chapter.stem}") as (finished, scratch):
        runs = {}
        if options.summary_only:
            results, baseline = solve_cases(chapter, cases, options.encoding)
        else:
            for number, case in enumerate(cases, 1):
                name = "-".join(re.findall("[A-Za-z0-9]+", f"{number:03} {case.name}"))
                runs[Path("cases", name[:44].rstrip("-"))] = case.place, case.values
            results = run_each(chapter, runs, finished, scratch, options)
            baseline = results[0]["baseline"]
        if all(own_files(case.values) for case in cases):
            baseline["measures"] = {}  # the chapter's example says nothing of the user's plant

        names = pd.Index([case.name for case in cases], name="case")
        values = pd.DataFrame([case.values for case in cases], names)
        measures = pd.DataFrame([result["measures"] for result in results], names).astype(float)
        errors = pd.DataFrame([result.get("errors", {}) for result in results], names)
        summary = pd.concat([values, measures, errors.add_suffix(" stderr")], axis=1)
        write_csv(finished / "summary.csv", ["case", *summary], summary.itertuples())

        each = [["case", *measures]]
        for case, result in zip(cases, results, strict=True):
            each.append([case.name, *(measured(result, name) for name in measures.columns)])
        pages = [f"{folder.as_posix()}/{chapter.stem}.html" for folder in runs]
        figure = "" if measures.empty else chart(chapter, values, measures, baseline, finished)
        if len(cases) <= FEW:
            table = each
            body = _html(each, pages) + figure
        else:
            table = _spread(measures, baseline)
            body = _html(table, []) + figure + (_html(each, pages) if pages else "")
        title = f"Scenarios for {chapter.stem}"
        head = (
            f'<h1>{title}</h1><p><a href="summary.csv">summary.csv</a> has the parameters and '
            f"measures of every case: {len(cases):,} in all.</p>"
        )
        (finished / "summary.html").write_text(document(title, head + body), encoding="utf-8")
    print_columns(table)
    for case, result in zip(cases[:FEW], results, strict=False):
        print_sentences(result, f"{case.name}: ")
    print(f"Open {options.output / 'summary.html'}")


def _spread(measures: pd.DataFrame, baseline: Any) -> list[list[str]]:
    shares = measures.quantile([*_SPREAD.values()], interpolation="nearest")
    rows = [[n, *(f"{x:.6g}" for x in shares[n]), measured(baseline, n)] for n in measures.columns]
    return [["measure", *_SPREAD, "baseline" if baseline["measures"] else ""], *rows]


def _html(table: list[list[str]], links: list[str]) -> str:
    head, *rows = ([escape(cell) for cell in row] for row in table)
    for row, link in zip(rows, links, strict=False):
        row[0] = f'<a href="{link}">{row[0]}</a>'
    return pd.DataFrame(rows, columns=head).to_html(index=False, escape=False, border=0)
