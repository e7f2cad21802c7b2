"""The measures of a model, estimated by simulation."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import suppress
from copy import copy
from functools import partial
from numbers import Integral
from typing import Any

import numpy as np

from relcore._declare.graph import Graph
from relcore._declare.measures import Measures, measure_table
from relcore._declare.values import Numbers, as_horizons, as_times, require_room
from relcore._errors import ModelError
from relcore._types import Array, Values

from . import horizon
from .estimate import BATCHES, Estimate, stack
from .long_run import PARTS, TooFew
from .rules import Rules
from .run import Run

MAX_POINTS, MAX_EVENTS = 10_000, 10**11  # of a sweep; and its events in all


class Simulation(Measures[Estimate]):
    """Estimates of the measures of a model, as :meth:`Model.simulate` returns them.

    The names are those of :class:`Solution`, and each gives an :class:`Estimate`. The MTSF and
    the long-run availability raise :class:`ModelError` if fewer than 30 failures were seen.
    Another measure of so rare an event gets a wider error, so that it can be part of a sum.
    """

    def __init__(
        self,
        graph: Graph,
        values: Values | None,
        seed: int | None,
        events: int,
        executor: Executor | None,
        solvable: Callable[[Numbers, bool], bool],
    ) -> None:
        if not (isinstance(events, int | float | np.number) and events >= 1000):
            raise ModelError(f"events must be at least 1000, not {events!r}.")
        if seed is not None and not (isinstance(seed, Integral) and seed >= 0):
            raise ModelError(f"seed must be a whole number, 0 or more, not {seed!r}.")
        numbers = self._numbers = Numbers(graph, values)
        if numbers.points > MAX_POINTS or events * numbers.points > MAX_EVENTS:
            raise ModelError(
                f"simulate takes at most {MAX_POINTS:,} points and {MAX_EVENTS:.0e} events in all, "
                f"not {numbers.points:,} with events={events}."
            )
        self._graph, self._events, self._solvable = graph, int(events), solvable
        *seeds, self._time_seed = np.random.SeedSequence(seed).spawn(3)
        self._runs = self._plan(seeds[0], executor, restart=False)
        self._restarted = self._plan(seeds[1], executor, restart=True)
        # What the fractions and frequencies are read from. `over` puts horizons in their place.
        self._measured = self._runs

    @property
    def mtsf(self) -> Estimate:
        """Mean time from the initial state to the first failed one."""
        return self._gather(self._restarted, Run.mtsf)

    @property
    def availability(self) -> Estimate:
        """Long-run fraction of time outside the failed states."""
        return 1 - self.unavailability

    @property
    def unavailability(self) -> Estimate:
        """Long-run fraction of time in the failed states."""
        return self._fraction(self._graph.failed, required="Failures")

    def reliability(self, t: Any) -> Estimate:
        """Estimate the probability of no failure up to time `t`."""
        return self._in_time(t, stop=True)

    def point_availability(self, t: Any) -> Estimate:
        """Estimate the probability of being up at time `t`."""
        return self._in_time(t, stop=False)

    def over(self, t: Any) -> Simulation:
        """Return the same measures, averaged from 0 to `t`, as :meth:`Solution.over` does."""
        averaged, each = copy(self), BATCHES * len(self._graph.home)
        averaged._measured = self._at_times(horizon.totals, as_horizons(t), each)
        return averaged

    def downtimes(self, t: Any) -> Any:
        """Return the time down from 0 to `t` on each of many independent paths, as an array.

        There is a path for every 100 `events`, at least 10,000 and at most a million. If `t` or
        the values are arrays, the paths lie along a last axis.
        """
        count = horizon.downtime_paths(self._events)
        found = self._at_times(horizon.downtimes, as_times(t), count)
        return np.reshape([*found.flat], (*found.shape, count))

    def _repr_html_(self) -> str:
        return measure_table(self, "simulated ± standard error")

    def _plan(
        self, seed: np.random.SeedSequence, executor: Executor | None, restart: bool
    ) -> Array:
        """Prepare a run for each point. A distribution that cannot be simulated is refused here."""
        seeds, runs = seed.spawn(PARTS), []
        for point in range(self._numbers.points):
            runs.append(run := Run(Rules(self._numbers, point, restart), seeds, self._events))
            if executor is not None:  # it may be shut down by the time that a measure is asked for
                with suppress(ModelError):  # the refusal comes again if a measure needs this run
                    run.perform(executor.map)
        return np.array(runs).reshape(self._numbers.shape)

    def _fraction(self, states: Array, required: str = "") -> Estimate:
        return self._gather(self._measured, lambda run: run.fraction(states, required))

    def _frequency(self, edges: Array) -> Estimate:
        return self._gather(self._measured, lambda run: run.frequency(edges))

    def _gather(self, runs: Array, measure: Callable[[Any], Estimate]) -> Estimate:
        """Take a measure of each of an array of runs, or of horizons."""
        found = np.empty_like(runs)
        for place, run in np.ndenumerate(runs):
            try:
                found[place] = measure(run)
            except ModelError as error:
                message = f"{run.rules.place}{error}"
                if isinstance(error, TooFew):
                    solvable = self._solvable(run.rules.numbers, run.rules.restart)
                    message += f" Raise events from {self._events:,}"
                    message += ", or use solve." if solvable else "."
                raise ModelError(message) from None
        return stack(found)

    def _in_time(self, t: Any, stop: bool) -> Estimate:
        return stack(self._at_times(partial(horizon.up_at, stop=stop), as_times(t), 4 * BATCHES))

    def _at_times(self, experiment: Callable[..., Any], times: Array, each: int) -> Array:
        """Perform an experiment at each point, and return an array of its results.

        A result holds about `each` numbers.
        """
        times, points = self._numbers.beside(times)
        require_room(times.size, each)
        found = np.empty(times.size, dtype=object)
        for point, here in points:
            grid, rows = np.unique(times.flat[here], return_inverse=True)
            results = experiment(self._runs.flat[point].rules, self._time_seed, self._events, grid)
            for place, row in zip(here, rows, strict=True):
                found[place] = results[row]
        return found.reshape(times.shape)
