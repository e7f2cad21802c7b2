"""Availability and MTSF of a 15-state Markov model at many parameter points."""

from collections.abc import Callable
from typing import Any

import numpy as np
from prism import storm_model

from relcore import Exponential, Model, Transition, symbols

# The graph of the bath-tub chapter: (source, target, rate as a multiple of a parameter).
EDGES = [
    *[(0, 1, 1.0, "a"), (0, 4, 2.0, "b"), (1, 2, 6.0, "b"), (1, 3, 4.0, "b"), (2, 0, 5.0, "b")],
    *[(3, 0, 3.0, "b"), (4, 5, 0.5, "a"), (4, 8, 1.0, "b"), (4, 11, 0.25, "a"), (5, 6, 7.0, "b")],
    *[(5, 7, 3.0, "b"), (6, 4, 5.0, "b"), (7, 4, 4.0, "b"), (8, 4, 6.0, "b"), (8, 9, 3.0, "b")],
    *[(8, 10, 1.0, "b"), (9, 4, 8.0, "b"), (10, 4, 6.0, "b"), (11, 12, 2.0, "a")],
    *[(12, 13, 5.0, "b"), (12, 14, 5.0, "b"), (13, 11, 4.0, "b"), (14, 0, 2.0, "b")],
]
UP = [0, 4, 8, 9, 10, 11]
Work = Callable[[], Any]


def _points(count: int) -> dict[str, Any]:
    return dict(zip("ab", np.random.default_rng(0).uniform(0.1, 2, (2, count)), strict=True))


def _generators(values: dict[str, Any]) -> Any:
    q = np.zeros((len(values["a"]), 15, 15))
    for i, j, factor, name in EDGES:
        q[:, i, j] = rate = factor * values[name]
        q[:, i, i] -= rate
    return q


def with_relcore(count: int) -> Work:
    """Solve the whole sweep in one call."""
    transitions = [Transition(i, j, Exponential(c * symbols(name))) for i, j, c, name in EDGES]
    model, values = Model(transitions, 0, set(range(15)) - set(UP)), _points(count)

    def work() -> Any:
        solution = model.solve(values)
        return solution.availability, solution.mtsf

    return work


def with_numpy(count: int) -> Work:
    """Stack the generators and call ``numpy.linalg.solve`` twice."""
    values = _points(count)

    def work() -> Any:
        q = _generators(values)
        mtsf = np.linalg.solve(-q[:, UP][:, :, UP], np.ones(len(UP)))[:, 0]
        q[:, :, 0] = 1
        return np.linalg.solve(q.transpose(0, 2, 1), np.eye(15)[0])[:, UP].sum(axis=1), mtsf

    return work


def with_jmarkov(count: int) -> Work:
    """Build a chain for each point; the failed states are lumped for the MTSF."""
    from jmarkov.ctmc import ctmc

    values = _points(count)

    def one(q: Any) -> tuple[float, float]:
        lumped = np.zeros((len(UP) + 1,) * 2)
        lumped[:-1, :-1] = q[UP][:, UP]
        lumped[:-1, -1] = -lumped.sum(axis=1)[:-1]
        return ctmc(q).steady_state()[UP].sum(), ctmc(lumped).first_passage_time(len(UP))[0, 0]

    return lambda: np.transpose([one(q) for q in _generators(values)])


def with_storm(count: int) -> Work:
    """Instantiate Storm's parametric model at each point."""
    import stormpy
    import stormpy.pars

    commands = "".join(f"<> x={i} -> {c}*{name}:(x'={j});\n" for i, j, c, name in EDGES)
    up = "|".join(f"x={state}" for state in UP)
    chain, properties = storm_model(
        f"const double a; const double b;\nmodule m\nx:[0..14] init 0;\n{commands}endmodule",
        f"S=? [{up}]; T=? [F !({up})]",
        stormpy.RationalFunction,
    )
    instantiator, values = stormpy.pars.ModelInstantiator(chain), _points(count)
    parameters = chain.collect_all_parameters()

    def one(point: int) -> list[float]:
        number = stormpy.RationalFunctionCoefficient
        instance = instantiator.instantiate({p: number(values[p.name][point]) for p in parameters})
        return [stormpy.model_checking(instance, p).get_value(0) for p in properties]

    return lambda: np.transpose([one(point) for point in range(count)])
