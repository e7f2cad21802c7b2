"""How formulas are typeset."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter, translate

_STEP = re.compile(r"(p|P|q|mu|psi|tau)(\d+)(?:_(\d+))?(?:_via(\d+))?(_up)?")
_GREEK = re.compile("[\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03c9]")
_WIDTH = 62  # roughly, the characters that fit on a line of a page
_ESCAPES = {
    **{character: "\\" + character for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "\n": " "},
}


def tex_text(text: object) -> str:
    """Escape text for LaTeX."""
    escaped = "".join(_ESCAPES.get(character, character) for character in str(text))
    return _GREEK.sub(lambda letter: f"${translate(spelt_out(letter[0]))}$", escaped)


def spelt_out(name: str) -> str:
    """Replace each Greek letter with its name."""

    def word(letter: re.Match[str]) -> str:
        found = unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")
        return found.capitalize() if letter[0].isupper() else found

    return _GREEK.sub(word, name)


def tex_name(name: str) -> str:
    """Typeset a name: ``lam1`` as a lambda, and ``p22_via3`` with its route as a superscript."""
    name = spelt_out(name)
    if step := _STEP.fullmatch(name):
        letter, first, second, via, up = step.groups()
        letter = rf"\tilde{{{translate(letter)}}}" if up else translate(letter)
        route = f"^{{({via})}}" if via else ""
        return f"{letter}_{{{first}{',' + second if second else ''}}}{route}"
    if name.startswith("m_") and re.fullmatch(r"[A-Za-z]+\d*", name[2:]):
        return f"m_{{{tex_name(name[2:])}}}"
    if not (parts := re.fullmatch(r"([^\W\d_]+)_?([^\W_]*)", name)):
        return r"\mathrm{" + re.sub(r"\W|_", r"\\_", name) + "}"
    head, index = parts.groups()
    head = translate("lambda" if head == "lam" else head)
    head = rf"\mathrm{{{head}}}" if head.isalpha() and len(head) > 1 else head
    return f"{head}_{{{index}}}" if index else head


def _in_order(total: sp.Expr) -> list[sp.Expr]:
    """Order the terms of a sum as a person would: positive first, then the simple ones."""

    def key(term: sp.Expr) -> tuple[bool, bool, list[str], int, str]:
        stays = re.findall(r"(?:mu|psi|tau)(\d+)", str(term))
        numbered = sorted(number.zfill(4) for number in stays)
        return (
            term.could_extract_minus_sign(),
            not term.is_number,
            numbered,
            sp.count_ops(term),
            str(term),
        )

    return sorted(sp.Add.make_args(total), key=key)


class _Printer(LatexPrinter):
    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        return _in_order(expr)

    def _print_Mul(self, expr: sp.Mul) -> str:
        # The literature writes the chances first, and then the stay or the transform.
        last = [x for x in expr.args if re.match(r"(mu|psi|tau)\d\w*$|[RA]\d+\^\*\(", str(x))]
        if len(last) != 1 or sp.denom(expr) != 1 or (rest := expr / last[0]) == -1:
            return super()._print_Mul(expr)
        first = rf"\left({self._print(rest)}\right)" if rest.is_Add else self._print(rest)
        return f"{first} {self._print(last[0])}"

    def _print_Symbol(self, expr: sp.Symbol, style: str = "plain") -> str:
        return tex_name(expr.name)

    def _print_Function(self, expr: sp.Function, exp: str | None = None) -> str:
        if not isinstance(expr, AppliedUndef):
            return super()._print_Function(expr, exp)
        applied = self._applied(expr, expr.args[0], 0)
        return rf"\left[{applied}\right]^{{{exp}}}" if exp else applied

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        if not isinstance(expr.expr, AppliedUndef):
            return super()._print_Derivative(expr)
        return self._applied(expr.expr, expr.expr.args[0], expr.derivative_count)

    def _print_Subs(self, expr: sp.Subs) -> str:
        inner = expr.expr
        if not (isinstance(inner, sp.Derivative) and isinstance(inner.expr, AppliedUndef)):
            return super()._print_Subs(expr)
        return self._applied(inner.expr, expr.point[0], inner.derivative_count)

    def _applied(self, function: AppliedUndef, at: sp.Expr, primes: int) -> str:
        name, _, stars = function.name.partition("^")
        marks = stars + r"\prime" * primes
        head = tex_name(name)
        if marks:
            head = f"{head[:-1]}{marks}}}" if "^" in head else f"{head}^{{{marks}}}"
        return f"{head}({self._print(at)})"


def tex(expression: Any) -> str:
    expression = sp.sympify(expression)
    words = any(r"\mathrm" in tex_name(symbol.name) for symbol in expression.free_symbols)
    return _Printer({"mul_symbol": "dot" if words else None}).doprint(expression)


def aligned(rows: list[tuple[str, Any]]) -> str:
    """Typeset equations one below another. A long sum is broken between its terms."""
    lines = []
    for left, right in rows:
        terms = _in_order(sp.sympify(right))
        line, used = f"{left} &= {tex(terms[0])}", _width(terms[0])
        for term in terms[1:]:
            if (used := used + _width(term)) > _WIDTH:
                line, used = line + r" \\ &\quad {}", _width(term)
            line += f" - {tex(-term)}" if term.could_extract_minus_sign() else f" + {tex(term)}"
        lines.append(line)
    return "\\begin{aligned}\n" + " \\\\[0.4em]\n".join(lines) + "\n\\end{aligned}"


def _width(term: sp.Expr) -> int:
    parts = (re.sub(r"\\left|\\right|[{}_^ ]", "", tex(part)) for part in sp.fraction(term))
    return 3 + max(len(re.sub(r"\\[a-zA-Z]+", "x", part)) for part in parts)


class Formulas(dict[str, sp.Expr]):
    """A dictionary of formulas by name, which a notebook shows typeset."""

    def to_latex(self) -> str:
        """Return the formulas as an ``aligned`` environment of ``amsmath``."""
        return aligned([(self._left(name), formula) for name, formula in self.items()])

    @staticmethod
    def _left(name: str) -> str:
        head, bracket, variable = name.rstrip(")").partition("(")
        return tex(sp.Function(head)(sp.Symbol(variable))) if bracket else tex_name(name)

    def _repr_latex_(self) -> str:
        return f"$${self.to_latex()}$$"
