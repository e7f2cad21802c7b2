"""``relcore build``: execute every chapter, then build the site around the executed notebooks."""

import argparse
import os
import re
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
from .kernel import own_kernel
from .new import start_book
from .pdf import find_chromium, print_page
from .publish import staging

PDF = "relcore.pdf"
_SECONDS = 3600  # for Sphinx, which also executes any plain notebooks
# Each kernel says this of its connection, which stays within the machine.
_KERNEL_NOTICE = re.compile(r".*Kernel is running over TCP without encryption.*\n")


def main(options: argparse.Namespace) -> None:
    root = sources.book_root()
    if not (root / TOC).is_file():
        print("These chapters had no book. Wrote", ", ".join(start_book(root)), file=sys.stderr)
    browser = find_chromium()
    if options.pdf and browser is None:
        raise ModelError("--pdf needs Chromium or Chrome, on PATH or in its usual place.")
    cited = sources.provenance(root)
    print(f"Building “{cited['book']}”.", file=sys.stderr)
    with staging(options.output, "build") as (finished, scratch):
        jobs = []
        for name, path in sources.chapters(root).items():
            way_up = "../" * len(path.parent.relative_to(root).parts)
            jobs.append(Job(path, scratch / "results", name, f"{way_up}figures/"))
        execute(sorted(jobs, key=lambda job: -job.chapter.stat().st_size))  # long ones first
        config = _configuration(root, options.output, options.pdf)
        (scratch / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")
        print("Building the pages.", file=sys.stderr)
        shutil.move(_sphinx(root, scratch, "html"), finished / "html")
        if options.pdf and browser:
            print("Printing the PDF.", file=sys.stderr)
            front = pages(root)[0].relative_to(root).with_suffix(".html")
            page = _sphinx(root, scratch, "singlehtml") / front
            print_page(browser, page, finished / PDF, cited["url"])
            shutil.copyfile(finished / PDF, finished / "html" / PDF)
    print(f"Open {options.output / 'html' / 'index.html'}")
    if options.pdf:
        print(f"The PDF is {options.output / PDF}")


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
    hidden = [".*", "**/.relcore-*"]
    if (written := destination.resolve() / "html").is_relative_to(root):
        hidden.append(written.relative_to(root).as_posix())
    config["exclude_patterns"] = [*(config.get("exclude_patterns") or []), *hidden]
    return config


def _sphinx(root: Path, scratch: Path, builder: str) -> Path:
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    command += [str(root), "--config", str(scratch / "_config.yml"), "-q"]
    command += ["--path-output", builder, "--builder", builder]
    if _is_strict(root):
        command += ["-W", "-n", "--keep-going"]
    variables = {
        "NO_COLOR": "1",
        "PYTHONIOENCODING": "utf-8",
        sources.OUTPUT_VARIABLE: str(scratch / "results"),
    }
    try:
        with own_kernel() as kernels:  # for plain notebooks, which Sphinx executes
            done = subprocess.run(
                command,
                cwd=scratch,
                env=os.environ | variables | kernels,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=_SECONDS,
            )
    except subprocess.TimeoutExpired:
        raise ModelError(f"The pages were not built within {_SECONDS} seconds.") from None
    # Jupyter Book's own traceback, which follows Sphinx's messages, adds nothing to them.
    before_traceback = done.stderr.rpartition("Traceback (most")[0] if done.returncode else ""
    messages = _KERNEL_NOTICE.sub("", before_traceback or done.stderr)
    sys.stderr.write(messages.replace(f"{root}{os.sep}", ""))
    if done.returncode:
        raise ModelError("The pages did not build; the messages above say why.")
    return scratch / builder / "_build" / builder
