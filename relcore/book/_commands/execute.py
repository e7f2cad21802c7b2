"""Execute chapters with papermill, several at a time, in this very Python."""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

import nbformat
import yaml
from tqdm import tqdm

from relcore import ModelError
from relcore.book._inputs import sources
from relcore.book._inputs.parameters import Value, read_notebook

# Its own name and folder, so that no kernel registered on the machine can stand in for it.
_KERNEL = "relcore-runner"


@dataclass(frozen=True)
class Job:
    """One execution. The notebook and all that the chapter saves land in `folder`."""

    chapter: Path
    scratch: Path
    label: str
    links: str  # the address of the figures, as seen from the page
    parameters: dict[str, Value] = field(default_factory=dict)

    @property
    def folder(self) -> Path:
        return self.scratch / self.chapter.stem

    @property
    def notebook(self) -> Path:
        return self.folder / f"{self.chapter.stem}.ipynb"


def execute(jobs: list[Job]) -> None:
    """Run the jobs, one on each processor. The first failure stops them all."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    waiting, running = list(jobs), list[tuple[Job, subprocess.Popen[bytes]]]()
    shape = "{n}/{total} run |{bar:20}| {elapsed} {desc}"
    with tqdm(total=len(jobs), bar_format=shape, leave=len(jobs) > 1) as progress:
        try:
            while waiting or running:
                if waiting and len(running) < min(cores or 1, 8):
                    running.append((waiting[0], _start(waiting.pop(0))))
                    progress.set_description_str(", ".join(job.label for job, _ in running))
                for job, process in [pair for pair in running if pair[1].poll() is not None]:
                    running.remove((job, process))
                    _conclude(job, process.returncode)
                    progress.set_description_str("", refresh=False)
                    progress.update()
                time.sleep(0.05)
        finally:
            for _, process in running:
                process.kill()  # its kernel sees that its parent is gone, and ends too
                process.wait()


def _start(job: Job) -> subprocess.Popen[bytes]:
    kernel = job.scratch / "kernels" / _KERNEL
    kernel.mkdir(parents=True)
    job.folder.mkdir(exist_ok=True)
    argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec = {"argv": [*argv, "--HistoryManager.enabled=False"], "language": "python"}
    (kernel / "kernel.json").write_text(json.dumps(spec | {"display_name": "Python 3"}))
    nbformat.write(read_notebook(job.chapter), job.scratch / "input.ipynb")
    command = [sys.executable, "-m", "papermill", "input.ipynb", str(job.notebook), "-k", _KERNEL]
    command += ["--no-progress-bar", "--no-request-save-on-cell-execute", "--start-timeout", "300"]
    if job.parameters:
        command += ["-y", yaml.safe_dump(job.parameters)]
    environment = {
        "JUPYTER_PATH": str(job.scratch),
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONHASHSEED": "0",  # the order of sets must not reach the figures' last digits
        sources.CHAPTER_VARIABLE: str(job.chapter),
        sources.OUTPUT_VARIABLE: str(job.scratch),
        sources.LINKS_VARIABLE: job.links,
    }
    with (job.scratch / "log.txt").open("wb") as log:
        return subprocess.Popen(
            command,
            cwd=job.scratch,
            env=os.environ | environment,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )


def _conclude(job: Job, status: int) -> None:
    notebook = nbformat.read(job.notebook, 4) if job.notebook.is_file() else None
    if status or notebook is None:
        log = (job.scratch / "log.txt").read_text(errors="replace").strip().splitlines()
        cause = log[-1] if log else f"papermill ended with status {status}"
        for cell in notebook.cells if notebook else []:
            for error in (o for o in cell.get("outputs", []) if o.output_type == "error"):
                cause = f"{error.ename}: {error.evalue} (in the cell {cell.source[:50]!r})"
        raise ModelError(f"{job.label} failed: " + re.sub(r"\x1b\[[\d;]*m", "", cause))
    if not (job.folder / "results.json").is_file():
        raise ModelError(f"{job.chapter.name} must end by calling chapter.finish.")
    # Keep this machine's paths, times and kernel out of what readers download.
    notebook.metadata.pop("jupytext", None)
    notebook.metadata.kernelspec = {
        "name": "python3",
        "display_name": "Python 3",
        "language": "python",
    }
    for part in (notebook, *notebook.cells):
        part.metadata.pop("papermill", None)
        part.metadata.pop("execution", None)
    nbformat.write(notebook, job.notebook)
