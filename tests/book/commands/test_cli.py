"""The command starts quickly, and prints safely."""

import os
import subprocess
import sys

import pytest
from commands import RELCORE, call

from relcore.book._commands.new import add_chapter


@pytest.mark.parametrize("words", ["--help", "list", "list varying_demand", "new mine"])
def test_light_commands_import_no_heavy_library(tmp_path, words):
    done = call(sys.executable, "-X", "importtime", *RELCORE[1:], *words.split(), cwd=tmp_path)
    imported = {line.rpartition("|")[2].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "relcore" in imported and done.stdout
    assert not imported & {"scipy", "sympy", "pandas", "matplotlib"}


def test_a_letter_that_the_terminal_lacks(tmp_path):
    add_chapter(tmp_path, "mine")
    chapter = tmp_path / "chapters/mine.md"
    chapter.write_bytes(chapter.read_bytes().replace(b"# mine", "# λ doubled".encode()))
    done = call(*RELCORE, "list", cwd=tmp_path, env={"PYTHONIOENCODING": "cp1252"})
    assert r"\u03bb doubled" in done.stdout


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_closed_pipe(tmp_path, unbuffered):
    reader, writer = os.pipe()
    os.close(reader)
    environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    done = subprocess.run(
        [*RELCORE, "list"], cwd=tmp_path, env=environment, stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
