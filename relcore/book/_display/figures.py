"""A figure that can be cited: its files, its provenance, and its place on a page."""

from __future__ import annotations

import base64
import io
import json
import textwrap
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from relcore._derive.notation import tex_text
from relcore.book._inputs.files import write_csv, write_json
from relcore.book._inputs.paper import venue
from relcore.book._inputs.parameters import Value, show

from .plots import STYLE, Plot

BOOK_TITLE = "relcore: a replication of four reliability papers"
FORMATS = {"svg": "SVG", "pdf": "PDF", "png": "PNG", "csv": "data (CSV)", "bib": "BibTeX"}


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


def render(plot: Plot, card: Card, folder: Path | None) -> bytes:
    """Draw a figure, save its files if there is a folder, and return it as SVG."""
    with matplotlib.style.context(["default", STYLE]):
        figure = plot.draw(plot.data)
        frame = _stamp(figure, card)
        origin = json.dumps({k: getattr(card, k) for k in ("parameters", "version", "commit")})

        def image(kind: str, **metadata: Any) -> bytes:
            buffer, metadata["Title"] = io.BytesIO(), card.id
            figure.savefig(buffer, format=kind, dpi=300, bbox_inches=frame, metadata=metadata)
            return buffer.getvalue()

        # No dates and no tool addresses: the same commit must give the same bytes.
        svg = image("svg", Description=origin, Date=None, Creator="relcore")
        if folder is not None:
            folder.mkdir(parents=True, exist_ok=True)
            pdf = image("pdf", Subject=origin, CreationDate=None, Creator="relcore")
            png = image("png", Description=origin, Software="relcore")
            for kind, content in (("svg", svg), ("pdf", pdf), ("png", png)):
                (folder / f"{card.id}.{kind}").write_bytes(content)
            rows = plot.data.itertuples(index=False)
            write_csv(folder / f"{card.id}.csv", plot.data.columns, rows)
            write_json(folder / f"{card.id}.json", vars(card))
            (folder / f"{card.id}.bib").write_text(_bibtex(card), encoding="utf-8")
    return svg


def _stamp(figure: Figure, card: Card) -> Bbox:
    """Write the figure's origin beneath it, and return a frame that takes that in."""
    figure.draw_without_rendering()
    figure.set_layout_engine(None)  # with any engine, each format would be drawn twice
    width, height = figure.get_size_inches()
    notes = [(f"relcore · {card.id} · {card.basis}", "#595959", 8, "normal")]
    if card.changed:
        warning = f"CHANGED PARAMETERS, not the published case: {_listed(card.changed)}"
        notes.insert(0, (warning, "#b00020", 9, "bold"))
    bottom = -0.04
    for text, colour, size, weight in notes:
        text = textwrap.fill(text, int(width * (95 if weight == "bold" else 122) / size))
        style: dict[str, Any] = {"color": colour, "size": size, "weight": weight, "va": "top"}
        figure.text(0.1 / width, bottom / height, text, parse_math=False, **style)
        bottom -= (text.count("\n") + 1) * size / 55 + 0.03
    return Bbox([[0, bottom - 0.03], [width, height]])


def _listed(values: dict[str, Value]) -> str:
    return ", ".join(f"{name}={show(value)}" for name, value in values.items())


def _bibtex(card: Card) -> str:
    note = f"Version {card.version}, commit {card.commit}. Basis: {card.basis}."
    if card.changed:
        note += f" Changed parameters: {_listed(card.changed)}."
    if card.source:
        note += f" A replication of the model of {card.source['cite_as']}."
    fields = {"author": "The relcore contributors", "title": f"Figure {card.id}"}
    fields |= {"howpublished": BOOK_TITLE, "year": card.year, "note": note}
    entries = [_entry("misc", f"relcore-{card.id}", fields, whole=("author", "title"))]
    if card.source:
        original = {key: value for key, value in card.source.items() if key != "cite_as"}
        kind = "article" if {"journal", "title", "year"} <= original.keys() else "misc"
        if kind == "misc" and "journal" in original:  # which styles would not print for a misc
            original["howpublished"] = venue(original)
            for key in ("journal", "volume", "number", "pages"):
                original.pop(key, None)
        entries.append(_entry(kind, card.id.rsplit("-", 1)[0], original, whole=("title",)))
    return "\n".join(entries)


def _entry(kind: str, key: str, fields: dict[str, str], whole: tuple[str, ...]) -> str:
    values = {n: f"{{{tex_text(v)}}}" if n in whole else tex_text(v) for n, v in fields.items()}
    body = "".join(f"  {name} = {{{value}}},\n" for name, value in values.items())
    return f"@{kind}{{{key},\n{body}}}\n"


def as_html(card: Card, svg: bytes, links: str | None) -> str:
    """Return the figure with its caption. `links` is the address of the folder of its files."""
    name, number = escape(card.id), card.id.rpartition("-fig")[2]
    lead = f"<strong>Fig. {number}.</strong> " if number.isdigit() else ""
    basis = (
        f"changed parameters ({_listed(card.changed)}); {card.basis}"
        if card.changed
        else card.basis
    )
    files = [f'<a href="#{name}">{name}</a>']
    if links is not None:
        files += [
            f'<a href="{links}{name}.{kind}" download>{text}</a>' for kind, text in FORMATS.items()
        ]
    return (
        f'<figure class="relcore-figure" id="{name}">'
        f'<img class="dark-light" alt="{escape(card.alt)}" '
        f'src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">'
        f"<figcaption>{lead}{escape(card.caption)} <em>Basis: {escape(basis)}.</em>"
        f'<span class="relcore-links"> {" · ".join(files)}</span></figcaption></figure>'
    )
