"""A parameter as a reader meets it: on an axis, in a caption, in a table, at round values."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress

from relcore import ModelError
from relcore._draw.lettering import plain
from relcore._formulas.notation import tex_name
from relcore._formulas.spelling import LETTERS
from relcore._types import Values
from relcore.book._inputs.parameters import Parameter, Parameters, Value, resolve

from .text import SUPERSCRIPTS, literal, markdown_table, number

_CHANGED = "Changed in this run"
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def symbol(name: str) -> str:
    """Write a name in plain text: ``lam1`` as λ₁, and ``outage_cost`` as words."""
    return _sign(name) or name.replace("_", " ")


def _sign(name: str) -> str:
    """Return the letter and subscript that a name stands for, or nothing if it is a word."""
    parts = re.fullmatch(r"(?:\\([A-Za-z]+)|([A-Za-z]))(?:_\{(\d+)\})?", tex_name(name))
    if not parts:
        return ""
    greek, latin, index = parts.groups("")
    return LETTERS.get(greek, greek) + latin + index.translate(_SUBSCRIPTS)


def called(parameter: Parameter) -> str:
    """Return what a reader calls a parameter: its symbol if it has one, or else its meaning."""
    return _sign(parameter.name) or parameter.meaning


def _written(value: Value) -> str:
    """Write a parameter's value in full, where a result would be rounded."""
    return value if isinstance(value, str) else number(value, 15)


def unit_text(
    parameter: Parameter, escape: Callable[[str], str] = str, power: str = " to the power {}"
) -> str:
    """Return the unit. Digits after a ``^`` are raised, and a symbol is set in `power`."""

    def raised(match: re.Match[str]) -> str:
        digits, name = match.groups()
        return digits.translate(SUPERSCRIPTS) if digits else power.format(symbol(name))

    unit = "" if parameter.unit == "none" else escape(parameter.unit)
    return re.sub(r"\^(?:(-?\d+)|(-?\w+))", raised, unit)


def axis_label(parameter: Parameter, meaning: str = "") -> str:
    words = meaning or plain(parameter.meaning)
    unit = unit_text(parameter, plain, "$^{{{}}}$")
    if _sign(parameter.name):
        comma = "," if words.count(" ") > 1 else ""
        words += f"{comma} ${tex_name(parameter.name)}$"
    return f"{words} ({unit})" if unit else words


def stated(parameter: Parameter, value: Value) -> str:
    """Write "C₀ = 1000 Rs per unit time"."""
    return f"{called(parameter)} = {_written(value)} {unit_text(parameter)}".strip()


def parameter_table(
    parameters: Iterable[Parameter],
    values: Values,
    baseline: Values,
) -> str:
    """List the parameters by group. Changed ones come first, as their group no longer fits them."""
    groups: dict[str, list[list[str]]] = {_CHANGED: []}
    for parameter in parameters:
        name = parameter.name
        group = parameter.group
        value = literal(_written(values[name]))
        before = ""
        if values[name] != baseline[name]:
            group = _CHANGED
            value = f"**{value}**"
            before = literal(_written(baseline[name]))
        sign = f"${tex_name(name)}$&ensp;" if _sign(name) else ""
        unit = unit_text(parameter, literal, "<sup>{}</sup>")
        row = [sign + literal(parameter.meaning), f"`{name}`", value, before, unit]
        groups.setdefault(group, []).append(row)
    rows = []
    for group, members in groups.items():
        if members and (group or groups[_CHANGED]):
            rows.append([f"**{literal(group) or 'Unchanged'}**", "", "", "", ""])
        rows += members
    table = markdown_table(["parameter", "name", "value", "baseline", "unit"], rows)
    return f'<div class="relcore-parameters">\n\n{table}\n\n</div>'


def round_values(
    parameters: Parameters, values: Values, parameter: Parameter, factors: Iterable[Iterable[float]]
) -> list[float]:
    """Return round multiples of a parameter: of each list of factors, the first that is allowed."""
    name = parameter.name
    if not parameter.numeric:
        raise ModelError(f"{name} is not a number, so give the values to draw.")
    now = float(values[name])
    start = now or float(parameter.default) or 1.0  # multiples of zero would all be alike
    if float(f"{start:.2g}") != start:  # a value of one or two digits is round already
        start = float(f"{start:.1g}")
    found: list[float] = []
    for choices in factors:
        # Twelve digits turn 0.30000000000000004 into 0.3.
        for trial in [*(float(f"{start * factor:.12g}") for factor in choices), now]:
            with suppress(ModelError):
                resolve(parameters, {**values, name: trial})
                if trial not in found:
                    found.append(trial)
                    break
    return sorted(found)
