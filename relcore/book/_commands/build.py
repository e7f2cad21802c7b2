"""``relcore build``: execute every chapter, then build the site around the executed notebooks."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import yaml

from relcore import ModelError
from relcore.book._inputs import sources
from relcore.book._inputs.contents import TOC, pages
from relcore.book._inputs.settings import EXTENSION, configuration, setting

from .execute import Job, execute
from .new import start_book
from .pdf import BROWSERS, find_chromium, print_page
from .publish import staging

PDF = "relcore.pdf"
_SECONDS = 3600  # for Sphinx, which also executes any plain notebooks


def build(root: Path, destination: Path, pdf: bool) -> None:
    browser = find_chromium()
    if pdf and browser is None:
        raise ModelError(f"--pdf needs one of {', '.join(BROWSERS)} on PATH.")
    chapters, cited = sources.chapters(root), sources.provenance(root)
    print(f"Building “{cited['book']}”.", file=sys.stderr)
    with staging(destination, "build") as (finished, scratch):
        jobs = [
            Job(path, scratch / "jobs" / name, name, sources.way_up(root, path) + "figures/")
            for name, path in chapters.items()
        ]
        execute(sorted(jobs, key=lambda job: -job.chapter.stat().st_size))  # long ones first
        (scratch / "results").mkdir()
        for job in jobs:
            shutil.move(job.folder, scratch / "results" / job.chapter.stem)
        config = _configuration(root, destination, pdf)
        (scratch / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")
        print("Building the pages.", file=sys.stderr)
        shutil.move(_sphinx(root, scratch, "html"), finished / "html")
        if pdf and browser:
            print("Printing the PDF.", file=sys.stderr)
            front = pages(root)[0].relative_to(root).with_suffix(".html")
            page = _sphinx(root, scratch, "singlehtml") / front
            print_page(browser, page, finished / PDF, cited["url"])
            shutil.copyfile(finished / PDF, finished / "html" / PDF)


def _is_strict(root: Path) -> bool:
    """Warnings are errors in a relcore book. Another Jupyter Book keeps its own standards."""
    return EXTENSION in (setting(configuration(root), "sphinx.extra_extensions") or [])


def _configuration(root: Path, destination: Path, pdf: bool) -> dict[str, Any]:
    """Return the book's settings with relcore's added, for a file that lies elsewhere."""
    config = configuration(root)
    sphinx = config["sphinx"] = config.get("sphinx") or {}
    named = sphinx.get("extra_extensions") or []
    named = [named] if isinstance(named, str) else named
    sphinx["extra_extensions"] = [*named, "sphinx-mathjax-offline", EXTENSION]
    local = sphinx.get("local_extensions") or {}
    sphinx["local_extensions"] = {name: str(root / path) for name, path in local.items()}
    sphinx["config"] = (sphinx.get("config") or {}) | {"relcore_pdf": PDF if pdf else ""}
    cited = sources.provenance(root)
    config |= {"title": cited["book"], "author": cited["author"]}
    config.setdefault("copyright", cited["year"])
    config.setdefault("only_build_toc_files", _is_strict(root))
    written = Path(os.path.relpath(destination.resolve() / "html", root)).as_posix()
    hidden = [".*", "**/.relcore-*", written]
    config["exclude_patterns"] = [*(config.get("exclude_patterns") or []), *hidden]
    return config


def _sphinx(root: Path, scratch: Path, builder: str) -> Path:
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    command += [str(root), "--config", str(scratch / "_config.yml"), "-q"]
    command += ["--path-output", builder, "--builder", builder]
    command += ["-W", "-n", "--keep-going"] if _is_strict(root) else []
    environment = {sources.OUTPUT_VARIABLE: str(scratch / "results"), "NO_COLOR": "1"}
    try:
        done = subprocess.run(
            command,
            cwd=scratch,
            env=os.environ | environment | {"PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise ModelError(f"The pages were not built within {_SECONDS} seconds.") from None
    # Jupyter Book's own traceback, which follows Sphinx's messages, adds nothing to them.
    messages = done.stderr.rpartition("\nTraceback (most")[0] if done.returncode else ""
    print(
        (messages or done.stderr).replace(f"{root}{os.sep}", ""),
        end="\n" * bool(messages),
        file=sys.stderr,
    )
    if done.returncode:
        raise ModelError("The pages did not build; the messages above say why.")
    return scratch / builder / "_build" / builder


def main(options: argparse.Namespace) -> None:
    root = sources.book_root()
    if not (root / TOC).is_file():
        print("These chapters had no book. Wrote", ", ".join(start_book(root)), file=sys.stderr)
    build(root, options.output, options.pdf)
    print(f"Open {options.output / 'html' / 'index.html'}")
    if options.pdf:
        print(f"The PDF is {options.output / PDF}")
