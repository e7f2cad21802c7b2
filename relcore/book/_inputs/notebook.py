"""A notebook that carries what it needs, so that it runs in any folder and under later releases.

A kernel cannot see its notebook's metadata, so one hidden code cell holds it all. Every later
release must go on reading that cell.
"""

from collections.abc import Mapping
from pathlib import Path
from pprint import pformat
from typing import Any, NotRequired, TypedDict

from relcore import ModelError

from . import sources
from .cells import code_cells, read_notebook
from .files import decode
from .parameters import parameters_cell

CARRIED = "_relcore_chapter"  # the variable that the hidden cell sets
SKIPPED_VARIABLE = "RELCORE_SKIPPED"  # set for a kernel that is not given the baseline cells
_FORMAT = 1


class Kit(TypedDict):
    """All that a chapter needs besides its code."""

    format: int
    page: str  # its address within the book
    provenance: dict[str, str]
    headings: list[str]
    parameters: str  # the tagged cell, as its author wrote it
    data: str | None  # the text of the data file
    encoding: NotRequired[str | None]  # of the files that the parameters name
    cells: NotRequired[list[Any]]  # the source and tags of each that runs, to find the baseline


def gather(chapter: Path, encoding: str | None = None) -> Kit:
    """Read what a chapter needs from its book's folder."""
    data, book = sources.data_file(chapter), sources.book_of(chapter)
    return {
        "format": _FORMAT,
        "page": chapter.relative_to(book).with_suffix(".html").as_posix(),
        "provenance": sources.provenance(book),
        "headings": sources.headings(chapter),
        "parameters": parameters_cell(chapter),
        "data": decode(data.read_bytes(), data.name)[0] if data.is_file() else None,
        "encoding": encoding,
        "cells": [*map(tuple, code_cells(chapter))],
    }


def portable(chapter: Path, encoding: str | None = None) -> Any:
    """Return a chapter as an unexecuted notebook that needs no other file."""
    from nbformat.v4 import new_code_cell  # slow to import, and a kernel has no use for it

    notebook, kit = read_notebook(chapter), gather(chapter.resolve(), encoding)
    cell = new_code_cell(
        "# What this notebook needs to run anywhere: its origin, ranges and data. Leave it in.\n"
        f"{CARRIED} = {pformat(kit, width=120, sort_dicts=False)}",
        metadata={"tags": ["remove-cell"], "jupyter": {"source_hidden": True}},
    )
    notebook.cells.insert([c.cell_type for c in notebook.cells].index("code"), cell)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
    notebook.nbformat_minor = 5  # the first with cell IDs
    notebook.metadata.pop("jupytext", None)
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook.metadata.kernelspec = kernel
    return notebook


def unpack(name: str, namespace: Mapping[str, Any]) -> Kit:
    """Return what the running notebook carries, or else find its chapter's files."""
    if CARRIED in namespace:
        if namespace[CARRIED]["format"] > _FORMAT:
            raise ModelError("This notebook needs a newer relcore.")
        return namespace[CARRIED]
    chapter, shipped = sources.find_chapter(name), sources.shipped()
    frozen = shipped / "data" / "0.1.0" / f"{name}.md"
    # Release 0.1.0's notebooks carry nothing, and name no findings beside their summary.
    # A chapter file that does name them is a later one, whose ledger they could not complete.
    old = frozen.is_file() and "findings" not in namespace
    if old and "summary, findings = " in chapter.read_text(encoding="utf-8-sig"):
        place = {"page": f"chapters/{name}.html", "provenance": sources.provenance(shipped)}
        return gather(frozen) | place  # type: ignore[return-value]
    return gather(chapter)
