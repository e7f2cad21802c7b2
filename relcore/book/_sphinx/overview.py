"""The parts of the book that are gathered from every chapter, as Markdown."""

from __future__ import annotations

import re
import shutil
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from relcore.book._display.figures import FORMATS, Card, as_html, render
from relcore.book._display.plots import WIDTH, Plot
from relcore.book._display.text import literal, markdown_table
from relcore.book._inputs.files import write_csv
from relcore.book._inputs.paper import reference
from relcore.book._ledger.ledger import COLUMNS, VERDICTS, badge, brief, tally

_VERDICT_STYLES = {
    "agrees": ("#9fd3f0", ""),
    "erratum": ("#f0955a", "//"),
    "differs": ("#f5d56b", ".."),
    "uncheckable": ("#d9d9d9", ""),
}


@dataclass(frozen=True)
class Overview:
    """The records of the chapters, by the path of each one's page."""

    records: dict[str, Any]
    results: Path
    provenance: dict[str, str]

    @property
    def papers(self) -> dict[str, Any]:
        return {page: record for page, record in self.records.items() if record["ledger"]}

    @property
    def rows(self) -> list[dict[str, str]]:
        return [row for record in self.papers.values() for row in record["ledger"]]

    def findings(self) -> str:
        return "\n".join(
            f"- **[{literal(record['source']['cite_as'])}]({page}).** "
            f"{''.join(record['findings'][:1])}"
            for page, record in self.papers.items()
        )

    def verdicts(self) -> str:
        names = [r["source"]["cite_as"] for r in self.papers.values() for _ in r["ledger"]]
        rows = pd.DataFrame(self.rows, columns=COLUMNS).assign(paper=names)
        data = (
            rows.groupby(["paper", "kind", "verdict"], sort=False).size().reset_index(name="count")
        )
        numbers, formulas, claims = (sum(rows["kind"] == k) for k in ("number", "formula", "claim"))
        caption = f"Verdicts on {numbers} numbers, {formulas} formulas and {claims} claims."
        alt = "Stacked bars of each paper's verdicts. The ledger page has the counts as a table."
        card = Card("verdicts", caption, alt, "the ledger", {}, {}, None, **self.provenance)
        svg = render(Plot(data, _verdict_chart), card, self.results / "index" / "figures")
        return as_html(card, svg, "figures/")

    def ledger(self) -> str:
        parts = [tally(self.rows)] if self.rows else []
        for verdict in VERDICTS:
            parts.append(f"## {verdict.capitalize()}")
            for page, record in self.papers.items():
                if rows := [row for row in record["ledger"] if row["verdict"] == verdict]:
                    parts.append(f"### {literal(record['source']['cite_as'])}")
                    parts.append(_ledger_table(page, rows))
        return "\n\n".join(parts)

    def gallery(self, pictures: bool) -> str:
        parts = []
        for page, record in self.records.items():
            parts.append(f"## {record['title']}")
            address = f"..{Path(page).with_suffix('.html').as_posix()}"
            tiles = "".join(_tile(Card(**card), address) for card in record["figures"])
            listed = "\n".join(f"- `{c['id']}`: {literal(c['caption'])}" for c in record["figures"])
            parts.append(f'<div class="relcore-gallery">{tiles}</div>' if pictures else listed)
        return "\n\n".join(parts)

    def bibliography(self) -> str:
        return "\n".join(
            f"- {literal(reference(record['source']))} Replicated in [{record['title']}]({page})."
            for page, record in self.papers.items()
        )

    def write_files(self, site: Path) -> None:
        full = [
            r | {"reason": f"{r['reason']} {r.get('counterexample', '')}".strip()}
            for r in self.rows
        ]
        write_csv(site / "ledger.csv", COLUMNS, ([row[c] for c in COLUMNS] for row in full))
        for name in ["index", *(Path(page).stem for page in self.records)]:
            if (figures := self.results / name / "figures").is_dir():
                shutil.copytree(figures, site / "figures", dirs_exist_ok=True)


def _ledger_table(page: str, rows: list[dict[str, str]]) -> str:
    def line(row: dict[str, str]) -> list[str]:
        slug = re.sub(r"[^\w\- ]", "", row["heading"].lower()).replace(" ", "-")
        entry = f"[{literal(row['id'])}]({page}#{slug})<br>{literal(row['where'])}"
        compared = literal(row["published"])
        if row["kind"] == "number" and row["recomputed"]:
            compared += f"<br>model: {brief(row['recomputed'])}"
        return [entry, compared, f"{badge(row['verdict'])} {literal(row['reason'])}"]

    table = markdown_table(["Entry", "Published", "Verdict and reason"], map(line, rows))
    return f":::{{div}} relcore-ledger\n{table}\n:::"


def _tile(card: Card, address: str) -> str:
    name = escape(card.id)
    links = " · ".join(
        f'<a href="../figures/{name}.{kind}" download>{kind.upper()}</a>' for kind in FORMATS
    )
    return (
        f'<figure><a href="{address}#{name}"><img class="dark-light" src="../figures/{name}.svg" '
        f'alt="{escape(card.alt)}"></a><figcaption><a href="{address}#{name}">{name}</a><br>'
        f"{links}</figcaption></figure>"
    )


def _verdict_chart(data: pd.DataFrame) -> Figure:
    counts = data.pivot_table("count", "paper", "verdict", "sum", 0, sort=False)
    counts = counts.reindex(columns=list(_VERDICT_STYLES), fill_value=0)
    shares = 100 * counts.div(counts.sum(axis=1), axis=0)
    figure = Figure(layout="constrained", figsize=(WIDTH + 1, 0.9 + 0.36 * len(counts)))
    axes, left = figure.subplots(), 0 * shares["agrees"]
    for verdict, (colour, hatch) in _VERDICT_STYLES.items():
        style: dict[str, Any] = {"color": colour, "hatch": hatch, "edgecolor": "white"}
        bars = axes.barh(range(len(counts)), shares[verdict], left=left, label=verdict, **style)
        labels = counts[verdict].astype(str).where(shares[verdict] > 2.5, "")  # where they fit
        axes.bar_label(bars, labels, label_type="center", size=10)
        left = left + shares[verdict]
    axes.set_yticks(range(len(counts)), counts.index, parse_math=False)
    axes.set(xlim=(0, 100.5), xlabel="share of the paper’s entries (%)")
    axes.invert_yaxis()
    axes.grid(visible=False)
    figure.legend(loc="outside upper center", ncols=4)
    return figure
