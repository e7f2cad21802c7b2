"""An executed notebook as one HTML page that reads offline."""

import importlib.util
import re
import shutil
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from relcore.book._inputs.sources import STATIC

MATHJAX = "mathjax.js"


def copy_mathjax(folder: Path) -> None:
    package = importlib.util.find_spec("sphinx-mathjax-offline")
    assert package is not None and package.origin is not None
    shutil.copyfile(Path(package.origin).parent / "static/mathjax/tex-svg.js", folder / MATHJAX)


def _math(content: str, options: dict[str, Any]) -> str:
    return (r"\[{}\]" if options["display_mode"] else r"\({}\)").format(escape(content))


def markdown(text: str) -> str:
    parser = MarkdownIt("commonmark").enable("table").use(anchors_plugin, max_level=3)
    html = parser.use(dollarmath_plugin, renderer=_math, double_inline=True).render(text)
    # The book's other pages are not here to link to.
    return re.sub(r'<a href="(?!#|https?:)[^"]*">(.*?)</a>', r"\1", html, flags=re.DOTALL)


def document(title: str, body: str, mathjax: str | None = None) -> str:
    style = "".join(
        (STATIC / name).read_text(encoding="utf-8") for name in ("page.css", "book.css")
    )
    script = f'<script defer src="{mathjax}"></script>' if mathjax else ""
    return (
        '<!doctype html>\n<html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{style}</style>{script}<body>{body}</body></html>\n"
    )


def notebook_page(path: Path, title: str, mathjax: str) -> str:
    parts = []
    for cell in nbformat.read(path, 4).cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown":
            parts.append(markdown(cell.source))
        elif cell.cell_type == "code" and "remove-cell" not in tags:
            code = f"<pre><code>{escape(cell.source)}</code></pre>"
            if "hide-input" in tags:
                code = f"<details><summary>Code</summary>{code}</details>"
            parts += [""] if "remove-input" in tags else [code]
            parts += map(_output, cell.outputs)
    return document(title, "\n".join(parts), mathjax)


def _output(output: Any) -> str:
    data = output.get("data", {})
    for kind in ("text/html", "image/svg+xml"):
        if kind in data:
            return data[kind]
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            return markdown(data[kind])
    if "image/png" in data:
        return f'<img alt="A figure" src="data:image/png;base64,{data["image/png"]}">'
    return f"<pre>{escape(data.get('text/plain') or output.get('text', ''))}</pre>"
