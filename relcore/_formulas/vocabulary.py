"""Cut a formula into tokens, and find the one thing that each word of it can mean."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import sympy as sp

from relcore._errors import ModelError, suggestion

from .spelling import GREEK, keyboard, spelt_out

_TOKEN = re.compile(
    r"""(?P<number> (?:\d+\.?\d*|\.\d+) (?:[eE][-+]?\d+)? )
    | (?P<word> ~? [^\W\d]                         # a letter, after the mark of a tilde
          (?: _\{ (?:_\{[\w,. ]+\}|[\w,. ])+ \}    # a subscript, which may hold another
            | \w
            | (?<=\d) [,.] (?=\d) )*               # the comma or dot of p4,11
          '* )
      (?P<route> \^\(\d[\d,]*\) | \^\{\(\d[\d,]*\)\} )?   # ^(2) or ^{(2)}
      (?P<star> \^?\* '{0,8} (?=\ *\() )?          # a transform's star, and its primes
    | \\[A-Za-z]+ | \*\* | [<>]= | \S              # a TeX command, or a sign
    """,
    re.VERBOSE,
)
# The places at which one name can end and the next begin.
_JOINT = re.compile(
    rf"""(?: (?<=[\d}}]|{GREEK}) (?=[^\W\d_])   # after an index or a Greek letter: p12p20, λt
           | (?<=[A-Za-z]) (?={GREEK}) )        # before a Greek letter: tλ
         (?![^{{]*\}})                          # but not inside braces
    """,
    re.VERBOSE,
)
_STEP = re.compile(r"(p|P|q|Q|m|mu|psi|tau)\d")

_SYMPY = {"Rational": lambda a, b=1: a / b, "Abs": sp.Abs, "abs": sp.Abs}


@dataclass
class Token:
    text: str
    meaning: Any = None  # an expression, or a function
    glued: bool = True  # no space comes before it


class Vocabulary:
    """The names and functions that a formula may use."""

    def __init__(self, names: Mapping[str, Any], functions: Mapping[str, Any]) -> None:
        self.names, self.functions = _Index(names), _Index(functions)
        self._routes = any("_via" in name for name in names)

    def tokens(self, text: str) -> Iterator[Token]:
        """Cut up a text that ``spelling.plain`` has rewritten."""
        for match in _TOKEN.finditer(text):
            start, end = match.span()
            glued, after = text[start - 1 : start] != " ", text[end : end + 3]
            if match["word"]:
                word, route, star = (match[part] or "" for part in ("word", "route", "star"))
                found = self._words(word, route, star, after)
                found[0].glued = glued
                yield from found
            else:
                yield Token(match[0], self.number(match[0]) if match["number"] else None, glued)

    def number(self, text: str) -> sp.Expr:
        digits, mark, power = re.split("([eE]|$)", text)[:3]
        if len(text) > 4000 or abs(int(power or 0)) > 308:  # Python's longest int, largest float
            raise ModelError(f"the number {text[:20]} is out of range.")
        if mark and self.names.get(mark + power if power.isdigit() else mark) not in (None, sp.E):
            raise ModelError(
                f"{text} may hold a parameter. Write {digits}*10^{power}, or {digits}*{mark}..."
            )
        return sp.Rational(text)

    def _words(self, word: str, route: str, star: str, after: str) -> list[Token]:
        if len(word + route) > 200:
            raise ModelError(f"the name {word[:20]}... is too long.")
        whole = self._word(word, route, star, after)
        *first, last = _JOINT.split(word)
        if first and word not in self.names.exact:
            factors = [Token(name, self.names.get(name)) for name in first]
            known = all(factor.meaning is not None for factor in factors)
            if known and (end := self._word(last, route, star, after)):
                if whole:
                    raise ModelError(
                        f"{word} may be one name, or the product {' '.join([*first, last])}. "
                        f"Write that, or {whole[0].meaning}."
                    )
                return factors + end
        if not whole:
            raise ModelError(self._unknown(word, route, star))
        return whole

    def _word(self, word: str, route: str, star: str, after: str) -> list[Token]:
        name = word
        if route:
            name = word + "_via" + route.strip("^{()}")
            step = _STEP.match(_key(word)) and (self._routes or "{" in route)
            if not step and (base := self._word(word, "", "", route)):
                return base + list(self.tokens(route + star))
        value = self.names.get(name)
        if star:
            transform = self.functions.get(f"{name}^*")
            if transform is not None and (value is None or star != "*"):
                return [Token(name + star, partial(transform, order=star.count("'")))]
            if transform is not None and (self.functions.get(name) or after.startswith("(s)")):
                raise ModelError(
                    f"{word} is a parameter, and {word}* a transform. "
                    f"Write {word} * (...) for the product, or {word}^*(...)."
                )
            product = value is not None and star == "*"
            return [Token(word, value), Token("*")] if product else []
        function = self.functions.get(name)
        if function is not None and value is not None and after[:1] in ("(", "[", "{"):
            other = [key for key, f in self.functions.exact.items() if f is function]
            other = [key for key in other if self.names.get(key) is None]
            raise ModelError(
                f"{word} is both a parameter and a function. Write {word} * (...) for the product"
                + (f", or {other[0]}(...)." if other else "; to call it, rename the parameter.")
            )
        if word == "e" and value not in (None, sp.E) and re.match(r" ?\^(?!\d)", after):
            raise ModelError("e is a parameter. Write exp(x) for the exponential, or (e)^x.")
        meaning = function if value is None else value
        return [] if meaning is None else [Token(word, meaning)]

    def _unknown(self, word: str, route: str, star: str) -> str:
        known, bare = self.names, word.rstrip("'")
        if route and _STEP.match(_key(word)):
            routes = [name for name in known.exact if name.startswith(_key(word) + "_via")]
            return (
                f"the model has no route {word}{route}. Name a route by the state in which it ends"
                f"{': ' + ', '.join(routes) if routes else ''}. For a power, write {word}^2."
            )
        if bare != word and self.functions.get(bare + "^*"):
            return f"unknown name {word!r}. Write the derivative of a transform as {bare}*'(s)."
        if bare != word and known.get(bare) is not None:
            parts = [x for x in known.exact if re.fullmatch(rf"{_key(bare)}(_via\d+)?", x)]
            return (
                f"papers differ on what the prime in {word} means. Define it with given=, or write "
                "it out" + (f": the whole period is {' + '.join(parts)}." if parts[1:] else ".")
            )
        if star and (known.get(word) is not None or self.functions.get(word)):
            return f"there is no transform {word}{star}. For a product, write {word} * (...)."
        hint = suggestion(_key(word), [*known.exact, *self.functions.exact])
        for cut in range(1, len(word)):
            if known.get(word[:cut]) is not None and known.get(word[cut:]) is not None:
                hint += f" For a product, write {word[:cut]} {word[cut:]}."
        return f"unknown name {word!r}.{hint} A name of your own needs a definition in given=."


class AnyWords(Vocabulary):
    """For typesetting alone: every word is a symbol or a function, and decimals stay decimals."""

    def number(self, text: str) -> sp.Expr:
        exact = super().number(text)
        return exact if text.isdigit() else sp.Float(exact, 15)

    def _words(self, word: str, route: str, star: str, after: str) -> list[Token]:
        name, power = word if re.fullmatch(r"\w+", word) else _key(word), []
        if route and _STEP.match(name):
            name += "_via" + route.strip("^{()}")
        elif route:
            power = list(self.tokens(route))
        if star.startswith("^"):
            return [Token(word, sp.Function(name + star))]
        if after[:1] in ("(", "{") and not (route or star):
            return [Token(word, self.functions.get(word) or _SYMPY.get(name, sp.Function(name)))]
        value = self.names.exact.get(name, sp.Symbol(name))
        return [Token(word, value), *power, *map(Token, star)]


class _Index:
    """Finds a name under any of its spellings, and refuses a spelling that fits two names."""

    def __init__(self, exact: Mapping[str, Any]) -> None:
        self.exact = exact
        self._by_key: dict[str, list[str]] = defaultdict(list)
        for name in exact:
            self._by_key[_key(name)].append(name)

    def get(self, word: str) -> Any:
        if word in self.exact:
            return self.exact[word]
        key = _key(word)
        # p10.2 leads from state 10 to 2 in some papers, and from 1 to 0 through 2 in others.
        close = {key, _key(re.sub(r"\.(?=\d+\}?(\^\*)?$)", "_via", word))}
        # Failing that, an underscore may be left out: lam_a is lama, and p1_0 is p10.
        loose = {re.sub(r"(?<=[A-Za-z])_(?=[A-Za-z])", "", key)}
        if not re.match(r"(mu|psi|tau)\d", key):  # a sojourn time has one index: mu1,0 is not mu10
            loose.add(re.sub(r"^([A-Za-z]+\d)_(\d)(?!\d)", r"\1\2", key))
        for keys in (close, loose):
            found = sorted(name for key in keys for name in self._by_key.get(key, ()))
            if len(found) > 1:
                raise ModelError(f"{word} may be {' or '.join(found)}. Write one of those.")
            if found:
                return self.exact[found[0]]
        return None


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    """Reduce the spellings of a name to one: λ_{1}, λ₁ and lambda1 are all lam1."""
    name = re.sub(r"(?<=[{,]) +| +(?=[,}])", "", name)  # the spaces in p_{4, 11}
    name = re.sub(r"[^\w{}~^*']", "_", name)  # the comma or dot between two indices
    name = re.sub("[{}]", "", keyboard(name))
    name = re.sub("lamb?da", "lam", spelt_out(name))
    name = re.sub(r"(?<=[^\W\d_])_(?=\d)", "", name)  # the underscore before the first index
    return re.sub(r"^~([^^]*)", r"\1_up", name)  # a tilde marks a step that ends at the failure
