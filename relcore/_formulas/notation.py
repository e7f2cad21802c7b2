"""How formulas are typeset."""

import re
from numbers import Number
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

from relcore._errors import ModelError

from .parser import parse
from .spelling import GREEK, LETTERS, VARIANTS, spelt_out

_NAME = re.compile(r"([^\W\d_]+)(?:_?(\d+[,._]\d+|[^\W_]+))?(?:_via(\d+))?")  # head, index, route
_UP = re.compile(r"((?:p|P|q|Q|m|mu|psi|tau)\d\w*)_up")  # a step that ends at the failure
# TeX has no command for the Greek letters that look Latin.
_AS_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))  # noqa: RUF001
_COMMANDS = {name: "\\" + name for name, letter in LETTERS.items() if letter not in _AS_LATIN}
_COMMANDS |= {name: "\\" + name for name in VARIANTS} | dict.fromkeys(("lam", "lamda"), r"\lambda")
_LAST = re.compile(r"(mu|psi|tau)\d\w*|[RA]\d+\^\*")
_WIDTH = 62  # roughly, the characters that fit on a line of a page
_ESCAPES = {
    **{character: "\\" + character for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "\n": " "},
}


def tex_text(text: object) -> str:
    """Escape text for LaTeX."""
    escaped = str(text).translate(str.maketrans(_ESCAPES))
    return re.sub(GREEK, lambda x: _AS_LATIN.get(x[0]) or f"${tex_name(x[0])}$", escaped)


def tex_name(name: str, marks: str = "") -> str:
    """Typeset a name: ``lam1`` as a lambda, and ``p22_via3`` with its route as a superscript.

    The `marks`, such as a star, are TeX for the end of the superscript.
    """
    name = spelt_out(name)
    if up := _UP.fullmatch(name):
        name = up[1]
    head, index, via = parts.groups() if (parts := _NAME.fullmatch(name)) else (name, "", "")
    if head in _COMMANDS:
        head = _COMMANDS[head]
    elif head[1:] == "bar":
        head = rf"\bar{{{head[0]}}}"
    elif not (len(head) == 1 and head.isalpha()):
        head = r"\mathrm{" + re.sub(r"\W|_", r"\\_", head) + "}"
    tex = rf"\tilde{{{head}}}" if up else head
    if index:
        is_mean = head == "m" and index[0].isalpha()  # of a General distribution, as m_g is
        tex += f"_{{{tex_name(index) if is_mean else re.sub('[._]', ',', index)}}}"
    above = f"({via}){marks}" if via else marks
    return f"{tex}^{{{above}}}" if above else tex


def _in_order(total: sp.Expr) -> list[sp.Expr]:
    """Order the terms of a sum as a person would: positive first, then the simple ones."""

    def key(term: sp.Expr) -> tuple[bool, bool, list[str], int, str]:
        sojourns = re.findall(r"(?:mu|psi|tau)(\d+)", text := str(term))
        numbered = sorted(number.zfill(4) for number in sojourns)
        return (
            term.could_extract_minus_sign(),
            not term.is_number,
            numbered,
            sp.count_ops(term),
            text,
        )

    return sorted(sp.Add.make_args(total), key=key)


class _Printer(LatexPrinter):
    def _print_Add(self, expr: sp.Add, order: str | None = None) -> str:
        return super()._print_Add(sp.Add(*_in_order(expr), evaluate=False), order="none")

    def _print_Mul(self, expr: sp.Mul) -> str:
        # The literature writes the probabilities first, and then the sojourn time or the transform.
        last = [x for x in expr.args if _LAST.fullmatch(getattr(x, "name", ""))]
        if len(last) != 1 or sp.denom(expr) != 1 or (rest := expr / last[0]) == -1:
            return super()._print_Mul(expr)
        first = rf"\left({self._print(rest)}\right)" if rest.is_Add else self._print(rest)
        return f"{first} {self._print(last[0])}"

    def _print_Symbol(self, expr: sp.Symbol, style: str = "plain") -> str:
        return tex_name(expr.name)

    def _print_Function(self, expr: sp.Function, exp: str | None = None) -> str:
        if not isinstance(expr, AppliedUndef):
            return super()._print_Function(expr, exp)
        name, star, _ = expr.name.rstrip("'").partition("^*")
        head = tex_name(name, star[1:] + r"\prime" * expr.name.count("'"))
        applied = f"{head}({', '.join(map(self._print, expr.args))})"
        return rf"\left[{applied}\right]^{{{exp}}}" if exp else applied

    def _print_Derivative(self, expr: sp.Derivative, *at: sp.Expr) -> str:
        if not isinstance(call := expr.expr, AppliedUndef):
            return super()._print_Derivative(expr)
        primed = sp.Function(call.name + "'" * expr.derivative_count)
        return self._print(primed(*(at or call.args)))

    def _print_Subs(self, expr: sp.Subs) -> str:
        inner = expr.expr
        if not (isinstance(inner, sp.Derivative) and isinstance(inner.expr, AppliedUndef)):
            return super()._print_Subs(expr)
        return self._print_Derivative(inner, *expr.point)


def as_expression(formula: Any) -> sp.Expr:
    """Return a number, or formula text, as SymPy. SymPy's own conversion would run the text."""
    if isinstance(formula, str):
        return parse(formula, None)
    if isinstance(formula, np.ndarray) and not formula.ndim:
        formula = formula.item()
    if not isinstance(formula, Number | sp.Basic | sp.MatrixBase):
        raise ModelError(f"A formula is a number, text or a SymPy expression, not {formula!r}.")
    return sp.sympify(formula, strict=True)


def tex(expression: Any) -> str:
    expression = as_expression(expression)
    words = any(r"\mathrm" in tex_name(symbol.name) for symbol in expression.free_symbols)
    return _Printer({"mul_symbol": "dot" if words else None}).doprint(expression)


def aligned(rows: list[tuple[str, Any]]) -> str:
    """Typeset equations one below another. A long sum is broken between its terms."""
    lines = []
    for left, right in rows:
        terms = _in_order(as_expression(right))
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
        head, bracket, variable = str(name).rstrip(")").partition("(")
        return tex(sp.Function(head)(sp.Symbol(variable))) if bracket else tex_name(head)

    def _repr_latex_(self) -> str:
        return f"$${self.to_latex()}$$"
