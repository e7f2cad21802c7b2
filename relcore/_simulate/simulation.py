"""The measures of a model, estimated by simulation."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from relcore._declare.graph import Graph
from relcore._declare.measures import measure_table
from relcore._declare.values import Numbers, as_times
from relcore._errors import ModelError
from relcore._types import Array, State, Values

from .estimate import BATCHES, Estimate, exact, ratio, stack
from .experiments import ADVICE, PARTS, Tally, long_run, trials, up_at
from .paths import Rules

_FEWEST = 30  # observations behind an estimate; with fewer, its interval cannot be trusted


class Simulation:
    """Estimates of the measures of a model, as :meth:`Model.simulate` returns them.

    The names are those of :class:`Solution`, and each gives an :class:`Estimate`. A long-run
    measure or an MTSF that rests on fewer than 30 observed events raises :class:`ModelError`.
    """

    def __init__(
        self,
        graph: Graph,
        values: Values | None,
        seed: int | None,
        events: int,
        executor: Executor | None,
    ) -> None:
        if not 1000 <= events < np.inf:
            raise ModelError(f"events must be at least 1000, not {events!r}.")
        if seed is not None and not (isinstance(seed, Integral) and seed >= 0):
            raise ModelError(f"seed must be a whole number, 0 or more, not {seed!r}.")
        self._graph, self._events = graph, int(events)
        self._numbers = Numbers(graph, values)
        seeds = np.random.SeedSequence(seed).spawn(3)
        self._time_seed = seeds[2]
        points = [self._numbers.at(point) for point in range(self._numbers.points)]
        self._runs, self._restarted = (
            [_Run(Rules(point, restart), parts, self._events) for point in points]
            for restart, parts in ((False, seeds[0].spawn(PARTS)), (True, seeds[1].spawn(PARTS)))
        )
        if executor is not None:  # it may be shut down by the time that a measure is asked for
            for run in self._runs + ([] if graph.failed[0] else self._restarted):
                run.perform(executor.map)

    @property
    def mtsf(self) -> Estimate:
        """Mean time from the initial state to the first failed one."""
        return stack([run.mtsf() for run in self._restarted], self._numbers.shape)

    @property
    def availability(self) -> Estimate:
        """Long-run fraction of time outside the failed states."""
        return 1 - self.unavailability

    @property
    def unavailability(self) -> Estimate:
        """Long-run fraction of time in the failed states."""
        return self._each(lambda run: run.fraction(self._graph.failed, "Failures"))

    def fraction(self, *states: State) -> Estimate:
        """Estimate the long-run fraction of time in any of `states`."""
        what = f"Entries to {', '.join(map(repr, states))}"
        return self._each(lambda run: run.fraction(self._graph.mask(states), what))

    def frequency(self, source: State, target: State) -> Estimate:
        """Estimate the long-run number of jumps from `source` to `target` per unit time."""
        what = f"Jumps from {source!r} to {target!r}"
        return self._each(lambda run: run.frequency(self._graph.between(source, target), what))

    def reliability(self, t: Any) -> Estimate:
        """Estimate the chance of no failure up to time `t`."""
        return self._in_time(t, stop=True)

    def point_availability(self, t: Any) -> Estimate:
        """Estimate the chance of being up at time `t`."""
        return self._in_time(t, stop=False)

    def _repr_html_(self) -> str:
        return measure_table(self, "simulated ± standard error")

    def _each(self, measure: Callable[[_Run], Estimate]) -> Estimate:
        return stack([measure(run) for run in self._runs], self._numbers.shape)

    def _in_time(self, t: Any, stop: bool) -> Estimate:
        times, points = self._numbers.beside(as_times(t))
        shares = np.empty((*times.shape, BATCHES))
        for point in np.unique(points):
            here = points == point
            grid, place = np.unique(times[here], return_inverse=True)
            rules = self._runs[point].rules
            shares[here] = up_at(rules, self._time_seed, self._events, grid, stop).T[place]
        mean = shares.mean(axis=-1)
        return Estimate(mean, shares - mean[..., None], trials(self._events))


class _Run:
    """The long-run experiment at one point, performed when it is first needed."""

    def __init__(self, rules: Rules, seeds: list[np.random.SeedSequence], events: int) -> None:
        self.rules, self._seeds, self._events = rules, seeds, events
        self._ending = rules.endings()
        self._recurring = rules.live & (self._ending[rules.graph.source] >= 0)
        self._parts: list[Any] = []

    def perform(self, mapper: Callable[..., Any] = map) -> None:
        jobs = [self.rules] * PARTS, self._seeds, [self._events] * PARTS
        self._parts = self._parts or list(mapper(long_run, *jobs))

    @cached_property
    def _tally(self) -> Tally:
        self.perform()
        for part in self._parts:
            if isinstance(part, str):
                raise ModelError(part)
        fields = zip(*(vars(part).values() for part in self._parts), strict=True)
        tally = Tally(*map(np.concatenate, fields))
        if np.any(abs(tally.drift.mean(axis=0)) > 7 * tally.drift.std(axis=0) / np.sqrt(BATCHES)):
            raise ModelError(f"The paths had not settled into the long run.{ADVICE}")
        return tally

    def mtsf(self) -> Estimate:
        if self.rules.graph.failed[0]:
            return exact(0)
        # Failures restart the paths, so they recur for ever just when the first is certain.
        failures = self._recurring & self.rules.fails
        return 1 / self.frequency(failures, "Failures") if failures.any() else exact(np.inf)

    def fraction(self, states: Array, what: str) -> Estimate:
        recurrent = states[self._ending >= 0]
        if recurrent.all() or not recurrent.any():
            return exact(float(recurrent[0]))
        entries = self._recurring & states[self.rules.target] & ~states[self.rules.graph.source]
        arrivals = self._tally.arrivals.sum(axis=0)
        seen = self._tally.count[:, entries].sum()
        if not entries.any():  # the states are whole classes, so each path is one observation
            seen = min(arrivals[states].sum(), arrivals[~states].sum())
        _require(seen, what)
        return self._per_time(self._tally.time * states, np.arange(len(states)), least=1)

    def frequency(self, edges: Array, what: str) -> Estimate:
        if not (edges & self._recurring).any():
            return exact(0)
        _require(self._tally.count[:, edges].sum(), what)
        return self._per_time(self._tally.count[:, edges], self.rules.graph.source[edges])

    def _per_time(self, amounts: Array, states: Array, least: float = 0) -> Estimate:
        """Estimate a rate in each closed class, and weigh it by the paths that ended there.

        Time in unseen states could count at the rate found, or at `least` if that is more.
        """
        tally, total = self._tally, exact(0)
        for label in np.unique(self._ending[tally.arrivals.any(axis=0)]):
            members = self._ending == label
            if not tally.time[:, members].any():
                raise ModelError(f"Paths into one closed class were too rare to measure.{ADVICE}")
            share = ratio(tally.arrivals[:, members].sum(axis=1), tally.arrivals.sum(axis=1))
            rate = ratio(
                amounts[:, members[states]].sum(axis=1), tally.time[:, members].sum(axis=1)
            )
            self._require_explored(members, rate, max(rate.mean, least))
            total += share * rate
        return total

    def _require_explored(self, members: Array, rate: Estimate, at_stake: float) -> None:
        """Refuse if states that were hardly seen must hold enough time to move the estimate."""
        rules, graph, tally = self.rules, self.rules.graph, self._tally
        time = tally.time.sum(axis=0) / tally.time[:, members].sum()
        rare = members & (np.bincount(rules.target, tally.count.sum(axis=0), graph.size) < _FEWEST)
        entering = members[graph.source] & ~rare[graph.source] & rare[rules.target]
        leaving = rules.live & rare[graph.source] & ~rare[rules.target]
        if leaving.any():
            inflow = (time[graph.source] * rules.pace)[entering & graph.exponential].sum()
            quickest = np.bincount(graph.source[leaving], rules.pace[leaving]).max()
            if inflow * at_stake > quickest * max(rate.stderr, 1e-9 * rate.mean):
                state = graph.states[rules.target[entering][0]]
                raise ModelError(f"Long visits to {state!r} were too rare to estimate.{ADVICE}")


def _require(seen: float, what: str) -> None:
    if seen < _FEWEST:
        raise ModelError(f"{what} were too rare to estimate: {seen:.0f} seen.{ADVICE}")
