"""``relcore build``: execute every chapter, then build the site from the executed notebooks."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

from relcore import ModelError
from relcore.book._inputs import sources
from relcore.book._sphinx.extension import ROOT_VARIABLE

from .execute import Job, execute
from .publish import staging

PDF = "relcore.pdf"
_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


def find_chromium() -> str | None:
    return next(filter(None, map(shutil.which, _BROWSERS)), None)


def build(root: Path, destination: Path, pdf: bool) -> None:
    browser = find_chromium()
    if pdf and browser is None:
        raise ModelError(f"--pdf needs one of {', '.join(_BROWSERS)} on PATH.")
    chapters = sources.chapters(root)
    with staging(destination, "build") as (finished, scratch):
        jobs = [
            Job(path, scratch / "jobs" / name, name, "../figures/")
            for name, path in chapters.items()
        ]
        execute(sorted(jobs, key=lambda job: -job.chapter.stat().st_size))  # long ones first
        _stage(root, scratch, jobs)
        print("Building the pages.", file=sys.stderr)
        shutil.move(_sphinx(root, scratch, "html"), finished / "html")
        if pdf and browser:
            print("Printing the PDF.", file=sys.stderr)
            _print(browser, _sphinx(root, scratch, "singlehtml") / "index.html", finished / PDF)


def _stage(root: Path, scratch: Path, jobs: list[Job]) -> None:
    book, executed = scratch / "book", {job.chapter: job for job in jobs}
    pages = sources.pages(root)
    for folder in {page.parent for page in pages} - {root}:  # with any pictures that pages use
        shutil.copytree(folder, book / folder.relative_to(root), dirs_exist_ok=True)
    for page in [*pages, root / "_toc.yml"]:
        target = book / page.relative_to(root)
        target.parent.mkdir(parents=True, exist_ok=True)
        if job := executed.get(page):
            target.unlink(missing_ok=True)
            shutil.copyfile(job.notebook, target.with_suffix(".ipynb"))
            shutil.move(job.folder, scratch / "results" / page.stem)
        else:
            shutil.copyfile(page, target)
    config = yaml.safe_load((root / "_config.yml").read_bytes())
    config["execute"] = {"execute_notebooks": "off"}
    (book / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")


def _sphinx(root: Path, scratch: Path, builder: str) -> Path:
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    command += [
        "book",
        "--path-output",
        builder,
        "--builder",
        builder,
        "-W",
        "-n",
        "--keep-going",
        "-q",
    ]
    environment = {ROOT_VARIABLE: str(root), sources.OUTPUT_VARIABLE: str(scratch / "results")}
    environment["NO_COLOR"] = "1"
    done = subprocess.run(
        command, cwd=scratch, env=os.environ | environment, capture_output=True, text=True
    )
    if done.returncode:
        print(done.stderr.replace(f"{scratch / 'book'}{os.sep}", ""), file=sys.stderr)
        raise ModelError("The pages did not build; the messages above say why.")
    return scratch / builder / "_build" / builder


def _print(browser: str, page: Path, target: Path) -> None:
    flags = ["headless", "disable-gpu", "no-first-run", "disable-background-networking"]
    flags += ["disable-component-update", "disable-sync", "disable-quic", "no-pdf-header-footer"]
    flags += ["generate-pdf-document-outline", "virtual-time-budget=120000"]
    flags += [f"user-data-dir={page.parent / 'profile'}", f"print-to-pdf={target}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("no-sandbox")  # Chromium does not start as root without it
    command = [browser, *(f"--{flag}" for flag in flags), page.as_uri()]
    done = subprocess.run(command, capture_output=True, text=True)
    if not target.is_file():
        raise ModelError(f"Chromium wrote no PDF: {done.stderr.strip()[-300:]}")


def main(options: argparse.Namespace) -> None:
    build(sources.book_root(), options.output, options.pdf)
    print(f"Open {options.output / 'html' / 'index.html'}")
    if options.pdf:
        print(f"The PDF is {options.output / PDF}")
