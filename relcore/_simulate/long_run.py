"""The experiment that measures the long run.

A path first leaves the transient states, which are not counted. It then warms
up, and is measured between two regenerative entries to one *anchor* state. By Wald's identity
totals over such whole cycles have exactly the long-run ratios, however the path began. Where no
state regenerates often enough, a fixed window of events is measured, and checked for drift.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from relcore._types import Array

from .estimate import BATCHES
from .paths import Paths
from .rules import Rules

PARTS = 4  # fixed, so that the result does not depend on the executor
ENDLESS = "A state has an infinite mean stay."
_OWN = BATCHES // PARTS
_PATIENCE = 40  # how many times its planned length a path may run


@dataclass(frozen=True)
class Tally:
    """Totals of the measured paths, a row a batch."""

    time: Array  # in each state
    count: Array  # firings of each edge
    arrivals: Array  # paths that entered their closed class at each state
    drift: Array  # without an anchor: time in each state, the first half less the second


def long_run(rules: Rules, seed: np.random.SeedSequence, events: int) -> Tally | str:
    """Run one part of the experiment. Return its totals, or why there are none."""
    graph, rng, ending = rules.graph, np.random.default_rng(seed), rules.endings()
    if np.any(
        (ending >= 0) & ~rules.absorbing & ~(np.bincount(graph.source, rules.pace, graph.size) > 0)
    ):
        return ENDLESS
    steps = max(100, min(500, events // 1000), min(10 * graph.size, events // BATCHES))
    steps = max(steps, events // 2**20)  # longer paths, not more of them, keep the memory bounded
    count = _OWN * max(1, events // (BATCHES * steps))
    patience = _PATIENCE * max(steps, events // 8000)
    paths = _leave_transients(rules, ending, count, rng, patience)
    if paths is None:
        return "Some paths were still in their start-up states when the effort ran out."
    arrivals, time, drift = np.zeros((3, _OWN, graph.size))
    np.add.at(arrivals, (paths.ids % _OWN, paths.state), 1)
    time += arrivals * rules.absorbing
    firings = np.zeros((_OWN, len(graph.source)))
    paths.keep(~rules.absorbing[paths.state])
    if not len(paths.ids):
        return Tally(time, firings, arrivals, drift)
    warm_up = steps // 5
    while True:
        anchors, longest = _warm_up(rules, paths, ending, warm_up)
        if anchors is not None or 8 * longest <= steps:
            break
        # A slow clock runs across many events, so trade paths for length.
        steps = max(steps, warm_up := 4 * warm_up)
        paths.keep(np.arange(len(paths.ids)) < max(_OWN, events // (PARTS * steps)))
        if steps > events // BATCHES:
            return "A running clock lasts for more events than a path can cover."
    patience = max(patience, 10 * steps)
    if anchors is None:
        # Random delays spread the windows over the phases of a periodic model.
        gate, opens = np.ones(len(graph.source), dtype=bool), rng.integers(steps, 2 * steps, count)
    else:
        gate, opens = anchors, np.zeros(count, dtype=int)
    opens, batch = opens[paths.ids], paths.ids % _OWN
    measured = np.zeros(len(batch))
    for step in range(patience):
        cell = batch * graph.size + paths.state
        edge, stay = paths.step()
        stay *= measured
        np.add.at(time.ravel(), cell, stay)
        np.add.at(firings.ravel(), batch * len(graph.source) + edge, measured)
        if anchors is None:
            np.add.at(drift.ravel(), cell, np.where(step <= opens + steps // 2, stay, -stay))
        passing = gate[edge] & (step >= opens) & (anchors is None or paths.unpaused())
        if step >= steps:
            going = ~(passing & (step >= opens + steps))
            if not going.any():
                return Tally(time, firings, arrivals, drift)
            paths.keep(going)
            passing, opens = passing[going], opens[going]
            batch, measured = batch[going], measured[going]
        measured = np.maximum(measured, passing)
    return "Some paths made excursions too long to finish."


def _leave_transients(
    rules: Rules, ending: Array, count: int, rng: np.random.Generator, patience: int
) -> Paths | None:
    """Return paths that have each just entered a closed class."""
    closed = np.flatnonzero(ending >= 0)
    renewing = rules.target[rules.live & rules.renews & (ending[rules.graph.source] >= 0)]
    start = 0
    if ending[0] < 0 and np.ptp(ending[closed]) == 0 and (len(closed) == 1 or len(renewing)):
        start = np.append(renewing, closed)[0]  # with one ending, the way there does not matter
    arrived = Paths(rules, np.full(count, start), rng)
    paths = Paths(rules, np.full(count, start), rng)
    for _ in range(patience):
        paths.keep(ending[paths.state] < 0)
        if not len(paths.ids):
            return arrived
        paths.step()
        arrived.state[paths.ids], arrived.left[:, paths.ids] = paths.state, paths.left
        arrived.held[:, paths.ids] = paths.held
    return None


def _warm_up(rules: Rules, paths: Paths, ending: Array, steps: int) -> tuple[Array | None, float]:
    """Return the edges to measure between, if any, and how many events a running clock lasts."""
    firings, unpaused = np.zeros((2, len(rules.target)))
    for _ in range(steps):
        np.add.at(firings, edge := paths.step()[0], 1.0)
        np.add.at(unpaused, edge, 1.0 * paths.unpaused())
    return _anchors(rules, paths, ending, unpaused), rules.longest_run(firings)


def _anchors(rules: Rules, paths: Paths, ending: Array, firings: Array) -> Array | None:
    """Mark the regenerative edges into the busiest state of each closed class."""
    renewals = np.bincount(rules.target, firings * rules.renews, rules.graph.size)
    anchor = np.zeros(rules.graph.size, dtype=bool)
    for label, members in zip(*np.unique(ending[paths.state], return_counts=True), strict=True):
        busiest = np.argmax(np.where(ending == label, renewals, -1))
        if renewals[busiest] < 2 * members:
            return None
        anchor[busiest] = True
    return anchor[rules.target] & rules.renews
