"""The chapter quotes this search, which the build does not run."""

import importlib

import numpy as np
import pytest
from commands import ROOT


@pytest.fixture
def search(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "searches")
    return importlib.import_module("cold_standby_rates")


def test_the_chapter_quotes_what_the_search_finds(search):
    chapter = (ROOT / "chapters/cold_standby.md").read_text(encoding="utf-8")
    assert f"at most $A$ = {search.highest_availability():.3f}" in chapter
    assert f"{len(search.ROUND_RATES) ** 5 / 1e6:.0f} million sets" in chapter


def test_it_would_find_the_stated_rates_if_they_had_been_used(search, monkeypatch):
    # By hand: a cycle of 190 has 0.8 visits and is busy for 30, of which 10/7 are time down.
    by_hand = np.array([8200, 1 - 10 / 7 / 190, 30 / 190, 0.8 / 190])
    monkeypatch.setattr(search, "PUBLISHED", by_hand)
    monkeypatch.setattr(search, "ROUND_RATES", np.array([0.005, 0.02, 0.03]))
    assert (search.round_matches(printed=False), search.round_matches(printed=True)) == (1, 0)
