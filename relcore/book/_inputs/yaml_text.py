"""Read YAML with every scalar kept as text, so that 0.9290 keeps its zero.

The value is built from the parser's events. That lets its size be counted as it grows, with
each alias at its full length.
"""

import re
from pathlib import Path
from typing import Any

import yaml

from relcore import ModelError

MAX_VALUES, MAX_DEPTH = 200_000, 30
FENCE = re.compile(r"^(?:```|~~~)[`~]*[ \w]*\r?$", re.MULTILINE)  # of Markdown
_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
# Text pasted from a web page or a word processor has these, and YAML takes them for letters.
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")


def read_yaml(path: Path, text: str) -> Any:
    """Return the text of the file `path` as nested dictionaries, lists and strings."""
    builder = _Builder(FENCE.sub("", _INVISIBLE.sub("", _ODD_SPACE.sub(" ", text))))
    try:
        return builder.document()
    except (yaml.YAMLError, UnicodeError) as error:
        mark = getattr(error, "problem_mark", None) or builder.mark
        where = f", line {mark.line + 1}" if mark else ""
        problem = getattr(error, "problem", None) or str(error).splitlines()[0]
        if mark and re.match(r" *\t", "".join(text.splitlines()[mark.line : mark.line + 1])):
            problem = "indent with spaces, not with a tab"
        raise ModelError(f"{path.name}{where}: {problem}.") from None


class _Builder:
    def __init__(self, text: str) -> None:
        self.events, self.size = yaml.parse(text, _PARSER), 0
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.mark: Any = None

    def document(self) -> Any:
        found = [self.value(next(self.events), 0) for e in self.events if _starts_document(e)]
        if len(found := [content for content in found if content != ""]) > 1:
            raise yaml.YAMLError("it holds several documents, parted by '---'; keep one")
        return found[0] if found else None

    def value(self, event: Any, depth: int) -> Any:
        self.mark, before = event.start_mark, self.size
        if depth > MAX_DEPTH:
            raise yaml.YAMLError(f"it is nested more than {MAX_DEPTH} deep")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise yaml.YAMLError(f"the alias *{event.anchor} has no anchor before it")
            value, size = self.anchors[event.anchor]
            self.grow(size)
            return value
        if isinstance(event, yaml.ScalarEvent):
            value = event.value
            self.grow(1 + len(value) // 50)
        else:
            self.grow(1)
            value = []
            while not isinstance(inner := next(self.events), yaml.CollectionEndEvent):
                value.append(self.value(inner, depth + 1))
            if isinstance(event, yaml.MappingStartEvent):
                self.mark = event.start_mark
                value = _mapping(value)
        if event.anchor:
            self.anchors[event.anchor] = value, self.size - before
        return value

    def grow(self, size: int) -> None:
        self.size += size
        if self.size > MAX_VALUES:
            raise yaml.YAMLError(f"it holds over {MAX_VALUES:,} values, with aliases written out")


def _starts_document(event: Any) -> bool:
    return isinstance(event, yaml.DocumentStartEvent)


def _mapping(keys_and_values: list[Any]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in zip(keys_and_values[::2], keys_and_values[1::2], strict=True):
        if not isinstance(key, str):
            raise yaml.YAMLError("a key must be plain text")
        if key in mapping:
            raise yaml.YAMLError(f"{key[:60]!r} is given twice")
        mapping[key] = value
    merged = mapping.pop("<<", [])
    for defaults in merged if isinstance(merged, list) else [merged]:
        if not isinstance(defaults, dict):
            raise yaml.YAMLError("'<<' takes a mapping")
        mapping |= {key: value for key, value in defaults.items() if key not in mapping}
    return mapping
