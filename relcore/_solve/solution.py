"""The measures of a model, in numbers."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from functools import cached_property
from typing import Any, NoReturn

import numpy as np

from relcore._declare.graph import Graph
from relcore._declare.measures import Measures, measure_table, plain
from relcore._declare.values import Numbers, as_horizons, as_times
from relcore._errors import ModelError
from relcore._types import Array, Values

from .kernel import check_ties, exact_blocks, kernel
from .long_run import per_unit_time
from .outcome import FAINT
from .transient import curves

MAX_STATES = 1_000_000


class Solution(Measures[Any]):
    """The exact measures of a model at given values, as :meth:`Model.solve` returns them.

    Each is a float, or an array of the shape to which the values broadcast.
    """

    def __init__(self, graph: Graph, values: Values | None) -> None:
        if graph.size > MAX_STATES:
            raise ModelError(f"solve takes at most {MAX_STATES} states, not {graph.size}.")
        self._graph = graph
        self._numbers = Numbers(graph, values)
        exact_blocks(self._numbers, stop=True)  # refuse now if not even the MTSF can be found

    @cached_property
    def mtsf(self) -> Any:
        """Mean time from the initial state to the first failed one; ``inf`` if it may not come."""
        graph = self._graph
        if graph.failed[0]:
            return self._numbers.shaped(np.zeros(self._numbers.points))
        # Restart at every failure: the MTSF is then one over the long-run rate of failures.
        fails, until = graph.failed[graph.target], kernel(self._numbers, stop=True)
        rates = per_unit_time(graph, until, np.where(fails, 0, graph.target), s=0)
        with np.errstate(divide="ignore", over="ignore"):
            return self._numbers.shaped(1 / _total(rates, graph.items(False, fails)))

    def over(self, t: Any) -> Solution:
        """Return the same measures, averaged over the time from 0 to `t` instead of the long run.

        `t` broadcasts with the values. Multiply by it for totals, such as the mean time down.
        At t = 0 an average is its limit. The MTSF and the measures at a given time are unchanged.
        """
        return _Horizon(self._numbers, t)

    def reliability(self, t: Any) -> Any:
        """Return the probability of no failure up to time `t`, which broadcasts with the values."""
        return self._in_time(t, stop=True)

    def point_availability(self, t: Any) -> Any:
        """Return the probability of being up at time `t`, which broadcasts with the values."""
        return self._in_time(t, stop=False)

    def downtimes(self, t: Any) -> NoReturn:
        """Refuse: only a simulation has sample paths."""
        raise ModelError(
            "solve gives only means. Use over(t).unavailability * t for the mean downtime, "
            "or simulate(values).downtimes(t) for its distribution."
        )

    def _repr_html_(self) -> str:
        return measure_table(self, "solved")

    def _each_point(self) -> Iterator[Solution]:
        """Yield the solution at each point of the sweep, with its long run already found."""
        for point, (mtsf, rates) in enumerate(zip(np.ravel(self.mtsf), self._rates.T, strict=True)):
            one = copy(self)
            one._numbers = self._numbers.at(point)
            one.mtsf = float(mtsf)
            one._rates = rates[:, None]
            yield one

    @cached_property
    def _rates(self) -> Array:
        whole = kernel(self._numbers, stop=False)
        return per_unit_time(self._graph, whole, self._graph.target, s=0)

    def _fraction(self, states: Array) -> Any:
        return self._mean(self._graph.items(states, False), most=1)

    def _frequency(self, edges: Array) -> Any:
        check_ties(self._numbers, stop=False, counted=edges)
        return self._mean(self._graph.items(False, edges), most=np.inf)

    def _mean(self, chosen: Array, most: float) -> Any:
        """Return how much of the chosen items there is per unit time."""
        return self._numbers.shaped(np.minimum(_total(self._rates, chosen), most))

    def _in_time(self, t: Any, stop: bool) -> Any:
        up = self._graph.items(~self._graph.failed, False)
        return plain(curves(self._numbers, as_times(t), up, stop, average=False).clip(0, 1))


class _Horizon(Solution):
    """A solution whose fractions and frequencies are averages up to given times."""

    def __init__(self, numbers: Numbers, t: Any) -> None:
        self._graph, self._numbers = numbers.graph, numbers
        self._times = numbers.beside(as_horizons(t))[0]

    def _mean(self, chosen: Array, most: float) -> Any:
        found = curves(self._numbers, self._times, chosen, stop=False, average=True)
        return plain(found.clip(0, most))


def is_solvable(numbers: Numbers, stop: bool) -> bool:
    """Whether :class:`Solution` takes a model's clocks; with `stop`, up to the first failure."""
    try:
        exact_blocks(numbers, stop)
    except ModelError:
        return False
    return True


def _total(rates: Array, chosen: Array) -> Array:
    total = rates[chosen].sum(axis=0)
    return np.where(total > 1e20 * FAINT, total, 0)
