"""Bring Unicode and TeX down to the one plain spelling that the parser reads."""

import re
import unicodedata
from itertools import groupby
from typing import Any

from relcore._errors import ModelError

GREEK = "[\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03c9]"
# Dashes, primes, stars and signs that stand for something on the keyboard.
_LOOKALIKES = {
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2212", "-"),
    **dict.fromkeys("\u00b7\u00d7\u2219\u22c5", " * "),
    **dict.fromkeys("\u2019\u2032", "'"),
    **dict.fromkeys("\u00f7\u2215", "/"),
    **{"\u2033": "''", "\u2217": "*", "≤": "<=", "≥": ">="},
    **{"√": " sqrt", "∞": " oo ", "∫": r"\int "},
}
VARIANTS = ("ell", "varepsilon", "varphi", "varpi", "varrho", "varsigma", "vartheta")
_FUNCTIONS = ("exp", "log", "ln", "sqrt", "min", "max", "sin", "cos", "sinh", "cosh")
_COMMANDS = {
    **{name: f" {name}" for name in (*_FUNCTIONS, *VARIANTS)},
    **dict.fromkeys(("left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "limits"), ""),
    **{"cdot": " * ", "times": " * ", "ast": "*", "prime": "'", "infty": " oo "},
    **{"leq": "<=", "geq": ">=", "dfrac": r"\frac", "tfrac": r"\frac", "quad": " ", "qquad": " "},
}
# In this order.
_REWRITES: dict[str, Any] = {
    # Cases, as SymPy typesets them, become Piecewise((value, condition), ...).
    r"\\begin\{cases\}": "Piecewise((",
    r"& \\text\{for\}\\:([^&]*?)\\\\": r", \1), (",
    r"& \\text\{otherwise\} \\end\{cases\}": ", True))",
    r"integral from (\w+) to (\w+) of": r"\\int_{\1}^{\2}",
    # An inverse transform and an nth root become commands of the parser's own.
    r"\\mathcal\{L\}\^\{-1\}_": r"\\inverse ",
    r"\\sqrt\[": r"\\root[",
    # Environments, dollars, line breaks and spacing mean nothing.
    r"\\(begin|end)\{(aligned|align|equation)\*?\}|^\s*\$\$?|\$\$?(?=\s*$)": " ",
    r"\\\\(\[[\d.]+e[mx]\])?(\s*&)?|\\quad \{\}|\\[,;:! ]|&(?==)": " ",
    # Escaped signs lose their backslash.
    r"\\([_{}])": r"\1",
    # An upright or accented name stands apart from its neighbours, and is an ordinary name.
    r"(?<=[^\W_])(?=\\(mathrm|operatorname|text|bar|overline|tilde)\{)": " ",
    r"\\(?:mathrm|operatorname|text)\{(\w+)\}(?=\w)(?!_)": r"\1 ",
    r"\\(?:mathrm|operatorname|text)\{(\w+)\}": r"\1",
    # A command becomes its plain spelling, or its Greek letter.
    r"\\([A-Za-z]+)": lambda command: (_COMMANDS | LETTERS).get(command[1], command[0]),
    # \bar{G} is Gbar, and \tilde{p} is ~p.
    r"\\(?:bar|overline)\{(\w)([_\d]*)\}": r"\1bar\2",
    r"\\tilde\{(\w)\}": r" ~\1",
    r"\\int\s*_": r"\\int ",
    # Two indices in Unicode, p₄,₁₁, are one subscript.
    r"\},_\{": ",",
    # The subscript comes first, then the route, then the star, then the primes.
    r"(?<=\w)(\^\{[^{}]*\}|\^\*)(_\{[^{}]*\}|_\d+)": r"\2\1",
    r"\^\{(\([\d,]+\))\*('*)\}": r"^{\1}^*\2",
    r"\^\{\*('*)\}": r"^*\1",
    r"\^\{('+)\}": r"\1",
}


def spelt_out(name: str) -> str:
    """Replace each Greek letter with its name."""

    def word(letter: re.Match[str]) -> str:
        found = unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")
        return found.capitalize() if letter[0].isupper() else found

    return re.sub(GREEK, word, name)


LETTERS: dict[str, str] = {
    spelt_out(chr(code)): chr(code) for code in range(0x391, 0x3CA) if code != 0x3A2
}
LETTERS = {name: letter for name, letter in LETTERS.items() if name.isascii()}


def plain(text: str) -> str:
    """Rewrite a formula with keyboard signs, scripts in braces, and few TeX commands."""
    text = re.sub(r"\s+", " ", text)
    # A raised dot between digits may be a decimal point, unless a power of ten follows.
    if found := re.search(r"(?<![\w.^])\d{1,20}·(?!10[\^⁰¹²³⁴-⁹⁻])\d+", text):
        raise ModelError(f"{found[0]} may be a decimal or a product. Write . or * for the dot.")
    text = keyboard(text)
    for pattern, replacement in _REWRITES.items():
        text = re.sub(pattern, replacement, text)
    return text


def keyboard(text: str) -> str:
    """Replace variants of characters. NFKC alone would turn 10⁴ into 104."""
    barred = re.sub("[\u0304\u0305]", "bar", unicodedata.normalize("NFD", text))
    parts: list[str] = []
    for kind, characters in groupby(unicodedata.normalize("NFC", barred), _kind):
        run = "".join(characters)
        simple = unicodedata.normalize("NFKC", run)
        if kind in ("<super>", "<sub>"):
            simple = ("^{" if kind == "<super>" else "_{") + simple + "}"
        elif kind == "<fraction>":
            if len(run) > 1 or (parts and parts[-1].rstrip()[-1:].isdigit()):
                raise ModelError(f"{run} follows a number. Put + or * between them.")
            simple = "(" + simple.replace("\N{FRACTION SLASH}", "/") + ")"
        elif kind == "other":
            raise ModelError(f"unexpected {run[0]!r}. Write it with keyboard characters.")
        parts.append(simple.translate(str.maketrans(_LOOKALIKES)))
    return "".join(parts)


def _kind(character: str) -> str:
    tag = unicodedata.decomposition(character).partition(" ")[0]
    if tag in ("<super>", "<sub>", "<fraction>"):
        return tag
    sound = character.isascii() or character in _LOOKALIKES or tag in ("<font>", "<wide>")
    return "" if sound or character.isalpha() else "other"
