"""BibTeX entries, from plain text and from the fields of a data file."""

import re
from collections.abc import Mapping
from urllib.parse import quote

from pybtex.bibtex.utils import split_name_list

from relcore._draw.lettering import FROM_SUBSCRIPTS, MATH
from relcore._formulas.notation import tex_text
from relcore.book._inputs.paper import Source, venue

_BRACES = {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"}
_OURS = ("cite_as", "copy")  # the keys of a source that are not BibTeX's


def from_plain(text: str) -> str:
    """Write plain text as TeX. BibTeX counts even escaped braces, so they are spelt out."""
    tex = tex_text(text).replace(r"\{", _BRACES["{"]).replace(r"\}", _BRACES["}"])
    lowered = re.sub("[₀-₉]+", lambda m: f"$_{{{m[0].translate(FROM_SUBSCRIPTS)}}}$", tex)
    return re.sub(r"(?<!\\)\$\$", "", lowered).replace("−", "$-$")  # noqa: RUF001


def from_source(text: str) -> str:
    """Keep the TeX in a field of a data file, and escape what could not be meant as TeX."""
    # Blank out the pairs of braces, from the inside. One that is left has no partner, and is
    # spelt out, or the entry would end in the wrong place.
    unpaired = text
    while pair := re.search(r"\{[^{}]*\}", unpaired):
        unpaired = unpaired.replace(pair[0], " " * len(pair[0]))
    text = "".join(map(_BRACES.get, unpaired, text))
    # A backslash must not escape a brace that was spelt out above, or the field's closing one.
    text = re.sub(r"\\(?=\\textbrace)|\\$", "", text)
    parts = re.split(f"({MATH})", text)
    loose = r"(?<!\\)[&%#_$^Α-Ωα-ω]"  # noqa: RUF001
    parts[::2] = [re.sub(loose, lambda m: tex_text(m[0]), part) for part in parts[::2]]
    return "".join(parts)


def address(text: str) -> str:
    """Return a DOI or URL as it is, but for what no address may hold."""
    return re.sub(r"[{}\\\s]", lambda match: quote(match[0]), text.strip())


def names(tex: str) -> str:
    """Keep whole a name that has more commas than BibTeX can read."""
    return " and ".join(f"{{{n}}}" if n.count(",") > 2 else n for n in split_name_list(tex))


def original(key: str, source: Source) -> str:
    """Write the entry for a paper."""
    given = {name.lower(): text for name, text in source.items() if name not in _OURS}
    kind = "article" if {"journal", "title", "year"} <= given.keys() else "misc"
    if kind == "misc" and "journal" in given:  # which styles would not print for a misc
        given["howpublished"] = venue(given)
        given |= dict.fromkeys(("journal", "volume", "number", "pages"), "")
    fields = {}
    for name, text in given.items():
        tex = address(text) if name in ("doi", "url") else from_source(text)
        if name in ("author", "editor"):
            tex = names(tex)
        elif name == "title":
            tex = f"{{{tex}}}"  # or a style would change its capitals
        fields[re.sub(r"[^a-z0-9]", "-", name)] = tex
    return entry(kind, key, fields)


def entry(kind: str, key: str, fields: Mapping[str, str]) -> str:
    """Write an entry from its fields in TeX. Empty fields are left out."""
    key = re.sub(r"[^\w:.-]", "-", key)
    lines = [f"    {name} = {{{' '.join(tex.split())}}}" for name, tex in fields.items() if tex]
    return f"@{kind}{{{key},\n" + ",\n".join(lines) + "\n}\n"
