"""A paper's data file: who wrote it, and what it printed where."""

import math
import re
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, TypeAlias

from relcore import ModelError
from relcore._errors import suggestion

from .files import read_unicode
from .parameters import NUMBER
from .yaml_text import mapping, read_yaml

Source: TypeAlias = dict[str, str]  # a paper's fields in BibTeX, with cite_as and copy

_KINDS = {"numbers": "number", "formulas": "formula", "claims": "claim"}
_TEXTS = ("source", "parameters", "notation")  # the sections that map names to text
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

    @property
    def text(self) -> str:
        return self.reading or self.printed


@dataclass(frozen=True)
class Paper:
    source: Source
    parameters: dict[str, str]
    notation: dict[str, str]
    items: dict[str, Item]


def read_paper(path: Path, text: str | None = None) -> Paper:
    """Read a data file, or its `text` where a notebook carries that."""
    content = mapping(path.name, read_yaml(path, read_unicode(path) if text is None else text))
    _check_keys(path.name, content, [*_TEXTS, *_KINDS])
    source, parameters, notation = (_texts(f"{path.name}, {x}", content.get(x)) for x in _TEXTS)
    if not {"cite_as", "author"} <= source.keys():
        raise ModelError(f"{path.name}: source needs cite_as and author.")
    items: dict[str, Item] = {}
    for section, kind in _KINDS.items():
        for name, entry in mapping(f"{path.name}, {section}", content.get(section)).items():
            if name in items:
                raise ModelError(f"{path.name}: the id {name!r} is used twice.")
            items[name] = _item(f"{path.name}, {name}", name, kind, entry)
    return Paper(source, parameters, notation, items)


def _check_keys(place: str, entries: dict[str, Any], known: list[str]) -> None:
    for key in entries:
        if key not in known:
            hint = suggestion(key, known) or " Text with a comma needs quotes."
            raise ModelError(f"{place}: unknown key {key!r}.{hint}")


def _texts(place: str, content: Any) -> dict[str, str]:
    texts = {}
    for key, value in mapping(place, content).items():
        if not isinstance(value, str):
            raise ModelError(f"{place}: {key} must be text. Put it in quotes.")
        texts[key] = value.strip()
    return texts


def _item(place: str, name: str, kind: str, content: Any) -> Item:
    entry = _texts(place, content)
    if not {"where", "printed"} <= entry.keys():
        raise ModelError(f"{place}: give where and printed.")
    _check_keys(place, entry, [field.name for field in fields(Item)[2:]])  # all but id and kind
    item = Item(name, kind, **entry)
    is_number = len(item.printed) < 100 and NUMBER.fullmatch(item.printed)
    if kind == "number" and not (is_number and math.isfinite(float(item.printed))):
        raise ModelError(f"{place}: {item.printed[:60]!r} is not a finite number.")
    tolerance = item.tolerance or "0"
    if not (NUMBER.fullmatch(tolerance) and 0 <= float(tolerance) < 1):
        raise ModelError(
            f"{place}: a tolerance is relative, from 0 to below 1. For 5%, write 0.05."
        )
    return item


def venue(source: Source) -> str:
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


def reference(source: Source) -> str:
    """Write a source as one line of plain text, from the fields that are known."""
    names = [readable(name) for name in re.split(r" and (?![^{]{0,200}\})", source["author"])]
    comma = "; " if any("," in name for name in names) else ", "
    authors = " and ".join(filter(None, [comma.join(names[:-1]), names[-1]]))
    title = f"“{readable(source['title'])}”" if "title" in source else ""
    line = ", ".join(filter(None, [authors, title, readable(venue(source)), source.get("year")]))
    link = f"doi:{source['doi']}" if "doi" in source else source.get("url", "")
    return " ".join(filter(None, [f"{line}.", readable(source.get("note", "")), link]))
