"""The parts of the book that are gathered from every chapter, as Markdown."""

import shutil
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pandas as pd

from relcore.book._display.figures import Card, as_html, links, render
from relcore.book._display.plots import Plot
from relcore.book._display.text import literal
from relcore.book._inputs.files import write_csv
from relcore.book._inputs.paper import reference
from relcore.book._ledger.corrigendum import latex
from relcore.book._ledger.groups import COLUMNS, Row
from relcore.book._ledger.report import names, rounded

from .ledger_page import ledger_page
from .verdicts import chart

PARTS = ("title", "findings", "verdicts", "ledger", "gallery", "bibliography")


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
    def rows(self) -> list[Row]:
        return [row for record in self.papers.values() for row in record["ledger"]]

    def title(self) -> str:
        return f"# {literal(self.provenance['book'])}"

    def findings(self) -> str:
        return "\n".join(
            f"- **[{record['title']}](<{page}>).** {''.join(record['findings'][:1])}"
            for page, record in self.papers.items()
        )

    def headline(self, chapter: str) -> str:
        """Return one chapter's first finding, and its first headline number beside ours."""
        parts = []
        for record in (r for page, r in self.papers.items() if Path(page).stem == chapter):
            parts += record["findings"][:1]
            for row in (row for row in record["ledger"] if row["id"] in record["headline"][:1]):
                ours = rounded(row) or "cannot be checked"
                parts.append(
                    f":::{{div}} relcore-headline\n{names([row])}\n\n"
                    f"published **{row['published']}**\n\nrecomputed **{ours}**\n:::"
                )
        return "\n\n".join(parts)

    def verdicts(self) -> str:
        papers = [record["title"] for record in self.papers.values() for _ in record["ledger"]]
        rows = pd.DataFrame(self.rows, columns=COLUMNS).assign(paper=papers)
        rows = rows[rows["verdict"] != "definition"]  # which is neither right nor wrong
        if rows.empty:
            return ""
        counted = rows.groupby(["paper", "kind", "verdict", "group"], sort=False)
        data = counted.size().reset_index(name="count")
        counts = {kind: sum(rows["kind"] == kind) for kind in ("number", "formula", "claim")}
        numbers, formulas, claims = (f"{n} {kind}{'s' * (n != 1)}" for kind, n in counts.items())
        caption = (
            f"Verdicts on {numbers}, {formulas} and {claims}. Each counts once, so one error in "
            "a formula can account for a whole table of numbers."
        )
        alt = "For each paper, bars that count its errors, our doubts, and what agrees."
        cited = self.provenance | {"page": f"{self.page}.html"}
        card = Card("verdicts", caption, alt, "the ledger", {}, {}, None, **cited)
        svg = render(Plot(data, chart), card, self.results / "index" / "figures")
        return as_html(card, svg, f"{self.up}figures/")

    def ledger(self) -> str:
        return ledger_page(self.papers)

    def gallery(self) -> str:
        parts = []
        for page, record in self.records.items():
            parts.append(f"## {record['title']}")
            address = self.up + quote(page[1:].removesuffix(".md")) + ".html"
            cards = [Card(**card) for card in record["figures"]]
            tiles = "".join(_tile(card, address, f"{self.up}figures/") for card in cards)
            listed = "\n".join(f"- `{card.id}`: {literal(card.title)}" for card in cards)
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


def _tile(card: Card, address: str, folder: str) -> str:
    """Return a thumbnail and a title that lead to the figure in its chapter, and its files."""
    name = escape(card.id)
    image = f'<img class="dark-light" src="{folder}{name}.svg" alt="{escape(card.alt)}">'
    return (
        f'<figure><a href="{address}#{name}">{image}{escape(card.title)}</a>'
        f"<figcaption>{links(card.id, folder)}</figcaption></figure>"
    )
