"""``relcore lab``: open copies of the chapters in JupyterLab."""

import argparse
import os
import tempfile
from importlib.util import find_spec
from pathlib import Path

import nbformat
from ipykernel.kernelspec import write_kernel_spec

from relcore import ModelError
from relcore.book._inputs import sources
from relcore.book._inputs.notebook import portable

FOLDER = "notebooks"


def copy(chapter: Path, folder: Path) -> Path:
    """Write a chapter into `folder` as a notebook, unless a file of that name is there."""
    target = folder / f"{chapter.stem}.ipynb"
    if target.exists() or target.is_symlink():
        print(f"Kept your {FOLDER}/{target.name}. Rename or delete it to get a fresh copy.")
        return target
    text = nbformat.writes(portable(chapter))
    folder.mkdir(exist_ok=True)
    with target.open("x", encoding="utf-8") as file:
        file.write(text)
    return target


def main(options: argparse.Namespace) -> None:
    if find_spec("jupyterlab") is None:
        raise ModelError(
            "JupyterLab is not installed. Add it with 'pip install jupyterlab', or install "
            "relcore with its extra: pip install '.[lab]' in a checkout."
        )
    opened = folder = sources.here() / FOLDER
    if options.chapter is not None:
        opened = copy(sources.find_chapter(options.chapter), folder)
    else:
        folder.mkdir(exist_ok=True)
        for chapter in sources.chapters(sources.book_root()).values():
            copy(chapter, folder)

    from jupyterlab.labapp import LabApp

    words = [str(opened), *options.jupyter]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        words.append("--allow-root")  # as in most containers; it still asks for its token
    with tempfile.TemporaryDirectory() as kernels:
        # First on the path, so that no other "python3", which may lack relcore, stands in for it.
        write_kernel_spec(Path(kernels, "kernels", "python3"))
        paths = [kernels, os.environ.get("JUPYTER_PATH", "")]
        os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))
        LabApp.launch_instance(words)
