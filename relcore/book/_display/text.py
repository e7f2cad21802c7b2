"""Computed prose, tables and formulas. They are Markdown, so they read the same everywhere."""

import re
import textwrap
from collections.abc import Iterable, Mapping
from statistics import median_low
from typing import Any

import pandas as pd
from IPython.display import DisplayHandle, Markdown, display

from relcore import Formulas

_COLUMN = 10.2  # ems: four fit across a page, and two across a phone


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
    """Show formulas typeset, from mappings or as keywords. Many short ones are set in columns."""
    merged = Formulas({name: x for group in (*groups, named) for name, x in group.items()})
    each = [Formulas({name: x}).to_latex() for name, x in merged.items() if len(merged) > 5]
    spans = [1 if (width := _ems(x)) <= _COLUMN else 2 if width <= 2 * _COLUMN else 4 for x in each]
    if sum(span < 4 for span in spans) < max(6, len(merged) / 2):
        say(f"$$\n{merged.to_latex()}\n$$")
        return
    usual = min(2, median_low(spans))
    cells = "".join(
        f'<div class="span-{max(span, usual)}">\n\n$$\n{latex}\n$$\n\n</div>\n'
        for latex, span in zip(each, spans, strict=True)
    )
    say(f'<div class="relcore-columns">\n{cells}</div>')


def _ems(latex: str) -> float:
    """Estimate how wide a formula is set."""
    text = re.sub(r"\\(begin|end)\{\w+\}|\\(left|right|mathrm|bar|tilde|limits)|[&\s]", "", latex)
    text = re.sub(r"\\(?!frac)[a-zA-Z]+", "x", text)
    while True:  # from the innermost braces outwards, each group becomes as many x as it is wide
        before = text
        text = re.sub(
            r"\\frac\{([^{}]*)\}\{([^{}]*)\}",
            lambda m: "x" + max(map(_spaced, m.groups()), key=len),
            text,
        )
        text = re.sub(r"[_^]\{([^{}]*)\}", lambda m: "x" * round(0.75 * len(m[1])), text)
        if text == before:
            return 0.6 * len(_spaced(re.sub("[{}]", "", text))) + 0.5


def _spaced(text: str) -> str:
    return re.sub("[-+=]", "xx", text)


def markdown_table(header: Iterable[Any], rows: Iterable[Iterable[Any]]) -> str:
    head = list(header)
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join("| " + " | ".join(_cell(cell) for cell in line) + " |" for line in lines)


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return "" if value != value else f"{value + 0:.6g}"
    return "" if value is None else re.sub(r"(?<!\\)\|", r"\\|", " ".join(str(value).split()))


def literal(text: object) -> str:
    """Escape text so that Markdown shows it as it is, with its quotes straight."""
    return re.sub(r"([\\`*_{}\[\]<>|$&~#!'\"])", r"\\\1", " ".join(str(text).split()))
