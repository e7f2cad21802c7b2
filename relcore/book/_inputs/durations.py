"""A maintenance log: lives and repair times, some of them unfinished."""

import math
import re
import sys
from pathlib import Path
from typing import Any

import pandas as pd

from relcore import ModelError

from .parameters import NUMBER
from .sheet import Rows, decimal_mark, read_number, read_sheet

_HEADINGS = {
    "life": r"life|lives|life ?time|up ?time|time (to|between) failures?|ttf|tbf",
    "repair": r"repairs?|repair times?|down ?time|time to repair|ttr",
    "status": r"status|failed|event",
    "censored": r"censored|suspended|(still )?running",
}
_YES, _NO = {"yes", "y", "true", "1", "x"}, {"no", "n", "false", "0"}
_ENDED = {"failed": True, "failure": True, "f": True}
_ENDED |= dict.fromkeys(["running", "still running", "censored", "suspended", "c", "s"], False)
_UNIT = re.compile(r"(.*?)(?: ?[(\[](.*)[)\]]| (?:in )?(h|hrs?|hours?|days?|min|minutes))?")


def read_durations(path: str | Path, encoding: str | None = None) -> pd.DataFrame:
    """Read a maintenance log from a CSV or xlsx file, as forgivingly as a table of scenarios.

    The file has the columns ``life`` and ``repair``, in hours. A time that had not ended when
    the log was taken is followed by ``+``; for a life, a column ``status`` may say ``running``.
    The table returned has a row for each time: its ``kind`` (life or repair), ``hours``, and
    whether it is ``censored``.
    """
    path = Path(path)
    rows, delimiter = read_sheet(path, lambda rows: _header(rows)[0], encoding)
    top = _header(rows)[1]
    columns = _columns(f"{path.name}, row {top + 1}", rows[top] if rows else [])
    body = {
        number: {role: _text(row[i]) if i < len(row) else "" for role, i in columns.items()}
        for number, row in enumerate(rows[top + 1 :], top + 2)
    }
    cells = [
        row[columns[k]]
        for row in rows[top + 1 :]
        for k in ("life", "repair")
        if columns[k] < len(row)
    ]
    mark = decimal_mark([c.rstrip("+ ") for c in cells if isinstance(c, str)], delimiter)
    found = []
    for number, row in body.items():
        if any(cell != "" for cell in rows[number - 1][len(rows[top]) :]):
            raise ModelError(f"{path.name}, row {number} has more cells than there are headings.")
        for kind in (kind for kind in ("life", "repair") if row[kind]):
            cell = rows[number - 1][columns[kind]]
            try:
                censored = row[kind].endswith("+")
                censored = _is_censored(row, censored) if kind == "life" else censored
                found.append((kind, _hours(cell, mark), censored))
            except ModelError as error:
                raise ModelError(f"{path.name}, row {number}, column {kind}: {error}") from None
    table = pd.DataFrame(found, columns=["kind", "hours", "censored"])
    return table.astype({"hours": float, "censored": bool})


def _text(cell: Any) -> str:
    return " ".join(str(cell).casefold().replace("_", " ").split()).removesuffix(".0")


def _role(heading: Any) -> tuple[str | None, str]:
    """Return what a heading names, and its unit."""
    name, *units = _UNIT.fullmatch(_text(heading)[:100]).groups("")  # type: ignore[union-attr]
    return next((r for r, words in _HEADINGS.items() if re.fullmatch(words, name)), None), "".join(
        units
    )


def _header(rows: Rows) -> tuple[int, int]:
    counts = [len({_role(cell)[0] for cell in row} - {None}) for row in rows[:50]] or [0]
    return max(counts), counts.index(max(counts))


def _columns(place: str, header: list[Any]) -> dict[str, int]:
    columns: dict[str, int] = {}
    for i, heading in enumerate(header):
        role, unit = _role(heading)
        if role is None:
            continue
        if role in columns:
            raise ModelError(f"{place}, column {i + 1}: {role} has a column already.")
        if role in ("life", "repair") and not re.fullmatch(r"(h|hrs?|hours?)?", unit):
            raise ModelError(f"{place}: give {role} in hours, not in {unit!r}.")
        columns[role] = i
    if missing := [kind for kind in ("life", "repair") if kind not in columns]:
        raise ModelError(f"{place}: no column is headed {' or '.join(missing)}. A log needs both.")
    if others := [str(h) for i, h in enumerate(header) if h != "" and i not in columns.values()]:
        print(f"{place}: ignoring the columns {others}.", file=sys.stderr)
    return columns


def _hours(cell: Any, mark: str | None) -> float:
    text = read_number(cell.rstrip("+ "), mark) if isinstance(cell, str) else str(cell)
    if "%" in str(cell) or not (NUMBER.fullmatch(text) and 0 < float(text) < math.inf):
        raise ModelError(f"a time must be a positive number of hours, not {str(cell)[:60]!r}.")
    return float(text)


def _is_censored(row: dict[str, str], marked: bool) -> bool:
    said = {True} if marked else set()
    for role in ("status", "censored"):
        if word := row.get(role):
            if word not in (*_ENDED, *_YES, *_NO):
                raise ModelError(f"the status must be failed or running, not {word[:60]!r}.")
            said.add(not _ENDED.get(word, (word in _YES) == (role == "status")))
    if len(said) > 1:
        raise ModelError("it is marked both as failed and as running.")
    return True in said
