"""A parameter as a reader meets it: on an axis, in a caption, in a table, at round values."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal

from relcore import ModelError
from relcore._derive.notation import tex_name
from relcore._draw.lettering import plain
from relcore.book._inputs.parameters import Parameter, Value, show

from .text import literal, markdown_table

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_POWERS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def symbol(name: str) -> str:
    """Write a name in plain text: ``lam1`` as λ₁."""
    if not (parts := re.fullmatch(r"(\\[A-Za-z]+|[A-Za-z])(?:_\{(\d+)\})?", tex_name(name))):
        return name
    head, index = parts[1], (parts[2] or "").translate(_SUBSCRIPTS)
    if head[0] != "\\":
        return head + index
    case, word = "capital" if head[1].isupper() else "small", head[1:].replace("ambda", "amda")
    try:
        return unicodedata.lookup(f"greek {case} letter {word}") + index
    except KeyError:
        return name


def _decimal(value: Value) -> str:
    """Write 0.00001 as papers do, where Python has 1e-05."""
    small = not isinstance(value, str) and 1e-7 <= abs(value) < 1
    return f"{Decimal(show(value)):f}" if small else show(value)


def _is_symbol(name: str) -> bool:
    return len(name) == 1 or symbol(name) != name


def unit_text(parameter: Parameter) -> str:
    unit = "" if parameter.unit == "none" else parameter.unit
    return re.sub(r"\^(-?\w+)", _raised, unit)


def _raised(power: re.Match[str]) -> str:
    whole = re.fullmatch("-?[0-9]+", power[1])
    return power[1].translate(_POWERS) if whole else f" to the power {symbol(power[1])}"


def _unit(parameter: Parameter, escape: Callable[[str], str], power: Callable[[str], str]) -> str:
    """Return the unit, with a power such as that of ``time^eta`` raised."""
    parts = re.split(r"\^(-?\w+)", "" if parameter.unit == "none" else parameter.unit)
    parts[::2] = [" ".join(map(escape, part.split(" "))) for part in parts[::2]]
    parts[1::2] = map(power, parts[1::2])
    return "".join(parts)


def axis_label(parameter: Parameter, meaning: str = "") -> str:
    words = meaning or plain(parameter.meaning)
    unit = _unit(parameter, plain, lambda x: f"${{}}^{{{tex_name(x) if x.isidentifier() else x}}}$")
    if _is_symbol(parameter.name):
        words += f"{',' if words.count(' ') > 1 else ''} ${tex_name(parameter.name)}$"
    return f"{words} ({unit})" if unit else words


def stated(parameter: Parameter, value: Value) -> str:
    """Write "C₀ = 1000 Rs per unit time"."""
    return f"{symbol(parameter.name)} = {_decimal(value)} {unit_text(parameter)}".strip()


def parameter_table(parameters: Iterable[Parameter], values: Mapping[str, Value]) -> str:
    rows, group = [], ""
    for parameter in parameters:
        name = parameter.name
        if (own := parameter.group) != group:
            rows.append(["", "", f"**{literal(group := own)}**", "", ""])
        value = literal(_decimal(values[name]))
        value = value if values[name] == parameter.default else f"**{value}**"
        unit = _unit(parameter, literal, lambda x: f"<sup>{literal(symbol(x))}</sup>")
        sign = f"${tex_name(name)}$" if _is_symbol(name) else ""
        rows.append([sign, f"`{name}`", literal(parameter.meaning), value, unit])
    table = markdown_table(["symbol", "name", "meaning", "value", "unit"], rows)
    return f'<div class="relcore-parameters">\n\n{table}\n\n</div>'


def round_values(
    parameters: Mapping[str, Parameter],
    values: Mapping[str, Value],
    parameter: Parameter,
    factors: Iterable[Iterable[float]],
) -> list[float]:
    """Return round multiples of a parameter: of each list of factors, the first that is allowed."""

    def allowed(value: float) -> bool:
        try:
            for other in parameters.values():
                if other is parameter or name in other.range:
                    other.check({**values, name: value})
        except ModelError:
            return False
        return True

    name = parameter.name
    if not parameter.numeric:
        raise ModelError(f"{name} is not a number, so give the values to draw.")
    now = float(values[name]) or float(parameter.default) or 1.0
    near = now if float(f"{now:.2g}") == now else float(f"{now:.1g}")
    found: list[float] = []
    for choices in factors:
        trials = [*(float(f"{near * factor:.12g}") for factor in choices), float(values[name])]
        found += next(([x] for x in trials if x not in found and allowed(x)), [])
    return sorted(found)
