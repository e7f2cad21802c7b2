"""Long-run estimates at one parameter point, from the totals of the experiment."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np

from relcore._declare.ties import Tie, require_any_order
from relcore._types import Array

from .estimate import BATCHES, Estimate, exact, ratio
from .long_run import Tally, TooFew, long_run
from .rules import Rules

_FEWEST = 30  # observations behind an estimate; with fewer, its batches cannot be trusted
_UNSEEN = 2.5  # events added to the standard error of such a count, to cover Poisson's interval


def fraction_doubt(
    rules: Rules, states: Array, time: Array, count: Array, among: Array, longest: float = np.inf
) -> float:
    """Return what to add to the error of a fraction: a few more visits to its rarer side.

    `time` is by state, `count` by edge, and only the states `among` those marked can be visited.
    """
    source, total = rules.graph.source, time.sum()
    crossing = rules.live & among[source] & (states[source] != states[rules.target])
    if (seen := count[crossing].sum() / 2) >= _FEWEST or not crossing.any():
        return 0
    rarer = among & (states if time[states].sum() < total / 2 else ~states)
    slowest = np.bincount(source, rules.pace, len(states))[rarer].min()
    visit = max(time[rarer].sum() / max(seen, 1), 1 / max(slowest, 1 / total))
    return min(1, 1.5 * _UNSEEN * min(visit, longest) / total)


def frequency_doubt(seen: Any, time: Any) -> Any:
    return _UNSEEN / time * (seen < _FEWEST)


def check_ties(rules: Rules, ties: set[Tie], edges: Array) -> None:
    for tie in ties:
        require_any_order(rules.numbers, tie, rules.restart, counted=edges)


class Run:
    """The long-run experiment at one point, performed when it is first needed."""

    def __init__(self, rules: Rules, seeds: list[np.random.SeedSequence], events: int) -> None:
        self.rules, self._seeds, self._events = rules, seeds, events
        self._parts: list[tuple[Tally, set[Tie]]] = []

    def perform(self, mapper: Callable[..., Any] = map) -> None:
        """Run the parts, unless that has been done."""
        if not self._parts:
            self._parts = list(mapper(partial(long_run, self.rules, self._events), self._seeds))

    @cached_property
    def _tally(self) -> Tally:
        self.perform()
        fields = zip(*(tally for tally, _ in self._parts), strict=True)
        tally = Tally(*map(np.concatenate, fields))
        if np.any(abs(tally.drift.mean(axis=0)) > 7 * tally.drift.std(axis=0) / np.sqrt(BATCHES)):
            raise TooFew("The paths had not settled into the long run.")
        return tally

    def mtsf(self) -> Estimate:
        if self.rules.graph.failed[0]:
            return exact(0)
        # Failures restart the paths, so they recur for ever just when the first is certain.
        failures = self.rules.recurring & self.rules.fails
        if not failures.any():
            return exact(np.inf)
        _require(self._tally.firings[:, failures].sum(), "Failures")
        return 1 / self.frequency(failures)

    def fraction(self, states: Array, required: str = "") -> Estimate:
        """Estimate the time in `states`. If entries are rare, refuse only what is `required`."""
        rules, closed = self.rules, self.rules.ending >= 0
        if states[closed].all() or not states[closed].any():
            return exact(states[closed][0])
        time, firings, arrivals, _ = (table.sum(axis=0) for table in self._tally)
        entries = rules.recurring & states[rules.target] & ~states[rules.graph.source]
        if entries.any():
            seen = firings[entries].sum()
            doubt = fraction_doubt(rules, states, time, firings, closed)
        else:  # the states are whole classes, so each path is one observation
            seen = min(arrivals[states].sum(), arrivals[~states].sum())
            doubt = frequency_doubt(seen, arrivals.sum())
        if required:
            _require(seen, required)
        return self._per_time(
            self._tally.time * states, np.arange(len(states)), np.ones(len(states)), doubt
        )

    def frequency(self, edges: Array) -> Estimate:
        if not (edges := edges & self.rules.recurring).any():
            return exact(0)
        count, source = self._tally.firings[:, edges], self.rules.graph.source[edges]
        check_ties(self.rules, {tie for _, ties in self._parts for tie in ties}, edges)
        pace = np.bincount(source, self.rules.pace[edges], self.rules.graph.size)
        return self._per_time(
            count, source, pace, frequency_doubt(count.sum(), self._tally.time.sum())
        )

    def _per_time(self, amounts: Array, states: Array, pace: Array, doubt: float) -> Estimate:
        """Estimate a rate in each closed class, and weigh it by the paths that ended there.

        Time in unseen states could count at the rate found, or at their own `pace` if that is more.
        """
        tally, total = self._tally, exact(0)
        for label in np.unique(self.rules.ending[tally.arrivals.any(axis=0)]):
            members = self.rules.ending == label
            if not tally.time[:, members].any():
                raise TooFew("Paths into one closed class were too rare to measure.")
            share = ratio(tally.arrivals[:, members].sum(axis=1), tally.arrivals.sum(axis=1))
            amount = amounts[:, members[states]].sum(axis=1)
            rate = ratio(amount, tally.time[:, members].sum(axis=1), doubt)
            self._require_explored(members, rate, pace)
            total += share * rate
        return total

    def _require_explored(self, members: Array, rate: Estimate, pace: Array) -> None:
        """Refuse if states that were hardly seen must hold enough time to move the estimate."""
        rules, graph, tally = self.rules, self.rules.graph, self._tally
        time = tally.time.sum(axis=0) / tally.time[:, members].sum()
        entries = np.bincount(rules.target, tally.firings.sum(axis=0), graph.size)
        rare = members & (entries < _FEWEST)
        entering = members[graph.source] & ~rare[graph.source] & rare[rules.target]
        leaving = rules.live & rare[graph.source] & ~rare[rules.target]
        if leaving.any():
            inflow = (time[graph.source] * rules.pace)[entering & graph.exponential].sum()
            quickest = np.bincount(graph.source[leaving], rules.pace[leaving]).max()
            unseen = (inflow / quickest - time[rare].sum()) * max(rate.mean, pace[rare].max())
            if unseen > max(1.5 * rate.stderr, 1e-9 * rate.mean):
                state = graph.states[rules.target[entering][0]]
                raise TooFew(f"Long visits to {state!r} were too rare to estimate.")


def _require(seen: float, what: str) -> None:
    if seen < _FEWEST:
        raise TooFew(f"{what} were too rare to estimate: {seen:.0f} seen.")
