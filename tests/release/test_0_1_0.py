"""What release 0.1.0 put in users' hands still works. Its files come from git."""

import ast
import importlib
import inspect
import json
import re
import shutil
import sys
from pathlib import Path

import jupytext
import pytest
from commands import PAPERS, ROOT, call, read_csv, relcore
from pytest import approx

COMMIT = "89ecbe2278a8"
CHAPTERS = [*PAPERS, "method", "own_system"]
FIGURES = {
    "varying_demand": "fig1 fig2 fig3 fig4 fig5 elasticities_profit",
    "cold_standby": "diagram fig1 fig2 fig3 repair_law elasticities_profit",
    "server_failure": "diagram fig1 fig2 replacement over_time equal_means elasticities_profit",
    "bathtub_warranty": " ".join(f"fig{n}" for n in range(1, 11))
    + " checks elasticities_P1 elasticities_P2",
    "method": "diagram in_time",
    "own_system": "diagram interval",
}
# Users are handed these, and never call their constructors.
RETURNED = {"Solution", "Derivation", "Simulation", "Estimate", "Ratios", "Ledger"}


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    if not shutil.which("git"):
        pytest.skip("needs git")
    if call("git", "archive", "-o", folder / "r.zip", COMMIT, cwd=ROOT, check=False).returncode:
        pytest.skip("needs the project's git history")
    shutil.unpack_archive(folder / "r.zip", folder / "source")
    return folder / "source"


def interface(package, returned):
    """Describe each public name. The release runs this too, so it stands alone."""
    import importlib
    import inspect

    def arguments(thing):
        if not inspect.isfunction(thing):
            return []
        listed = inspect.signature(thing).parameters.values()
        return [
            [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in listed
        ]

    module, found = importlib.import_module(package), {}
    for name in set(module.__all__) - {"symbols"}:
        found[name] = arguments(thing := getattr(module, name))
        if inspect.isclass(thing):
            members = {*dir(thing), *getattr(thing, "__dataclass_fields__", ())}
            members = {
                m for m in members if m[0] != "_" or (m == "__init__" and name not in returned)
            }
            found |= {f"{name}.{m}": arguments(getattr(thing, m, None)) for m in members}
    return found


@pytest.mark.parametrize("package", ["relcore", "relcore.book"])
def test_names_and_arguments(release, package):
    code = f"{inspect.getsource(interface)}\nprint(interface({package!r}, {RETURNED!r}))"
    code += "\nimport relcore; assert relcore.__version__ == '0.1.0'"
    promised = ast.literal_eval(call(sys.executable, "-c", code, cwd=release).stdout)
    offered = interface(package, RETURNED)
    assert len(promised) > 30 and promised.keys() <= offered.keys()
    assert importlib.import_module("relcore").symbols("lam").name == "lam"
    for name, before in promised.items():
        now = {argument: (place, *rest) for place, (argument, *rest) in enumerate(offered[name])}
        for place, (argument, kind, default) in enumerate(before):
            new_place, new_kind, new_default = now.pop(argument)
            assert new_kind == kind and default in (None, new_default), (name, argument)
            assert new_place == place or kind != "POSITIONAL_OR_KEYWORD", (name, argument)
        assert all(d is not None or k.startswith("VAR") for _, k, d in now.values()), name


def test_commands_and_flags(tmp_path):
    flags = {"build": "-o --output --pdf", "list": "CHAPTER", "new": "NAME"}
    flags["run"] = "-p --parameter -f --file --scenarios --encoding -o --output"
    for command, promised in flags.items():
        offered = re.findall(r"[\w-]+", relcore(command, "--help", cwd=tmp_path).stdout)
        assert set(promised.split()) <= set(offered)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_chapter_parameters(release, chapter):
    def defaults(root):
        cells = jupytext.read(root / "chapters" / f"{chapter}.md").cells
        (cell,) = (c for c in cells if "parameters" in c.metadata.get("tags", []))
        exec(cell.source, {}, values := {})
        return values

    assert defaults(release).items() <= defaults(ROOT).items()


def test_figure_ids(site):
    promised = {f"{chapter}-{name}" for chapter, names in FIGURES.items() for name in names.split()}
    assert promised | {"verdicts"} <= {path.stem for path in (site / "figures").glob("*.svg")}


def test_results_of_format_1_rerun_to_the_same_numbers(tmp_path):
    stored = Path(__file__).with_name("results-1.json")
    relcore("run", "method", "-f", stored, "-o", "out", cwd=tmp_path)
    before, now = (json.loads(p.read_bytes()) for p in (stored, tmp_path / "out/results.json"))
    assert before.keys() <= now.keys() and now["format"] == 1
    for old, new in ((before, now), (before["baseline"], now["baseline"])):
        for key in ("parameters", "measures"):
            assert {name: new[key][name] for name in old[key]} == approx(old[key], rel=1e-9)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_downloaded_notebook(release, chapter, tmp_path):
    jupytext.write(jupytext.read(release / "chapters" / f"{chapter}.md"), tmp_path / "in.ipynb")
    call(sys.executable, "-m", "ipykernel", "install", "--prefix", tmp_path, cwd=tmp_path)
    kernels = {"JUPYTER_PATH": tmp_path / "share/jupyter"}
    call(sys.executable, "-m", "papermill", "in.ipynb", "out.ipynb", cwd=tmp_path, env=kernels)
    outputs = [o for c in jupytext.read(tmp_path / "out.ipynb").cells for o in c.get("outputs", [])]
    assert f"relcore run {chapter}" in str(outputs[-1]) and f'id="{chapter}-' in str(outputs)
    assert "This is a rerun" not in str(outputs)


def test_a_copy_of_the_book_folder(release, tmp_path):
    book = shutil.copytree(release, tmp_path / "book", ignore=shutil.ignore_patterns("relcore"))
    relcore("build", cwd=book)
    rows = read_csv(book / "_build/html/ledger.csv")
    assert sum(row["kind"] == "number" for row in rows) == 209 and len(rows) == 209 + 257 + 39
    assert (book / "_build/html/figures/server_failure-fig2.pdf").is_file()
