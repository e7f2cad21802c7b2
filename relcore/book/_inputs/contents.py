"""A book's ``_toc.yml``: the pages that it lists, and how one is added."""

import glob
from collections.abc import Iterator
from pathlib import Path

import yaml
from sphinx_external_toc.api import FileItem, GlobItem, SiteMap
from sphinx_external_toc.parsing import FILE_FORMATS, MalformedError, parse_toc_data

from relcore import ModelError

from .settings import configuration, read_mapping

TOC = "_toc.yml"
_SUFFIXES = (".md", ".ipynb", ".rst")


def _site_map(root: Path) -> SiteMap:
    content = read_mapping(root / TOC)
    try:
        return parse_toc_data(content)
    except (MalformedError, TypeError, ValueError) as error:
        raise ModelError(f"{TOC}: {error}.") from None


def pages(root: Path) -> list[Path]:
    """Return the files of the pages that exist, in order. Sphinx reports those that do not."""
    site_map = _site_map(root)

    def below(name: str) -> Iterator[Path]:
        exact = [root / name, *(root / f"{name}{suffix}" for suffix in _SUFFIXES)]
        others = sorted(root.glob(f"{glob.escape(name.lstrip('/'))}.*"))
        yield from [path for path in exact + others if path.is_file()][:1]
        for item in (item for tree in site_map[name].subtrees for item in tree.items):
            if isinstance(item, FileItem):
                yield from below(item)
            elif isinstance(item, GlobItem):
                yield from _matching(root, item)

    return list(dict.fromkeys(below(site_map.root.docname)))


def _matching(root: Path, pattern: str) -> list[Path]:
    from sphinx.util.matching import get_matching_files  # slow to import, and seldom needed

    excluded = ["_build", ".*", "**/.*", *(configuration(root).get("exclude_patterns") or [])]
    names = get_matching_files(root, [pattern + suffix for suffix in _SUFFIXES], excluded)
    return [root / name for name in sorted(names)]


def with_page(root: Path, name: str, after: str | None) -> bytes:
    """Return the table of contents with one more entry, and every other byte as it was.

    The page `name` follows the page `after`, or failing that comes last.
    """
    from sphinx.util.matching import patmatch

    site_map, original = _site_map(root), (root / TOC).read_bytes()
    if {name, f"{name}.md"} & set(site_map) or any(patmatch(name, g) for g in site_map.globs()):
        return original
    try:
        text = _inserted(original.decode(), name, after, site_map.file_format or "default")
        if set(parse_toc_data(yaml.safe_load(text))) == {*site_map, name}:
            return text.encode()
    except (yaml.YAMLError, MalformedError, UnicodeError):
        pass
    raise ModelError(f"Cannot tell where {name} goes in {TOC}. List it there, and try again.")


def _inserted(text: str, name: str, after: str | None, form: str) -> str:
    newline = "\r\n" if "\r\n" in text else "\n"
    text += "" if text.endswith("\n") else newline
    top = yaml.compose(text)
    entries = list(_entries(top))
    chosen = [e for e in entries if e[2].removesuffix(".md") == after]
    if not entries:
        last, lines = top, [f"{FILE_FORMATS[form].get_items_key(0)}:", f"  - file: {name}"]
    else:
        siblings, last, _ = (chosen or entries)[-1]
        if siblings.flow_style:
            end = last.end_mark.index
            return f"{text[:end]}, {{file: {name}}}{text[end:]}"
        dash = text.rindex("-", 0, last.start_mark.index)
        lines = [" " * (dash - text.rfind("\n", 0, dash) - 1) + f"- file: {name}"]
    while isinstance(last, yaml.CollectionNode) and last.value and not last.flow_style:
        last = last.value[-1][1] if isinstance(last, yaml.MappingNode) else last.value[-1]
    end = text.index("\n", last.end_mark.index - 1) + 1
    return text[:end] + "".join(line + newline for line in lines) + text[end:]


def _entries(node: yaml.Node) -> Iterator[tuple[yaml.SequenceNode, yaml.Node, str]]:
    """Yield each entry with its list and its page, after the entries nested in it."""
    if not isinstance(node, yaml.MappingNode):
        return
    for key, siblings in node.value:
        if isinstance(siblings, yaml.SequenceNode) and key.value != "meta":
            for entry in siblings.value:
                yield from _entries(entry)
                for field, value in entry.value if isinstance(entry, yaml.MappingNode) else []:
                    if field.value in ("file", "glob", "url"):
                        yield siblings, entry, value.value
