"""A paper's data file: who wrote it, and what it printed where."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from relcore import ModelError
from relcore._errors import suggestion

from .files import decode, read_bytes
from .parameters import NUMBER
from .yaml_text import read_yaml

_KINDS = {"numbers": "number", "formulas": "formula", "claims": "claim"}
_SECTIONS = ("source", "parameters", "notation", *_KINDS)
_TEX_LETTER = re.compile(
    r"\\[\"'`^~=.] ?(\{\w\}|\\i\b|\w)|\\[cvuHkr](\{\w\}| \w)|\\([&%_#]|[a-zA-Z]{1,2}\b)"
)


@dataclass(frozen=True)
class Item:
    """One thing that a paper printed."""

    id: str
    kind: str
    where: str
    printed: str
    reading: str = ""  # a formula as we read it, where the printed text cannot be parsed
    tolerance: str = ""  # relative, for a number read from a graph
    name: str = ""  # in words, for lists
    corrected: str = ""  # a wrong formula as it should have been printed


@dataclass(frozen=True)
class Paper:
    source: dict[str, str]
    parameters: dict[str, str]
    notation: dict[str, str]
    items: dict[str, Item]


def read_paper(path: Path, text: str | None = None) -> Paper:
    """Read a data file, or its `text` where a notebook carries that."""
    if text is None:
        text, guessed = decode(read_bytes(path), path.name)
        if guessed:  # and a wrong guess would misspell the authors
            raise ModelError(f"{path.name} is not in UTF-8. Save it so.")
    content = read_yaml(path, text)
    if not isinstance(content, dict) or not all(_is_section(x) for x in content.values()):
        raise ModelError(f"{path.name} must hold mappings under {', '.join(_SECTIONS)}.")
    for section in content.keys() - set(_SECTIONS):
        raise ModelError(
            f"{path.name}: unknown section {section!r}.{suggestion(section, _SECTIONS)}"
        )
    content = {section: entries or {} for section, entries in content.items()}
    for section in ("source", "parameters", "notation"):
        _check_text(f"{path.name}, {section}", content.get(section, {}))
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


def _is_section(entries: Any) -> bool:
    return isinstance(entries, dict) or entries == ""


def _check_text(place: str, entries: dict[str, Any]) -> None:
    for key in (key for key, value in entries.items() if not isinstance(value, str)):
        raise ModelError(f"{place}: {key} must be text. Put it in quotes.")


def _item(place: str, name: str, kind: str, entry: Any) -> Item:
    allowed = {field.name for field in fields(Item)} - {"id", "kind"}
    if not (isinstance(entry, dict) and {"where", "printed"} <= entry.keys()):
        raise ModelError(f"{place}: give where and printed.")
    for key in (key for key in entry if key not in allowed):
        hint = suggestion(key, allowed) or " Text with a comma needs quotes."
        raise ModelError(f"{place}: unknown key {key!r}.{hint}")
    _check_text(place, entry)
    item = Item(name, kind, **{key: value.strip() for key, value in entry.items()})
    for text in [item.printed] * (kind == "number") + [item.tolerance] * bool(item.tolerance):
        if not (len(text) < 100 and NUMBER.fullmatch(text) and math.isfinite(float(text))):
            raise ModelError(f"{place}: {text[:60]!r} is not a finite number.")
    if not 0 <= float(item.tolerance or 0) < 1:
        raise ModelError(
            f"{place}: a tolerance is relative, from 0 to below 1. For 5%, write 0.05."
        )
    return item


def venue(source: dict[str, str]) -> str:
    issue = source.get("volume", "") + (f"({source['number']})" if "number" in source else "")
    pages = ":" + source["pages"].replace("--", "–") if "pages" in source else ""
    return f"{source.get('journal', '')} {issue}{pages}".strip()


def readable(tex: str) -> str:
    r"""Turn a BibTeX field into plain text: ``M{\"u}ller`` into Müller. Stray marks are kept."""

    def letter(command: re.Match[str]) -> str:
        from pybtex.richtext import Text  # which a rerun rarely needs

        return str(Text.from_latex(re.sub(r"\{(\w)\}", r" \1", command[0])))

    text = _TEX_LETTER.sub(letter, tex).replace(r"\$", "$")
    for _ in range(5):  # levels of braces
        text = re.sub(r"(?:\\[a-z]+)?\{([^{}]*)\}", r"\1", text)
    return text


def reference(source: dict[str, str]) -> str:
    """Write a source as one line of plain text, from the fields that are known."""
    names = [readable(name) for name in re.split(r" and (?![^{]{0,200}\})", source["author"])]
    comma = "; " if any("," in name for name in names) else ", "
    authors = " and ".join(filter(None, [comma.join(names[:-1]), names[-1]]))
    title = f"“{readable(source['title'])}”" if "title" in source else ""
    line = ", ".join(filter(None, [authors, title, readable(venue(source)), source.get("year")]))
    link = f"doi:{source['doi']}" if "doi" in source else source.get("url", "")
    return " ".join(filter(None, [f"{line}.", readable(source.get("note", "")), link]))
