"""A study's closed forms, sweeps and trends."""

import numpy as np
import pytest
import sympy as sp
from pytest import approx
from systems import alternating, markov

from relcore import Exponential, Model, symbols
from relcore.book import Study, trend

a, b = symbols("a b")


def profit(result, v):
    return {"profit": v.price * result.availability - v.a}


def test_symbols_with_assumptions():
    rate = sp.Symbol("a", positive=True)
    model = alternating(Exponential(rate), Exponential(b))
    study = Study(model, profit, {"a": 1, "b": 3, "price": 8})
    formula = study.derive()["profit"]
    assert len(formula.free_symbols) == 3 and trend(formula, "a") == "falls"
    assert study.three_ways()["closed form"]["profit"] == approx(5)


def test_a_curve_through_equal_rates():
    model = markov({(0, 1): a, (1, 2): b}, 0, {2})
    study = Study(model, lambda result, v: {"R": result.reliability(10)}, {"a": 0.1, "b": 0.1})
    assert study.evaluate(study.derive()["R"]) == approx(2 / np.e, rel=1e-12)
    sweep = ("a", np.linspace(0, 0.2, 5)), ("b", [0.1, 0.15])
    assert study.curves(study.derive()["R"], *sweep).values == approx(
        study.curves("R", *sweep).values
    )


def test_a_price_needs_no_new_model_or_solution(monkeypatch):
    built, solved, solve = [], [], Model.solve
    monkeypatch.setattr(Model, "solve", lambda *given: solved.append(1) or solve(*given))

    def build(v):
        built.append(1)
        return alternating(Exponential(a), Exponential(v.repair))

    study = Study(build, profit, {"a": 1, "repair": 3, "price": 8})
    assert study.break_even("price") == approx(4 / 3) and (len(built), len(solved)) == (1, 1)
    assert study.solve(a=3)["profit"] == approx(1) and len(built) == 1
    assert study.solve(a=3, repair=1)["profit"] == approx(-1)
    assert study.solve(price=4)["profit"] == approx(2)
    rates = np.array([1.0])
    assert study.solve(a=rates)["profit"] == approx([5])
    rates[0] = 3
    assert study.solve(a=rates)["profit"] == approx([1])


@pytest.mark.parametrize("formula", [a * sp.log(b), sp.sin(a), a * sp.Function("f")(b)])
def test_a_factor_of_unknown_sign_proves_no_trend(formula):
    assert trend(formula, "a") == "depends"
