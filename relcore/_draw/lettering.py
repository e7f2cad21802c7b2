"""Text in a figure. Mathematics between dollars is typeset, and all else is shown as it is."""

import re
from functools import lru_cache
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath

# STIX comes with matplotlib, matches a journal's type, and is embedded in a PDF in a third of
# the time that DejaVu takes. DejaVu supplies any letter that it lacks.
FONT: dict[str, Any] = {"family": ["STIXGeneral", "DejaVu Sans"], "math_fontfamily": "stix"}

# Pandoc's rule, which tells "$x$" from "$5 or $6".
_MATH = r"(?<!\\)\$[^\s$](?:[^$\n]*[^\s$\\])?\$(?!\d)"
_SYMBOL = re.compile(r"(?<!\w)([A-Za-z](?=[₀-₉])|[Α-Ωα-ω])([₀-₉]*)(?!\w)")  # noqa: RUF001
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_RULER = TextToPath()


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
        extent("".join(parts), 10)
    except ValueError:  # TeX beyond what matplotlib can set
        return plain(text)
    return "".join(parts)


def extent(text: str, size: float) -> tuple[float, float]:
    """Return the width and height in inches of text set at `size` points."""
    lines = [_line(line) for line in text.split("\n")]
    height = sum(max(height, 1.0) for _, height in lines) + 0.2 * (len(lines) - 1)
    return max(width for width, _ in lines) * size / 72, height * size / 72


@lru_cache(maxsize=4096)
def _line(text: str) -> tuple[float, float]:
    math = "$" in text.replace(r"\$", "")
    text = text if math else text.replace(r"\$", "$")
    font = FontProperties(size=1, **FONT)
    return _RULER.get_text_width_height_descent(text, font, math)[:2]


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
