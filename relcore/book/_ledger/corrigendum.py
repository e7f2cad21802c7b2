"""A paper's corrigendum, written from the ledger's rows, as Markdown or as a LaTeX document."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from relcore._derive.notation import tex_text
from relcore.book._display.text import literal
from relcore.book._inputs.paper import readable, reference

from .report import Row, as_read, grouped, names
from .typeset import formula, marked, prose

_MOST_LISTED = 6
_CERTAINTIES = {
    "Confirmed by the paper’s own numbers": "",
    "Probable": "These would account for published numbers, but we cannot show that they did.",
    "Seen only in our copy": (
        "No published number confirms these. Our copy is text extracted from the paper, so the "
        "fault may be the extraction’s: check each against the printed page."
    ),
}
_RELATIONS = {"≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "→": "to", "∞": "infty"}
_BEYOND_PDFLATEX = re.compile("[^ -~¡-ſ‘’“”–—]|[ĦħĸŦŧ]")  # noqa: RUF001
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
    def spelt(found: re.Match[str]) -> str:
        sign = found[0]
        return rf"$\{_RELATIONS[sign]}$" if sign in _RELATIONS else f"(U+{ord(sign):04X})"

    plain = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-")
    return _BEYOND_PDFLATEX.sub(spelt, tex_text(plain))


@dataclass(frozen=True)
class _Markup:
    escape: Callable[[str], str]
    in_math: Callable[[str], str]
    heading: str
    lead: str
    quote: str
    line_break: str

    def text(self, text: str) -> str:
        return prose(text, self.escape)


_MARKDOWN = _Markup(literal, tex_text, "**%s**", "*%s.*", "> %s", "\n>\n> ")
_LATEX = _Markup(
    _escape_tex,
    _escape_tex,
    r"\subsection*{%s}",
    r"\textbf{%s.}",
    "\\begin{quote}\n%s\n\\end{quote}",
    "\n\n",
)


def markdown(rows: list[Row]) -> str:
    return "\n\n".join(_paragraphs(rows, _MARKDOWN))


def latex(source: dict[str, str], rows: list[Row]) -> str:
    """Return a whole document for pdflatex."""
    body = "\n\n".join(_paragraphs(rows, _LATEX))
    note = f"{reference(source)} These corrections come from a replication, not from the authors."
    return _DOCUMENT % (_escape_tex(readable(source["cite_as"])), _escape_tex(note), body)


def _paragraphs(rows: list[Row], markup: _Markup) -> Iterator[str]:
    wrong = [row for row in rows if row["verdict"] in ("erratum", "differs")]
    if not wrong:
        yield "We found nothing to correct."
    if any("corrected" in row for row in rows):
        yield "Boxes mark what changes. Each correction passes the check that the original fails."

    slips: list[list[Row]] = [[] for _ in _CERTAINTIES]
    for row in (row for row in rows if row["kind"] == "formula"):
        verdicts = {number["verdict"] for number in _caused([row], rows)}
        if row in wrong and ("erratum" in verdicts or "confirmed_by" in row):
            slips[0].append(row)
        elif row in wrong or verdicts:
            slips[1 if verdicts else 2].append(row)
    for (title, caution), members in zip(_CERTAINTIES.items(), slips, strict=True):
        if members:
            yield from filter(None, [markup.heading % title, caution])
        for group in grouped(members, "where", "reason", "effect", "confirmed_by"):
            yield from _slip(group, _caused(group, rows), markup)

    if numbers := [row for row in wrong if row["kind"] == "number" and "cause" not in row]:
        yield markup.heading % "Other numbers that the model does not give"
    for group in grouped(numbers, "where", "reason"):
        lead = markup.lead % markup.escape(group[0]["where"])
        yield f"{lead} {_changes(group, markup)} {markup.text(group[0]['reason'])}"

    if claims := [row for row in wrong if row["kind"] == "claim"]:
        yield markup.heading % "Statements, in our words, that the model does not bear out"
    for group in grouped(claims, "where", "reason"):
        said = " ".join(f"“{markup.text(row['published'])}”" for row in group)
        lead = markup.lead % markup.escape(group[0]["where"])
        yield f"{lead} {said} {markup.text(group[0]['reason'])}"


def _caused(slips: list[Row], rows: list[Row]) -> list[Row]:
    ids = {slip["id"] for slip in slips}
    doubted = (row for row in rows if row["verdict"] != "agrees")
    return [row for row in doubted if ids & set(row.get("cause", "").splitlines())]


def _slip(group: list[Row], numbers: list[Row], markup: _Markup) -> Iterator[str]:
    first, lines = group[0], []
    lead = markup.lead % f"{markup.escape(first['where'])}, {names(group, markup.escape)}"
    yield f"{lead} {markup.text(first['reason'])}"
    for row in group:
        if "corrected" in row:
            before, after = marked(row["text"], row["corrected"], markup.in_math)
            lines += [f"For{as_read(row)} {before}", f"read {after}"]
        elif row["verdict"] == "erratum":
            lines.append(f"It stands{as_read(row)} as {formula(row['text'], markup.in_math)}")
    if lines:
        yield markup.quote % markup.line_break.join(lines)
    effects = [
        f"{markup.escape(alike[0]['where'])}: {_changes(alike, markup)}"
        for alike in grouped([row for row in numbers if row["recomputed"]], "where")
    ]
    effects += [markup.text(first[key]) for key in ("effect", "confirmed_by") if key in first]
    if effects:
        yield " ".join(effects)


def _changes(numbers: list[Row], markup: _Markup) -> str:
    """Say what the model gives in place of each number, or of a table's range of numbers."""
    if len(numbers) > _MOST_LISTED:
        theirs = sorted((row["published"] for row in numbers), key=float)
        ours = sorted(map(_rounded, numbers), key=float)
        return (
            f"The {len(numbers)} values run from {theirs[0]} to {theirs[-1]}, "
            f"and the model’s from {ours[0]} to {ours[-1]}."
        )
    return " ".join(
        f"For {row['published']} ({markup.text(row['name'])}) the model gives {_rounded(row)}."
        for row in numbers
    )


def _rounded(row: Row) -> str:
    """Give our value to the paper's decimals, or to three digits if that is more."""
    value, decimals = float(row["recomputed"]), len(row["published"].partition(".")[2])
    fixed = f"{value:.{decimals}f}"
    return fixed if len(fixed.replace(".", "").lstrip("-0")) >= 3 else f"{value:.3g}"
