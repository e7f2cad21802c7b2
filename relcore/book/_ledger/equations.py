"""Renewal equations: the model's, written as papers print them, and whether two are the same.

Both are turned into Laplace-Stieltjes transforms. There a Stieltjes convolution is a product, an
ordinary one is a product over s, and a density q is s times its c.d.f. Q. Two equations are the
same if the transforms are, as polynomials in the kernel and the unknowns.
"""

import re
from collections.abc import Iterable

import sympy as sp

from relcore import Derivation, ModelError
from relcore._derive.parser import parse
from relcore._errors import suggestion
from relcore._types import State

ORDINARY, STIELTJES = r"[©Ⓒⓒ⊙⊛]|\(c\)", r"[Ⓢⓢ]|○s|\(s\)"
_MEASURES = ("mtsf", "reliability", "availability")
_FUNCTION = re.compile(r"\b([^\W\d_]+)_?(\d+)(?:[,._](\d+))?(?:_via(\d+)|\^\((\d+)\))? ?\(t\)")
_FREE_TERMS = ("M", "W", "Z")


def renewal_equation(
    derivation: Derivation,
    left: str,
    measure: str | None,
    states: Iterable[State] | None,
    jumps: Iterable[tuple[State, State]] | None,
) -> str:
    """Write the model's equation for the unknown `left`, such as ``A0(t)``."""
    if sum(choice is not None for choice in (measure, states, jumps)) != 1:
        raise ModelError("Say what the equation is for: give one of measure, states and jumps.")
    if measure not in (None, *_MEASURES):
        raise ModelError(f"Unknown measure {measure!r}.{suggestion(measure, _MEASURES)}")
    steps = derivation._steps
    graph, number, stops = steps.graph, steps.number, measure in ("mtsf", "reliability")
    letter, start = _unknown(left)
    periods = steps.up_periods if stops else steps.periods
    starts = {number[i]: i for i in periods if not (stops and graph.failed[i])}
    if start not in starts:
        raise ModelError(f"{left} has no equation: periods begin only in states {sorted(starts)}.")
    i = starts[start]
    counted = {(graph.find(source), graph.find(target)) for source, target in jumps or ()}
    if counted & periods[i].moves.keys():
        raise ModelError(f"{left} has no equation in Q alone: a counted jump is inside a period.")

    is_cdf = measure == "mtsf" or jumps is not None
    timed = ~graph.failed if states is None else graph.mask(tuple(states))
    terms = [f"M{start}(t)"] if not is_cdf and timed[list(periods[i].stay)].any() else []
    for k, j in periods[i].chance:
        route = f"{start}{',' * (max(start, number[j]) > 9)}{number[j]}"
        route += f"_via{number[k]}(t)" if k != i else "(t)"
        onward = f"{letter}{number[j]}(t)"
        if stops and graph.failed[j]:
            terms += [f"Q{route}"] if is_cdf else []
        elif is_cdf:
            terms.append(f"Q{route} Ⓢ {f'[1 + {onward}]' if (k, j) in counted else onward}")
        else:
            terms.append(f"q{route} © {onward}")
    return f"{left} = {' + '.join(terms) or 0}"


def same_equation(first: str, second: str) -> bool:
    return bool(sp.expand(_transform(first) - _transform(second)) == 0)


def _unknown(left: str) -> tuple[str, int]:
    if not (found := _FUNCTION.fullmatch(left.strip())):
        raise ModelError(f"A renewal equation starts as 'A0(t) =' does, not with {left!r}.")
    return found[1], int(found[2])


def _transform(equation: str) -> sp.Expr:
    left, _, right = " ".join(equation.split()).partition("=")
    letter, names = _unknown(left)[0], {"s": sp.Symbol("s")}

    def transformed(function: re.Match[str]) -> str:
        head, first, second, via, bracketed = function.groups()
        if head in ("q", "Q"):
            if not second and len(first) != 2:
                raise ModelError(f"Write {function[0]} with a comma between its two states.")
            i, j = (first, second) if second else (first[0], first[1])
            name = f"Q{i}to{j}via{via or bracketed or ''}"
        elif head in (letter, *_FREE_TERMS) and not (second or via or bracketed):
            name = f"{'X' if head == letter else 'M'}{first}"
        else:
            raise ModelError(f"{function[0]} is not q, Q, {letter}, M, W or Z of a state.")
        names[name] = sp.Symbol(name)
        return f"(s * {name})" if head == "q" else f"({name})"

    right = re.sub(STIELTJES, " Ⓢ ", re.sub(ORDINARY, " © ", right))
    if re.search(r"\(t\)[\s)\]}]*[*\w(\[{]", right):
        raise ModelError(f"{equation!r} has a plain product. Write a convolution as © or Ⓢ.")
    text = _FUNCTION.sub(transformed, f"{left} - ({right})")
    return parse(text.replace("©", "/ s *").replace("Ⓢ", "*"), names)
