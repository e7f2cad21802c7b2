"""The Sphinx extension that fills the overview pages and copies the figures into the site.

A page asks for a gathered part with a line such as ``<!-- relcore: ledger -->``. The chapters
are read first, so this also works when Sphinx itself executes them.
"""

import os
import re
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from relcore.book._inputs import sources
from relcore.book._inputs.files import read_json
from relcore.book._inputs.sources import RECORD

from .overview import Overview

ROOT_VARIABLE = "RELCORE_BOOK"  # the sources, when Sphinx is given a staged copy
_MARKER = re.compile(r"^<!-- relcore: (\w+) -->$", re.MULTILINE)


def _root(app: Sphinx) -> Path:
    return Path(os.environ.get(ROOT_VARIABLE, app.srcdir))


def _chapter_pages(app: Sphinx) -> list[str]:
    root = _root(app)
    return [p.relative_to(root).with_suffix("").as_posix() for p in sources.chapters(root).values()]


def _overview(app: Sphinx) -> Overview:
    results = Path(os.environ[sources.OUTPUT_VARIABLE])
    records = {
        "/" + Path(app.env.doc2path(page, base=False)).as_posix(): read_json(record)
        for page in _chapter_pages(app)
        if (record := results / Path(page).name / RECORD).is_file()
    }
    return Overview(records, results, sources.provenance(_root(app)))


def _prepare(app: Sphinx) -> None:
    os.environ.setdefault(sources.OUTPUT_VARIABLE, str(Path(app.doctreedir).parent / "results"))
    os.environ.setdefault(sources.LINKS_VARIABLE, "../figures/")


def _chapters_first(app: Sphinx, env: Any, pages: list[str]) -> None:
    chapters = _chapter_pages(app)
    pages[:] = [page for page in pages if page in chapters] + sorted(env.found_docs - set(chapters))


def _fill(app: Sphinx, page: str, source: list[str]) -> None:
    def part(match: re.Match[str]) -> str:
        overview = _overview(app)
        if match[1] == "gallery":
            return overview.gallery(pictures=app.builder.name != "singlehtml")
        return getattr(overview, match[1])()

    source[0] = _MARKER.sub(part, source[0])


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Drop repeated scripts, and those of the unused live-code button, which raise errors."""
    scripts = context["script_files"]
    kept = {(str(s.filename), s.attributes.get("body")): s for s in scripts}
    scripts[:] = [script for key, script in kept.items() if "thebe" not in str(key).lower()]


def _finish(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        _overview(app).write_files(Path(app.outdir))


def _add_style(app: Sphinx, config: Any) -> None:
    config.html_static_path = [*config.html_static_path, str(sources.STATIC / "book.css")]


def setup(app: Sphinx) -> None:
    app.add_css_file("book.css", priority=900)
    app.connect("config-inited", _add_style)
    app.connect("builder-inited", _prepare)
    app.connect("env-before-read-docs", _chapters_first)
    app.connect("source-read", _fill)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("build-finished", _finish)
