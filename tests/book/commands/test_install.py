"""Real installations into new virtual environments. They need a package index."""

import json
import os
import re
import sys
import tempfile

import pytest
import yaml
from commands import ROOT, call, contents
from pytest import approx

pytestmark = pytest.mark.skipif(
    not os.environ.get("RELCORE_FULL_TESTS"), reason="slow: set RELCORE_FULL_TESTS=1"
)
ALONE = {"PYTHONPATH": ""}  # or the checkout could stand in for what was installed
PINNED = ["--constraint", ROOT / "constraints.txt"]


def install(folder, *words):
    call(sys.executable, "-m", "venv", folder / "env", cwd=folder)
    call(
        folder / "env/bin/python",
        "-m",
        "pip",
        "install",
        "--no-compile",
        *words,
        cwd=ROOT,
        env=ALONE,
    )
    return folder / "env/bin/relcore"


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_builds_and_reruns(tmp_path, site, source):
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":  # by way of the source archive
        call(sys.executable, "-m", "build", "--outdir", tmp_path, cwd=ROOT)
        (package,) = tmp_path.glob("*.whl")
    relcore = install(tmp_path, *PINNED, package)

    decoys = ALONE | {
        "JUPYTER_PATH": tmp_path / "jupyter",
        "JUPYTER_DATA_DIR": tmp_path / "jupyter",
    }
    for name in ("python3", "relcore-runner"):
        (kernel := tmp_path / "jupyter/kernels" / name).mkdir(parents=True)
        spec = {"argv": ["false"], "display_name": "another Python", "language": "python"}
        (kernel / "kernel.json").write_text(json.dumps(spec))
    (empty := tmp_path / "empty").mkdir()

    call(relcore, "run", "varying_demand", "-p", "beta1", "0", "-o", "out", cwd=empty, env=decoys)
    results = json.loads((empty / "out/results.json").read_text())
    assert results["measures"]["MTSF"] == approx((1.105 + 1 + 0.1 / 5) / (0.005 * 2.105))

    assert (
        "pip install jupyterlab" in call(relcore, "lab", cwd=empty, env=ALONE, check=False).stderr
    )

    if source == "wheel":
        call(relcore, "build", cwd=empty, env=decoys)
        ours, theirs = contents(site / "figures"), contents(empty / "_build/html/figures")
        assert ours.keys() == theirs.keys()
        assert [name for name in ours if ours[name] != theirs[name]] == []
    else:  # one whole build is enough, so this one is of a user's own book
        assert results["commit"] == call("git", "rev-parse", "HEAD", cwd=ROOT).stdout.strip()
        call(relcore, "new", "mine", cwd=empty, env=decoys)
        call(relcore, "build", cwd=empty, env=decoys)
        card = json.loads((empty / "_build/html/figures/mine-fig2.json").read_bytes())
        assert (card["commit"], card["author"]) == ("unknown", "[Your name]")


def test_the_pip_section_of_the_conda_environment(tmp_path):
    environment = yaml.safe_load((ROOT / "environment.yml").read_bytes())
    *conda, section = environment["dependencies"]
    assert "conda-forge" in environment["channels"]
    assert [re.match(r"\w+", name)[0] for name in conda] == ["python", "jupyterlab", "pip"]
    # conda writes the section to a requirements file beside environment.yml, and runs pip there.
    with tempfile.NamedTemporaryFile("w", dir=ROOT, prefix="condaenv.", suffix=".txt") as file:
        print(*section["pip"], sep="\n", file=file, flush=True)
        relcore = install(tmp_path, "--upgrade", "--requirement", file.name)
    assert "varying_demand" in call(relcore, "list", cwd=tmp_path, env=ALONE).stdout
