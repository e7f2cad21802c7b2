"""A study's closed forms, sweeps and trends."""

import numpy as np
import pytest
import sympy as sp
from pytest import approx
from systems import alternating, markov

from relcore import Exponential, Model, ModelError, symbols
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


def unit_study(measures, **values):
    return Study(alternating(Exponential(a), Exponential(b)), measures, {"a": 1, "b": 3, **values})


@pytest.mark.parametrize(("sign", "x", "verdict"), [(1, -5, "above -7.5"), (-1, -5, "below 7.5")])
def test_a_break_even_point_of_a_negative_parameter(sign, x, verdict):
    study = unit_study(lambda result, v: {"profit": 10 * result.availability + sign * v.x}, x=x)
    assert study.break_evens(["x"])["profitable"].item().replace("\N{MINUS SIGN}", "-") == verdict


def test_a_sweep_gives_the_measures_one_case_at_a_time():
    study = unit_study(lambda result, v: {"y": np.mean([v.x, result.availability])}, x=1.0)
    assert study.curves("y", ("x", [1, 2, 3]), ("a", [3])).values.ravel() == approx(
        [0.75, 1.25, 1.75]
    )


def test_a_case_of_a_sweep_can_ask_for_its_own_time():
    def measures(result, v):
        return {"y": result.reliability(v.t) + result.mtsf}

    rates = np.array([1.0, 2.0, 4.0])
    found = unit_study(measures, t=1.0).curves("y", ("a", rates), ("t", [0.5, 2]))
    assert found.values == approx(np.exp(-np.outer(rates, [0.5, 2])) + 1 / rates[:, None])


def test_a_sweep_of_what_reaches_nothing_is_refused():
    study = unit_study(lambda result, v: {"profit": 8 * result.availability - 1}, price=8)
    with pytest.raises(ModelError, match=r'symbols\("price"\), and in the measures v\.price'):
        study.curves("profit", ("price", [1, 2]), ("a", [1]))
    with pytest.raises(ModelError, match="price reaches neither"):
        study.curves("profit", ("a", [1, 2]), ("price", [1, 2]))
    with pytest.raises(ModelError, match="price reaches neither"):
        study.break_even("price")


@pytest.mark.parametrize("fee", ["price / 10", "sum(price / 20 for _ in range(2))"])
def test_a_sweep_of_what_is_also_used_by_its_bare_name_is_refused(fee):
    notebook = {"price": 8, "a": a}  # a symbol's bare name is no fixed number
    source = f"lambda result, v: {{'profit': v.price * result.availability - {fee} + 0 * a}}"
    study = unit_study(eval(source, notebook), price=8)
    with pytest.raises(ModelError, match=r"price is also used by its bare name.* v\.price"):
        study.curves("profit", ("price", [1, 2]), ("a", [1]))
    assert float(study.curves("profit", ("a", [3]), ("b", [3])).values.item()) == approx(3.2)
    assert set(study.elasticities().index) == {"a", "b"}


@pytest.mark.parametrize("whole", [lambda n: n, int, round])
def test_a_count_is_swept_in_whole_numbers_and_has_no_elasticity(whole):
    def stages(v):
        return markov({(i, i + 1): a for i in range(whole(v.n))}, 0, {whole(v.n)})

    study = Study(stages, lambda result, v: {"T": v.k * result.mtsf}, {"a": 0.5, "n": 2, "k": 1})
    assert study.curves("T", ("n", [1, 2, 3]), ("a", [0.5])).values.ravel() == approx([2, 4, 6])
    assert study.elasticities("T").to_dict() == approx({"a": -1, "k": 1}, rel=1e-6)
