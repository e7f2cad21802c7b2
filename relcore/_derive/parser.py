"""Read a formula written as papers print them. The text is never run as Python."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping

import sympy as sp

from relcore._declare.laws import General
from relcore._errors import ModelError, suggestion

from .notation import spelt_out

_FUNCTIONS = {"exp": sp.exp, "log": sp.log, "sqrt": sp.sqrt, "Gamma": sp.gamma}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_LOOKALIKES = str.maketrans({"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", "\N{MIDDLE DOT}": "*"})
_LOOKALIKES |= str.maketrans({"\N{MULTIPLICATION SIGN}": "*", "\N{PRIME}": "'"})
_LOOKALIKES |= str.maketrans({"\N{RIGHT SINGLE QUOTATION MARK}": "'"})
_LOOKALIKES |= str.maketrans({"\N{SUPERSCRIPT TWO}": "^2", "\N{SUPERSCRIPT THREE}": "^3"})
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"
_NAME = r"[^\W\d](?:[A-Za-z0-9_]|(?<=\d)[,.](?=\d))*"


def parse(text: str, names: Mapping[str, sp.Expr], laws: Iterable[General] = ()) -> sp.Expr:
    """Return the expression that `text` spells, in the symbols of `names`."""
    functions: dict[str, Callable[[sp.Expr], sp.Expr]] = dict(_FUNCTIONS)
    names = {"pi": sp.pi, **names}
    s = sp.Dummy("s")
    for law in laws:
        names[law.mean.name] = law.mean
        functions[law.name] = law._density
        functions[law._survival(s).name] = law._survival
        functions[f"{law.name}*"] = law.transform
        functions[f"{law.name}*'"] = _slope(law, s)
    plain = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES))
    calls = "|".join(map(re.escape, functions))
    tokens = re.findall(rf"(?:{calls})(?=\s*\()|{_NUMBER}|{_NAME}|\*\*|\S", plain)
    try:
        return _Reader(tokens, names, functions).whole()
    except (ModelError, RecursionError) as error:
        raise ModelError(f"Cannot read the formula {text!r}: {error}") from None


def _slope(law: General, s: sp.Symbol) -> Callable[[sp.Expr], sp.Expr]:
    return lambda at: -law.mean if at == 0 else law.transform(s).diff(s).subs(s, at)


class _Reader:
    """A recursive-descent parser. Factors side by side multiply, from left to right."""

    def __init__(
        self,
        tokens: list[str],
        names: Mapping[str, sp.Expr],
        functions: Mapping[str, Callable[[sp.Expr], sp.Expr]],
    ) -> None:
        self.tokens, self.names, self.functions = ["", *reversed(tokens)], names, functions

    @property
    def next(self) -> str:
        return self.tokens[-1]

    def take(self, *options: str) -> str:
        return self.tokens.pop() if self.next in options else ""

    def whole(self) -> sp.Expr:
        value = self.sum()
        if self.next:
            raise ModelError(f"unexpected {self.next!r}.")
        return value

    def sum(self) -> sp.Expr:
        value = self.product()
        while sign := self.take("+", "-"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self) -> sp.Expr:
        value, divided = self.power(), False
        while (operator := self.take("*", "/")) or re.match(r"[\w.(\[{]", self.next):
            if divided and not operator:
                raise ModelError("a / b c is ambiguous. Write a / (b c), or a c / b.")
            divided = operator == "/"
            value *= self.power() ** (-1 if divided else 1)
        return value

    def power(self) -> sp.Expr:
        if sign := self.take("+", "-"):
            return self.power() * (1 if sign == "+" else -1)
        base = self.atom()
        if not self.take("^", "**"):
            return base
        exponent = self.power()
        if exponent.is_number and abs(exponent) > 1000:
            raise ModelError("an exponent is above 1000.")
        return base**exponent

    def atom(self) -> sp.Expr:
        if not self.next:
            raise ModelError("it ends too early.")
        token = self.tokens.pop()
        if token in _CLOSING:
            value = self.sum()
            if not self.take(_CLOSING[token]):
                raise ModelError(f"a {token!r} is not closed.")
            return value
        if token in self.functions and self.next == "(":
            return self.functions[token](self.atom())
        if re.fullmatch(_NUMBER, token):
            return sp.Rational(token)
        if not re.fullmatch(_NAME, token):
            raise ModelError(f"unexpected {token!r}.")
        for spelling in _spellings(token):
            if spelling in self.names:
                return self.names[spelling]
        raise ModelError(f"unknown name {token!r}.{suggestion(token, self.names)}")


def _spellings(token: str) -> list[str]:
    """List the names that a token may mean: a Greek letter spelt out, p4,11 or p0,1 for p01."""
    word = spelt_out(token[0])
    heads = [token[0], word, word.replace("lambda", "lam")]
    tails = [re.sub(r"[,.]", "_", token[1:]), re.sub(r"[,._]", "", token[1:])]
    return [head + tail for head in heads for tail in tails]
