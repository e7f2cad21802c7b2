"""A paper's corrigendum, written from the ledger's rows, as Markdown or as a LaTeX document."""

import re
import unicodedata
from base64 import b64encode
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape

from relcore._formulas.notation import tex_text
from relcore.book._display.text import literal
from relcore.book._inputs.paper import Source, readable, reference

from .groups import FAULTS, Row, alike, caused
from .report import as_read, correction, names, rounded
from .typeset import formula, prose

_MOST_LISTED = 6  # numbers; those of a larger table are given by their range
_RELATIONS = {"≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "→": "to", "∞": "infty"}
_BEYOND_PDFLATEX = re.compile("[^\n -~¡-ſ‘’“”–—]|[ĦħĸŦŧ]")  # noqa: RUF001
_DOCUMENT = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{amsmath}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\raggedright
\begin{document}
\section*{Corrigendum to %s}

%s

%s

\end{document}
"""


def _escape_tex(text: str) -> str:
    return tex_text(unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-"))


def _spelt(found: re.Match[str]) -> str:
    """Write a character that pdflatex cannot set."""
    sign = found[0]
    return rf"$\{_RELATIONS[sign]}$" if sign in _RELATIONS else f"(U+{ord(sign):04X})"


@dataclass(frozen=True)
class _Markup:
    escape: Callable[[str], str]
    heading: str
    lead: str
    quote: str
    line_break: str

    def text(self, text: str) -> str:
        return prose(text, self.escape)


MARKDOWN = _Markup(literal, "**%s**", "*%s.*", "> %s", "\n>\n> ")
_LATEX = _Markup(
    _escape_tex,
    r"\subsection*{%s}",
    r"\textbf{%s.}",
    "\\begin{quote}\n%s\n\\end{quote}",
    "\n\n",
)


def folded(chapter: str, source: Source, rows: list[Row]) -> str:
    """Return the corrigendum as Markdown in a closed box, above a link that saves it as LaTeX."""
    agreeing = sum(row["verdict"] == "agrees" for row in rows)
    judged = sum(row["verdict"] != "definition" for row in rows)
    body = "\n\n".join(_paragraphs(source, rows, MARKDOWN))
    document = b64encode(latex(source, rows).encode()).decode()
    return (
        f"Of the {judged} numbers, formulas and claims that we examined, {agreeing} agree with "
        "the model.\n\n"
        '<details class="relcore-fold"><summary>The corrigendum</summary>\n\n'
        f"{body}\n\n</details>\n\n"
        # The link holds the file, so it works offline. The class keeps it off paper.
        f'<p class="d-print-none"><a download="{escape(chapter)}-corrigendum.tex" '
        f'href="data:application/x-tex;base64,{document}">Download it as LaTeX</a></p>'
    )


def latex(source: Source, rows: list[Row]) -> str:
    """Return a whole document for pdflatex."""
    body = "\n\n".join(_paragraphs(source, rows, _LATEX))
    note = f"{reference(source)} These corrections come from a replication, not from the authors."
    document = _DOCUMENT % (_escape_tex(readable(source["cite_as"])), _escape_tex(note), body)
    return _BEYOND_PDFLATEX.sub(_spelt, document)


def _paragraphs(source: Source, rows: list[Row], markup: _Markup) -> Iterator[str]:
    if "copy" in source:
        yield markup.text(source["copy"])
    if not any(row["group"] in FAULTS for row in rows):
        yield "We found nothing to correct."
    if any("corrected" in row for row in rows):
        yield "Boxes mark what changes. Each correction was tested against the model too."
    for group, title in FAULTS.items():
        if found := entries(rows, group, markup):
            yield markup.heading % title
            yield from (text for _, text in found)


def entries(rows: list[Row], group: str, markup: _Markup) -> list[tuple[Row, str]]:
    """Return the text of each item in one group of a paper's rows, with the item's first row.

    A number is told once, beneath the first formula of its group that caused it.
    """
    members = [row for row in rows if row["group"] == group]
    formulas = [row for row in members if row["kind"] == "formula"]
    found, told = [], list(formulas)
    for same in alike(formulas, "where", "reason", "effect", "confirmed_by"):
        numbers = [row for row in caused(same, members) if row not in told]
        found.append((same[0], "\n\n".join(_formulas(same, numbers, markup))))
        told += numbers
    for same in alike([row for row in members if row not in told], "kind", "where", "reason"):
        if same[0]["kind"] == "number":
            said = _changes(same, markup)
        else:
            claims = " ".join(f"“{markup.text(row['published'])}”" for row in same)
            said = f"In our words, the paper says: {claims}"
        lead = markup.lead % markup.escape(same[0]["where"])
        found.append((same[0], f"{lead} {said} {markup.text(same[0]['reason'])}"))
    return found


def _formulas(same: list[Row], numbers: list[Row], markup: _Markup) -> Iterator[str]:
    """Tell one error: why it is one, its formulas with their corrections, and what it changes."""
    first, lines = same[0], []
    lead = markup.lead % f"{markup.escape(first['where'])}, {names(same, markup.escape)}"
    yield f"{lead} {markup.text(first['reason'])}"
    for row in same:
        if "corrected" in row:
            lines += correction(row)
        elif row["verdict"] != "uncheckable":
            lines.append(f"It stands{as_read(row)} as {formula(row['text'])}")
    if lines:
        yield markup.quote % markup.line_break.join(lines)
    effects = [
        f"{markup.escape(table[0]['where'])}: {_changes(table, markup)}"
        for table in alike([row for row in numbers if row["recomputed"]], "where")
    ]
    effects += [markup.text(first[key]) for key in ("effect", "confirmed_by") if key in first]
    shown = "confirmed_by" in first or any(row["verdict"] == "erratum" for row in numbers)
    if first["group"] == "reached" and not shown:
        effects.append("That this error reached the numbers is probable, but we cannot show it.")
    if effects:
        yield " ".join(effects)


def _changes(numbers: list[Row], markup: _Markup) -> str:
    """Say what the model gives in place of each number, or of a table's range of numbers."""
    if not numbers[0]["recomputed"]:
        return f"The paper gives {', '.join(row['published'] for row in numbers)}."
    if len(numbers) > _MOST_LISTED:
        theirs = sorted((row["published"] for row in numbers), key=float)
        ours = sorted(numbers, key=lambda row: float(row["recomputed"]))
        return (
            f"The {len(numbers)} values run from {theirs[0]} to {theirs[-1]}, "
            f"and the model’s from {rounded(ours[0])} to {rounded(ours[-1])}."
        )
    return " ".join(
        f"For {row['published']} ({markup.text(row['name'])}) the model gives {rounded(row)}."
        for row in numbers
    )
