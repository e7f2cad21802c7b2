"""A printed formula ``left = right``, read in the paper's notation."""

import re
from collections.abc import Mapping

import sympy as sp


def sides(text: str, notation: Mapping[str, str]) -> tuple[str, str]:
    """Return the left side as it stands, and the right with the abbreviations written out."""
    left, _, right = (side.strip() for side in " ".join(text.split()).rpartition("="))
    return left, written_out(right, notation)


def written_out(text: str, notation: Mapping[str, str]) -> str:
    for name, meaning in notation.items():
        whole_name = rf"(?<!\w){re.escape(name)}(?![\w']|[,.]\d)"
        text = f"({meaning})".join(re.split(whole_name, text))
    return text


def density(cdf: sp.Expr, t: sp.Symbol) -> sp.Expr:
    """Return the slope of a c.d.f. plus its value at 0, so that a stray constant is not lost."""

    def is_empty(part: sp.Expr) -> bool:
        return isinstance(part, sp.Integral) and any(a == b for _, a, b in part.limits)

    return (cdf.diff(t) + cdf.subs(t, 0)).replace(is_empty, lambda _: sp.S.Zero)
