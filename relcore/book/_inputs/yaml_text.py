"""Read YAML with every scalar kept as text."""

from pathlib import Path
from typing import Any

import yaml

from relcore import ModelError


class _TextLoader(yaml.BaseLoader):
    """Keeps every scalar as text, so 0.9290 keeps its zero and 1e-5 is not YAML's string."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        mapping = super().construct_mapping(node, deep)
        keys = [key.value for key, _ in node.value]
        for key in (key for key in mapping if keys.count(key) > 1):
            raise yaml.YAMLError(f"{key!r} is given twice")
        return mapping


def read_yaml(path: Path, text: str | None = None) -> Any:
    try:
        return yaml.load(path.read_bytes() if text is None else text, _TextLoader)
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        where = f", line {mark.line + 1}" if mark else ""
        problem = getattr(error, "problem", None) or error
        raise ModelError(f"{path.name}{where}: {problem}.") from None
