"""A chapter's parameters, read from its tagged cell, and the check of new values.

Each line of the cell is ``name = default  # meaning; unit; range``. A range is an interval
such as ``(0, inf)`` or ``[0, 1 - p3]``, or a set of words such as ``{gamma, weibull}``.
"""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any, TypeAlias

import jupytext
import sympy as sp

from relcore import ModelError
from relcore._derive.parser import parse
from relcore._errors import suggestion

Value: TypeAlias = float | str

_LINE = re.compile(
    r"(\w+) *= *([^#]+?) *# *([^;]+?) *; *([^;]+?) *; *([\[(][^,]+,[^,]+[\])]|\{.+\}) *"
)
NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


@dataclass(frozen=True)
class Parameter:
    name: str
    default: Value
    meaning: str
    unit: str
    range: str

    @property
    def choices(self) -> list[str]:
        return (
            [word.strip() for word in self.range[1:-1].split(",")] if self.range[0] == "{" else []
        )

    def read(self, value: Any) -> Value:
        """Return the value as a number, or as one of the choices."""
        text = str(value).strip()
        if self.choices:
            for choice in (c for c in self.choices if c.casefold() == text.casefold()):
                return choice
            raise ModelError(f"{self.name} must be one of {', '.join(self.choices)}, not {text!r}.")
        numeric = isinstance(value, Real) and not isinstance(value, bool)
        if not ((numeric or NUMBER.fullmatch(text)) and math.isfinite(float(value))):
            raise ModelError(f"{self.name} must be a finite number, not {text[:60]!r}.")
        return float(value)

    def check(self, values: Mapping[str, Value]) -> None:
        if self.choices:
            return
        # Exact decimals, so that 0.7 and 0.3 sum to 1.
        exact = {n: sp.Rational(repr(v)) for n, v in values.items() if not isinstance(v, str)}
        ends = self.range[1:-1].split(",")
        low, high = (parse(end, exact | {"inf": sp.oo}) for end in ends)
        allowed = sp.Interval(low, high, self.range[0] == "(", self.range[-1] == ")")
        if exact[self.name] not in allowed:
            raise ModelError(
                f"{self.name} must lie in {self.range}, not {show(values[self.name])}."
            )


def show(value: Value) -> str:
    """Write a value in full, with no needless ".0"."""
    return value if isinstance(value, str) else repr(float(value)).removesuffix(".0")


def read_notebook(chapter: Path) -> Any:
    try:
        return jupytext.reads(chapter.read_text(encoding="utf-8-sig"), fmt="md:myst")
    except Exception as error:  # jupytext lets the errors of several parsers through
        raise ModelError(f"{chapter.name} is not a MyST notebook in UTF-8: {error}") from None


def declared(chapter: Path) -> dict[str, Parameter]:
    """Return the parameters of a chapter, in the order of its cell."""
    cells = [c for c in read_notebook(chapter).cells if "parameters" in c.metadata.get("tags", [])]
    if len(cells) != 1:
        raise ModelError(f"{chapter.name} needs one code cell tagged 'parameters'.")
    found = {}
    for line in cells[0].source.splitlines():
        if not line.strip() or line.startswith("#"):
            continue
        try:
            name, default, *words = _LINE.fullmatch(line).groups()  # type: ignore[union-attr]
            value = ast.literal_eval(default)
        except (AttributeError, ValueError, SyntaxError):
            raise ModelError(
                f"{chapter.name}: write {line!r} as 'name = default  # meaning; unit; range'."
            ) from None
        found[name] = Parameter(name, Parameter(name, 0, *words).read(value), *words)
    return found


def resolve(parameters: Mapping[str, Parameter], given: Mapping[str, Any]) -> dict[str, Value]:
    """Return a checked value for every parameter: the one given, or else its default."""
    for name in given:
        if name not in parameters:
            raise ModelError(f"Unknown parameter {name!r}.{suggestion(name, parameters)}")
    values = {name: p.read(given.get(name, p.default)) for name, p in parameters.items()}
    for parameter in parameters.values():
        parameter.check(values)
    return values
