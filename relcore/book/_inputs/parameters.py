"""A chapter's parameters, read from its tagged cell, and the check of new values.

Each line of the cell is ``name = default  # meaning; unit; range``. A range is an interval
such as ``(0, inf)`` or ``[0, 1 - p3]``, a set of words such as ``{gamma, weibull}``, or ``file``.
"""

from __future__ import annotations

import ast
import math
import os
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from numbers import Real
from pathlib import Path
from typing import Any, TypeAlias

from relcore import ModelError
from relcore._errors import require_known
from relcore._types import Values

from .cells import code_cells

Value: TypeAlias = float | str

COUNT = "count"  # the unit of a parameter that takes no fraction
NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?")
_NUMBER_OR_INFINITY = re.compile(rf"{NUMBER.pattern}|[-+]?\.?inf(inity)?")
_TO_INFINITY = re.compile(r"\[ *-inf\b|\binf *\]")
_RANGE = re.compile(r"[\[(][^,]{1,200},[^,]{1,200}[\])]|\{.+\}|file")


class File(str):
    """A file's bare name, which is all that output may show. `path` opens it, or is None."""

    path: Path | None
    encoding: str | None  # as given by --encoding

    def __new__(cls, path: str | Path = "", encoding: str | None = None) -> File:
        self = super().__new__(cls, Path(path).name)
        self.encoding = encoding
        self.path = Path(path).absolute() if path else None
        return self

    def __eq__(self, other: object) -> bool:
        return self.path == other.path if isinstance(other, File) else str(self) == other

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


@dataclass(frozen=True)
class Parameter:
    name: str
    default: Value
    meaning: str
    unit: str
    range: str
    group: str = ""  # the comment line above it in the cell
    encoding: str | None = None  # of the file that it names

    @property
    def choices(self) -> list[str]:
        return self._inside if self.range[0] == "{" else []

    @cached_property
    def _inside(self) -> list[str]:
        """The two ends of an interval, or the words of a set."""
        return [part.strip() for part in self.range[1:-1].split(",")]

    @property
    def numeric(self) -> bool:
        return self.range[0] in "[("

    def read(self, value: Any) -> Value:
        """Return the value as a number, as one of the choices, or as a file that exists."""
        if self.numeric:
            number = math.nan
            if isinstance(value, Real) and not isinstance(value, bool):
                with suppress(OverflowError):
                    number = float(value)
                value = number
            elif _NUMBER_OR_INFINITY.fullmatch(text := str(value).strip().lower()):
                number = float(text.replace(".inf", "inf"))  # as YAML writes it
            if math.isfinite(number) or (math.isinf(number) and _TO_INFINITY.search(self.range)):
                return like(self.default, number)
            wanted = "a finite number"
        elif self.choices:
            for choice in self.choices:
                if choice.casefold() == str(value).strip().casefold():
                    return choice
            wanted = f"one of {', '.join(self.choices)}"
        elif isinstance(value, File):
            return value
        elif isinstance(value, str | Path):
            if value == "" or os.path.isfile(value := os.path.expanduser(value)):  # noqa: PTH111, PTH113 (these never raise)
                return File(value, self.encoding)
            raise ModelError(
                f"{self.name} must name a file, and there is none at {str(value)[:300]!r}."
            )
        else:
            wanted = "the name of a file"
        raise ModelError(f"{self.name} must be {wanted}, not {str(value).strip()[:60]!r}.")

    def check(self, values: Values) -> None:
        """Refuse this parameter's value if it is out of range."""
        if not self.numeric:
            return
        value: Any = values[self.name]
        if self.unit == COUNT and value % 1 > 0:
            raise ModelError(f"{self.name} must be a whole number, not {value}.")
        low, high = (_end(text, values) for text in self._inside)
        above = low < value or (low == value and self.range[0] == "[")
        if not (above and (value < high or (value == high and self.range[-1] == "]"))):
            raise ModelError(f"{self.name} must lie in {self.range}, not {show(value)}.")


Parameters: TypeAlias = dict[str, Parameter]  # by name, in the order of their cell


def _end(text: str, values: Values) -> float:
    """Return an end of a range. A formula is worked in exact decimals, so 1 - 0.7 is 0.3."""
    with suppress(ValueError):
        return float(text)
    import sympy as sp

    formula = _formula(text, tuple(n for n, v in values.items() if not isinstance(v, str)))
    number = formula.xreplace({s: sp.Rational(repr(values[s.name])) for s in formula.free_symbols})
    if not (number.is_extended_real and number.is_comparable):
        raise ModelError(f"The end {text!r} of a range has no real value at these parameters.")
    return float(number)


@lru_cache
def _formula(text: str, names: tuple[str, ...]) -> Any:
    import sympy as sp

    from relcore._formulas.parser import parse

    return parse(text, {name: sp.Symbol(name) for name in names} | {"inf": sp.oo})


def located(name: Any, *folders: Path) -> Any:
    """Return the path of a file in the first of `folders` that has it, or else `name` itself."""
    paths = [folder / name for folder in folders if isinstance(name, str) and name]
    return next(filter(os.path.isfile, paths), name)


def like(example: Any, value: Any) -> Any:
    """Return a whole value as an integer if `example` is one, so that a count stays a count."""
    whole = isinstance(example, int) and isinstance(value, float) and value.is_integer()
    return int(value) if whole and abs(value) < 1e9 else value  # NumPy's integers overflow


def own_files(values: Values) -> list[File]:
    """Return the user's own files among some values."""
    return [value for value in values.values() if isinstance(value, File) and value]


def show(value: Value) -> str:
    """Write a value in full, with no needless ".0"."""
    return value if isinstance(value, str) else repr(float(value)).removesuffix(".0")


def parameters_cell(chapter: Path) -> str:
    cells = [cell.source for cell in code_cells(chapter) if "parameters" in cell.tags]
    if len(cells) != 1:
        raise ModelError(f"{chapter.name} needs one code cell tagged 'parameters'.")
    return cells[0]


def declared(chapter: Path, encoding: str | None = None) -> Parameters:
    """Return the parameters of a chapter, in the order of its cell."""
    return declarations(parameters_cell(chapter), chapter.name, encoding)


def declarations(cell: str, place: str, encoding: str | None = None) -> Parameters:
    found, group = {}, ""
    for line in filter(str.strip, cell.splitlines()):
        if line.startswith("#"):
            group = line.lstrip("#").strip()
            continue
        code, _, comment = line.partition("#")
        name, _, default = (part.strip() for part in code.partition("="))
        try:
            meaning, unit, allowed = (part.strip() for part in comment.split(";"))
            if not (name.isidentifier() and _RANGE.fullmatch(allowed)):
                raise ValueError
            value = ast.literal_eval(default)
        except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
            raise ModelError(
                f"{place}: write {line[:200]!r} as 'name = default  # meaning; unit; range'."
            ) from None
        if allowed == "file" and value != "":
            raise ModelError(f'{place}: {name} names a file, so its default must be "".')
        parameter = Parameter(name, value, meaning, unit, allowed, group, encoding)
        found[name] = replace(parameter, default=parameter.read(value))
    return found


def resolve(parameters: Parameters, given: Values) -> dict[str, Value]:
    """Return a checked value for every parameter: the one given, or else its default."""
    require_known("parameter", given, parameters)
    values = {name: p.read(given.get(name, p.default)) for name, p in parameters.items()}
    for parameter in parameters.values():
        parameter.check(values)
    return values
