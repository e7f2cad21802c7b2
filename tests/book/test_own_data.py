"""The two chapters that advise a reader: their numbers, and when they decline to advise."""

import json

import numpy as np
from commands import relcore
from pytest import approx
from scipy.special import gamma, gammainc

# Krivtsov and Case's lives, for which SciPy's censored Weibull fit is known.
FAILED = "5248 7454 16890 17200 38700 45000 49390 69040 72280 131900"
RUNNING = """3961 4007 4734 6054 7298 10190 23060 27160 28690 37100 40060 45670 53000 67000 69630
77350 78470 91680 105700 106300 150400"""


def rerun(folder, chapter, **values):
    words = [word for name, value in values.items() for word in ("-p", name, value)]
    relcore("run", chapter, *words, "-o", "out", cwd=folder)
    page = (folder / f"out/{chapter}.html").read_text(encoding="utf-8")
    results = json.loads((folder / "out/results.json").read_bytes())
    return results["measures"], page.split("Parameters</h2>")[0]


def test_a_log_with_censored_lives_against_the_age_replacement_formula(tmp_path):
    lives = [*FAILED.split(), *(f"{time}+" for time in RUNNING.split())]
    rows = [f"{life},{n + 1 if n < 9 else ''}" for n, life in enumerate(lives)]
    (tmp_path / "my log.csv").write_text("\n".join(["life,repair", *rows]))
    laws = {"life_law": "weibull", "repair_law": "exponential", "draws": 50}
    found, top = rerun(tmp_path, "maintenance_log", log="my log.csv", interval=1e5, **laws)
    shape, scale, repair = 1.15443, 134651, 5
    hazard = (1e5 / scale) ** shape
    fails, up = -np.expm1(-hazard), scale * gamma(1 + 1 / shape) * gammainc(1 / shape, hazard)
    cost = fails * (3000 + 500 * repair) + (1 - fails) * 600
    assert 1 - found["availability"] == approx(fails * repair / (up + fails * repair), rel=2e-4)
    assert found["yearly_cost"] == approx(8760 * cost / (up + fails * repair), rel=2e-4)
    assert "does not show that servicing helps" in top


def test_servicing_does_not_help_a_part_that_does_not_wear(tmp_path):
    found, top = rerun(tmp_path, "maintenance_log", record="air_conditioning", draws=50)
    # The mean of Proschan's times, and the published mean of the inverse Gaussian fit.
    assert found["availability"] == approx(64.125 / (64.125 + 3.606522), rel=1e-7)
    assert "Servicing does not help" in top


def test_bearings_that_wear_are_serviced(site):
    page = (site / "chapters/maintenance_log.html").read_text(encoding="utf-8")
    assert "Service about every <strong>" in page


def test_too_few_failures_are_named(tmp_path):
    (tmp_path / "log.csv").write_text("life,repair\n" + "".join(f"{n}+,{n}\n" for n in range(1, 9)))
    words = ["run", "maintenance_log", "-p", "log", "log.csv", "-o", "out"]
    done = relcore(*words, cwd=tmp_path, check=False)
    assert done.returncode == 1 and "log.csv has too few failures" in done.stderr


def test_an_end_of_the_range_is_no_best_interval(tmp_path):
    rerun(tmp_path, "own_system", interval=24, service=30)
    assert "<p>No best interval lies" in (tmp_path / "out/own_system.html").read_text("utf-8")
