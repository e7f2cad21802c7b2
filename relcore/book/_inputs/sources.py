"""Where the book's sources are, and which commit they come from."""

import os
import re
import subprocess
from functools import cache
from pathlib import Path
from typing import Any

from relcore import ModelError, __version__
from relcore._errors import suggestion

from .yaml_text import read_yaml

STATIC = Path(__file__).parents[1] / "static"
NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")  # of a chapter or a figure
RECORD = "record.json"  # what the book's overview pages need from a chapter

# How a runner tells a notebook's kernel where to read and write.
CHAPTER_VARIABLE, OUTPUT_VARIABLE = "RELCORE_CHAPTER", "RELCORE_OUTPUT"
LINKS_VARIABLE = "RELCORE_FIGURE_LINKS"


def shipped() -> Path:
    """Return the sources inside an installed package, or the checkout that holds this file."""
    inside = STATIC.with_name("_source")
    return inside if inside.is_dir() else STATIC.parents[2]


def book_root() -> Path:
    """Return the current folder if it is a relcore book, and the shipped book otherwise."""
    here = Path.cwd()
    config = here / "_config.yml"
    ours = config.is_file() and b"relcore.book" in config.read_bytes()
    return here if ours and (here / "_toc.yml").is_file() else shipped()


def pages(root: Path) -> list[Path]:
    """Return the pages that the table of contents lists, in order."""

    def walk(entry: Any) -> list[str]:
        if isinstance(entry, dict):
            own = [str(entry[key]) for key in ("root", "file") if key in entry]
            return own + walk(list(entry.values()))
        return [name for item in entry for name in walk(item)] if isinstance(entry, list) else []

    found = [root / f"{name.removesuffix('.md')}.md" for name in walk(read_yaml(root / "_toc.yml"))]
    for page in found:
        if not page.is_file():
            raise ModelError(f"_toc.yml lists {page.relative_to(root)}, which does not exist.")
    return found


def chapters(root: Path) -> dict[str, Path]:
    """Return the pages that are notebooks, by name."""
    return {page.stem: page for page in pages(root) if _is_notebook(page)}


def _is_notebook(page: Path) -> bool:
    text = page.read_text(encoding="utf-8-sig")
    return text.startswith("---") and "kernelspec" in text.split("\n---", 1)[0]


def headings(page: Path) -> list[str]:
    """Return a page's headings, its title first."""
    prose = re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8-sig"))
    return re.findall(r"(?m)^#+ (.+)$", prose) or [page.stem]


def find_chapter(name: str) -> Path:
    """Find a chapter by its path, or by name: nearby first, then among those shipped."""
    if name.endswith(".md") or os.sep in name:
        if not Path(name).is_file():
            raise ModelError(f"There is no chapter file {name!r}.")
        return Path(name).resolve()
    if (running := Path(os.environ.get(CHAPTER_VARIABLE, ""))).stem == name and name:
        return running
    for folder in (Path("chapters"), Path("../chapters"), shipped() / "chapters"):
        if (path := folder / f"{name}.md").is_file() and _is_notebook(path):
            return path.resolve()
    known = chapters(book_root())
    raise ModelError(
        f"Unknown chapter {name!r}.{suggestion(name, known)} The chapters: {', '.join(known)}."
    )


def data_file(chapter: Path) -> Path:
    """Return where a chapter's data is: beside it, or in ``data`` next to its folder."""
    beside = chapter.with_suffix(".yml")
    return beside if beside.is_file() else chapter.parents[1] / "data" / beside.name


@cache
def provenance(root: Path) -> dict[str, str]:
    """Return relcore's version, and the commit and year of the sources under `root`."""
    stamp = "unknown unknown"
    if (root / ".git").exists():
        stamp = _ask_git(root) or stamp
    elif (root / "commit.txt").is_file():
        stamp = (root / "commit.txt").read_text()
    elif root != shipped():
        return provenance(shipped())
    commit, year = stamp.split()
    return {"version": __version__, "commit": commit, "year": year}


def _ask_git(root: Path) -> str | None:
    def git(*words: str) -> str:
        command = ["git", "-C", str(root), *words]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()

    try:
        stamp = git("log", "-1", "--format=%H %cd", "--date=format:%Y")
        return stamp.replace(" ", "-modified ") if git("status", "--porcelain", "-uno") else stamp
    except (OSError, subprocess.CalledProcessError):
        return None
