"""``evaluate`` gives what ``solve`` gives, or refuses. ``derive`` makes no needless refusal."""

import pickle
from math import exp, factorial, gamma

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from systems import alternating, markov, queue, standby

from relcore import (
    Deterministic,
    Exponential,
    Gamma,
    Lognormal,
    Model,
    ModelError,
    Transition,
    Uniform,
    Weibull,
    symbols,
)

lam, c, T, U = symbols("lam c T U")


@pytest.mark.parametrize(
    ("repair", "expected"),
    [
        (Uniform(23, 25), (exp(-0.23) - exp(-0.25)) / 0.02),
        (Uniform(500, 500.01), (exp(-5) - exp(-5.0001)) / 0.0001),
        (Deterministic(24), exp(-0.24)),
        (Gamma(400, 10), (10 / 10.01) ** 400),
        (
            Lognormal(5, 0.002),
            stats.norm.expect(lambda z: exp(-0.01 * exp(5 + 0.002 * z)), lb=-9, ub=9),
        ),
    ],
)
def test_an_integral_of_a_narrow_density(repair, expected):
    derivation = standby(lam, repair).derive()
    found = derivation.evaluate(r"\int_0^\infty q10(t) dt", {"lam": 0.01})
    assert found == approx(expected, rel=1e-9)


def test_an_integral_in_words_and_those_that_have_no_value():
    derivation = standby(lam, Deterministic(23)).derive()
    assert derivation.evaluate("integral from 0 to oo of 2^(-u) du") == approx(1 / np.log(2))
    with pytest.raises(ModelError, match="no real value"):
        derivation.evaluate("integral from 1 to oo of Gamma(u) du")
    for inner in ("[integral from 0 to u of v dv]", "u [integral from 0 to u of v dv]"):
        with pytest.raises(ModelError, match="An integral that holds another"):
            derivation.evaluate(f"integral from 0 to 1 of {inner} du")


def test_an_integral_up_to_a_time():
    values = {"lam": 0.01, "t": [0, 22, 24, 30]}
    found = standby(lam, Uniform(23, 25)).derive().evaluate(r"\int_0^t q10(u) du", values)
    assert found == approx((exp(-0.23) - np.exp([-0.23, -0.23, -0.24, -0.25])) / 0.02)
    backwards = standby(lam, Uniform(23, 25)).derive().evaluate(r"\int_30^t q10(u) du", values)
    assert backwards == approx(found - found[-1])
    found = standby(lam, Deterministic(23)).derive().evaluate(r"\int_0^t q10(u) du", values)
    assert found == approx([0, 0, exp(-0.23), exp(-0.23)])


@pytest.mark.parametrize(("rate", "n"), [(1e-8, 4), pytest.param(1e-40, 2, marks=pytest.mark.slow)])
def test_a_tiny_unavailability_is_not_zero(rate, n):
    # The system is down for the part of one repair that follows n - 1 more failures.
    expected = rate**n * gamma(1 + n / 2) / factorial(n)
    found = queue(lam, Weibull(2, 1), n).derive().evaluate("unavailability", {"lam": rate})
    assert found == approx(expected, rel=1e-6, abs=0)


@pytest.mark.slow
def test_integrals_that_cancel_give_zero():
    # A finite range keeps the 300 digits that `evaluate` needs quick.
    laws = [Weibull(2, 1), Deterministic(1), Exponential(lam)]
    race = Model([Transition(0, i, law) for i, law in enumerate(laws, 1)], 0, {1}).derive()
    assert race.evaluate("p01 + p02 + p03 - 1", {"lam": 0.3}) == 0
    assert standby(lam, Weibull(2, 1)).derive().check("p10 + p12 - 1", "0")


def covered():
    """A failure is repaired with probability c, and is final otherwise."""
    ways = [Transition(0, 1, Exponential(lam)), Transition(1, {0: c, 2: 1 - c}, Exponential(3))]
    return Model(ways, 0, {1, 2})


def test_a_way_out_that_closes():
    derivation, values = covered().derive(), {"lam": [[0], [1]], "c": [0, 0.5, 1]}
    expected = np.array([[1, 1, 1], [0, 0, 0.75]])
    for formula in (derivation.availability, derivation.ratio.availability, "availability"):
        assert derivation.evaluate(formula, values) == approx(expected)
    assert derivation.evaluate(derivation.ratio.frequency(0, 1), {"lam": 1, "c": 1}) == approx(0.75)
    assert derivation.evaluate("p01", {"lam": 1, "c": 1}) == 1
    with pytest.raises(ModelError, match=r"several measures.*ratio"):  # both are the formula 0
        derivation.evaluate(derivation.fraction(1), {"lam": 1, "c": 1})


@pytest.mark.parametrize(
    ("law", "off"), [(Exponential(T), 0), (Gamma(2, T), 0), (Deterministic(T), np.inf)]
)
def test_a_safe_end_that_is_switched_off(law, off):
    derivation = Model([Transition(0, 1, Exponential(lam)), Transition(0, 2, law)], 0, {1}).derive()
    assert derivation.evaluate(derivation.mtsf, {"lam": 4, "T": [1, off]}) == approx([np.inf, 0.25])


def test_a_ratio_can_be_stored():
    derivation = covered().derive()
    stored = pickle.loads(pickle.dumps(derivation.ratio.frequency(0, 1)))
    assert derivation.evaluate(stored, {"lam": 1, "c": 1}) == approx(0.75)


def test_a_rate_that_cancels_from_the_formula():
    derivation = markov({(0, 1): lam, (1, 0): lam}, 0, {1}).derive()
    assert derivation.evaluate(derivation.availability, {"lam": [0, 1]}) == approx([1, 0.5])


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"lam": 1, "c": 1.5}, r"probability must lie in \[0, 1\]"),
        ({"lam": [1, -1], "c": 0.5}, "not negative"),
        ({"lam": -1}, "not negative"),
        ({"lam": 1, "t": -1}, "time t"),
    ],
)
def test_invalid_values_are_refused(values, message):
    with pytest.raises(ModelError, match=message):
        covered().derive().evaluate("q01(t)", {"t": 1} | values)


def test_fixed_times_that_tie_are_refused():
    race = [Transition(0, 1, Deterministic(T)), Transition(0, 2, Deterministic(U))]
    derivation = Model(race, 0, {1}).derive()
    assert derivation.evaluate("mu0", {"T": [1, 3], "U": 2}) == approx([1, 2])
    with pytest.raises(ModelError, match="times tie"):
        derivation.evaluate("p01", {"T": [1, 2], "U": 2})


def test_a_sweep_of_a_minimum():
    derivation = covered().derive()
    assert derivation.evaluate("min(lam, 2) + max(lam, 2, c)", {"lam": [1, 3], "c": 0}) == approx(
        [3, 5]
    )


@pytest.mark.parametrize("time", [0, 5, 10, 20, 25, 150, 400])
def test_reliability_with_a_fixed_repair(time):
    # It survives n failures if they are all more than 10 apart, which leaves t - 10 (n - 1) free.
    terms = [(0.01 * max(time - 10 * (n - 1), 0)) ** n / factorial(n) for n in range(1, 60)]
    derivation = standby(lam, Deterministic(10)).derive()
    found = derivation.evaluate(derivation.reliability(time), {"lam": 0.01})
    assert found == approx(exp(-0.01 * time) * (1 + sum(terms)), rel=1e-10)


@pytest.mark.parametrize("repair", [Deterministic(10), Uniform(8, 11)])
def test_point_availability_near_a_kink(repair):
    model = standby(lam, repair)
    derivation = model.derive()
    found = derivation.evaluate(derivation.point_availability(25), {"lam": 0.05})
    assert found == approx(model.solve({"lam": 0.05}).point_availability(25), abs=1e-5)


def test_a_fixed_cycle_is_followed():
    derivation = alternating(Deterministic(3), Deterministic(1)).derive()
    formula = derivation.point_availability(T)
    assert derivation.evaluate(formula, {"T": [2, 9.5]}) == approx([1, 1])


def two_repairers():
    """Two units in parallel. The second repair begins while the first goes on."""
    repair = Gamma(2, 3)
    ways = [Transition("ok", unit, Exponential(lam)) for unit in "ab"]
    for unit, other in ("ab", "ba"):
        ways += [
            Transition(unit, "ok", repair, clock=unit),
            Transition(unit, "both", Exponential(lam)),
        ]
        ways += [Transition("both", other, repair, clock=unit)]
    return Model(ways, "ok", {"both"})


def test_what_follows_the_failure_does_not_matter():
    derivation, repaired = two_repairers().derive(), (3 / 3.5) ** 2
    assert derivation.evaluate(derivation.mtsf, {"lam": 0.5}) == approx(2 + 1 / (1 - repaired))
    assert derivation.check("mtsf", "(mu0 + m10 + m13) / p13")
    one_repairer = [Transition(0, 1, Exponential(1)), Transition(1, 2, Exponential(0.5))]
    same = Model([*one_repairer, Transition(1, 0, Gamma(2, 3))], 0, {2}).solve().reliability(4)
    assert derivation.evaluate(derivation.reliability(4), {"lam": 0.5}) == approx(same, rel=1e-6)
    assert "MTSF" in derivation._repr_latex_()
    with pytest.raises(ModelError, match="use simulate"):
        derivation.availability  # noqa: B018


@pytest.mark.parametrize(
    "model",
    [
        alternating(Exponential(2), stats.fisk(3)),
        alternating(Exponential(2), Gamma(10_000, 0.3)),
        markov({(i, (i + 1) % 60): 2 for i in range(60)}, 0, range(1, 60)),
    ],
)
def test_other_limits_after_the_failure(model):
    derivation = model.derive()
    assert derivation.mtsf * 2 == 1
    with pytest.raises(ModelError, match="se solve"):
        derivation.availability  # noqa: B018


@pytest.mark.parametrize(("name", "method"), [("over", "solve"), ("downtimes", "simulate")])
def test_what_has_no_closed_form_says_what_to_use(name, method):
    with pytest.raises(ModelError, match=f"Use {method}"):
        getattr(covered().derive(), name)(10)
