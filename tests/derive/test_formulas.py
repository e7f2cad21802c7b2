"""The steps of a derivation, the check of a printed formula, LaTeX export and break-even points."""

import shutil
import subprocess

import pytest
import sympy as sp
from pytest import approx
from systems import alternating, standby

from relcore import (
    Deterministic,
    Exponential,
    General,
    Model,
    ModelError,
    Transition,
    break_even,
    symbols,
)

lam, p, q = symbols("lam p q")


@pytest.fixture(scope="module")
def derivation():
    return standby(lam, General("g")).derive()


def test_the_ratio_is_the_textbook_one(derivation):
    mu0, mu1, p12 = symbols("mu0 mu1 p12")
    assert (derivation.ratio.mtsf.numerator, derivation.ratio.mtsf.denominator) == (mu0 + mu1, p12)
    assert list(derivation.reliability_equations) == ["R0^*(s)", "R1^*(s)"]
    assert "p_{11}^{(2)}" in derivation.probabilities._repr_latex_()


@pytest.mark.parametrize(
    ("measure", "printed"),
    [
        ("mtsf", "(mu0 + mu1) / (1 - p01 p10)"),
        ("mtsf", "[2 \N{MINUS SIGN} g*(λ)] / {λ (1 - g*(λ))}"),
        ("mtsf", "(μ₀ + μ₁)/p1,2"),
        ("availability", "1 / (g*(lam) - lam g*'(0))"),
        ("q12(t)", "lam exp(-lam t) Gbar(t)"),
        ("mu1", "m10 + m12"),
        ("mu1_via2", "m10 + m11_via2 - mu1"),
        ("mu0", 1 / lam),
        ("mu0", "lam^2 lam**-3"),
    ],
)
def test_equal_formulas(derivation, measure, printed):
    assert derivation.check(measure, printed)


def test_a_wrong_formula_gets_a_counterexample(derivation):
    check = derivation.check("mtsf", "(mu0 + mu1) / p10")
    rate, g_shape, g_rate = (check.point[name] for name in ("lam", "g_shape", "g_rate"))
    g = (g_rate / (g_rate + rate)) ** g_shape
    assert not check.equal
    assert check.correct_value == approx((2 - g) / (rate * (1 - g)))
    assert check.printed_value == approx((2 - g) / (rate * g))
    assert str(check.correct) == "(mu0 + mu1)/p12"
    assert not derivation.check("mu0", "1.000001 / lam")


def test_probabilities_are_drawn_so_that_they_sum_to_one():
    derivation = Model([Transition(0, {0: q, 1: p}, Exponential(lam))], 0, {1}).derive()
    assert derivation.check("mtsf", "1 / (lam (1 - q))")
    assert not derivation.check("mtsf", "1 / (lam q)")


@pytest.mark.parametrize(
    ("printed", "message"),
    [
        ("mu0 + lamb", "unknown name 'lamb'. Did you mean 'lam'"),
        ("(mu0 + mu1", "not closed"),
        ("mu0 +", "ends too early"),
        ("1 / p12 mu0", "ambiguous"),
        ("9^9^9", "exponent"),
        ("open('x')", "unknown name 'open'"),
    ],
)
def test_unreadable_formulas(derivation, printed, message):
    with pytest.raises(ModelError, match=message):
        derivation.check("mtsf", printed)


def test_steps_do_not_take_the_names_of_parameters():
    mu0 = symbols("mu0")
    derivation = alternating(Exponential(lam), Exponential(mu0)).derive()
    assert list(derivation.sojourns) == ["psi0", "psi1"]
    assert sp.simplify(derivation.availability - mu0 / (lam + mu0)) == 0


def manuscript():
    name, rate = r"50% & $\input{x}_#1", symbols("wear_rate_2") * symbols("λ1")
    transitions = [Transition("Ω", name, Exponential(rate)), Transition(name, "Ω", General("g"))]
    return Model(transitions, "Ω", {name}).derive().to_latex()


def test_state_names_stay_text_in_latex():
    assert r"50\% \& \$\textbackslash{}input\{x\}\_\#1 & failed" in manuscript()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles(derivation, tmp_path):
    head = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "a.tex").write_text(head + manuscript() + derivation.to_latex() + r"\end{document}")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


def test_break_even_in_a_rate_and_in_a_probability():
    model = Model(
        [Transition(0, {0: 1 - p, 1: p}, Exponential(lam)), Transition(1, 0, Exponential(1))],
        0,
        {1},
    )

    def profit(values):
        return 100 * model.solve(values).availability - 51  # zero at lam p = 49/51

    assert break_even(profit, {"lam": 1, "p": 0.5}, "lam") == approx(98 / 51)
    assert break_even(profit, {"lam": 1, "p": 0.5}, "p") == approx(49 / 51)
    with pytest.raises(ModelError, match=r"No break-even point.*positive"):
        break_even(profit, {"lam": 0.1, "p": 0.5}, "p")


def test_break_even_does_not_pick_a_root_or_a_pole_silently():
    with pytest.raises(ModelError, match=r"Several.*: 2, 30"):
        break_even(lambda v: (v["x"] - 2) * (v["x"] - 30), {"x": 1}, "x")
    with pytest.raises(ModelError, match="No break-even"):
        break_even(lambda v: 1 / (v["x"] ** 2 - 2), {"x": 1}, "x", between=(1, 5))


def test_a_formula_is_tried_on_the_time_scales_of_the_model():
    race = [Transition(1, 0, Deterministic(240)), Transition(1, 2, Exponential(lam))]
    derivation = Model([Transition(0, 1, Exponential(2 * lam)), *race], 0, {2}).derive()
    assert not derivation.check("mtsf", "3 / (2 lam)")  # right only if no repair ever ends
    assert derivation.check("mtsf", "1 / lam + 1 / (2 lam (1 - exp(-240 lam)))")
    assert not Model(race, 1, {2}).derive().check("mtsf", "42")  # it is infinite
