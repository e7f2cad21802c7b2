"""The parts of the book that are gathered from every chapter, as Markdown."""

from __future__ import annotations

import shutil
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pandas as pd
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from matplotlib.figure import Figure
from mdit_py_plugins.dollarmath import dollarmath_plugin
from myst_parser.mdit_to_docutils.base import compute_unique_slug

from relcore.book._display.figures import FORMATS, Card, as_html, render
from relcore.book._display.plots import WIDTH, Plot
from relcore.book._display.text import literal, markdown_table
from relcore.book._inputs.files import write_csv
from relcore.book._inputs.paper import readable, reference
from relcore.book._ledger.corrigendum import latex
from relcore.book._ledger.report import COLUMNS, VERDICTS, badge, brief, names, tally
from relcore.book._ledger.typeset import prose, verbatim

PARTS = ("title", "findings", "verdicts", "ledger", "gallery", "bibliography")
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
    page: str  # the one being filled, as Sphinx names it
    printed: bool

    @property
    def up(self) -> str:
        return "../" * self.page.count("/")

    @property
    def papers(self) -> dict[str, Any]:
        return {page: record for page, record in self.records.items() if record["ledger"]}

    @property
    def rows(self) -> list[dict[str, str]]:
        return [row for record in self.papers.values() for row in record["ledger"]]

    def title(self) -> str:
        return f"# {literal(self.provenance['book'])}"

    def findings(self) -> str:
        return "\n".join(
            f"- **[{literal(_short_name(record))}](<{page}>).** {''.join(record['findings'][:1])}"
            for page, record in self.papers.items()
        )

    def verdicts(self) -> str:
        papers = [_short_name(r) for r in self.papers.values() for _ in r["ledger"]]
        rows = pd.DataFrame(self.rows, columns=COLUMNS).assign(paper=papers)
        rows = rows[rows["verdict"].isin(VERDICTS)]  # a definition is neither right nor wrong
        if rows.empty:
            return ""
        data = (
            rows.groupby(["paper", "kind", "verdict"], sort=False).size().reset_index(name="count")
        )
        counts = {kind: sum(rows["kind"] == kind) for kind in ("number", "formula", "claim")}
        numbers, formulas, claims = (f"{n} {kind}{'s' * (n != 1)}" for kind, n in counts.items())
        caption = f"Verdicts on {numbers}, {formulas} and {claims}."
        alt = "Stacked bars of each paper's verdicts. The ledger page has the counts as a table."
        cited = self.provenance | {"page": f"{self.page}.html"}
        card = Card("verdicts", caption, alt, "the ledger", {}, {}, None, **cited)
        svg = render(Plot(data, _verdict_chart), card, self.results / "index" / "figures")
        return as_html(card, svg, f"{self.up}figures/")

    def ledger(self) -> str:
        parts = [tally(self.rows)] if self.rows else []
        titles = {verdict: verdict.capitalize() for verdict in VERDICTS}
        for verdict, title in (titles | {"definition": "Definitions"}).items():
            parts += [f"## {title}"] * any(row["verdict"] == verdict for row in self.rows)
            for page, record in self.papers.items():
                if rows := [row for row in record["ledger"] if row["verdict"] == verdict]:
                    parts.append(f"### {literal(_short_name(record))}")
                    parts.append(_ledger_table(page, rows, _anchors(record["headings"])))
        return "\n\n".join(parts)

    def gallery(self) -> str:
        parts = []
        for page, record in self.records.items():
            parts.append(f"## {record['title']}")
            address = self.up + quote(page[1:].removesuffix(".md")) + ".html"
            tiles = "".join(_tile(card, address, self.up) for card in record["figures"])
            listed = "\n".join(f"- `{c['id']}`: {literal(c['caption'])}" for c in record["figures"])
            parts.append(listed if self.printed else f'<div class="relcore-gallery">{tiles}</div>')
        return "\n\n".join(parts)

    def bibliography(self) -> str:
        return "\n".join(
            f"- {literal(reference(record['source']))} Replicated in [{record['title']}](<{page}>)."
            for page, record in self.papers.items()
        )

    def write_files(self, site: Path) -> None:
        full = [
            r | {"reason": f"{r['reason']} {r.get('counterexample', '')}".strip()}
            for r in self.rows
        ]
        write_csv(site / "ledger.csv", COLUMNS, ([row[c] for c in COLUMNS] for row in full))
        for page, record in self.papers.items():
            (target := site / "corrigenda" / f"{Path(page).stem}.tex").parent.mkdir(exist_ok=True)
            target.write_text(latex(record["source"], record["ledger"]), encoding="utf-8")
        for name in ["index", *(Path(page).stem for page in self.records)]:
            if (figures := self.results / name / "figures").is_dir():
                shutil.copytree(figures, site / "figures", dirs_exist_ok=True)


def _short_name(record: dict[str, Any]) -> str:
    return readable(record["source"]["cite_as"])


def _anchors(headings: list[str]) -> dict[str, str]:
    """Return the anchor that MyST gives each heading of a page."""
    parser, slugs = MarkdownIt().use(dollarmath_plugin), list[str]()
    for heading in headings:
        (node,) = SyntaxTreeNode(parser.parse("# " + heading.replace("\n", ""))).children
        slugs.append(compute_unique_slug(node, slugs))
    return dict(reversed(list(zip(headings, slugs, strict=True))))  # of two alike, the first


def _ledger_table(page: str, rows: list[dict[str, str]], anchors: dict[str, str]) -> str:
    def line(row: dict[str, str]) -> list[str]:
        target = f"{page}#{anchors.get(row['heading'], '')}".rstrip("#")
        claim = row["kind"] == "claim"
        name = "a claim" if claim and row["name"] == row["id"] else names([row])
        entry = f"[{name}](<{target}>)<br>{literal(row['where'])}"
        compared = (prose if claim else verbatim)(row["published"], literal)
        if row["kind"] == "number" and row["recomputed"]:
            compared += f"<br>model: {brief(row['recomputed'])}"
        return [entry, compared, f"{badge(row['verdict'])} {prose(row['reason'], literal)}"]

    table = markdown_table(["Entry", "Published", "Verdict and reason"], map(line, rows))
    return f":::{{div}} relcore-ledger\n{table}\n:::"


def _tile(card: dict[str, Any], address: str, up: str) -> str:
    name = escape(card["id"])
    links = " · ".join(
        f'<a href="{up}figures/{name}.{kind}" download>{kind.upper()}</a>' for kind in FORMATS
    )
    return (
        f'<figure><a href="{address}#{name}"><img class="dark-light" src="{up}figures/{name}.svg" '
        f'alt="{escape(card["alt"])}"></a><figcaption><a href="{address}#{name}">{name}</a><br>'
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
        plain = {"facecolor": colour, "linewidth": 0, "pad": 1}  # no hatching behind a count
        axes.bar_label(bars, labels, label_type="center", size=10, bbox=plain if hatch else None)
        left = left + shares[verdict]
    axes.set_yticks(range(len(counts)), counts.index, parse_math=False)
    axes.set(xlim=(0, 100.5), xlabel="share of the paper’s entries (%)")
    axes.invert_yaxis()
    axes.grid(visible=False)
    figure.legend(loc="outside upper center", ncols=4)
    return figure
