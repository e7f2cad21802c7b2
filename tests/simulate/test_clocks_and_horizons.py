"""Clocks that restart or resume, horizons, and rare terms."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from systems import alternating, general_standby, limited_repair, markov, standby, two_ageing_units

from relcore import (
    Deterministic,
    Exponential,
    Gamma,
    Lognormal,
    Model,
    ModelError,
    Transition,
    Weibull,
    symbols,
)

QUICK = {"seed": 1, "events": 200_000}


def agrees(estimate, value, precision=0.05):
    close = abs(estimate.mean - np.array(value)) < 4 * estimate.stderr
    return np.all(close & (estimate.stderr < precision * np.array(value)))


def interrupted(job, **after):
    """A job is interrupted at rate 1, each time for a mean of 0.5. A rest of 3 follows it."""
    return Model(
        [
            Transition("work", "rest", job, clock="job", resume=True),
            Transition("work", "wait", Exponential(1)),
            Transition("wait", "work", Exponential(2), **after),
            Transition("rest", "work", Deterministic(3)),
        ],
        "work",
        {"rest"},
    )


@pytest.mark.parametrize("job", [Deterministic(2), Gamma(0.5, 0.25)])
def test_a_job_that_resumes_takes_its_work_and_its_interruptions(job):
    simulation = interrupted(job).simulate(**QUICK)
    assert agrees(simulation.mtsf, 3)
    assert agrees(simulation.fraction("work"), 2 / 6)
    assert agrees(simulation.frequency(clock="job"), 1 / 6)


def test_restart_throws_away_the_paused_work():
    simulation = interrupted(Deterministic(2), restart=["job"]).simulate(**QUICK)
    assert agrees(simulation.mtsf, 1.5 * np.expm1(2))


def test_an_exponential_clock_that_resumes_is_exact():
    assert interrupted(Exponential(0.5)).solve().mtsf == approx(3)


def test_clocks_that_start_together():
    assert agrees(
        general_standby(Weibull(2, 100), Lognormal(2.5, 1)).simulate(**QUICK).mtsf, 1432.96
    )
    model = limited_repair(0.05, Lognormal(2.5, 1), Deterministic(20))
    assert agrees(model.simulate(**QUICK).unavailability, model.solve().unavailability)


def test_a_horizon():
    model = alternating(Exponential(symbols("lam")), Exponential(0.5))
    lam, t = np.array([0.01, 0.3]), np.array([[24], [2]])
    year = model.simulate({"lam": lam}, seed=1).over(t)
    down = lam / (lam + 0.5) * (1 + np.expm1(-(lam + 0.5) * t) / ((lam + 0.5) * t))
    assert agrees(year.unavailability, down) and agrees(year.frequency("down", "up"), down / 2, 0.1)
    assert agrees(year.mtsf, 1 / lam)
    assert (year.availability + year.fraction("down")).stderr == approx(0, abs=1e-12)


def test_fixed_times_count_at_the_end_of_a_horizon():
    simulation = alternating(Deterministic(23), Deterministic(1)).simulate(**QUICK)
    assert simulation.over(48).frequency("down", "up").mean * 48 == approx(2)
    assert simulation.downtimes([47.5, 0])[:, 0] == approx([1.5, 0])


def test_downtimes_against_takacs_formula():
    """Down for at most x means that the failures in t - x of work are repaired within x."""
    down = alternating(Exponential(0.01), Gamma(2, 0.25)).simulate(**QUICK).downtimes(500)
    assert down.ndim == 1 and len(down) >= 10_000
    n = np.arange(1, 60)
    for x in (0, 20, 60):
        chance = np.exp(-0.01 * (500 - x))
        chance += stats.poisson.pmf(n, 0.01 * (500 - x)) @ stats.gamma.cdf(0.25 * x, 2 * n)
        assert stats.binomtest(int((down <= x).sum()), len(down), chance).pvalue > 1e-3


def test_the_error_of_a_sum_covers_a_rare_term():
    model = markov({(0, 1): 1, (1, 0): 1, (0, 2): 2e-4, (2, 0): 1}, 0, {1})
    weights = np.array([1, 1, 2e-4]) / (2 + 2e-4)

    def covers(seed):
        result = model.simulate(seed=seed, events=int(1e4 * (1 + seed % 10)))
        cost = result.frequency(0, 1) + 1e5 * result.frequency(0, 2) + 1e5 * result.fraction(2)
        return cost.interval[0] < weights[0] * 21 + 1e5 * weights[2] < cost.interval[1]

    assert sum(map(covers, range(20))) >= 19


def test_a_rare_point_is_named_with_advice_that_can_be_followed():
    lam = symbols("lam")
    with pytest.raises(ModelError, match=r"point 1 of the sweep \(lam = 1e-07\).*or use solve"):
        standby(lam, Exponential(1)).simulate({"lam": [1, 1e-7]}, **QUICK).mtsf  # noqa: B018
    with pytest.raises(ModelError, match=r"too rare.*Raise events from 200,000\.$"):
        two_ageing_units(Weibull(2, 1e7), Gamma(2, 1)).simulate(**QUICK).mtsf  # noqa: B018


def test_an_estimate_can_be_formatted_and_indexed():
    simulation = alternating(Exponential(symbols("lam")), Exponential(1)).simulate(
        {"lam": [1, 3]}, **QUICK
    )
    both, first = simulation.availability, simulation.availability[0]
    assert f"{first:.2f}" == "0.50 ± 0.00" and f"{both:.0%}" == "[50% ± 0%, 25% ± 0%]"
    assert (float(first), first.stderr) == (both.mean[0], both.stderr[0])
    assert [part.mean for part in both] == list(both.mean)
    assert simulation.reliability(1e-9)[1].interval[0] < 1
    table = simulation.reliability([[0.1], [0.2], [0.3]])
    for index in np.s_[..., 1], np.s_[2], np.s_[[0, 2], [1, 0]], table.mean > 0.7:
        assert np.array_equal(table[index].stderr, table.stderr[index])
