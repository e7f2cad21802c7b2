"""A paper's text in TeX, sign for sign. Nothing is simplified, reordered or renamed."""

import re
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher

from relcore._formulas.equations import ORDINARY, STIELTJES
from relcore._formulas.notation import tex_name, tex_text
from relcore.book._display.text import literal

_TOKEN = re.compile(
    r"integral from (?P<low>\w+) to (?P<high>\w+) of|(?<= )d(?P<variable>[u-z])\b"
    rf"|(?P<ordinary>{ORDINARY})|(?P<stieltjes>[Ⓢⓢ]|○s|(?<=[)\]] )(?:{STIELTJES}))"
    r"|(?P<name>[A-Za-z\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03c9](?:[A-Za-z0-9_]|(?<=\d)[,.](?=\d))*)"
    r"(?P<star>\*(?='*\())?(?P<primes>'*)"
    r"|(?P<number>[0-9.]+(?:[eE][-+]?[0-9]+)?)|\*\*|\S"
)
_SIGNS = {"*": r"\cdot", "·": r"\cdot", "×": r"\times", "{": r"\{", "}": r"\}", "**": "^"}
_SIGNS |= {"\N{MINUS SIGN}": "-", "–": "-"} | {sign: sign for sign in "+-=/()[],^"}
_SIGNS |= {"exp": r"\exp", "log": r"\log", "sqrt": r"\surd"}
_GREEK = r"lam|alpha|beta|gamma(?! (?:law|func|dist))|delta|eta|theta|mu|psi|phi"
_SYMBOL = re.compile(
    rf"(?<![\w*])((?:[A-Za-z](?:bar)?|{_GREEK})\d+(?:,\d+|_via\d+)?|[A-Z]bar|{_GREEK})(?![\w*'])"
)
_BETWEEN_FACTORS = {(")", "("), ("]", "["), (")", "["), ("]", "(")}
_LONGEST_BOX = 12


def prose(text: str, escape: Callable[[str], str] = literal) -> str:
    """Escape plain text, and set the symbols in it, such as p14 and mu0, as mathematics."""
    parts = _SYMBOL.split(" ".join(text.split()))
    # A full stop on each side keeps `escape` from trimming the spaces at the ends.
    parts[::2] = [escape(f".{words}.")[1:-1] for words in parts[::2]]
    parts[1::2] = [f"${tex_name(name)}$" for name in parts[1::2]]
    return "".join(parts)


def formula(text: str) -> str:
    return _line([(token, False) for token in _tokens(text)])


def marked(before: str, after: str) -> tuple[str, str]:
    """Set two versions of a formula, with a box around what differs."""
    old, new = _tokens(before), _tokens(after)
    lines: tuple[list[tuple[str, bool]], ...] = [], []
    for change, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        for line, run in zip(lines, (old[a:b], new[c:d]), strict=True):
            line += [(token, change != "equal") for token in run]
    return _line(lines[0]), _line(lines[1])


def _line(tokens: list[tuple[str, bool]]) -> str:
    """Join the tokens as short pieces of mathematics, so that a narrow page can wrap them."""
    pieces, last, boxed = [""], "=", 0
    for token, changed in tokens:
        operator = token in ("+", "-") and last not in ("=", "(", "[")
        breaks = (operator or (last, token) in _BETWEEN_FACTORS) and not (
            changed and 0 < boxed < _LONGEST_BOX
        )
        if boxed and (breaks or not changed):
            pieces[-1], boxed = pieces[-1] + r"}\,", 0
        if breaks:
            pieces.append("")
        pieces[-1] += (r"\,\boxed{" if changed and not boxed else " ") + token
        pieces[-1] += r"\;" if breaks and operator and not changed else ""
        last, boxed = token, boxed + changed
    pieces[-1] += "}" if boxed else ""
    return " ".join(f"${piece.strip()}$" for piece in pieces if piece)


def _tokens(text: str) -> list[str]:
    """List the TeX of each sign. A power counts as part of its base."""
    signs, tokens = map(_sign, _TOKEN.finditer(text)), list[str]()
    for sign in signs:
        if sign == "^":
            tokens[-1:] = [f"{{{''.join(tokens[-1:])}}}^{{{_exponent(signs)}}}"]
        else:
            tokens.append(sign)
    return tokens


def _exponent(signs: Iterator[str]) -> str:
    taken, depth = [], 0
    for sign in signs:
        taken.append(r"\wedge" if sign == "^" else sign)
        depth += (sign in ("(", "[", r"\{")) - (sign in (")", "]", r"\}"))
        if depth <= 0 and sign not in ("+", "-"):
            break
    return " ".join(taken)


def _sign(found: re.Match[str]) -> str:
    if found["low"]:
        low, high = (" ".join(_tokens(found[end])) for end in ("low", "high"))
        return rf"\int_{{{low}}}^{{{high}}}"
    if found["variable"]:
        return rf"\,d{found['variable']}"
    if found["ordinary"] or found["stieltjes"]:
        letter = "c" if found["ordinary"] else "s"
        return rf"\mathbin{{\bigcirc\mkern-12.5mu\mathrm{{{letter}}}\mkern5mu}}"
    if found["number"] or found[0] in _SIGNS:
        return _SIGNS.get(found[0], found[0])
    if found["name"]:
        return tex_name(found["name"], (found["star"] or "") + r"\prime" * len(found["primes"]))
    return rf"\text{{{tex_text(found[0])}}}"
