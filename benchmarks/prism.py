"""Hand a model in the PRISM language to Storm."""

import tempfile
from pathlib import Path
from typing import Any


def storm_model(text: str, queries: str, numbers: type = float) -> tuple[Any, Any]:
    """Return Storm's chain and its parsed queries."""
    import stormpy

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.sm")
        path.write_text(f"ctmc\n{text}\n")
        program = stormpy.parse_prism_program(str(path))
    properties = stormpy.parse_properties(queries, program)
    return stormpy.build_model[numbers](program, properties), properties
