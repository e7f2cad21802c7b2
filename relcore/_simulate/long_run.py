"""The experiment that measures the long run.

A path first leaves the transient states, which are not counted. It then warms
up, and is measured between two regenerative entries to one *anchor* state. By Wald's identity
totals over such whole cycles have exactly the long-run ratios, however the path began. Where no
state regenerates often enough, a fixed window of events is measured, and checked for drift.
"""

from typing import NamedTuple

import numpy as np

from relcore._declare.ties import Tie
from relcore._errors import ModelError
from relcore._types import Array

from .estimate import BATCHES
from .paths import Paths
from .phases import WATCHED, have_mixed
from .rules import Rules

PARTS = 4  # fixed, so that the result does not depend on the executor
_OWN = BATCHES // PARTS
_PATIENCE = 40  # how many times its planned length a path may run
_LIVES = 8  # how many lives of the slowest running clock a window must hold
_ROUNDS = 3  # and how many times the steps in which periodic clocks mix


class TooFew(ModelError):
    """An estimate that more events could give."""


class Tally(NamedTuple):
    """Totals of the measured paths, a row a batch."""

    time: Array  # in each state
    firings: Array  # of each edge
    arrivals: Array  # paths that entered their closed class at each state
    drift: Array  # without an anchor: time in each state, the first half less the second


def long_run(rules: Rules, events: int, seed: np.random.SeedSequence) -> tuple[Tally, set[Tie]]:
    """Run one part of the experiment. Return its totals, and the ties that it met."""
    graph, rng = rules.graph, np.random.default_rng(seed)
    pace = np.bincount(graph.source, rules.pace, graph.size)
    if not np.all(pace[graph.source[rules.recurring]] > 0):
        raise ModelError("A state has an infinite mean sojourn time.")
    # Many short paths are quickest, but each must have time to get round the model.
    steps = max(100, min(500, events // 1000), min(10 * graph.size, events // BATCHES))
    steps = max(steps, events // 2**20)  # longer paths, not more of them, keep the memory bounded
    count = _OWN * max(1, events // (BATCHES * steps))
    patience = _PATIENCE * max(steps, events // 8000)
    paths = _leave_transients(rules, count, rng, patience)
    arrivals = np.zeros((_OWN, graph.size))
    np.add.at(arrivals, (paths.ids % _OWN, paths.state), 1)
    firings = np.zeros((_OWN, len(graph.source)))
    tally = Tally(arrivals * rules.absorbing, firings, arrivals, 0 * arrivals)
    paths.keep(~rules.absorbing[paths.state])
    if len(paths.ids):
        anchors, steps = _settle(paths, steps, events)
        _measure(paths, anchors, steps, max(patience, 10 * steps), tally)
    return tally, paths.ties


def _leave_transients(rules: Rules, count: int, rng: np.random.Generator, patience: int) -> Paths:
    """Return paths that have each just entered a closed class."""
    ending = rules.ending
    closed = np.flatnonzero(ending >= 0)
    renewing = rules.target[rules.recurring & ~rules.keeps.any(axis=0)]
    start = 0
    if ending[0] < 0 and np.ptp(ending[closed]) == 0 and (len(closed) == 1 or len(renewing)):
        start = np.append(renewing, closed)[0]  # with one ending, the way there does not matter
    arrived, paths = Paths(rules, count, rng, start), Paths(rules, count, rng, start)
    for _ in range(patience):
        paths.keep(ending[paths.state] < 0)
        if not len(paths.ids):
            return arrived
        paths.step()
        arrived.state[paths.ids], arrived.now[paths.ids] = paths.state, paths.now
        arrived.left[:, paths.ids] = paths.left
    raise TooFew("Some paths were still in their start-up states when the effort ran out.")


def _settle(paths: Paths, steps: int, events: int) -> tuple[Array | None, int]:
    """Warm up. Return the edges to measure between, if any, and how many steps to measure."""
    rules = paths.rules
    warm_up = steps if rules.periodic else steps // 5
    while True:
        firings, renewals = np.zeros((2, len(rules.target)))
        edges, left = [], []
        for _ in range(warm_up):
            edge, _, renewed = paths.step()
            np.add.at(firings, edge, 1.0)
            np.add.at(renewals, edge, 1.0 * renewed)
            edges.append(edge[:WATCHED].copy())
            left.append(paths.left[:, :WATCHED].copy())
        if (anchors := _anchors(paths, renewals)) is not None:
            return anchors, steps
        if _LIVES * rules.longest_run(firings) > steps:
            problem = "A running clock lasts for more events than a path can cover."
        elif not rules.periodic:
            return None, steps
        elif have_mixed(rules, np.array(edges), np.stack(left, axis=1), paths.rng):
            return None, _lengthen(paths, _ROUNDS * steps, events)
        else:
            problem = (
                "The periodic clocks shift against each other too slowly for a path to reach "
                "the long run. over(t) gives the averages up to a time that you choose."
            )
        warm_up *= 4
        steps = _lengthen(paths, max(steps, warm_up), events)
        if steps > events // BATCHES:
            raise TooFew(problem)


def _lengthen(paths: Paths, steps: int, events: int) -> int:
    """Trade paths for length: keep as many as can take `steps` each."""
    paths.keep(np.arange(len(paths.ids)) < max(_OWN, events // (PARTS * steps)))
    return steps


def _measure(paths: Paths, anchors: Array | None, steps: int, patience: int, tally: Tally) -> None:
    """Add to the tally what each path does in its window of about `steps` events."""
    batch = paths.ids % _OWN
    if anchors is None:
        # Random delays spread the windows over the phases of a periodic model. The paths of a
        # batch share theirs, so that what is left of the period shows in the standard error.
        more_warm_up = 0 if paths.rules.periodic else steps
        opens = more_warm_up + paths.rng.integers(steps, size=_OWN)[batch]
    else:
        opens = 0 * batch
    measured = np.zeros(len(batch))  # 1 once a path's window has opened
    for step in range(patience):
        cell = batch, paths.state
        edge, stay, renewed = paths.step()
        stay *= measured
        np.add.at(tally.time, cell, stay)
        np.add.at(tally.firings, (batch, edge), measured)
        if anchors is None:
            np.add.at(tally.drift, cell, np.where(step <= opens + steps // 2, stay, -stay))
        passing = step >= opens if anchors is None else anchors[edge] & renewed
        if step >= steps:
            going = ~(passing & (step >= opens + steps))
            if not going.any():
                return
            paths.keep(going)
            passing, opens = passing[going], opens[going]
            batch, measured = batch[going], measured[going]
        measured = np.maximum(measured, passing)
    raise TooFew("Some paths made excursions too long to finish.")


def _anchors(paths: Paths, firings: Array) -> Array | None:
    """Mark the edges into the state of each closed class that the renewing `firings` enter most."""
    rules, ending = paths.rules, paths.rules.ending
    renewals = np.bincount(rules.target, firings, rules.graph.size)
    anchor = np.zeros(rules.graph.size, dtype=bool)
    for label, members in zip(*np.unique(ending[paths.state], return_counts=True), strict=True):
        busiest = np.argmax(np.where(ending == label, renewals, -1))
        if renewals[busiest] < 2 * members:
            return None
        anchor[busiest] = True
    return anchor[rules.target]
