"""A paper's data file: who wrote it, and what it printed where."""

from __future__ import annotations

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from relcore import ModelError
from relcore._errors import suggestion

from .parameters import NUMBER
from .yaml_text import read_yaml

_KINDS = {"numbers": "number", "formulas": "formula", "claims": "claim"}
_SECTIONS = ("source", "parameters", "notation", *_KINDS)


@dataclass(frozen=True)
class Item:
    """One thing that a paper printed."""

    id: str
    kind: str
    where: str
    printed: str
    reading: str = ""  # a formula as we read it, where the printed text cannot be parsed
    tolerance: str = ""  # relative, for a number read from a graph


@dataclass(frozen=True)
class Paper:
    source: dict[str, str]
    parameters: dict[str, str]
    notation: dict[str, str]
    items: dict[str, Item]


def read_paper(path: Path) -> Paper:
    content = read_yaml(path)
    if not isinstance(content, dict) or not all(isinstance(x, dict) for x in content.values()):
        raise ModelError(f"{path.name} must hold mappings under {', '.join(_SECTIONS)}.")
    for section in content.keys() - set(_SECTIONS):
        raise ModelError(
            f"{path.name}: unknown section {section!r}.{suggestion(section, _SECTIONS)}"
        )
    if not {"cite_as", "author"} <= content.get("source", {}).keys():
        raise ModelError(f"{path.name}: source needs cite_as and author.")
    items: dict[str, Item] = {}
    for section, kind in _KINDS.items():
        for name, entry in content.get(section, {}).items():
            if name in items:
                raise ModelError(f"{path.name}: the id {name!r} is used twice.")
            items[name] = _item(f"{path.name}, {name}", name, kind, entry)
    return Paper(
        content["source"], content.get("parameters", {}), content.get("notation", {}), items
    )


def _item(place: str, name: str, kind: str, entry: Any) -> Item:
    allowed = {field.name for field in fields(Item)} - {"id", "kind"}
    if not (isinstance(entry, dict) and {"where", "printed"} <= entry.keys() <= allowed):
        raise ModelError(f"{place}: give where and printed, and at most reading or tolerance.")
    item = Item(name, kind, **{key: str(value).strip() for key, value in entry.items()})
    for text in filter(None, [item.printed if kind == "number" else "", item.tolerance]):
        if not NUMBER.fullmatch(text):
            raise ModelError(f"{place}: {text!r} is not a number.")
    return item


def venue(source: dict[str, str]) -> str:
    issue = source.get("volume", "") + (f"({source['number']})" if "number" in source else "")
    pages = ":" + source["pages"].replace("--", "–") if "pages" in source else ""
    return f"{source.get('journal', '')} {issue}{pages}".strip()


def reference(source: dict[str, str]) -> str:
    """Write a source as one line of plain text, from the fields that are known."""
    names = source["author"].split(" and ")
    authors = " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    title = f"“{source['title']}”" if "title" in source else ""
    line = ", ".join(filter(None, [authors, title, venue(source), source.get("year")]))
    return f"{line}. {source.get('note', '')}".strip()
