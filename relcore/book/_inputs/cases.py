"""A table of scenarios, read into named and checked sets of parameters."""

import re
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from relcore import ModelError
from relcore._errors import suggestion
from relcore._types import Values

from .parameters import Parameter, Parameters, Value, located, resolve
from .sheet import Body, decimal_mark, filled_rows, notify, read_number, read_sheet

MAX_CASES, MAX_SUMMARISED = 200, 100_000  # with a run for each, and with none
_FILE = r".+\.(csv|tsv|txt|xlsx)"
_NUMERIC = r"\W*\d[\W\deE]*"
_NAME_HEADING = r"(?i)(case|scenario)([\s_]+name)?|name|label|id"


@dataclass(frozen=True)
class Case:
    name: str
    values: dict[str, Value]
    place: str  # its table and row, for a message


def read_cases(
    path: Path,
    parameters: Parameters,
    shared: Values,
    encoding: str | None = None,
    summary_only: bool = False,
) -> list[Case]:
    """Read a case from each row. An empty cell takes its value from `shared`, or the default."""

    def known(row: list[Any]) -> int:
        return sum(_parameter(cell, parameters) is not None for cell in row)

    rows, top, delimiter = read_sheet(path, known, encoding)
    if not known(rows[top]):
        hints = (suggestion(cell, parameters) for cell in chain(*rows[:5]))
        raise ModelError(
            f"{path.name} has no header row that names a parameter.{next(filter(None, hints), '')} "
            f"The parameters: {', '.join(parameters)}."
        )
    body = filled_rows(rows, top)
    if not 0 < len(body) <= (MAX_SUMMARISED if summary_only else MAX_CASES):
        raise ModelError(
            f"{path.name} has {len(body):,} cases; it needs from 1 to 200. "
            "With --summary-only it may have 100,000."
        )
    columns, names = _columns(f"{path.name}, row {top + 1}", rows[top], body, parameters)
    numeric = [i for i, name in columns.items() if parameters[name].numeric]
    mark = decimal_mark({row.get(i) for row in body.values() for i in numeric}, delimiter)

    def read(parameter: Parameter, cell: Any) -> Value:
        if parameter.range == "file":
            cell = located(cell, path.parent)
        elif parameter.numeric and isinstance(cell, str):
            cell = read_number(cell, mark)
        return parameter.read(cell)

    common, cases = resolve(parameters, shared), list[Case]()
    for number, row in body.items():
        values, place = dict(common), f"{path.name}, row {number}"
        try:
            for i, name in columns.items():
                where = f", column {name}:"
                if i in row:
                    values[name] = read(parameters[name], row[i])
            where = ": column"  # the message of a check begins with the parameter's name
            for parameter in parameters.values():
                parameter.check(values)
        except ModelError as error:
            raise ModelError(f"{place}{where} {error}") from None
        label = str(row.get(names, f"case {len(cases) + 1}"))
        cases.append(Case(label.replace("\xa0", " "), values, place))
    return cases


def _parameter(heading: Any, parameters: Parameters) -> str | None:
    text = "".join(str(heading).split())
    alike = [name for name in parameters if name.casefold() == text.casefold()]
    if text in parameters:
        return text
    return alike[0] if len(alike) == 1 else None


def _columns(
    place: str, header: list[Any], body: Body, parameters: Parameters
) -> tuple[dict[int, str], Any]:
    """Return the parameter of each column, and which column holds the cases' names."""
    columns: dict[int, str] = {}
    titled, notes = [], []
    # A column that holds what a parameter might hold has a misspelt heading, and is no note.
    values = [re.escape(word) for parameter in parameters.values() for word in parameter.choices]
    if any(parameter.range == "file" for parameter in parameters.values()):
        values.append(_FILE)
    value = re.compile("|".join([_NUMERIC, *values]), re.IGNORECASE)
    for i, heading in enumerate(header):
        if name := _parameter(heading, parameters):
            if name in columns.values():
                raise ModelError(f"{place}, column {i + 1}: {name} has a column already.")
            columns[i] = name
        elif not (filled := {n: str(row[i]) for n, row in body.items() if i in row}):
            continue
        elif re.fullmatch(_NAME_HEADING, str(heading)) or (heading == "" and i == 0):
            titled.append(i)
        elif heading == "":
            raise ModelError(
                f"{place}: column {i + 1} has no heading, but row {min(filled)} fills it."
            )
        elif any(map(value.fullmatch, filled.values())):
            hint = suggestion(heading, parameters)
            raise ModelError(f"{place}, column {i + 1}: unknown parameter {heading!r}.{hint}")
        else:
            notes.append(i)
    texts = titled + notes
    for i in texts[1:]:
        notify(f"{place}: ignoring the text in column {header[i]!r}.")
    return columns, texts[0] if texts else None
