"""Computed prose, tables and formulas. They are Markdown, so they read the same everywhere."""

import re
import textwrap
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd
from IPython.display import DisplayHandle, Markdown, display

from relcore import Formulas


def say(text: str) -> None:
    """Show Markdown as prose. Use it for any sentence that holds a computed value."""
    display(Markdown(textwrap.dedent(text).strip()))


def placeholder() -> DisplayHandle:
    """Reserve a place for the summary that :meth:`Chapter.finish` writes."""
    return display(Markdown("*The findings appear here once every cell has run.*"), display_id=True)


def table(frame: pd.DataFrame) -> None:
    """Show a table, with numbers to six digits. Its text is Markdown."""
    say(markdown_table([frame.index.name or "", *frame.columns], frame.itertuples()))


def formulas(*groups: Mapping[str, Any], **named: Any) -> None:
    """Show formulas typeset, one below another, from mappings or as keywords."""
    merged = Formulas({name: x for group in (*groups, named) for name, x in group.items()})
    say(f"$$\n{merged.to_latex()}\n$$")


def markdown_table(header: Iterable[Any], rows: Iterable[Iterable[Any]]) -> str:
    head = list(header)
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join("| " + " | ".join(_cell(cell) for cell in line) + " |" for line in lines)


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return "" if value != value else f"{value + 0:.6g}"
    return "" if value is None else re.sub(r"(?<!\\)\|", r"\\|", " ".join(str(value).split()))


def literal(text: object) -> str:
    """Escape text so that Markdown shows it as it is."""
    return re.sub(r"([\\`*_{}\[\]<>|$&~#!])", r"\\\1", " ".join(str(text).split()))
