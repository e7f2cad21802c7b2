"""The chapter's defaults are what the search gives."""

import runpy
from pathlib import Path

from pytest import approx

from relcore.book._inputs.parameters import declared

ROOT = Path(__file__).parents[2]
search = runpy.run_path(str(ROOT / "searches/bathtub_warranty.py"))


def test_the_calibration_gives_the_defaults():
    defaults = declared(ROOT / "chapters/bathtub_warranty.md")
    values = search["ASSUMED"] | search["calibrate"]()
    assert values == approx({name: defaults[name].default for name in values}, rel=5e-4)
