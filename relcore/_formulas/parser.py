"""Read a formula as papers and relcore print them. The text is never run as Python.

Whatever could be read in two ways is refused, with a spelling for each.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy as sp

from relcore._declare.laws import General, Law
from relcore._errors import ModelError

from .functions import guarded, integral, inverse, known_functions, power
from .spelling import plain
from .vocabulary import AnyWords, Token, Vocabulary

MAX_LENGTH = 50_000
MAX_DEPTH = 30
_MAX_ARGUMENTS = 8  # SymPy compares every pair of the arguments of Min and Max
_CONSTANTS = {"pi": sp.pi, "E": sp.E, "oo": sp.oo, "True": sp.true}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_ADVICE = {
    "=": "Give one side of the equation.",
    ",": "Write numbers with a decimal point and no separators.",
    ".": "Write a space or * for a product.",
    "'": "Write the derivative of a transform as g*'(s).",
    "!": "Write n! as Gamma(n + 1).",
}

# The d of du, which closes an integral. It is rewritten as a semicolon.
_DIFFERENTIAL = re.compile(r"\bd(u+|[a-z])\b")
# A variable that is bound inside the formula, and so need not be a name of the model.
_BOUND = re.compile(
    r"""(?: ;                  # after the d of du
          | ,\ ?\( (?=\w+,)    # first in a list, as in Integral(f, (u, 0, t))
          | \b (?=_[A-Za-z])   # as SymPy prints its dummies, such as _xi
        ) ([^\W\d]\w*)""",
    re.VERBOSE,
)
# With two arguments, this letter is the lower incomplete gamma function and never a rate.
_LOWER_GAMMA = re.compile(
    r"""γ (?= \(
              (?: [^(),] | \([^()]*\) )*   # the first argument, which may hold brackets
              ,\  )""",
    re.VERBOSE,
)
# The functions that take bracketed lists, and the place of the first argument that may be one.
_FIRST_LIST = {"Piecewise": 0, "Integral": 1, "Derivative": 1}


def parse(
    text: str,
    names: Mapping[str, sp.Expr] | None,
    laws: Sequence[Law] = (),
    functions: Mapping[str, Any] | None = None,
) -> sp.Expr:
    """Return the expression that `text` spells, in `names`; or, if that is None, in any words."""
    try:
        if len(text) > MAX_LENGTH:
            raise ModelError(f"it is longer than {MAX_LENGTH:,} characters.")
        own = {law.mean.name: law.mean for law in laws if isinstance(law, General)}
        own.update(names or {})
        simple = _LOWER_GAMMA.sub(" lowergamma", plain(text))
        if r"\int" in simple:
            simple = _DIFFERENTIAL.sub(lambda d: d[0] if d[0] in own else f";{d[1]}", simple)
        callables = {**known_functions(laws, own), **(functions or {})}
        if names is None:
            return _Reader(AnyWords(_CONSTANTS, callables).tokens(simple)).whole()
        bound = {name: sp.Symbol(name) for name in _BOUND.findall(simple) if name not in own}
        words = Vocabulary(_CONSTANTS | {"e": sp.E, "I": sp.I} | bound | own, callables)
        value = _Reader(words.tokens(simple)).whole()
        for stray in sorted(value.free_symbols & set(bound.values()), key=str):
            raise ModelError(f"unknown name {stray.name!r}.")
        return value
    except ModelError as error:
        reason = str(error)
    except (TypeError, ValueError, ArithmeticError, RecursionError):  # SymPy's own refusals
        reason = "a function in it has arguments that it cannot take."
    shown = text if len(text) <= 200 else text[:200] + "..."
    raise ModelError(f"Cannot read the formula {shown!r}: {reason}")


class _Reader:
    """A recursive-descent parser. Factors side by side multiply."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self.last, self.depth = Token(""), 0
        self.tokens = [*tokens, self.last][::-1]  # a stack, with an empty token for the end

    @property
    def next(self) -> Token:
        return self.tokens[-1]

    def pop(self) -> Token:
        if not self.next.text:
            raise ModelError("it ends too early.")
        self.last = self.tokens.pop()
        return self.last

    def take(self, *options: str) -> str:
        return self.pop().text if self.next.text in options else ""

    def unexpected(self, token: Token) -> ModelError:
        return ModelError(f"unexpected {token.text!r}. {_ADVICE.get(token.text, '')}".strip())

    def close(self, opening: str) -> None:
        if not self.take(_CLOSING[opening]):
            if self.next.text in _ADVICE:
                raise self.unexpected(self.next)
            raise ModelError(f"a {opening!r} is not closed.")

    def whole(self) -> sp.Expr:
        value = self.sum()
        if self.next.text:
            raise self.unexpected(self.next)
        return value

    def sum(self) -> sp.Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else -self.product())
        return guarded(sp.Add, *terms) if terms[1:] else terms[0]

    def product(self) -> sp.Expr:
        factors, divided = [self.power()], False
        while (operator := self.take("*", "/")) or self.factor_follows():
            if not operator:
                self.require_product(divided)
            divided = operator == "/"
            factors.append(_reciprocal(self.power()) if divided else self.power())
        return guarded(sp.Mul, *factors) if factors[1:] else factors[0]

    def require_product(self, divided: bool) -> None:
        """Refuse two things side by side that may not be meant as a product."""
        if divided:
            raise ModelError("a / b c is ambiguous. Write a / (b c), or a c / b.")
        before, after = self.last.text, self.next.text
        if _is_number(before):  # 1 000, a mixed fraction, or 2e with its exponent lost
            bare_e = after in ("e", "E") and self.tokens[-2].text != "^"
            doubtful = _is_number(after) or after == r"\frac" or bare_e
        else:  # (1 + x)2, with its superscript lost
            doubtful = _is_number(after) and self.next.glued
        if doubtful:
            raise ModelError(f"put *, ^ or + between {before} and {after}, or join them.")

    def factor_follows(self) -> bool:
        return self.next.meaning is not None or self.next.text[:1] in (*_CLOSING, "\\")

    def power(self) -> sp.Expr:
        if (depth := self.depth) > MAX_DEPTH:
            raise ModelError(f"it is nested more than {MAX_DEPTH} deep.")
        self.depth += 1
        if sign := self.take("+", "-"):
            value = self.power() if sign == "+" else -self.power()
        else:
            value = self.atom()
            if self.take("^", "**"):
                value = power(value, self.exponent(value))
        self.depth = depth
        return value

    def exponent(self, base: sp.Expr) -> sp.Expr:
        if self.next.text == "{":
            return self.atom()
        value = self.power()
        if self.last.text not in _CLOSING.values() and self.factor_follows():
            # The exponent may be meant to go on, as in r^2t, e^λ t and x^-λ t.
            glued = self.next.glued and self.next.meaning is not None
            negative = value.free_symbols and value.could_extract_minus_sign()
            if glued or base is sp.E or negative:
                raise ModelError("a^b c is ambiguous. Write a^(b c), or a^b * c.")
        return value

    def atom(self) -> sp.Expr:
        token = self.pop()
        if isinstance(token.meaning, sp.Expr):
            return token.meaning
        if callable(token.meaning):
            return self.call(token)
        if token.text in _CLOSING:
            value = self.sum()
            self.close(token.text)
            return value
        if token.text == r"\frac":
            return guarded(sp.Mul, self.group(), _reciprocal(self.group()))
        if token.text == r"\root":
            exponent = _reciprocal(self.group())
            return power(self.group(), exponent)
        if token.text == r"\inverse":
            s = self.group()
            return inverse(self.group(), s, self.group())
        if token.text == r"\int":
            return self.integral()
        raise self.unexpected(token)

    def group(self) -> sp.Expr:
        if self.next.text not in _CLOSING:
            raise ModelError(f"put brackets around what follows {self.last.text}.")
        return self.atom()

    def integral(self) -> sp.Expr:
        low = self.atom()
        if self.take("^"):
            high, integrand = self.atom(), self.sum()
            if self.take(";"):
                return integral(integrand, sp.Tuple(self.atom(), low, high))
        raise ModelError(r"write an integral as \int_{a}^{b} f(u) du.")

    def call(self, function: Token) -> sp.Expr:
        exponent = self.atom() if self.take("^") else sp.S.One
        if exponent == -1 or not (opening := self.take(*_CLOSING)):  # f^-1 may be an inverse
            raise ModelError(f"{function.text} is a function. Write {function.text}(x).")
        first_list = _FIRST_LIST.get(function.text, _MAX_ARGUMENTS)
        arguments: list[Any] = []
        while not arguments or (len(arguments) < _MAX_ARGUMENTS and self.take(",")):
            is_list = len(arguments) >= first_list and self.take("(")
            arguments.append(self.bracketed_list() if is_list else self.sum())
        self.close(opening)
        value = guarded(function.meaning, *arguments)
        return value if exponent == 1 else power(value, exponent)

    def bracketed_list(self) -> sp.Tuple:
        """Read the rest of a list such as (u, 0, t) or (1, t < 5)."""
        items = [self.sum()]
        while self.take(","):
            item = sp.true if self.take("True") else self.sum()
            relation = self.take("<", "<=", ">", ">=")
            items.append(sp.Rel(item, self.sum(), relation) if relation else item)
        self.close("(")
        return sp.Tuple(*items)


def _reciprocal(x: sp.Expr) -> sp.Expr:
    return power(x, sp.S.NegativeOne)


def _is_number(text: str) -> bool:
    return bool(re.match(r"\.?\d", text))
