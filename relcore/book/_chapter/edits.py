"""What a reader typed into a notebook's parameters cell, or had papermill put after it."""

import ast
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from relcore import ModelError
from relcore._errors import suggestion
from relcore.book._inputs.parameters import Parameter, declarations

_INJECTED = "# Parameters\n"  # how papermill's cell begins


def edited(parameters: dict[str, Parameter], namespace: Mapping[str, Any]) -> dict[str, Parameter]:
    """Return the parameters, with any that the reader has declared in full.

    Any other name is refused, since the results would silently ignore it.
    """
    history = list(namespace.get("In", []))  # IPython's list of the cells that have run
    if (start := _find(history, parameters)) is None:
        return parameters
    injected = [cell for cell in history[start + 1 :] if cell.startswith(_INJECTED)]
    meanings, added = {p.meaning for p in parameters.values()}, dict[str, Parameter]()
    for line in history[start].splitlines():
        with suppress(ModelError):
            added |= {n: p for n, p in declarations(line, "").items() if p.meaning not in meanings}
    parameters = parameters | {name: p for name, p in added.items() if name not in parameters}
    for cell in (history[start], *injected[:1]):
        for name in sorted(_unused(cell) - parameters.keys()):
            hint = suggestion(name, parameters) or (
                " Declare it as 'name = default  # meaning; unit; range', or use another cell."
            )
            raise ModelError(f"Unknown parameter {name!r}.{hint}")
    return parameters


def cells_run(
    parameters: Mapping[str, Parameter], namespace: Mapping[str, Any]
) -> list[str | None]:
    """Return the cells that have run, with None for those that set the parameters."""
    cells = list(namespace.get("In", []))
    if (start := _find(cells, parameters)) is None:
        return []
    injected = "".join(cells[start + 1 : start + 2]).startswith(_INJECTED)
    return [*cells[:start], None, *cells[start + 1 + injected :]]


def _find(history: list[str], parameters: Mapping[str, Parameter]) -> int | None:
    return max((n for n, cell in enumerate(history) if _declares(cell, parameters)), default=None)


def _declares(cell: str, parameters: Mapping[str, Parameter]) -> bool:
    """Know the parameters cell by a comment of its own, or because it sets most of them."""
    comments = set(re.findall(r"(?m)^\w+ *=[^#\n]*# *([^;\n]*);", cell))
    if not {c.strip() for c in comments}.isdisjoint(p.meaning for p in parameters.values()):
        return True
    lines = [line for line in cell.splitlines() if line.strip() and not line.startswith("#")]
    plain = re.findall(r"(?m)^(\w+) *= *[-+.\d'\"]", cell)
    most = 2 * len(parameters.keys() & plain) >= max(len(parameters), len(lines))
    return most and not cell.startswith(_INJECTED)


def _unused(cell: str) -> set[str]:
    """Return the names that a cell sets and does not itself use."""
    try:
        names = [node for node in ast.walk(ast.parse(cell)) if isinstance(node, ast.Name)]
    except SyntaxError:
        return set()
    used = {name.id for name in names if not isinstance(name.ctx, ast.Store)}
    return {name.id for name in names} - used
