"""A panel of sliders that evaluates a study's closed forms in the browser."""

import json
from collections.abc import Mapping
from html import escape

import sympy as sp

from relcore import ModelError
from relcore.book._inputs.parameters import Parameter
from relcore.book._inputs.sources import STATIC

from .study import Study


def panel(
    chapter: str,
    parameters: Mapping[str, Parameter],
    study: Study,
    sliders: Mapping[str, tuple[float, float]],
    shown: Mapping[str, str],
    break_even: tuple[str, str],
    reset: str,
) -> str:
    """Return the panel as self-contained HTML."""
    closed = study.derive()
    name, measure = break_even
    price = sp.Symbol(name)
    if (slope := closed[measure].diff(price)).has(price):
        raise ModelError(f"The panel needs {measure} to be linear in {name}.")
    outputs = {key: closed[key] for key in shown}
    outputs["break-even"] = -closed[measure].subs(price, 0) / slope
    settings = {
        "chapter": chapter,
        "reset": reset,
        "values": study.values,
        "sliders": [
            {"name": key, "low": low, "high": high, "meaning": parameters[key].meaning}
            for key, (low, high) in sliders.items()
        ],
        "outputs": [*shown.items(), ("break-even", f"Break-even {name}")],
    }
    script = (STATIC / "explorer.js").read_text(encoding="utf-8")
    return (
        f'<div class="relcore-explorer" id="{chapter}-explorer" '
        f'data-settings="{escape(json.dumps(settings))}">'
        "<p>The sliders need JavaScript, and in Jupyter a trusted notebook.</p></div>"
        f'<script>(() => {{\n{script}\nexplore(document.getElementById("{chapter}-explorer"), '
        f"(v) => {{\n{_javascript(outputs)}\n}});\n}})();</script>"
    )


def _javascript(outputs: Mapping[str, sp.Expr]) -> str:
    formulas = sp.Tuple(*outputs.values())
    if formulas.has(sp.Integral):
        raise ModelError("The panel needs closed forms, but this model's hold an integral.")
    formulas = formulas.xreplace({s: sp.Symbol(f"v.{s.name}") for s in formulas.free_symbols})
    shared, results = sp.cse(list(formulas))

    def code(expression: sp.Expr) -> str:
        return sp.jscode(expression, user_functions={"gamma": "gammaFunction"})

    steps = [f"const {symbol} = {code(value)};" for symbol, value in shared]
    return "\n".join([*steps, f"return [{', '.join(map(code, results))}];"])
