"""Execute chapters with papermill, several at a time, each in a kernel of this very Python."""

import os
import re
import signal
from dataclasses import dataclass, field
from functools import partial
from multiprocessing import Pool
from pathlib import Path
from typing import Any

from tqdm import tqdm

from relcore import ModelError
from relcore.book._inputs import sources
from relcore.book._inputs.cells import BASELINE, SKIP
from relcore.book._inputs.notebook import SKIPPED_VARIABLE, portable
from relcore.book._inputs.parameters import Value
from relcore.book._inputs.settings import configuration, setting

from .kernel import own_kernel
from .terminal import failure

INPUTS = "inputs"  # holds a copy of each file that a parameter names, under the parameter's name
LOG = "log.txt"  # what a kernel prints outside its notebook
_MOST_KERNELS = 8  # each takes a few hundred megabytes


@dataclass(frozen=True)
class Job:
    """One execution. The notebook and all that the chapter saves land in `folder`."""

    chapter: Path
    scratch: Path
    label: str
    links: str  # the address of the figures, as seen from the page
    parameters: dict[str, Value] = field(default_factory=dict)
    full: bool = True  # whether to run the cells tagged baseline
    encoding: str | None = None

    @property
    def folder(self) -> Path:
        return self.scratch / self.chapter.stem

    @property
    def notebook(self) -> Path:
        return self.folder / f"{self.chapter.stem}.ipynb"


def execute(jobs: list[Job]) -> None:
    """Run the jobs, one on each processor. The first failure stops them all."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    shape = "{n}/{total} run |{bar:20}| {elapsed} {desc}"
    with (
        own_kernel("--HistoryManager.enabled=False", "--InteractiveShell.xmode=Plain") as kernels,
        Pool(min(len(jobs) or 1, cores or 1, _MOST_KERNELS), _end_when_told) as pool,
        tqdm(total=len(jobs), bar_format=shape, leave=len(jobs) > 1) as progress,
    ):
        for label in pool.imap_unordered(partial(_work, kernels), jobs):
            progress.set_description_str(label, refresh=False)
            progress.update()


def _work(environment: dict[str, str], job: Job) -> str:
    """Run a job in a process of the pool, whose variables, folder and streams the kernel takes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the command takes it, and ends the pool
    os.environ |= environment | {
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONHASHSEED": "0",  # the order of sets must not reach the figures' last digits
        sources.OUTPUT_VARIABLE: str(job.scratch),
        sources.LINKS_VARIABLE: job.links,
    }
    job.folder.mkdir(parents=True, exist_ok=True)
    with (log := job.folder / LOG).open("wb") as output:
        for stream in (1, 2):  # the standard output and error
            os.dup2(output.fileno(), stream)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # papermill then ends the kernel
    try:
        _run(job)
    except (ModelError, RuntimeError) as error:
        message = f"{job.label} failed: {error}" if job.label else str(error)
        if isinstance(error, RuntimeError):  # the kernel died, and its last words may say why
            last = log.read_text(errors="replace").strip().rpartition("\n")[2]
            message += "." if "WARNING" in last else f". {last}"
        raise ModelError(message) from None
    finally:
        _end_when_told()
    return job.label


def _end_when_told() -> None:
    """Let SIGTERM end an idle process outright. Python's handler can miss it, and hang the pool."""
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _run(job: Job) -> None:
    import nbformat  # these are slow to import, and only the pool needs them
    import papermill

    notebook = portable(job.chapter, job.encoding)
    os.environ[SKIPPED_VARIABLE] = ""
    for cell in notebook.cells:
        if BASELINE in cell.metadata.tags and not job.full:
            os.environ[SKIPPED_VARIABLE] = "1"
            cell.metadata.tags.append(SKIP)
    # As in Jupyter Book, the chapter's own front matter wins over the book's settings.
    own = notebook.metadata.get("mystnb", {})
    book = configuration(sources.book_of(job.chapter))
    seconds = own.get("execution_timeout", setting(book, "execute.timeout"))
    lenient = own.get("execution_allow_errors", setting(book, "execute.allow_errors"))
    try:
        papermill.execute_notebook(
            notebook,
            re.sub("([{}])", r"\1\1", str(job.notebook)),  # it takes the path for a template
            job.parameters,
            request_save_on_cell_execute=False,
            progress_bar=False,
            start_timeout=300,
            execution_timeout=seconds,
            resources={"metadata": {"path": str(job.chapter.parent)}},  # where the kernel starts
            shutdown_kernel="immediate",
            record_timing=False,
            allow_errors=bool(lenient),
        )
    except papermill.PapermillExecutionError:
        pass  # the notebook is saved all the same, and _check words the failure
    except TimeoutError:
        raise ModelError(
            f"A cell ran for more than {seconds} seconds. See 'execute: timeout' in _config.yml."
        ) from None
    notebook = nbformat.read(job.notebook, 4)
    _check(job, notebook, lenient)
    _tidy(job, notebook)
    nbformat.write(notebook, job.notebook)


def _check(job: Job, notebook: Any, lenient: bool) -> None:
    for cell in notebook.cells:
        if lenient or "raises-exception" in cell.metadata.tags:
            continue
        for error in (o for o in cell.get("outputs", []) if o.output_type == "error"):
            # A plain traceback has each line beneath its place. The innermost is the last.
            trace = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(error.traceback))  # its colours
            lines = re.findall(r"Cell In.*\n(.*)", trace) or [""]
            message = re.sub(r" \(\d+\.py, line \d+\)$", "", error.evalue)  # the kernel's own file
            raise failure(job.chapter, error.ename, message, lines[-1])
    if not (job.folder / "results.json").is_file():
        raise ModelError(
            f"{job.chapter.name} must make Chapter({job.chapter.stem!r}, globals()), and end by "
            "calling its finish in a cell that is not tagged 'baseline'."
        )


def _tidy(job: Job, notebook: Any) -> None:
    """Keep times, paths and random IDs out of what readers download, and let every cell run."""
    notebook.cells = [
        c for c in notebook.cells if "papermill-error-cell-tag" not in c.metadata.tags
    ]
    del notebook.metadata["papermill"]
    for cell in notebook.cells:
        del cell.metadata["papermill"]
        if BASELINE in cell.metadata.tags and not job.full:
            cell.metadata.tags.pop()
        if "injected-parameters" in cell.metadata.tags:
            cell.id = "injected-parameters"
            cell.source = re.sub(rf'".*/({INPUTS}/\w+/)', r'"\1', cell.source)
