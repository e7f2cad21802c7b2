"""Hard chains: transient states, several endings, zero rates, extreme rates, and large sizes."""

import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx
from systems import FORK, alternating, lattice, markov, standby

from relcore import Deterministic, Exponential, Gamma, Model, ModelError, Transition, symbols

a, b = symbols("a b")


@pytest.mark.parametrize("method", ["solve", "derive"])
def test_several_closed_classes(method):
    # From 0 the class {2, 3} has chance h = 1/2 + (1/2)(2/5) h = 5/8.
    result = getattr(markov(FORK, 0, {3}), method)()
    assert float(result.fraction(4)) == approx(3 / 8)
    assert float(result.unavailability) == approx(1 / 8)
    assert float(result.frequency(2, 3)) == approx(1 / 2)
    assert result.fraction(0, 1) == 0
    assert float(result.mtsf) == np.inf
    assert float(getattr(markov(FORK, 2, {3}), method)().mtsf) == approx(1)
    assert getattr(markov(FORK, 3, {3}), method)().mtsf == 0
    assert getattr(markov(FORK, 4, {3}), method)().availability == 1


def test_zero_rates_switch_transitions_off_within_a_sweep():
    solution = alternating(Exponential(a), Exponential(b)).solve({"a": [[0], [1]], "b": [0, 3]})
    assert solution.availability.tolist() == [[1, 1], [0, 0.75]]
    assert solution.mtsf.tolist() == [[np.inf, np.inf], [1, 1]]
    assert solution.point_availability(1)[1, 0] == approx(np.exp(-1))


def test_a_running_clock_can_be_switched_off():
    solution = standby(a, Gamma(1, b)).solve({"a": [1, 1, 0], "b": [0, 1, 1]})
    assert solution.availability == approx([0, 2 / 3, 1])
    assert solution.mtsf == approx([2, 3, np.inf])


def test_a_self_loop_restarts_only_unnamed_clocks():
    def mean_life(clock):
        shocks = [Transition(0, 0, Exponential(1)), Transition(0, 1, Deterministic(2), clock)]
        model = Model(shocks, 0, {1})
        return model.solve().mtsf, float(model.derive().mtsf), model.simulate(seed=0).mtsf.mean

    assert mean_life("kept") == approx([2] * 3)
    assert mean_life(None) == approx([np.exp(2) - 1] * 3, rel=0.01)


def exact_stationary(rates, size):
    rows = [[Fraction(rates.get((i, j), 0)) for i in range(size)] for j in range(size)]
    for i in range(size):
        rows[i][i] = -sum(Fraction(r) for (source, _), r in rates.items() if source == i)
    rows = [[*row, 0] for row in rows[:-1]] + [[Fraction(1)] * (size + 1)]
    for k in range(size):
        for i in range(size):
            if i != k and rows[i][k]:
                factor = rows[i][k] / rows[k][k]
                rows[i] = [x - factor * y for x, y in zip(rows[i], rows[k], strict=True)]
    return [float(row[-1] / row[k]) for k, row in enumerate(rows)]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("size", [8, 45])
def test_stiff_chains_against_exact_fractions(seed, size):
    rng = np.random.default_rng(seed)
    pairs = [(i, (i + step) % size) for i in range(size) for step in (1, -1, 3)]
    rates = {pair: 2.0 ** -int(rng.integers(31)) for pair in pairs}
    solution = markov(rates).solve()
    found = [solution.fraction(state) for state in range(size)]
    assert found == approx(exact_stationary(rates, size), rel=1e-12, abs=0)


@pytest.mark.parametrize("shortcut", [{}, {(1, 7): 0.5}], ids=["grid", "grid with a diagonal"])
def test_a_stiff_irreversible_grid_against_exact_fractions(shortcut):
    rng = np.random.default_rng(0)
    links = [(n, n + 7) for n in range(42)] + [(n, n + 1) for n in range(49) if n % 7 < 6]
    pairs = links + [(j, i) for i, j in links]
    rates = {pair: 2.0 ** -int(rng.integers(31)) for pair in pairs} | shortcut
    solution = markov(rates).solve()
    found = [solution.fraction(state) for state in range(49)]
    assert found == approx(exact_stationary(rates, 49), rel=1e-12, abs=0)


def test_stiff_trees_against_detailed_balance():
    rng = np.random.default_rng(0)
    for _ in range(150):
        rates, weights = {}, [1.0]
        for state in range(1, 80):
            parent = int(rng.integers(max(0, state - 3), state))
            rates[parent, state], rates[state, parent] = 10 ** rng.uniform(-9, 0, 2)
            weights.append(weights[parent] * rates[parent, state] / rates[state, parent])
        solution = markov(rates).solve()
        found = [solution.fraction(state) for state in range(80)]
        assert found == approx(np.divide(weights, sum(weights)), rel=1e-12, abs=0)


def test_one_unit_with_many_failure_modes():
    modes = range(1, 201)
    rates = {(0, n): n * 1e-6 for n in modes} | {(n, 0): 1 / n for n in modes}
    down = sum(n**2 for n in modes) * 1e-6
    assert markov(rates, 0, modes).solve().availability == approx(1 / (1 + down), rel=1e-12)


@pytest.mark.parametrize("size", [28, 400])
def test_an_extremely_improbable_start_does_not_overflow(size):
    rates = {(n, n + 1): 1e6 for n in range(size)} | {(n + 1, n): 1e-6 for n in range(size)}
    assert markov(rates).solve().fraction(size - 1) == approx(1e-12, rel=1e-11, abs=0)


@pytest.mark.parametrize("load", [0.01, 0.9, 1.5])
@pytest.mark.parametrize("sizes", [(10, 300), (10, 10, 10, 10)])
def test_large_chains_against_the_product_form(sizes, load):
    solution = lattice(sizes, load).solve()
    weights = load ** np.arange(10)
    assert solution.unavailability == approx(weights[8:].sum() / weights.sum(), rel=1e-9, abs=0)
    passage = sum(weights[: n + 1].sum() / (load * weights[n]) for n in range(8))
    assert solution.mtsf == approx(passage, rel=1e-9)


def test_a_wide_chain_that_mixes_slowly_is_still_right():
    fast = lattice((7, 7, 7, 7), 0.5).transitions
    transitions = [Transition((h, t.source), (h, t.target), t.law) for h in "ab" for t in fast]
    here, there = ("a", (0,) * 4), ("b", (0,) * 4)
    transitions += [Transition(here, there, Exponential(1e-13))]
    transitions += [Transition(there, here, Exponential(3e-13))]
    model = Model(transitions, here)
    half = [state for state in model.states if state[0] == "b"]
    assert model.solve().fraction(*half) == approx(0.25, rel=1e-9)


def test_size_limits_are_refused_with_advice():
    with pytest.raises(ModelError, match="at most 40 states"):
        lattice((9, 9), 1).derive()
    with pytest.raises(ModelError, match="terms; derive stops at"):
        markov({(i, j): 1 for i in range(9) for j in range(9) if i != j}).derive()


def test_import_loads_neither_jupyter_nor_matplotlib():
    code = "import relcore, sys; print({'matplotlib', 'IPython', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(("half", "slow"), [(14, 1e-30), (40, 1e-9), (350, 0.1)])
def test_a_valley_deeper_than_floats_loses_no_mass(half, slow):
    rates = {}
    for n in range(half):
        rates[n, n + 1] = rates[2 * half - n, 2 * half - n - 1] = slow
        rates[n + 1, n] = rates[2 * half - n - 1, 2 * half - n] = 1
    assert markov(rates, 0, range(half, 2 * half + 1)).solve().availability == approx(0.5, rel=1e-9)


def test_a_chance_that_underflows_is_still_a_way_out():
    loop = [Transition(0, 1, Exponential(1)), Transition(1, 0, Exponential(1))]
    solution = Model([*loop, Transition(1, 2, Deterministic(800))], 0, {2}).solve()
    assert (solution.availability, solution.mtsf) == (0, np.inf)


def test_a_long_chain_with_hubs():
    size, shock = 30_000, 1e-5
    rates = {(n, n + 1): 1 for n in range(size)} | {(n, "hit"): shock for n in range(size)}
    solution = markov(rates | {("hit", 0): 1, (size, 0): 1}, 0, {"hit", size}).solve()
    mtsf = -np.expm1(-size * np.log1p(shock)) / shock
    assert solution.mtsf == approx(mtsf, rel=1e-9)
    assert solution.unavailability == approx(1 / (1 + mtsf), rel=1e-9)
