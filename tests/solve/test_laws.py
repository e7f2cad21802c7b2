"""A law is known by its survival function, whatever else SciPy says of it."""

from itertools import pairwise

import mpmath
import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.special import beta, gamma, kv
from systems import alternating, general_standby, mostly_slow, standby

from relcore import Deterministic, Exponential, Lognormal, Model, ModelError, Transition, symbols


def mean_life(law):
    return alternating(law, Exponential(1)).solve().mtsf


# For each family with a heavy tail: the law whose tail falls as t^-a, and its mean if a > 1.
HEAVY = {
    "invweibull": lambda a: (stats.invweibull(a), gamma(1 - 1 / a)),
    "fisk": lambda a: (stats.fisk(a), beta(1 + 1 / a, 1 - 1 / a)),
    "burr": lambda a: (stats.burr(a, 2), 2 * beta(2 + 1 / a, 1 - 1 / a)),
    "burr12": lambda a: (stats.burr12(2, a / 2), a / 2 * beta(a / 2 - 1 / 2, 1.5)),
    "mielke": lambda a: (stats.mielke(3 * a, a), 3 * beta(3 + 1 / a, 1 - 1 / a)),
    "pareto": lambda a: (stats.pareto(a), a / (a - 1)),
    "lomax": lambda a: (stats.lomax(a), 1 / (a - 1)),
    "genpareto": lambda a: (stats.genpareto(1 / a), a / (a - 1)),
    "invgamma": lambda a: (stats.invgamma(a), 1 / (a - 1)),
    "gengamma": lambda a: (stats.gengamma(a, -1), 1 / (a - 1)),
    "betaprime": lambda a: (stats.betaprime(2, a), 2 / (a - 1)),
    "f": lambda a: (stats.f(5, 2 * a), a / (a - 1)),
    "loglaplace": lambda a: (stats.loglaplace(a), a * a / (a * a - 1)),
    "kappa3": lambda a: (stats.kappa3(a), a ** (1 / a - 1) * beta(2 / a, 1 - 1 / a)),
}


@pytest.mark.parametrize("name", mostly_slow(HEAVY, ["fisk", "pareto", "invgamma"]))
def test_heavy_tails_on_both_sides_of_a_finite_mean(name):
    for power in (1.5, 3):
        law, mean = HEAVY[name](power)
        assert mean_life(law) == approx(mean, rel=1e-9)
    for power in (0.4, 0.99):
        with pytest.raises(ModelError, match="infinite"):
            mean_life(HEAVY[name](power)[0])
    for power in (1.02, 1.12):  # SciPy may overflow before these tails have ended
        law, mean = HEAVY[name](power)
        try:
            assert mean_life(law) == approx(mean, rel=1e-9)
        except ModelError:
            assert name not in ("pareto", "lomax")


@pytest.mark.parametrize(
    "law", [stats.levy(), stats.halfcauchy(), stats.foldcauchy(2), stats.alpha(3)]
)
@pytest.mark.parametrize("method", ["solve", "simulate"])
def test_means_that_are_always_infinite(law, method):
    with pytest.raises(ModelError, match="infinite"):
        getattr(alternating(law, Exponential(1)), method)().mtsf  # noqa: B018


ORDINARY = {
    "arcsine": (), "argus": (1,), "beta": (2.3, 0.6), "bradford": (0.3,), "chi": (3,),
    "chi2": (5,), "exponpow": (2.7,), "exponweib": (2.9, 1.9), "fatiguelife": (0.8,),
    "foldnorm": (2,), "genexpon": (9, 16, 3), "genhalflogistic": (0.8,), "gibrat": (),
    "gompertz": (0.9,), "halfgennorm": (0.7,), "halflogistic": (), "halfnorm": (),
    "invgauss": (2.2,), "johnsonsb": (4.3, 3.2), "loguniform": (0.01, 1.25), "maxwell": (),
    "nakagami": (0.6,), "ncx2": (21, 1), "powerlaw": (0.6,), "powerlognorm": (2.1, 0.4),
    "rayleigh": (), "recipinvgauss": (0.6,), "rice": (0.8,), "trapezoid": (0.2, 0.8),
    "triang": (0.16,), "truncexpon": (4.7,), "truncpareto": (1.8, 5.3), "wald": (),
}  # fmt: skip


@pytest.mark.filterwarnings("ignore:overflow")  # in the reference's own integrals
@pytest.mark.parametrize("name", mostly_slow(ORDINARY, ["beta", "gompertz", "rice", "triang"]))
def test_ordinary_families_in_a_standby(name):
    law = getattr(stats, name)(*ORDINARY[name])
    marks = np.unique(
        [*law.support(), *law.ppf([0.1, 0.5, 0.9]), *np.clip([0.16, 0.2, 0.8], *law.support())]
    )
    pieces = [{"lb": a, "ub": b, "epsabs": 0, "epsrel": 1e-10} for a, b in pairwise(marks)]
    mean, g = (
        sum(law.expect(f, **piece) for piece in pieces) for f in (float, lambda t: np.exp(-t))
    )
    found = standby(1, law).solve()
    assert mean_life(law) == approx(mean, rel=1e-9)
    assert [found.availability, found.mtsf] == approx([1 / (g + mean), (2 - g) / (1 - g)], rel=1e-9)


@pytest.mark.slow
def test_laws_that_scipy_misjudges_or_spells_otherwise():
    truncated = stats.truncweibull_min(3, 3.2, 10, scale=1000)
    assert mean_life(truncated) == approx(3231.92102256, abs=1e-8)
    assert mean_life(stats.truncnorm(-7 / 0.3, np.inf, loc=7, scale=0.3)) == approx(7, rel=1e-9)
    assert mean_life(stats.geninvgauss(2.3, 1.5)) == approx(kv(3.3, 1.5) / kv(2.3, 1.5), rel=1e-9)
    weibull = 100 * stats.make_distribution(stats.weibull_min)(c=2)
    assert mean_life(weibull) == approx(50 * np.sqrt(np.pi), rel=1e-9)
    assert mean_life(stats.exp(stats.Normal(mu=1, sigma=0.5))) == approx(np.exp(1.125), rel=1e-9)
    mixture = stats.Mixture([stats.Uniform(a=0, b=1), stats.Uniform(a=2, b=4)], weights=[0.8, 0.2])
    assert mean_life(mixture) == approx(1, rel=1e-9)
    estimate = alternating(mixture, Exponential(1)).simulate(seed=1, events=100_000).mtsf
    assert estimate.mean == approx(1, abs=4 * estimate.stderr)


@pytest.mark.parametrize("bins", [7, 150, 1000])
def test_a_histogram(bins):
    counts, edges = np.histogram(np.random.default_rng(1).lognormal(0, 0.7, 500), bins)
    law, share = stats.rv_histogram((counts, edges), density=False), counts / 500
    mean, g = (
        share @ (edges[1:] + edges[:-1]) / 2,
        share @ (-np.diff(np.exp(-edges)) / np.diff(edges)),
    )
    assert mean_life(law) == approx(mean, rel=1e-9)
    assert standby(1, law).solve().availability == approx(1 / (g + mean), rel=1e-9)


def two_out_of_three(rate, repair):
    moves = [Transition(0, 1, Exponential(3 * rate)), Transition(1, 2, Exponential(2 * rate))]
    return Model([*moves, *(Transition(n + 1, n, repair, "repair") for n in (0, 1))], 0, {2})


def test_a_survival_function_that_rounds_to_zero():
    model = two_out_of_three(1 / 108.0833, stats.fisk(1.544, scale=1.87))
    assert model.solve().unavailability == approx(0.0239274613, abs=5e-11)


class Cured(stats.rv_continuous):
    """Fires at rate 1, or with chance 0.3 never."""

    def _cdf(self, x):
        return -0.7 * np.expm1(-x)


class Misleading(stats.rv_continuous):
    """Exponential, by its distribution function; all else is of a longer time."""

    def _cdf(self, x):
        return -np.expm1(-x)

    def _sf(self, x):
        return np.exp(-x)

    def _pdf(self, x):
        return np.exp(-x / 2) / 2

    def _ppf(self, q):
        return -2 * np.log1p(-q)

    def _stats(self):
        return 2, 4, None, None


class Rayleigh(stats.rv_continuous):
    """Known by its distribution function alone."""

    def _cdf(self, x):
        return -np.expm1(-(x**2))


def test_a_distribution_function_is_enough_to_simulate():
    result = alternating(Rayleigh(a=0)(scale=10), Exponential(1)).simulate(seed=1, events=400_000)
    assert result.mtsf.mean == approx(5 * np.sqrt(np.pi), abs=4 * result.mtsf.stderr)
    early = result.reliability(5)
    assert early.mean == approx(np.exp(-0.25), abs=4 * early.stderr)


def test_a_distribution_function_is_enough_where_clocks_drop_out():
    """A cycle lasts for the longer of two such times, and the shorter is again Rayleigh's."""
    result = general_standby(Rayleigh(a=0)(scale=4), Rayleigh(a=0)(scale=3)).solve()
    assert result.availability == approx(4 / (4 + 3 - 2.4), rel=1e-9)


@pytest.mark.parametrize("power", [1.05, 1.5])
def test_a_heavy_tail_where_clocks_drop_out(power):
    """The shorter of two Lomax times of one scale is another, with the sum of their powers."""
    result = general_standby(stats.lomax(3), stats.lomax(power)).solve()
    life, repair, shorter = (1 / (a - 1) for a in (3, power, 3 + power))
    assert result.availability == approx(life / (life + repair - shorter), rel=1e-9)


def test_a_law_that_may_never_fire():
    race = Model([Transition(0, 1, Cured(a=0)), Transition(0, 2, Exponential(1))], 0)
    assert race.solve().fraction(1) == approx(0.35, rel=1e-9)
    with pytest.raises(ModelError, match="infinite"):
        mean_life(Cured(a=0))
    with pytest.raises(ModelError, match="may never fire"):
        race.simulate()


def test_only_the_survival_function_is_believed():
    model = standby(1, Misleading(a=0))
    assert [model.solve().availability, model.solve().mtsf] == approx([2 / 3, 3], rel=1e-9)
    with pytest.raises(ModelError, match="random numbers"):
        model.simulate()


@pytest.mark.parametrize("family", ["lognormal", "fisk", "fixed"])
def test_a_sweep_against_its_formula(family):
    rng, (r, a, b) = np.random.default_rng(2), symbols("r a b")
    values = {
        "r": 10 ** rng.uniform(-4, 0, 300),
        "a": rng.uniform(1.3, 3, 300),
        "b": rng.uniform(0.1, 9, 300),
    }
    law, time = {  # the time, given a standard logistic or normal variable
        "lognormal": (Lognormal(b, a / 2), lambda x, a, b: mpmath.exp(b + a * x / 2)),
        "fisk": (stats.fisk(a, scale=b), lambda x, a, b: b * mpmath.exp(x / a)),
        "fixed": (Deterministic(a * b), lambda x, a, b: a * b),
    }[family]
    weight = mpmath.npdf if family == "lognormal" else lambda x: mpmath.sech(x / 2) ** 2 / 4
    found = two_out_of_three(r, law).solve(values)
    marks = [-60, *range(-12, 40, 2), 60, 120, 300]
    for point in (0, 150, 299):
        rate, *own = (x[point] for x in values.values())
        mean = mpmath.quad(lambda x, own=own: time(x, *own) * weight(x), marks)
        miss = mpmath.quad(
            lambda x, own=own, rate=rate: -mpmath.expm1(-2 * rate * time(x, *own)) * weight(x),
            marks,
        )
        down = (mean - miss / (2 * rate)) / (mean + (1 - miss) / (3 * rate))
        assert found.unavailability[point] == approx(float(down), rel=1e-9, abs=0)
        assert found.mtsf[point] == approx(float(1 / (3 * rate * miss) + 1 / (2 * rate)), rel=1e-9)


def test_a_bad_point_of_a_sweep_is_named():
    model = alternating(stats.fisk(symbols("c")), Exponential(1))
    with pytest.raises(ModelError, match=r"valid shapes of fisk, but c is -1 at point 1"):
        model.solve({"c": [2, -1]})
    with pytest.raises(ModelError, match=r"At point 2 of the sweep \(c = 0.5\).*infinite"):
        model.solve({"c": [2, 3, 0.5]}).mtsf  # noqa: B018
