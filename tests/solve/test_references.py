"""Values from outside the project, and textbook formulas derived apart from the solver."""

from itertools import product

import mpmath
import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy import stats
from scipy.special import gamma, gammainc
from systems import age_replacement, alternating, markov, queue, standby

from relcore import (
    Deterministic,
    Exponential,
    Gamma,
    General,
    Lognormal,
    Model,
    Transition,
    Uniform,
    Weibull,
    symbols,
)


def cluster(service):
    """The workstation cluster of the Quantitative Verification Benchmark Set, with N = 2."""
    full = (2, 2, 1, 1, 1)  # two groups, two switches, the backbone
    failure, repair = [1 / 500] * 2 + [1 / 4000] * 2 + [1 / 5000], [2, 2, 0.25, 0.25, 0.125]
    rates = {}
    for up, busy in product(product(*(range(n + 1) for n in full)), [None, *range(5)]):
        if busy is not None and up[busy] == full[busy]:
            continue
        for kind, count in enumerate(up):
            fewer, more = ((*up[:kind], count + step, *up[kind + 1 :]) for step in (-1, 1))
            if count:
                rates[(up, busy), (fewer, busy)] = count * failure[kind]
            if busy is None and count < full[kind]:
                rates[(up, None), (up, kind)] = 10
            if busy == kind:
                rates[(up, kind), (more, None)] = repair[kind]

    def serves(left, right, left_switch, right_switch, backbone):
        joined = (left + right) * left_switch * right_switch * backbone
        return max(left * left_switch, right * right_switch, joined) >= service

    return markov(rates, (full, None), {state for state, _ in rates if not serves(*state[0])})


def test_workstation_cluster():
    premium, minimum = cluster(2), cluster(1).solve()
    assert len(premium.states) == 276
    assert premium.solve().availability == approx(0.9999615335623628, rel=1e-13)
    assert 1 - minimum.reliability(2000) == approx(0.001158395575, rel=1e-9)
    assert 1 - minimum.point_availability(20) == approx(2.201599927e-06, rel=1e-8)


def test_two_processors():
    """Heimann, Mittal and Trivedi (1989), as quoted in the tests of Octave's queueing package."""
    g, c = 1 / 5000, 0.9
    rates = {(2, "RC"): 2 * c * g, (2, "RB"): 2 * (1 - c) * g, ("RC", 1): 120, ("RB", 1): 6}
    solution = markov(rates | {(1, 2): 0.25, (1, 0): g, (0, 1): 0.25}, 2, {"RB", 0}).solve()
    assert solution.fraction(2) == approx(0.9983916, abs=5e-8)
    assert solution.mtsf == approx(24857, abs=0.5)


def test_three_parallel_units_with_rates_nine_orders_apart():
    rates = {(n, n + 1): (3 - n) * 1e-9 for n in range(3)} | {(n + 1, n): 1 for n in range(3)}
    solution = markov(rates, 0, {3}).solve()
    assert solution.unavailability == approx(5.999999982e-27, rel=1e-12, abs=0)
    assert solution.mtsf == approx(1.6666666733e26, rel=1e-10)


def lognormal_transform(mu, sigma, s):
    def integrand(z):
        return mpmath.exp(-s * mpmath.exp(mu + sigma * z)) * mpmath.npdf(z)

    return mpmath.quad(integrand, mpmath.linspace(-12, 12, 25))


def weibull_half_transform(scale, s):
    x = 1 / (2 * mpmath.sqrt(s * scale))
    return mpmath.sqrt(mpmath.pi) * x * mpmath.exp(x**2) * mpmath.erfc(x)


REPAIRS = {  # by time scale c: the law, its mean, and its transform at s
    "weibull": lambda c, s: (Weibull(0.5, c), 2 * c, weibull_half_transform(c, s)),
    "lognormal": lambda c, s: (
        Lognormal(np.log(c), 3),
        c * np.exp(4.5),
        lognormal_transform(np.log(c), 3, s),
    ),
    "gamma": lambda c, s: (Gamma(0.2, 1 / c), 0.2 * c, (1 + s * c) ** -0.2),
    "fixed": lambda c, s: (Deterministic(c), c, mpmath.exp(-s * c)),
    "uniform": lambda c, s: (
        Uniform(c, 3 * c),
        2 * c,
        (mpmath.exp(-s * c) - mpmath.exp(-3 * s * c)) / (2 * s * c),
    ),
}


@pytest.mark.parametrize("name", REPAIRS)
@pytest.mark.parametrize(
    ("scale", "rate"), [(1e-3, 1e-7), (1e-3, 500), (1, 0.3), (1e7, 1e-7), (1e7, 1e3)]
)
def test_two_unit_standby_with_general_repair(name, scale, rate):
    with mpmath.workdps(40):
        s = mpmath.mpf(rate)
        law, mean, g = REPAIRS[name](mpmath.mpf(scale) if name != "lognormal" else scale, s)
        down, mtsf = 1 - 1 / (g + s * mean), (2 - g) / (s * (1 - g))
    solution = standby(rate, law).solve()
    assert solution.mtsf == approx(float(mtsf), rel=1e-9)
    assert solution.availability == approx(float(1 - down), rel=1e-9, abs=0)
    if name != "lognormal":  # whose mean above is only a float
        assert solution.unavailability == approx(float(down), rel=1e-9, abs=0)


def test_two_unit_standby_in_closed_form():
    lam, g = symbols("lam"), General("g")
    derivation, star = standby(lam, g).derive(), g.transform(lam)
    assert sp.simplify(derivation.availability - 1 / (star + lam * g.mean)) == 0
    assert sp.simplify(derivation.mtsf - (2 - star) / (lam * (1 - star))) == 0
    assert sp.simplify(derivation.probabilities["p11_via2"] - (1 - star)) == 0


@pytest.mark.parametrize("room", [3, 6, 25])
@pytest.mark.parametrize(
    ("service", "arrivals"),  # with the law of the arrivals during one service, at rate 0.8
    [(Deterministic(1), stats.poisson(0.8)), (Gamma(2, 2), stats.nbinom(2, 2 / 2.8))],
)
def test_finite_queue_against_the_chain_embedded_at_departures(room, service, arrivals):
    left = [1.0]
    for n in range(1, room):
        above = left[0] * arrivals.sf(n - 1) + sum(
            left[i] * arrivals.sf(n - i) for i in range(1, n)
        )
        left.append(above / arrivals.pmf(0))
    left = np.array(left) / sum(left)
    expected = left / (left[0] + 0.8)
    model = queue(0.8, service, room)
    for result in [model.solve(), model.derive()] if room < 8 else [model.solve()]:
        assert [float(result.fraction(n)) for n in range(room)] == approx(expected, rel=1e-9)
        assert float(result.frequency(1, 2)) == approx(0.8 * expected[1], rel=1e-9)
        assert float(result.frequency(2, 1)) == approx(0.8 * expected[1], rel=1e-9)


@pytest.mark.parametrize("shape", [0.5, 3])
def test_age_replacement(shape):
    ages = np.array([1e-3, 40, 100, 1e5])
    hazard = (ages / 100) ** shape
    fails, working = -np.expm1(-hazard), 100 * gamma(1 + 1 / shape) * gammainc(1 / shape, hazard)
    cycle = working + 2 * (1 - fails) + 9 * fails
    model = age_replacement(Weibull(shape, 100), symbols("T"), 2, 9)
    solution = model.solve({"T": ages})
    assert solution.fraction("working") == approx(working / cycle, rel=1e-9)
    assert solution.frequency("working", "broken") == approx(fails / cycle, rel=1e-9, abs=0)
    assert solution.mtsf == approx((working + 2 * (1 - fails)) / fails, rel=1e-9)
    formula = model.derive().fraction("working")
    assert float(formula.subs("T", 40)) == approx(working[1] / cycle[1], rel=1e-9)


@pytest.mark.parametrize(
    ("law", "mean"),
    [
        (stats.beta(0.5, 0.5, scale=3), 1.5),
        (stats.weibull_min(0.5, loc=2), 4),
        (stats.triang(0.3, 1, 4), (1 + 2.2 + 5) / 3),
        (stats.pareto(1.5), 3),
        (stats.lomax(c=2.5), 2 / 3),
        (stats.fisk(2), np.pi / 2),
        (stats.ncf(27, 27, 0.4), 27.4 / 25),
        (stats.invgauss(0.7), 0.7),
        (stats.truncnorm(-2, 2, loc=5, scale=2), 5),
        (stats.halfnorm(), np.sqrt(2 / np.pi)),
        (stats.rayleigh(scale=1e6), 1e6 * np.sqrt(np.pi / 2)),
        (stats.expon(scale=4), 4),
        (stats.lognorm(s=1, scale=3), 3 * np.exp(0.5)),
        (stats.gamma(a=3, scale=2), 6),
        (stats.uniform(1, 2), 2),
    ],
)
def test_scipy_laws(law, mean):
    assert alternating(law, Exponential(1)).solve().mtsf == approx(mean, rel=1e-9)
    periods = standby(1 / mean, law).solve()  # the repairer is busy for a mean a repair
    repairs = periods.frequency(1, 0) + periods.frequency(2, 1)
    assert periods.fraction(1, 2) == approx(repairs * mean, rel=1e-9)
    race = [Transition(0, 1, law), Transition(0, 2, Deterministic(law.ppf(0.3)))]
    assert Model(race, 0).solve().fraction(1) == approx(0.3, rel=1e-9)


def test_races_with_textbook_odds():
    def first_wins(*laws):
        model = Model([Transition("start", j, law) for j, law in enumerate(laws)], "start")
        return [model.solve().fraction(0), float(model.derive().fraction(0))]

    assert first_wins(Gamma(2, 1), Gamma(3, 2)) == approx([stats.beta(2, 3).cdf(1 / 3)] * 2)
    assert first_wins(Gamma(0.3, 1), Gamma(1.5, 2)) == approx([stats.beta(0.3, 1.5).cdf(1 / 3)] * 2)
    assert first_wins(Lognormal(0, 3), Lognormal(1, 4)) == approx([stats.norm.cdf(1 / 5)] * 2)
    assert first_wins(Uniform(0, 2), Uniform(1, 3)) == approx([7 / 8] * 2)
    assert first_wins(Weibull(2, 1), Weibull(2, 2)) == approx([4 / 5] * 2)
    assert first_wins(Deterministic(2), Uniform(0, 1)) == [0, 0]
