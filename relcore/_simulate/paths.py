"""Many sample paths of a model, advanced together one event at a time.

The simulator reads the model's edges and laws and nothing else of the solver. It has its own
reading of the clock rules, so that it can catch a mistake in the other two methods.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from relcore._declare.distribution import Distribution
from relcore._declare.values import Numbers
from relcore._types import Array


class Rules:
    """A model at one parameter point, as lookup tables.

    A state has one *slot* for all its exponential edges together, then one for each general
    clock. With `restart`, an edge into a failed state leads to the initial one instead.
    """

    def __init__(self, numbers: Numbers, restart: bool = False) -> None:
        graph = self.graph = numbers.graph
        self.target = np.where(graph.failed[graph.target] & restart, 0, graph.target)
        self.fails = graph.failed[graph.target]
        weight = numbers.rate[:, 0].copy()
        total = np.bincount(graph.source, weight, graph.size)
        self.mean_wait = np.divide(1, total, out=np.full(graph.size, np.inf), where=total > 0)

        laws: dict[Distribution, int] = {}
        clocks: dict[int, dict[int, tuple[int, int]]] = {}  # state: transition: (law, name)
        slot = np.zeros(len(weight), dtype=int)
        for edge in np.flatnonzero(~graph.exponential).tolist():
            if (law := numbers.distribution(edge, 0)) is not None:
                own = clocks.setdefault(int(graph.source[edge]), {})
                own[graph.transition[edge]] = laws.setdefault(law, len(laws)), graph.clock[edge]
                slot[edge], weight[edge] = len(own), numbers.chance(np.array(edge))[0]
        self.laws = list(laws)
        # The rate of an edge, or for a general one its chance over its mean time.
        self.pace, means = weight.copy(), np.array([law.mean() for law in self.laws])
        self.slots = max(map(len, clocks.values()), default=0)
        self.law, name = np.full((2, self.slots, graph.size), -1)
        for state, own in clocks.items():
            self.law[: len(own), state], name[: len(own), state] = zip(*own.values(), strict=True)

        general = np.flatnonzero(slot)
        self.pace[general] /= means[self.law[slot[general] - 1, graph.source[general]]]

        # For each slot of an edge's target: the slot of its source that runs on, or -1.
        self.carry = np.full((self.slots, len(weight)), -1)
        for new, old in np.ndindex(self.slots, self.slots):
            same = (name[new, self.target] == name[old, graph.source]) & (slot != old + 1)
            self.carry[new, same & (name[new, self.target] >= 0) & ~(self.fails & restart)] = old
        self.name = name
        self.renews: Any = (self.carry < 0).all(axis=0)

        self.live = (
            (weight > 0) & self._can_win(slot, name) & ~(graph.failed[graph.source] & restart)
        )
        self.absorbing = np.bincount(graph.source[self.live], minlength=graph.size) == 0
        # An edge is drawn by searching for (state and slot) + uniform among cumulative shares.
        group = graph.source * (self.slots + 1) + slot
        self.edges = np.flatnonzero(weight > 0)
        self.edges = self.edges[np.argsort(group[self.edges], kind="stable")]
        group, weight = group[self.edges], weight[self.edges]
        shares = np.cumsum(weight / np.bincount(group, weight)[group])
        rank = np.cumsum(np.diff(group, prepend=-1) > 0) - 1
        self.bounds = group + np.where(np.diff(group, append=-1) != 0, 1, shares - rank)

    def _can_win(self, slot: Array, name: Array) -> Array:
        """Rule out a fresh clock that cannot fire before another one must have."""
        if not self.slots:
            return np.ones(len(slot), dtype=bool)
        low, high = np.array([*(law.support() for law in self.laws), (np.inf, np.inf)]).T
        source, own = self.graph.source, np.maximum(slot - 1, 0)
        rivals = np.where(np.arange(self.slots)[:, None] == own, np.inf, high[self.law[:, source]])
        earliest = low[self.law[own, source]]
        runs_on = np.zeros(name.shape, dtype=bool)
        for number, carried in enumerate(self.carry):
            runs_on[number, self.target[carried >= 0]] = True
        fixed = earliest == high[self.law[own, source]]  # kept on a tie, which is then reported
        deadline = rivals.min(axis=0)
        possible = (earliest < deadline) | (fixed & (earliest == deadline))
        return (slot == 0) | runs_on[own, source] | possible

    def longest_run(self, firings: Array) -> float:
        """Return the most events that any named clock lasts on average, given firings by edge."""
        longest = 0.0
        for clock in np.unique(self.name[self.name >= 0]):
            running = firings[(self.name[:, self.graph.source] == clock).any(axis=0)].sum()
            kept = firings[((self.name[:, self.target] == clock) & (self.carry >= 0)).any(axis=0)]
            if kept.any():
                longest = max(longest, running / max(running - kept.sum(), 1e-9))
        return longest

    def endings(self) -> Array:
        """Label each state with its closed class, or -1 if it is transient or out of reach."""
        source, target, size = self.graph.source[self.live], self.target[self.live], self.graph.size
        links = csr_array((np.ones(len(source), dtype=bool), (source, target)), shape=(size, size))
        label = connected_components(links, connection="strong")[1]
        closed = np.zeros(size, dtype=bool)
        closed[breadth_first_order(links, 0, return_predecessors=False)] = True
        closed &= ~np.isin(label, label[source[label[source] != label[target]]])
        return np.where(closed, label, -1)


class Paths:
    """Paths that begin in given states with fresh clocks. Drop the absorbed before a step."""

    def __init__(self, rules: Rules, states: Array, rng: np.random.Generator) -> None:
        self.rules, self.rng, self.state = rules, rng, states
        self.ids = np.arange(len(states))
        self._stock = [np.empty(0) for _ in rules.laws]
        self._may_tie = rules.slots > 1 and any(law.fixed for law in rules.laws)
        self.left = self._draw(rules.law[:, states])

    def keep(self, chosen: Array) -> None:
        if not chosen.all():
            self.state, self.ids = self.state[chosen], self.ids[chosen]
            self.left = self.left[:, chosen]

    def step(self) -> tuple[Array, Array]:
        """Fire the next event of every path. Return the edges, and the stays that they ended."""
        rules, count = self.rules, len(self.state)
        stay = self.rng.standard_exponential(count) * rules.mean_wait[self.state]
        slot = np.zeros(count, dtype=int)
        for number, left in enumerate(self.left, 1):
            slot = np.where(left < stay, number, slot)
            stay = np.fmin(left, stay)
        if self._may_tie:
            tied = (self.left <= stay * (1 + 1e-12)).sum(axis=0) > 1
            if tied.any():
                raise rules.graph.tie(self.state[tied][0], f"{stay[tied][0]:g}")
        key = self.state * (rules.slots + 1) + slot + self.rng.random(count) * (1 - 1e-9)
        edge = rules.edges[np.searchsorted(rules.bounds, key, side="right")]
        self.state = rules.target[edge]
        if rules.slots:
            carry, before = rules.carry.take(edge, axis=1), self.left
            self.left = self._draw(np.where(carry < 0, rules.law.take(self.state, axis=1), -1))
            for left, old in zip(self.left, carry, strict=True):
                on = np.flatnonzero(old >= 0)
                left[on] = before[old[on], on] - stay[on]
        return edge, stay

    def _draw(self, laws: Array) -> Array:
        times, flat = np.full(laws.size, np.inf), laws.ravel()
        for number in np.flatnonzero(np.bincount(flat + 1)[1:]):
            law, where = self.rules.laws[number], np.flatnonzero(flat == number)
            if law.fixed:
                times[where] = law.fixed
                continue
            if len(self._stock[number]) < len(where):  # a call to SciPy is dear, so buy in bulk
                self._stock[number] = law.call("rvs", size=16 * len(where), random_state=self.rng)
            stock = self._stock[number]
            times[where], self._stock[number] = stock[: len(where)], stock[len(where) :]
        return times.reshape(laws.shape)
