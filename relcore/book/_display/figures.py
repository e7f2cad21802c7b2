"""A figure that can be cited: its files, its provenance, and its place on a page."""

from __future__ import annotations

import base64
import json
import re
import textwrap
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from relcore._draw.lettering import plain
from relcore.book._inputs.files import write_csv, write_json
from relcore.book._inputs.parameters import Value, show

from . import bibtex
from .images import image
from .plots import STYLE, Plot

BOOK_TITLE = "relcore: a replication of four reliability papers"
FORMATS = {"svg": "SVG", "pdf": "PDF", "png": "PNG", "csv": "data (CSV)", "bib": "BibTeX"}

# The entry stays selected, so it can be copied by hand where a browser allows neither way.
_COPY = (
    "const entry = this.previousElementSibling; getSelection().selectAllChildren(entry); "
    "const tell = (done) => { this.textContent = done ? 'Copied' : 'Press Ctrl+C' }; "
    "Promise.resolve().then(() => navigator.clipboard.writeText(entry.textContent))"
    ".then(() => tell(true), () => tell(document.execCommand('copy')))"
)


@dataclass(frozen=True)
class Card:
    """All that is known of a figure. It is saved beside the images as ``ID.json``."""

    id: str
    caption: str
    alt: str
    basis: str  # what its parameters rest on, in a few words
    parameters: dict[str, Value]
    changed: dict[str, Value]
    source: dict[str, str] | None
    version: str
    commit: str
    year: str
    book: str = BOOK_TITLE
    author: str = "The relcore contributors"
    url: str = ""  # of the published book
    repository: str = ""
    doi: str = ""
    chapter: str = ""  # its title
    page: str = "index.html"  # its place under the book's address

    @property
    def title(self) -> str:
        """The caption's first sentence."""
        short = "".join(rf"(?<!\b{word})" for word in ("Fig", "Eq", "vs", "Rs", r"\w\.\w"))
        end = rf"{short}\. (?![a-z\d])"
        return re.split(end, self.caption)[0].removesuffix(".") or f"Figure {self.id}"

    @property
    def link(self) -> str:
        """The permanent link. A figure at other parameters is not the one that is published."""
        published = self.url and self.page and not self.changed
        return f"{self.url.rstrip('/')}/{self.page}#{self.id}" if published else ""


def render(plot: Plot, card: Card, folder: Path | None) -> bytes:
    """Draw a figure, save its files if there is a folder, and return it as SVG."""
    with matplotlib.style.context(["default", STYLE]):
        figure = plot.draw(plot.data)
        frame = _stamp(figure, card)
        origin = json.dumps({k: getattr(card, k) for k in ("parameters", "version", "commit")})
        svg = image(figure, frame, "svg", card.id, origin)
        if folder is not None:
            images = {kind: image(figure, frame, kind, card.id, origin) for kind in ("pdf", "png")}
            folder.mkdir(parents=True, exist_ok=True)
            for kind, content in {"svg": svg, **images}.items():
                (folder / f"{card.id}.{kind}").write_bytes(content)
            rows = plot.data.itertuples(index=False)
            write_csv(folder / f"{card.id}.csv", plot.data.columns, rows)
            write_json(folder / f"{card.id}.json", vars(card))
            (folder / f"{card.id}.bib").write_text(citation(card), encoding="utf-8")
    return svg


def _stamp(figure: Figure, card: Card) -> Bbox:
    """Write the figure's origin beneath it, and return a frame that takes that in."""
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine(None)  # with any engine, each format would be drawn twice
    width, height = figure.get_size_inches()
    book = textwrap.shorten(card.book.partition(": ")[0], 60, placeholder="…")
    where = f"doi:{card.doi}" if card.doi else card.url
    notes = [(" · ".join(filter(None, [book, card.id, card.basis, where])), "#595959", 9, "normal")]
    if card.changed:
        warning = f"CHANGED PARAMETERS, not the published case: {_listed(card.changed)}"
        notes.insert(0, (warning, "#b00020", 10, "bold"))
    bottom = -0.04
    for text, colour, size, weight in notes:
        text = textwrap.fill(text, max(1, int(width * (115 if weight == "bold" else 150) / size)))
        style: dict[str, Any] = {"color": colour, "size": size, "weight": weight, "va": "top"}
        figure.text(0.1 / width, bottom / height, plain(text), linespacing=1.15, **style)
        bottom -= (text.count("\n") + 1) * size / 55 + 0.03
    return Bbox([[0, bottom - 0.03], [width, height]])


def _listed(values: dict[str, Value]) -> str:
    return ", ".join(f"{name}={show(value)}" for name, value in values.items())


def citation(card: Card) -> str:
    """Return the figure's BibTeX entry, followed by its paper's."""
    text = bibtex.from_plain
    note = f"Figure {card.id}" + (f", in “{card.chapter}”" if card.chapter else "")
    note += f". Made with relcore {card.version}, commit {card.commit}. Basis: {card.basis}."
    if card.changed:
        note += f" Changed parameters: {_listed(card.changed)}."
    note = text(note)
    if card.source:
        note += f" A replication of the model of {bibtex.from_source(card.source['cite_as'])}."
    # A body's name is kept whole. Only people have a surname for a style to put first.
    people = re.split(r",? and |; ", card.author)
    author = " and ".join(text(x) if _is_person(x) else f"{{{text(x)}}}" for x in people if x)
    fields = {"author": author, "title": f"{{{text(card.title)}}}", "howpublished": text(card.book)}
    fields |= {"year": card.year if card.year.isdigit() else "", "note": note}
    links = {"url": card.link or card.url, "doi": card.doi, "repository": card.repository}
    fields |= {name: bibtex.address(link) for name, link in links.items()}
    prefix = "relcore" if card.book == BOOK_TITLE else "figure"
    entries = {f"{prefix}-{card.id}": ("misc", fields)}
    if card.source:
        entries[card.id.rsplit("-", 1)[0]] = bibtex.original(card.source)
    return bibtex.write(entries)


def _is_person(name: str) -> bool:
    words = name.replace(",", "", 1).split()
    capitals = all(word.istitle() and "," not in word for word in words)
    return capitals and 2 <= len(words) <= 3 and words[0] != "The"


def as_html(card: Card, svg: bytes, links: str | None) -> str:
    """Return the figure with its caption. `links` is the address of the folder of its files."""
    name, number = escape(card.id), card.id.rpartition("-fig")[2]
    lead = f"<strong>Fig. {number}.</strong> " if number.isdigit() else ""
    changes = f"changed parameters ({_listed(card.changed)}); " if card.changed else ""
    files = [f'<a href="#{name}">{name}</a>']
    if card.link.startswith(("https://", "http://")):
        files.append(f'<a href="{escape(card.link)}">permanent link</a>')
    if links is not None:
        files += [
            f'<a href="{links}{name}.{kind}" download>{text}</a>' for kind, text in FORMATS.items()
        ]
    # A blank line would end the HTML where it stands in Markdown.
    entry = escape(citation(card)).replace("\n", "&#10;")
    return (
        f'<figure class="relcore-figure tex2jax_ignore mathjax_ignore" id="{name}">'
        f'<img class="dark-light" alt="{escape(card.alt)}" '
        f'src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">'
        f"<figcaption>{lead}{escape(card.caption)} <em>Basis: {escape(changes + card.basis)}.</em>"
        f'<span class="relcore-links"> {" · ".join(files)}</span>'
        f'<details class="relcore-cite"><summary>Cite</summary><pre>{entry}</pre>'
        f'<button type="button" onclick="{escape(_COPY)}">Copy the BibTeX</button></details>'
        "</figcaption></figure>"
    )
