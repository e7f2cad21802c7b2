"""A table of scenarios, read into named and checked sets of parameters."""

import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial
from itertools import zip_longest
from pathlib import Path
from typing import Any

from relcore import ModelError
from relcore._errors import suggestion

from .parameters import Parameter, Value, located, resolve
from .sheet import Rows, decimal_mark, read_number, read_sheet

MAX_CASES, MAX_SUMMARISED = 200, 100_000  # with a run for each, and with none
_FILE = re.compile(r".+\.(csv|tsv|txt|xlsx)", re.IGNORECASE)
_VALUE = re.compile(r"\W*\d[\W\deE]*")
# A finite number that reads the same under either decimal mark, unlike 1.200.
_PLAIN = re.compile(r"-?(0\.\d+|\d{1,20}(\.(\d\d?|\d{4,}))?)([eE][-+]?\d\d?)?")
_NAME_HEADINGS = {"case", "name", "scenario", "label", "id", "case name", "scenario name"}


@dataclass(frozen=True)
class Case:
    name: str
    values: dict[str, Value]
    place: str  # its table and row, for a message


def read_cases(
    path: Path,
    parameters: Mapping[str, Parameter],
    shared: Mapping[str, Any],
    encoding: str | None = None,
    summary_only: bool = False,
) -> list[Case]:
    """Read a case from each row. An empty cell takes its value from `shared`, or the default."""
    rows, delimiter = read_sheet(path, lambda rows: _header(rows, parameters)[0], encoding)
    known, top = _header(rows, parameters)
    if not known:
        hints = (suggestion(cell, parameters) for row in rows[:5] for cell in row if cell)
        raise ModelError(
            f"{path.name} has no header row that names a parameter.{next(filter(None, hints), '')} "
            f"The parameters: {', '.join(parameters)}."
        )
    body = {n: row for n, row in enumerate(rows[top + 1 :], top + 2) if any(c != "" for c in row)}
    limit = MAX_SUMMARISED if summary_only else MAX_CASES
    if not 0 < len(body) <= limit:
        more = f" With --summary-only it may have {MAX_SUMMARISED:,}." * (not summary_only)
        raise ModelError(
            f"{path.name} has {len(body):,} cases; it needs from 1 to {limit:,}.{more * bool(body)}"
        )
    columns, names = _columns(f"{path.name}, row {top + 1}", rows[top], body, parameters)
    numeric = [i for i, name in columns.items() if parameters[name].numeric]

    @cache
    def mark() -> str | None:
        cells = (row[i] for row in body.values() for i in numeric if i < len(row))
        return decimal_mark(cells, delimiter)

    def read(parameter: Parameter, cell: Any) -> Value:
        if parameter.range == "file":
            cell = located(cell, path.parent)
        elif parameter.numeric and isinstance(cell, str):
            if _PLAIN.fullmatch(cell):  # as nearly every cell of a large table is
                return float(cell)
            cell = read_number(cell, mark())
        return parameter.read(cell)

    common, cases = resolve(parameters, shared), list[Case]()
    checked = [p for name, p in parameters.items() if p.coupled or name in columns.values()]
    for number, row in body.items():
        values, place = dict(common), f"{path.name}, row {number}"
        for i, name in columns.items():
            if i < len(row) and row[i] != "":
                try:
                    values[name] = read(parameters[name], row[i])
                except ModelError as error:
                    raise ModelError(f"{place}, column {name}: {error}") from None
        try:
            for parameter in checked:
                parameter.check(values)
        except ModelError as error:
            raise ModelError(f"{place}: column {error}") from None
        label = str(row[names]) if names is not None and names < len(row) else ""
        cases.append(Case(label.replace("\xa0", " ") or f"case {len(cases) + 1}", values, place))
    return cases


def _parameter(heading: Any, parameters: Mapping[str, Parameter]) -> str | None:
    text = "".join(str(heading).split())
    alike = [name for name in parameters if name.casefold() == text.casefold()]
    return text if text in parameters else alike[0] if len(alike) == 1 else None


def _header(rows: Rows, parameters: Mapping[str, Parameter]) -> tuple[int, int]:
    """Return the most parameters that any row names, and the first row that does."""
    find = partial(_parameter, parameters=parameters)
    counts = [sum(find(cell) is not None for cell in row) for row in rows[:50]] or [0]
    return max(counts), counts.index(max(counts))


def _is_value(cell: str, choices: set[str], files: bool) -> bool:
    named = cell.lower() in choices or (files and _FILE.fullmatch(cell))
    return bool(named or _VALUE.fullmatch(cell))


def _columns(
    place: str, header: list[Any], body: dict[int, list[Any]], parameters: Mapping[str, Parameter]
) -> tuple[dict[int, str], int | None]:
    """Return the parameter of each column, and which column holds the cases' names."""
    columns: dict[int, str] = {}
    titled, notes = [], []
    choices = {choice.lower() for parameter in parameters.values() for choice in parameter.choices}
    files = any(parameter.range == "file" for parameter in parameters.values())
    for i, (heading, *cells) in enumerate(zip_longest(header, *body.values(), fillvalue="")):
        plain = " ".join(str(heading).casefold().replace("_", " ").split())
        if name := _parameter(heading, parameters):
            if name in columns.values():
                raise ModelError(f"{place}, column {i + 1}: {name} has a column already.")
            columns[i] = name
        elif not (filled := {n: str(c) for n, c in zip(body, cells, strict=True) if c != ""}):
            continue
        elif plain in _NAME_HEADINGS or (not plain and i == 0):
            titled.append(i)
        elif not plain:
            raise ModelError(
                f"{place}: column {i + 1} has no heading, but row {min(filled)} fills it."
            )
        elif any(_is_value(cell, choices, files) for cell in filled.values()):
            hint = suggestion(heading, parameters)
            raise ModelError(f"{place}, column {i + 1}: unknown parameter {heading!r}.{hint}")
        else:
            notes.append(i)
    texts = titled + notes
    for i in texts[1:]:
        print(f"{place}: ignoring the text in column {header[i]!r}.", file=sys.stderr)
    return columns, texts[0] if texts else None
