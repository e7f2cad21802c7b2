"""Simulate a two-unit cold standby with gamma repair. Each side counts its own events."""

import random
from collections.abc import Callable, Generator
from typing import Any

from relcore import Exponential, Gamma, Model, Transition


def with_relcore(events: int) -> Callable[[], float]:
    """Estimate the availability. Warm-up events are extra, and are not counted."""
    repair = Gamma(2, 2)
    transitions = [Transition(n, n + 1, Exponential(0.5)) for n in (0, 1)]
    transitions += [Transition(n + 1, n, repair, clock="repair") for n in (0, 1)]
    model = Model(transitions, 0, {2})
    return lambda: model.simulate(seed=1, events=events).availability.mean


def with_simpy(events: int) -> Callable[[], float]:
    """Estimate it with a process that runs the units and another that repairs them."""
    import simpy

    def work() -> float:
        env, rng = simpy.Environment(), random.Random(1)
        spare, broken = simpy.Container(env, init=2), simpy.Container(env)
        uptime = [0.0]

        def operate() -> Generator[Any, Any, None]:
            for _ in range(events // 2):  # a failure and its repair
                yield spare.get(1)
                yield env.timeout(life := rng.expovariate(0.5))
                uptime[0] += life
                yield broken.put(1)

        def repair() -> Generator[Any, Any, None]:
            while True:
                yield broken.get(1)
                yield env.timeout(rng.gammavariate(2, 0.5))
                yield spare.put(1)

        env.process(repair())
        env.run(env.process(operate()))
        return uptime[0] / env.now

    return work
