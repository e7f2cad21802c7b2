"""Where a book's sources are, and what a citation says of them."""

import os
import re
from contextlib import suppress
from datetime import date
from functools import cache
from pathlib import Path

from markdown_it import MarkdownIt
from mdit_py_plugins.front_matter import front_matter_plugin

from relcore import ModelError, __version__
from relcore._errors import require_known

from .commit import stamp
from .contents import TOC, pages
from .settings import identity

STATIC = Path(__file__).parents[1] / "static"
NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")  # of a chapter or a figure
RECORD = "record.json"  # what the book's overview pages need from a chapter

# How a runner tells a notebook's kernel where to write, and how the page reaches the figures.
OUTPUT_VARIABLE, LINKS_VARIABLE = "RELCORE_OUTPUT", "RELCORE_FIGURE_LINKS"


def styles(*names: str) -> str:
    return "".join((STATIC / name).read_text(encoding="utf-8") for name in names)


def shipped() -> Path:
    """Return the sources inside an installed package, or the checkout that holds this file."""
    inside = STATIC.with_name("_source")
    return inside if inside.is_dir() else STATIC.parents[2]


def here() -> Path:
    """Return the current folder, or its parent from inside a book's chapters or data."""
    folder = Path.cwd()
    inside = folder.name in ("chapters", "data") and (folder.parent / TOC).is_file()
    return folder.parent if inside else folder


def book_root() -> Path:
    """Return the current folder if it holds a relcore book or chapter, else the shipped book."""
    folder = here()
    config = folder / "_config.yml"
    ours = config.is_file() and b"relcore.book" in config.read_bytes()
    if (ours and (folder / TOC).is_file()) or any(map(_is_chapter, folder.glob("chapters/*.md"))):
        return folder
    with suppress(ModelError):  # another book's faults are not ours to report
        if chapters(folder):
            return folder
    return shipped()


def book_of(chapter: Path) -> Path:
    """Return the folder of the book that a chapter belongs to, or would."""
    for folder in chapter.parents:
        if (folder / TOC).is_file() and (folder in chapter.parents[:2] or chapter in pages(folder)):
            return folder
    return chapter.parents[1] if chapter.parent.name == "chapters" else chapter.parent


def chapters(root: Path, plain: bool = False) -> dict[str, Path]:
    """Return a book's chapters by name, and with `plain` its other MyST notebooks too.

    With no table of contents, they are in ``chapters``.
    """
    found: dict[str, Path] = {}
    listed = pages(root) if (root / TOC).is_file() else sorted(root.glob("chapters/*.md"))
    for page in (page for page in listed if _is_chapter(page, plain)):
        if found.setdefault(page.stem, page) != page:
            raise ModelError(
                f"{found[page.stem].relative_to(root)} and {page.relative_to(root)} would give "
                "their figures the same IDs. Rename one."
            )
    return found


def _is_chapter(page: Path, plain: bool = False) -> bool:
    """Tell a MyST notebook that makes a ``Chapter`` from any other page."""
    if page.suffix != ".md" or not page.is_file():
        return False
    front, _, body = page.read_text(encoding="utf-8-sig", errors="replace").partition("\n---")
    made = "relcore" in body and re.search(r"\bChapter\(", body)
    return front.startswith("---") and "kernelspec" in front and bool(made or plain)


def headings(page: Path) -> list[str]:
    """Return a page's headings as they are written, its title first."""
    parser = MarkdownIt().use(front_matter_plugin).disable("inline")
    tokens = parser.parse(page.read_text(encoding="utf-8-sig", errors="replace"))
    found = [tokens[n + 1].content for n, t in enumerate(tokens) if t.type == "heading_open"]
    return found or [page.stem]


def find_chapter(name: str) -> Path:
    """Find a chapter by its path, or by name: nearby first, then among those shipped."""
    if name.endswith(".md") or os.sep in name:
        if not Path(name).is_file():
            raise ModelError(f"There is no chapter file {name!r}.")
        return Path(name).resolve()
    for folder in (Path("chapters"), Path("../chapters")):
        if _is_chapter(path := folder / f"{name}.md"):
            return path.resolve()
    known = chapters(shipped()) | chapters(book_root())
    require_known("chapter", [name], known)
    return known[name]


def data_file(chapter: Path) -> Path:
    """Return where a chapter's data is: beside it, or in ``data`` next to its folder or book."""
    name = f"{chapter.stem}.yml"
    places = [chapter.parent, chapter.parent.parent / "data", book_of(chapter) / "data"]
    return next((p for p in places if (p / name).is_file()), places[-1]) / name


@cache
def provenance(root: Path) -> dict[str, str]:
    """Return relcore's version, and what cites the book in `root`.

    The keys are version, commit, year, book, author, url, repository and doi.
    """
    recorded = root / "commit.txt"  # as a wheel or a source archive has it
    if root == shipped() and not (root / ".git").exists():
        found = recorded.read_text() if recorded.is_file() else None
    else:
        found = stamp(root)
    commit, year = (found or f"unknown {date.today().year}").split()
    return {"version": __version__, "commit": commit, "year": year} | identity(root)
