"""Text in a figure. Mathematics between dollars is typeset, and all else is shown as it is."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path

# STIX comes with matplotlib, matches a journal's type, and is embedded in a PDF in a third of
# the time that DejaVu takes. DejaVu supplies any letter that it lacks.
FONT: dict[str, Any] = {"family": ["STIXGeneral", "DejaVu Sans"], "math_fontfamily": "stix"}
SIZE = 14

# Pandoc's rule, which tells "$x$" from "$5 or $6".
_MATH = r"(?<!\\)\$[^\s$](?:[^$\n]*[^\s$\\])?\$(?!\d)"
_SYMBOL = re.compile(r"(?<!\w)([A-Za-z](?=[₀-₉])|[Α-Ωα-ω])([₀-₉]*)(?!\w)")  # noqa: RUF001
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


class Run(NamedTuple):
    """Words, or a formula and its outline, with their place along the line in points."""

    text: str
    outline: Path | None
    start: float
    width: float
    ascent: float
    descent: float


def plain(text: object) -> str:
    """Return text in which matplotlib will find no mathematics."""
    return str(text).replace("$", r"\$")


def typeset(text: object) -> str:
    """Return a label that matplotlib can set, with lone Greek letters and C₀ as symbols."""

    def symbol(match: re.Match[str]) -> str:
        return f"${match[1]}_{{{match[2].translate(_DIGITS)}}}$" if match[2] else f"${match[1]}$"

    parts = re.split(f"({_MATH})", str(text))
    parts[::2] = [_SYMBOL.sub(symbol, plain(part.replace(r"\$", "$"))) for part in parts[::2]]
    try:
        extent("".join(parts), SIZE)
    except ValueError:  # TeX beyond what matplotlib can set
        return plain(text)
    return "".join(parts)


def extent(text: str, size: float) -> tuple[float, float]:
    """Return the width and height in inches of text set at `size` points."""
    lines = [_line(line, size) for line in text.split("\n")]
    height = sum(max(height, size) for _, height, _ in lines) + 0.2 * size * (len(lines) - 1)
    return max(width for width, _, _ in lines) / 72, height / 72


@lru_cache(maxsize=1024)
def _line(text: str, size: float) -> tuple[float, float, float]:
    math = "$" in text.replace(r"\$", "")
    return size_of(
        text if math else text.replace(r"\$", "$"), FontProperties(size=size, **FONT), math
    )


def size_of(text: str, font: FontProperties, math: bool) -> tuple[float, float, float]:
    """Return the width, height and descent of one line, in points."""
    if not math:
        return _words(text, font.copy())
    parts = runs(text, font)
    descent = max(run.descent for run in parts)
    return parts[-1].start + parts[-1].width, max(run.ascent for run in parts) + descent, descent


def runs(text: str, font: FontProperties) -> list[Run]:
    """Cut a line into its words and its formulas."""
    found, start, font = [], 0.0, font.copy()
    for i, part in enumerate(re.split(r"(?<!\\)\$", text)):
        if i % 2 and part:
            outline, (width, height, descent) = _formula(part, font)
        elif part := part.replace(r"\$", "$"):
            outline, (_, height, descent) = None, _words(part, font)
            width = _words(f"|{part}|", font)[0] - _words("||", font)[0]  # with its outer spaces
        else:
            continue
        found.append(Run(part, outline, start, width, height - descent, descent))
        start += width
    return found or [Run("", None, 0, 0, 0, 0)]


@lru_cache(maxsize=4096)
def _words(text: str, font: FontProperties) -> tuple[float, float, float]:
    return text_to_path.get_text_width_height_descent(text, font, False)


@lru_cache(maxsize=1024)
def _formula(tex: str, font: FontProperties) -> tuple[Path, tuple[float, float, float]]:
    outline = TextPath((0, 0), f"${tex}$", prop=font)
    size = text_to_path.get_text_width_height_descent(f"${tex}$", font, True)
    return Path(outline.vertices, outline.codes), size


def wrap(text: str, size: float, width: float) -> str:
    """Break text into lines of at most `width` inches: before its unit if that will do."""
    if extent(text, size)[0] <= width:
        return text
    unit = re.sub(_MATH, lambda math: "x" * len(math[0]), text).rfind(" (")
    if unit > 0 and extent(broken := f"{text[:unit]}\n{text[unit + 1 :]}", size)[0] <= width:
        return broken
    lines, used = [""], 0.0
    for word in re.findall(rf"(?:{_MATH}|\S)+", text):
        length = extent(word, size)[0] + size / 288
        if used and used + length > width:
            lines, used = [*lines, ""], 0.0
        lines[-1], used = f"{lines[-1]} {word}".lstrip(), used + length
    return "\n".join(lines)
