"""The cells of a chapter's MyST file."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from markdown_it import MarkdownIt

from relcore import ModelError

BASELINE = "baseline"  # the tag of a cell that no rerun's parameters reach
_OPTIONS = re.compile(r"---\n((?s:.*?))^---+$|((?:^[ \t]*:.*\n)*)", re.MULTILINE)


class Cell(NamedTuple):
    source: str
    tags: list[str]


def read_notebook(chapter: Path) -> Any:
    import jupytext  # with nbformat and its schemas, this takes seconds

    try:
        return jupytext.reads(chapter.read_text(encoding="utf-8-sig"), fmt="md:myst")
    except Exception as error:  # jupytext lets the errors of several parsers through
        raise _unreadable(chapter, error) from None


def code_cells(chapter: Path) -> list[Cell]:
    """Return the code cells of :func:`read_notebook`, without the cost of importing jupytext."""
    try:
        tokens = MarkdownIt().disable("inline").parse(chapter.read_text(encoding="utf-8-sig"))
        return [
            _cell(t.content) for t in tokens if not t.level and t.info.startswith("{code-cell}")
        ]
    except (UnicodeError, yaml.YAMLError, AttributeError) as error:
        raise _unreadable(chapter, error) from None


def _cell(content: str) -> Cell:
    head = _OPTIONS.match(content)
    assert head is not None
    options = yaml.safe_load(head[1] or re.sub(r"(?m)^[ \t]*:", "", head[2] or "")) or {}
    return Cell(content[head.end() :].strip("\n"), options.get("tags") or [])


def _unreadable(chapter: Path, error: Exception) -> ModelError:
    return ModelError(f"{chapter.name} is not a MyST notebook in UTF-8: {error}")
