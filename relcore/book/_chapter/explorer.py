"""A panel of sliders that evaluates and plots a study's closed forms in the browser."""

import json
from collections.abc import Mapping
from contextlib import suppress
from html import escape

import sympy as sp

from relcore import ModelError
from relcore._errors import require_known
from relcore._formulas.parser import parse
from relcore.book._display.quantities import called, unit_text
from relcore.book._inputs.parameters import Parameter, Parameters
from relcore.book._inputs.sources import styles

from .study import Study

_OURS = ("gamma", "lowergamma", "uppergamma", "erf", "erfc")  # in numerics.js
# What a bracket of a range demands of a value, and which way it forgives an end's rounding.
_BRACKETS = {"(": "> {}", "[": ">= {} - {}", ")": "< {}", "]": "<= {} + {}"}


def panel(
    chapter: str,
    key: str,
    parameters: Parameters,
    study: Study,
    sliders: Mapping[str, tuple[float, float]],
    shown: Mapping[str, str],
    break_even: tuple[str, str] | None,
) -> str:
    """Return the panel as self-contained HTML. `key` names its settings in the page's address."""
    closed = study.derive()
    price, profit = break_even or ("", "")
    require_known("measure", filter(None, [*shown, profit]), closed)
    if not all(parameters[name].numeric for name in sliders):
        raise ModelError("Only a parameter that is a number can have a slider.")
    if not (sliders and shown and all(low < high for low, high in sliders.values())):
        raise ModelError("The panel needs a measure, and sliders that each run from low to high.")
    formulas = [closed[name] for name in shown]
    outputs = list(shown.items())
    if break_even:
        formulas += [_root(closed[profit], profit, price), closed[profit]]
        outputs.append(("break-even", f"Break-even {called(parameters[price])}"))
    ranged = [p for p in parameters.values() if p.numeric]
    settings = {
        "chapter": chapter,
        "key": key,
        "values": study.values,
        "symbols": sorted({s.name for formula in formulas for s in formula.free_symbols}),
        "sliders": [_slider(parameters[name], *ends) for name, ends in sliders.items()],
        "ranges": [f"{p.name} must lie in {p.range}." for p in ranged],
        "outputs": outputs,
        "plotted": list(shown).index(profit) if profit in shown else 0,
        "price": price,
        "profit": shown.get(profit, profit),
    }
    style = styles("explorer.css")
    scripts = styles("numerics.js", "chart.js", "explorer.js")
    in_script = {name: sp.Symbol(f"v.{name}") for name in parameters} | {"inf": sp.oo}
    tests = ", ".join(_allowed(p, in_script) for p in ranged)
    return (
        f'<style>{style}</style><div class="relcore-explorer tex2jax_ignore mathjax_ignore" '
        f'id="{escape(key)}-explorer" '
        f'data-settings="{escape(json.dumps(settings))}">'
        "<p>The sliders need JavaScript, and in Jupyter a trusted notebook.</p></div>"
        f"<script>(() => {{\n{scripts}\n"
        f"const root = document.currentScript?.previousElementSibling ?? "
        f"document.getElementById({json.dumps(key + '-explorer')});\n"
        f"explore(root, (v) => {{\n{_javascript(formulas)}\n}}, (v) => [{tests}].indexOf(false));\n"
        "})();</script>"
    )


def _root(formula: sp.Expr, measure: str, name: str) -> sp.Expr:
    """Return the price at which a profit is zero."""
    price = sp.Symbol(name)
    if (slope := formula.diff(price)).has(price) or slope == 0:
        raise ModelError(f"The panel needs {measure} to be linear in {name}.")
    return -formula.xreplace({price: 0}) / slope


def _slider(parameter: Parameter, low: float, high: float) -> dict[str, object]:
    sign = called(parameter)
    unit = unit_text(parameter)
    return {
        "name": parameter.name,
        "symbol": sign,
        "meaning": parameter.meaning,
        "low": float(low),
        "high": float(high),
        "axis": f"{sign} ({unit})" if unit else sign,
    }


def _allowed(parameter: Parameter, in_script: dict[str, sp.Expr]) -> str:
    """Write the test of a range in JavaScript."""
    low, high = parameter.range.split(",")
    tests = []
    for bracket, text in [(low[0], low[1:]), (high[-1], high[:-1])]:
        end = parse(text, in_script)
        slack = 0 if end.is_number else 1e-15  # an end such as 1 - p3 may be out by rounding
        tests.append(f"v.{parameter.name} " + _BRACKETS[bracket].format(sp.jscode(end), slack))
    return " && ".join(tests)


def _javascript(formulas: list[sp.Expr]) -> str:
    """Write the body of a function of `v`, which works out each shared part once."""
    shared, results = sp.cse(formulas, symbols=sp.numbered_symbols("$"), order="none")
    lines = [f"const {name} = {_code(value)};" for name, value in shared]
    return "\n".join([*lines, f"return [{', '.join(map(_code, results))}];"])


def _code(formula: sp.Expr) -> str:
    """Write a formula in JavaScript. Its shared parts begin with $, and all else is in `v`."""
    inputs = {s: sp.Symbol(f"v.{s}") for s in formula.free_symbols if s.name[0] != "$"}
    ours = {name: name for name in _OURS}
    if not formula.has(sp.Sum, sp.I):  # SymPy would write these, though JavaScript lacks them
        with suppress(NotImplementedError, ValueError):
            return sp.jscode(
                formula.xreplace(inputs), user_functions=ours, order="none", strict=True
            )
    raise ModelError(f"The panel cannot evaluate these closed forms, which hold {formula}.")
