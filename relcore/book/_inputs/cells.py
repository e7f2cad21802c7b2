"""The cells of a chapter's MyST file."""

from pathlib import Path
from typing import Any, NamedTuple

from relcore import ModelError

BASELINE = "baseline"  # the tag of a cell that no rerun's parameters reach
SKIP = "skip-execution"  # Jupyter's tag for a cell that never runs
_HIDDEN = {"hide-input", "hide-cell", "remove-input", "remove-cell"}


class Cell(NamedTuple):
    source: str
    tags: list[str]


def read_notebook(chapter: Path) -> Any:
    import jupytext  # slow to import, and a kernel has no use for it

    try:
        notebook = jupytext.reads(chapter.read_text(encoding="utf-8-sig"), fmt="md:myst")
    except Exception as error:  # jupytext lets the errors of several parsers through
        raise ModelError(f"{chapter.name} is not a MyST notebook in UTF-8: {error}") from None
    for cell in notebook.cells:
        if file := cell.metadata.pop("load", None):
            cell.source = (chapter.parent / file).read_text(encoding="utf-8-sig")
        tags = cell.metadata.setdefault("tags", [])
        if _HIDDEN.intersection(tags) and "parameters" not in tags:
            cell.metadata.jupyter = {"source_hidden": True}  # as the book does, JupyterLab folds it
    return notebook


def code_cells(chapter: Path) -> list[Cell]:
    """Return the cells that a run from top to bottom executes."""
    code = (cell for cell in read_notebook(chapter).cells if cell.cell_type == "code")
    cells = (Cell(cell.source.strip(), cell.metadata.tags) for cell in code)
    return [cell for cell in cells if SKIP not in cell.tags]
