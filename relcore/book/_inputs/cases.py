"""A table of scenarios, read into named and checked sets of parameters."""

import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import Any

from relcore import ModelError
from relcore._errors import suggestion

from .parameters import Parameter, Value, resolve
from .sheet import Rows, decimal_mark, read_number, read_sheet

MAX_CASES = 200
_VALUE = re.compile(r"\W*\d[\W\deE]*")
_NAME_HEADINGS = {"case", "name", "scenario", "label", "id", "case name", "scenario name"}


@dataclass(frozen=True)
class Case:
    name: str
    values: dict[str, Value]


def read_cases(
    path: Path,
    parameters: Mapping[str, Parameter],
    shared: Mapping[str, Any],
    encoding: str | None = None,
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
    if not 0 < len(body) <= MAX_CASES:
        raise ModelError(f"{path.name} has {len(body)} cases; it needs from 1 to {MAX_CASES}.")
    columns, names = _columns(f"{path.name}, row {top + 1}", rows[top], body, parameters)
    cells = [row[i] for row in body.values() for i in columns if i < len(row)]
    mark, cases = decimal_mark(cells, delimiter), list[Case]()
    for number, row in body.items():
        given = dict(shared)
        for i, name in columns.items():
            if i < len(row) and (cell := row[i]) != "":
                try:
                    cell = read_number(cell, mark) if isinstance(cell, str) else cell
                    given[name] = parameters[name].read(cell)
                except ModelError as error:
                    raise ModelError(f"{path.name}, row {number}, column {name}: {error}") from None
        try:
            values = resolve(parameters, given)
        except ModelError as error:
            raise ModelError(f"{path.name}, row {number}: column {error}") from None
        label = str(row[names]) if names is not None and names < len(row) else ""
        cases.append(Case(label.replace("\xa0", " ") or f"case {len(cases) + 1}", values))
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


def _columns(
    place: str, header: list[Any], body: dict[int, list[Any]], parameters: Mapping[str, Parameter]
) -> tuple[dict[int, str], int | None]:
    """Return the parameter of each column, and which column holds the cases' names."""
    columns: dict[int, str] = {}
    titled, notes = [], []
    choices = {choice for parameter in parameters.values() for choice in parameter.choices}
    for i, (heading, *cells) in enumerate(zip_longest(header, *body.values(), fillvalue="")):
        filled = {number: str(cell) for number, cell in zip(body, cells, strict=True) if cell != ""}
        plain = " ".join(str(heading).casefold().replace("_", " ").split())
        if name := _parameter(heading, parameters):
            if name in columns.values():
                raise ModelError(f"{place}, column {i + 1}: {name} has a column already.")
            columns[i] = name
        elif not filled:
            continue
        elif plain in _NAME_HEADINGS or (not plain and i == 0):
            titled.append(i)
        elif not plain:
            raise ModelError(
                f"{place}: column {i + 1} has no heading, but row {min(filled)} fills it."
            )
        elif any(_VALUE.fullmatch(cell) or cell.lower() in choices for cell in filled.values()):
            hint = suggestion(heading, parameters)
            raise ModelError(f"{place}, column {i + 1}: unknown parameter {heading!r}.{hint}")
        else:
            notes.append(i)
    texts = titled + notes
    for i in texts[1:]:
        print(f"{place}: ignoring the text in column {header[i]!r}.", file=sys.stderr)
    return columns, texts[0] if texts else None
