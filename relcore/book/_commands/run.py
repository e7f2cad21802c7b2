"""One run of a chapter at new parameters, and the files that it leaves."""

import shutil
from pathlib import Path
from typing import Any

from relcore.book._inputs.files import read_json
from relcore.book._inputs.parameters import Value, declared

from .execute import Job, execute
from .page import MATHJAX, copy_mathjax, notebook_page
from .publish import staging


def job_for(chapter: Path, values: dict[str, Value], scratch: Path, label: str) -> Job:
    defaults = declared(chapter)
    changes = {name: value for name, value in values.items() if value != defaults[name].default}
    return Job(chapter, scratch, label, "figures/", changes)


def collect(job: Job, folder: Path, title: str, mathjax: str) -> Any:
    """Move what a reader needs from a finished job into `folder`, and return its results."""
    folder.mkdir(parents=True, exist_ok=True)
    page = notebook_page(job.notebook, title, mathjax)
    (folder / f"{job.chapter.stem}.html").write_text(page, encoding="utf-8")
    for name in (job.notebook.name, "results.json", "figures"):
        if (job.folder / name).exists():
            shutil.move(job.folder / name, folder / name)
    return read_json(folder / "results.json")


def run(chapter: Path, values: dict[str, Value], destination: Path) -> Any:
    """Execute a chapter, publish its output, and return the content of ``results.json``."""
    with staging(destination, f"run {chapter.stem}") as (finished, scratch):
        job = job_for(chapter, values, scratch, chapter.stem)
        execute([job])
        copy_mathjax(finished)
        return collect(job, finished, chapter.stem, MATHJAX)
