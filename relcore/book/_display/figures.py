"""A figure that can be cited: its files, its provenance, and its place on a page."""

import base64
import io
import json
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from pathlib import Path

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from relcore._draw.lettering import LEADING, STYLE, extent, plain, wrap
from relcore.book._inputs.files import write_csv, write_json
from relcore.book._inputs.notebook import SKIPPED_VARIABLE
from relcore.book._inputs.paper import Source
from relcore.book._inputs.parameters import Value, show

from . import bibtex
from .plots import Plot
from .quantities import symbol

BOOK_TITLE = "relcore: a replication of four reliability papers"
# How each file's name ends, and the text of its link. A manuscript needs no stamp.
_FILES = {".svg": "SVG", ".pdf": "PDF", ".png": "PNG", ".csv": "CSV", ".bib": "BibTeX"}
_PLAIN = {"-plain.pdf": "unstamped PDF", "-plain.png": "unstamped PNG"}
# A full stop that follows no abbreviation, and is followed by no small letter or digit.
_SENTENCE_END = r"(?<!\bFig)(?<!\bEq)(?<!\bvs)(?<!\bRs)(?<!\b\w\.\w)\. (?![a-z\d])"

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
    source: Source | None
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
        return re.split(_SENTENCE_END, self.caption)[0].removesuffix(".") or f"Figure {self.id}"

    @property
    def link(self) -> str:
        """The permanent link. A figure at other parameters is not the one that is published."""
        published = self.url and self.page and not self.changed
        return f"{self.url.rstrip('/')}/{self.page}#{self.id}" if published else ""


def _plain() -> dict[str, str]:
    """Return the unstamped files to write. A quick rerun has none: they add half to its drawing."""
    return {} if os.environ.get(SKIPPED_VARIABLE) else _PLAIN


def files(name: str) -> list[str]:
    """Return the names of the files that :func:`render` saves for the figure with this ID."""
    return [name + ending for ending in (*_FILES, *_plain(), ".json")]


def render(plot: Plot, card: Card, folder: Path | None) -> bytes:
    """Draw a figure, save its files if there is a folder, and return it as SVG."""
    with matplotlib.style.context(["default", STYLE]):
        figure = plot.draw(plot.data)
        if engine := figure.get_layout_engine():
            engine.execute(figure)
        figure.set_layout_engine(None)  # or each file would be laid out again
        if not folder:
            return _image(figure, card, "svg", _stamp(figure, card))
        content = {ending: _image(figure, card, ending[-3:], None) for ending in _plain()}
        frame = _stamp(figure, card)
        content |= {f".{kind}": _image(figure, card, kind, frame) for kind in ("svg", "pdf", "png")}
    content[".bib"] = citation(card).encode()
    folder.mkdir(parents=True, exist_ok=True)
    for ending, data in content.items():
        (folder / (card.id + ending)).write_bytes(data)
    write_csv(folder / f"{card.id}.csv", plot.data.columns, plot.data.itertuples(index=False))
    write_json(folder / f"{card.id}.json", vars(card))
    return content[".svg"]


def _image(figure: Figure, card: Card, kind: str, frame: Bbox | None) -> bytes:
    """Return a file with its origin in the metadata. It has no date, so its bytes never vary."""
    about, date = ("Subject", "CreationDate") if kind == "pdf" else ("Description", "Date")
    metadata = {"Title": card.id, "Creator": "relcore", about: json.dumps(vars(card)), date: None}
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=300, bbox_inches=frame, metadata=metadata)
    return buffer.getvalue()


def _stamp(figure: Figure, card: Card) -> Bbox:
    """Write the figure's origin beneath it, and return a frame in inches that takes that in."""
    for legend in figure.legends:  # or it would keep to the edge of the frame, over the stamp
        legend.set_bbox_to_anchor(
            legend.get_bbox_to_anchor().transformed(figure.transFigure.inverted()),
            figure.transFigure,
        )
    width, height = figure.get_size_inches()
    book = card.book.partition(": ")[0]  # without its subtitle
    where = f"doi:{card.doi}" if card.doi else card.url
    notes = [(" · ".join(filter(None, [book, card.id, card.basis, where])), "#595959", 9)]
    if card.changed:
        warning = f"CHANGED PARAMETERS, not the baseline: {_listed(card.changed)}"
        notes.insert(0, (warning, "#b00020", 11))
    gap = 0.05
    bottom = 0.0
    for words, colour, size in notes:
        text = wrap(plain(words), size, width - 2 * gap)
        figure.text(
            gap / width,
            bottom / height,
            text,
            color=colour,
            size=size,
            va="top",
            linespacing=LEADING,
        )
        bottom -= extent(text, size)[1] + gap
    return Bbox([[0, bottom], [width, height]])


def _listed(values: dict[str, Value], written: Callable[[str], str] = str) -> str:
    return ", ".join(f"{written(name)}={show(value)}" for name, value in values.items())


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
    fields = {
        "author": author,
        "title": f"{{{text(card.title)}}}",
        "howpublished": text(card.book),
        "year": card.year if card.year.isdigit() else "",
        "note": note,
        "url": bibtex.address(card.link or card.url),
        "doi": bibtex.address(card.doi),
        "repository": bibtex.address(card.repository),
    }
    prefix = "relcore" if card.book == BOOK_TITLE else "figure"
    entries = bibtex.entry("misc", f"{prefix}-{card.id}", fields)
    if card.source:
        entries += "\n" + bibtex.original(card.id.rsplit("-", 1)[0], card.source)
    return entries


def _is_person(name: str) -> bool:
    words = name.replace(",", "", 1).split()
    capitals = all(word.istitle() and "," not in word for word in words)
    return capitals and 2 <= len(words) <= 3 and words[0] != "The"


def links(name: str, folder: str) -> str:
    """Return the links to a figure's files as HTML. `folder` is the address of their folder."""
    return " · ".join(
        f'<a href="{folder}{escape(name)}{ending}" download>{text}</a>'
        for ending, text in (_FILES | _plain()).items()
    )


def as_html(card: Card, svg: bytes, folder: str | None) -> str:
    """Return the figure with its caption. `folder` is the address of the folder of its files."""
    name = escape(card.id)
    number = card.id.rpartition("-fig")[2]
    lead = f"<strong>Fig. {number}.</strong> " if number.isdigit() else ""
    changes = f"changed parameters ({_listed(card.changed, symbol)}); " if card.changed else ""
    row = [f'<a href="#{name}">{name}</a>']
    if card.link.startswith(("https://", "http://")):
        row.append(f'<a href="{escape(card.link)}">permanent link</a>')
    if folder is not None:
        row.append(links(card.id, folder))
    html = (
        f'<figure class="relcore-figure tex2jax_ignore mathjax_ignore" id="{name}">'
        f'<img class="dark-light" alt="{escape(card.alt)}" '
        f'src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">'
        f"<figcaption>{lead}{escape(card.caption)} <em>Basis: {escape(changes + card.basis)}.</em>"
        f'<div class="relcore-links">{" · ".join(row)} '
        f'<details class="relcore-cite"><summary>Cite</summary><pre>{escape(citation(card))}</pre>'
        f'<button type="button" onclick="{escape(_COPY)}">Copy the BibTeX</button></details>'
        "</div></figcaption></figure>"
    )
    # A blank line would end the HTML where it stands in Markdown.
    return html.replace("\n", "&#10;")
