"""A model at one parameter point, as the tables that sample paths follow.

The simulator reads the model's edges and distributions and nothing else of the solver. It has its
own reading of the clock rules, so that it can catch a mistake in the other two methods.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from relcore._declare.distribution import Distribution
from relcore._declare.values import Numbers
from relcore._types import Array

from .sampling import mean_time

_FREE = np.iinfo(int).min  # no clock's key


class Rules:
    """A model at one parameter point, as lookup tables.

    Each general clock has a *slot*, in which a path keeps the time that it has left. Clocks that
    never meet share one. With `restart`, an edge into a failed state leads to the initial one.
    """

    def __init__(self, sweep: Numbers, point: int, restart: bool) -> None:
        graph = self.graph = sweep.graph
        self.numbers, self.place, self.restart = sweep.at(point), sweep.place(point), restart
        self.fails = graph.failed[graph.target]
        sent_back = self.fails & restart
        source, target = graph.source, np.where(sent_back, 0, graph.target)
        self.target = target
        # 1 for an edge that takes the system down, and -1 for one that brings it up.
        self.lowers = graph.failed[target].astype(float) - graph.failed[source]
        slot, law = self._place_clocks()
        weight = self.numbers.weight[:, 0] * (graph.exponential | (slot >= 0))
        total = np.bincount(source, weight * graph.exponential, graph.size)
        self.mean_wait = np.divide(1, total, out=np.full(graph.size, np.inf), where=total > 0)
        # The rate of an edge, or for a general one its probability over its mean time.
        self.pace = weight / np.array([*map(mean_time, self.laws), 1])[law]

        # [slot, edge]: whether the clock outlasts the edge, running or paused.
        old, new = self.key[:, source], self.key[:, target]
        self.keeps = (old == new) & (old >= 0) & (old != graph.key) & ~sent_back
        for transition, restarted in graph.restarts.items():
            edges = graph.transition == transition
            self.keeps[:, edges] &= ~np.isin(old[:, edges], list(restarted))
        self.runs_on = self.keeps & (self.law[:, target] >= 0)

        self.live = (weight > 0) & self._can_win(slot, law) & ~(graph.failed[source] & restart)
        self.absorbing = np.bincount(source[self.live], minlength=graph.size) == 0
        self.reached = graph.reached(self.live & ~sent_back)
        self.ending = self._endings()
        self.recurring = self.live & (self.ending[source] >= 0)

        # [slot, state]: the clock's time if that is fixed, and if it is nearly so; or else 0.
        self.fixed = np.array([*(law.fixed or 0 for law in self.laws), 0])[self.law]
        self.beats = np.array([*(law.beat for law in self.laws), 0])[self.law]
        # Two nearly fixed clocks that run side by side may be slow to mix their phases.
        beating = self.beats > 0
        beating_on = (self.runs_on & beating[:, target]).sum(axis=0)
        self.periodic = np.any((beating_on > 0) & (beating.sum(axis=0)[target] > 1))
        # An edge that cancels one of them, while another runs on, puts them out of step.
        bystanders = (beating[:, source] & (old != graph.key)).sum(axis=0)
        self.shifts = self.recurring & (beating_on > 0) & (beating_on < bystanders)
        # A fixed clock with all its time left is fresh. But schedules that have been put out of
        # step may never meet again, and then their meetings are no regenerations.
        self.unused = np.where((self.fixed > 0) & ~self.shifts.any(), self.fixed, np.nan)

        # The edges of one clock, or a state's exponential ones, form a group with a number. They
        # divide the range up to the next number, so that a uniform draw within it picks one.
        group = source * (len(self.law) + 1) + slot + 1
        self.edges = np.flatnonzero(weight > 0)
        self.edges = self.edges[np.argsort(group[self.edges], kind="stable")]
        group, weight = group[self.edges], weight[self.edges]
        shares = np.cumsum(weight / np.bincount(group, weight)[group])
        groups_before = np.unique_inverse(group).inverse_indices
        last = np.diff(group, append=-1) != 0
        self.bounds = group + np.where(last, 1, shares - groups_before)

    def _place_clocks(self) -> tuple[Array, Array]:
        """Fill in `key` and `law` as [slot, state]. Return each edge's slot and law, or -1."""
        graph, laws = self.graph, dict[Distribution, int]()
        slot, law = np.full((2, len(graph.source)), -1)
        self.key = np.full((0, graph.size), _FREE)
        for key, edges in sorted(graph.general_clocks(*range(graph.size)).items()):
            if not self.numbers.running(edges[0])[0]:
                continue
            # A clock that can pause needs its slot in every state.
            held = slice(None) if key in graph.resuming else graph.source[edges]
            free = (self.key[:, held] == _FREE).all(axis=1)
            if not free.any():
                self.key = np.insert(self.key, len(free), _FREE, axis=0)
            slot[edges] = number = np.argmax([*free, True])
            self.key[number, held] = key
            law[edges] = laws.setdefault(self.numbers.distribution(edges[0]), len(laws))
        self.laws, self.law, on = list(laws), np.full(self.key.shape, -1), slot >= 0
        self.law[slot[on], graph.source[on]] = law[on]
        return slot, law

    def _can_win(self, slot: Array, law: Array) -> Array:
        """Rule out a fresh clock that cannot fire before another one must have."""
        low, high = np.array([*(each.support() for each in self.laws), (0, np.inf)]).T
        deadline = high[self.law].min(axis=0, initial=np.inf)[self.graph.source]
        aged = np.zeros((len(self.law) + 1, self.graph.size), dtype=bool)
        slots, edges = np.nonzero(self.runs_on)
        aged[slots, self.target[edges]] = True
        return (low[law] < deadline) | (high[law] == deadline) | aged[slot, self.graph.source]

    def longest_run(self, firings: Array) -> float:
        """Return the most events that any named clock lasts on average, given firings by edge."""
        keys, longest = self.key[:, self.graph.source], 0.0
        for key in np.unique(keys[self.keeps & (firings > 0)]):
            held = keys == key
            ended = (held & ~self.keeps).sum(axis=0) @ firings
            longest = max(longest, held.sum(axis=0) @ firings / max(ended, 1e-9))
        return longest

    def _endings(self) -> Array:
        """Label each state with its closed class, or -1 if it is transient or out of reach."""
        source, target, size = self.graph.source[self.live], self.target[self.live], self.graph.size
        links = csr_array((np.ones(len(source)), (source, target)), shape=(size, size))
        label = connected_components(links, connection="strong")[1]
        transient = np.isin(label, label[source[label[source] != label[target]]])
        return np.where(self.reached & ~transient, label, -1)
