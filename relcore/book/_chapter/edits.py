"""What a reader typed into a notebook's parameters cell, or had papermill put after it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from relcore import ModelError
from relcore._errors import suggestion
from relcore.book._inputs.parameters import Parameters, declarations

_INJECTED = "# Parameters\n"  # how papermill's cell begins
_DECLARED = re.compile(r"(?m)^(\w+) *=.*#.*;.*;.*")
_GIVEN = re.compile(r"""(?m)^(\w+) *= *[-+.\d'"]""")  # a name that is given a plain value


def edited(parameters: Parameters, namespace: Mapping[str, Any]) -> Parameters:
    """Return the parameters, with any that the reader has declared in full.

    The parameters cell is the latest to have run that declares one of them, or, with its comments
    deleted, does little but set most of them. Any other name that it sets and does not use is
    refused, since the results would silently ignore it.
    """
    parameters = dict(parameters)
    injected = ""
    for cell in reversed(namespace.get("In", [])):  # IPython's list of the cells that have run
        if parameters.keys() & _DECLARED.findall(cell):
            break
        lines = re.findall(r"(?m)^\w", cell)
        if cell.startswith(_INJECTED):
            injected = cell
        elif 2 * len(parameters.keys() & _GIVEN.findall(cell)) >= max(len(parameters), len(lines)):
            break
    else:
        return parameters
    meanings = {p.meaning for p in parameters.values()}  # under a new name, one is a misspelling
    for line in _DECLARED.finditer(cell):
        with suppress(ModelError):
            new = declarations(line[0], "")[line[1]]
            if new.meaning not in meanings:
                parameters.setdefault(new.name, new)
    code = re.sub("#.*", "", f"{cell}\n{injected}")
    for name in re.findall(r"(?m)^(\w+) *=", code):
        if name not in parameters and not re.search(rf"=.*\b{name}\b", code):
            hint = suggestion(name, parameters) or (
                " Declare it as 'name = default  # meaning; unit; range', or use another cell."
            )
            raise ModelError(f"Unknown parameter {name!r}.{hint}")
    return parameters
