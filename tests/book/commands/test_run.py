"""The command line: reruns, refusals, and the safety of earlier output."""

import json
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from commands import RELCORE, contents, read_csv, relcore
from pytest import approx

from relcore.book._commands.cli import main
from relcore.book._commands.publish import staging
from relcore.book._inputs.files import read_parameters


def test_a_rerun(tmp_path):
    (tmp_path / "p.yml").write_text("gamma: 1e-3\nlaw: Deterministic\nlam: 5\n")
    done = relcore(
        "run", "cold_standby", "-f", "p.yml", "-p", "lam", "0.01", "-o", "out", cwd=tmp_path
    )
    out = tmp_path / "out"
    results = json.loads((out / "results.json").read_text())
    assert results["parameters"].items() >= {"gamma": 1e-3, "lam": 0.01, "alpha": 0.005}.items()
    mtsf = 1000 + (200 + 200 * 7) / (1 - np.exp(-0.1))
    assert results["measures"]["MTSF"] == approx(mtsf)
    assert f"{mtsf:.6g}" in done.stdout and "8200" in done.stdout
    page = (out / "cold_standby.html").read_text(encoding="utf-8")
    assert f"{mtsf:,.0f}" in page and "This is a rerun, with" in page
    assert (out / "cold_standby.ipynb").is_file()
    for figure in (out / "figures").glob("*.svg"):
        stamped = "CHANGED PARAMETERS" in figure.read_text(encoding="utf-8")
        assert stamped == (figure.stem != "cold_standby-diagram")
    assert "published" not in {
        row["kind"] for row in read_csv(out / "figures/cold_standby-fig3.csv")
    }
    assert read_parameters(out / "results.json", "cold_standby")["law"] == "deterministic"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("varying_demand -p lamm 1", "'lamm'. Did you mean 'lam'"),
        ("varying_demand -p lam -1e-5", "lam must lie in (0, inf), not -1e-05"),
        ("varying_demand -p lam fast", "lam must be a finite number"),
        ("varying_demand -p lam nan", "lam must be a finite number"),
        ("varying_demand -p lam 1e999", "lam must be a finite number"),
        ("varying_demand -p p1 1.5", "p1 must lie in [0, 1]"),
        ("bathtub_warranty -p p3 0.95", "q3 must lie in [0, 1 - p3]"),
        ("cold_standby -p law normal", "law must be one of"),
        ("cold_standy", "Did you mean 'cold_standby'"),
        ("method -f absent.yml", "absent.yml: No such file"),
    ],
)
def test_bad_input_is_refused_in_one_line(tmp_path, capsys, words, message):
    assert main(["run", *words.split(), "-o", str(tmp_path / "out")]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line and not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "data",
    [
        b"lam: 1e-5\n",
        b'{\n\t"lam": 1e-5\n}',
        "\ufefflam: '1e-5'\r\n".encode(),
        "lam: 1e-5 # d\xe9faut".encode("cp1252"),
        "lam: 1e-5".encode("utf-16"),
    ],
)
def test_parameter_files(tmp_path, data):
    (tmp_path / "p").write_bytes(data)
    assert read_parameters(tmp_path / "p", "method") == {"lam": "1e-5"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lam: 1\nlam: 2", "'lam' is given twice"),
        ("- 1", "must map"),
        ("lam: [1", r"line \d: .*']'"),
        ('{"format": 2, "parameters": {}}', "newer relcore"),
        ('{"chapter": "other", "parameters": {}}', "from chapter 'other'"),
    ],
)
def test_bad_parameter_files(tmp_path, text, message):
    (tmp_path / "p").write_text(text)
    with pytest.raises(ValueError, match=message):
        read_parameters(tmp_path / "p", "method")


def test_listing(capsys):
    assert main(["list"]) == main(["list", "varying_demand"]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "cold_standby A cold standby with two failure modes" in lines
    assert "lam 0.005 per unit time (0, inf) failure rate" in lines


def test_new_overwrites_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["new", "mine"]) == 0
    Path("chapters/mine.md").write_text("my work")
    assert main(["new", "mine"]) == main(["new", "../mine"]) == 1
    assert Path("chapters/mine.md").read_text() == "my work"


@pytest.mark.slow
def test_a_failed_or_interrupted_run_leaves_earlier_output_whole(tmp_path):
    relcore("new", "mine", cwd=tmp_path)
    run = ["run", "chapters/mine.md", "-o", "out"]
    relcore(*run, cwd=tmp_path)
    before = contents(tmp_path / "out")

    process = subprocess.Popen([*RELCORE, *run, "-p", "lam", "1"], cwd=tmp_path)
    while process.poll() is None and not list(tmp_path.glob("out/.relcore-*/scratch/mine/log.txt")):
        time.sleep(0.05)
    process.send_signal(signal.SIGTERM)
    assert process.wait() == 130
    assert contents(tmp_path / "out") == before

    data = tmp_path / "data/mine.yml"
    data.write_text(data.read_text().replace('"100.0"', '"100.1"'))
    done = relcore(*run, "--full", cwd=tmp_path, check=False)
    assert done.returncode and "relies on the verdict 'agrees', but it is 'differs'" in done.stderr
    assert "Traceback" not in done.stderr
    assert contents(tmp_path / "out") == before


def test_only_files_that_relcore_wrote_are_replaced_or_removed(tmp_path):
    def publish(*names):
        with staging(tmp_path, "run") as (finished, _):
            for name in names:
                (finished / name).write_text(f"one of {len(names)}")

    publish("edited", "kept", "stale", "stale but edited")
    for name in ("edited", "stale but edited", "mine", "clash"):
        (tmp_path / name).write_text("user")
    publish("edited", "kept", "clash")
    found = {path.as_posix(): text for path, text in contents(tmp_path).items()}
    del found[".relcore-manifest.json"]
    users = ["mine", "stale but edited", "replaced-1/edited", "replaced-1/clash"]
    assert found == dict.fromkeys(users, b"user") | dict.fromkeys(
        ["edited", "kept", "clash"], b"one of 3"
    )


@pytest.mark.parametrize("locked", ["a", "m", "z"])
def test_a_locked_file_leaves_all_the_earlier_output(tmp_path, monkeypatch, locked):
    def publish(text, names):
        with staging(tmp_path, "run") as (finished, _):
            for name in names:
                (finished / name).write_text(text)

    def replace(source, target, original=Path.replace):
        if tmp_path / locked in (source, target):
            raise PermissionError(locked)
        return original(source, target)

    publish("old", "amx")
    (tmp_path / "m").write_text("edited")
    before = contents(tmp_path)
    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(PermissionError):
        publish("new", "abmz")
    assert contents(tmp_path) == before and not (tmp_path / "replaced-1").exists()
