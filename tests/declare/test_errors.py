"""A bad model or value is refused, and the message names the culprit."""

import numpy as np
import pytest
import sympy as sp
from scipy import stats
from systems import alternating, queue

from relcore import (
    Deterministic,
    Exponential,
    Gamma,
    General,
    Model,
    ModelError,
    Transition,
    Uniform,
    Weibull,
    symbols,
)

lam, p, q = symbols("lam p q")
ONE = Exponential(1)


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (Exponential(-1), "rate must be finite and not negative, but it is -1"),
        (Exponential(np.nan), "rate must be"),
        (Exponential("lam"), "rate must be a number"),
        (Exponential(np.ones(2)), "make it a symbol"),
        (Weibull(0, 1), "shape must be"),
        (Uniform(2, 1), "high must be"),
        (Deterministic(0), "value must be positive .for an instant step, leave its state out"),
        (stats.fisk(-1), "valid shapes of fisk"),
        (stats.expon(scale=0), "scale must be"),
        (stats.fisk([1, 2]), "make it a symbol"),
        (stats.expon, "not a distribution"),
        (stats.Normal(), "times >= 0"),
        (stats.Binomial(n=3, p=0.5), "continuous"),
        (0.5, "not a distribution"),
        (stats.norm(), "times >= 0"),
        (stats.poisson(3), "continuous"),
    ],
)
def test_bad_laws(law, message):
    with pytest.raises(ModelError, match=f"'up' -> 'down'.*{message}"):
        alternating(law, ONE)


@pytest.mark.parametrize(
    ("transitions", "message"),
    [
        ([], "at least one"),
        ([("a", "b", ONE)], "not a Transition"),
        ([Transition("a", ["b"], ONE)], "states must be hashable"),
        ([Transition("a", {"b": 0.5, "c": 0.4}, ONE)], "'a' -> 'b' or 'c'.*sum to 1.*0.9"),
        ([Transition("a", {"b": 1.5, "c": -0.5}, ONE)], r"lie in \[0, 1\]"),
        ([Transition("a", {"b": p, "c": 0.9 - p}, ONE)], "sum to 1"),
        ([Transition("A", "b", ONE)], "initial state 'a'.*Did you mean 'A'"),
        ([Transition("a", "c", ONE)], "failed state 'b'"),
        (
            [Transition("a", "b", Gamma(2, 1), "fix"), Transition("b", "a", Gamma(2, 2), "fix")],
            "clock 'fix' has two distributions",
        ),
        ([Transition("a", j, Gamma(2, 1), "fix") for j in "bc"], "drives two transitions"),
        ([Transition("a", "b", ONE, "fix", restart=["fxi"])], "clock 'fxi'.*Did you mean 'fix'"),
        ([Transition("a", "b", ONE, resume=True)], "needs a named clock"),
        (
            [Transition("a", "b", ONE, "fix", resume=True), Transition("b", "a", ONE, "fix")],
            "resume=True on all its transitions or none",
        ),
    ],
)
def test_bad_structure(transitions, message):
    with pytest.raises(ModelError, match=message):
        Model(transitions, "a", {"b"})


@pytest.mark.parametrize("method", ["solve", "simulate"])
@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"lam": 1, "p": 0.5}, "No value for parameter 'q'"),
        ({"lamb": 1, "p": 0.5, "q": 0.5}, "'lamb'. Did you mean 'lam'. The parameters: lam,"),
        ({"lam": [1, -2], "p": 0.5, "q": 0.5}, "lam is -2 at point 1"),
        ({"lam": np.nan, "p": 0.5, "q": 0.5}, "'lam' is NaN"),
        ({"lam": np.ma.array([1, 2], mask=[0, 1]), "p": 0.5, "q": 0.5}, "masked"),
        (
            {"lam": np.ones((10**5, 1)), "p": np.full(10**5, 0.5), "q": 0.5},
            "sweep of 10,000,000,000",
        ),
        ({"lam": np.broadcast_to(1, (10**5, 10**5)), "p": 0.5, "q": 0.5}, "too large"),
        ({"lam": "1", "p": 0.5, "q": 0.5}, "'lam' must be a real number"),
        ({"lam": 1, "p": 0.5, "q": 0.6}, "sum to 1"),
        ({"lam": [1, 2], "p": [0.5] * 3, "q": 0.5}, r"lam \(2,\), p \(3,\)"),
    ],
)
def test_bad_values(method, values, message):
    model = Model([Transition(0, {0: p, 1: q}, Exponential(lam))], 0, {1})
    with pytest.raises(ModelError, match=message):
        getattr(model, method)(values)


@pytest.mark.parametrize("method", ["solve", "derive", "simulate"])
def test_tied_deterministic_times(method):
    model = Model([Transition("s", j, Deterministic(5)) for j in "ab"], "s", {"a"})
    with pytest.raises(ModelError, match="tie in state 's', at 5"):
        getattr(model, method)().availability  # noqa: B018


def test_requests_that_a_method_cannot_meet():
    with pytest.raises(ModelError, match="only derive"):
        alternating(General("g"), ONE).solve()
    with pytest.raises(ModelError, match="no formula for fisk"):
        alternating(stats.fisk(3), ONE).derive()
    with pytest.raises(ModelError, match=r"'up'.*infinite"):
        alternating(stats.pareto(0.9), ONE).solve().fraction("up")
    with pytest.raises(ModelError, match="at most 128"):
        queue(1, Deterministic(1), 200).solve()
    with pytest.raises(ModelError, match="Did you mean 'down'"):
        alternating(ONE, ONE).solve().fraction("dwon")
    assert issubclass(ModelError, ValueError)


def test_too_much_work_is_refused_at_once():
    model = alternating(Exponential(lam), ONE)
    with pytest.raises(ModelError, match="at most"):
        model.simulate({"lam": 1}, events=1e15)
    with pytest.raises(ModelError, match="at most 10,000 points"):
        model.simulate({"lam": np.ones(100_000)})
    with pytest.raises(ModelError, match="too large"):
        model.solve({"lam": np.ones(10**5)}).reliability(np.ones((10**5, 1)))
    with pytest.raises(ModelError, match="too many events ahead"):
        model.simulate({"lam": 1}, events=1000).downtimes(1e12)


def test_symbols_of_one_name_are_one_parameter():
    positive = symbols("lam", positive=True)
    model = alternating(Exponential(positive), Exponential(3 * lam))
    assert model.parameters == ("lam",) and model.derive().availability * 4 == 3


def test_a_parameter_may_have_the_name_of_a_function():
    gamma = symbols("gamma")
    model = alternating(Exponential(sp.gamma(gamma)), ONE)
    assert model.solve({"gamma": 4}).mtsf == pytest.approx(1 / 6)


def test_what_frequency_counts():
    cycle = [Transition(n, (n + 1) % 3, ONE, clock="even" if n != 1 else None) for n in range(3)]
    result = Model(cycle, 0).solve()
    assert 3 * result.frequency([0, 1], {1, 2}) == pytest.approx(2)
    assert 3 * result.frequency(clock="even") == pytest.approx(2)
    assert 3 * result.frequency(target=0, clock="even") == pytest.approx(1)
    for arguments, message in [({}, "needs a source"), ({"clock": "evn"}, "Did you mean 'even'")]:
        with pytest.raises(ModelError, match=message):
            result.frequency(**arguments)
    pairs = Model([Transition((0, 1), 0, ONE), Transition(0, (0, 1), ONE)], 0).solve()
    assert pairs.frequency((0, 1), 0) == pytest.approx(0.5)


def test_a_list_among_the_failed_states_is_not_taken_apart():
    with pytest.raises(ModelError, match=r"failed state \[0, 1\]"):
        Model([Transition(0, 1, ONE), Transition(1, (0, 1), ONE)], 0, [[0, 1]])
