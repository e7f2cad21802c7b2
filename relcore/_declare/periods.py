"""Where a model regenerates.

A *period* lasts from a moment when every clock is fresh to the next such moment. In a
semi-Markov model it is one stay in one state. When general clocks run on, the period covers
several states: a Markov regenerative process. Both cases are a :class:`Block`.

The exact class is this: general clocks that run at the same time began at the same time. Then
the age of each is the age of the period, and nothing else about the past matters.
"""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from relcore._errors import ModelError

from .graph import Graph, describe


@dataclass(frozen=True)
class Block:
    """The states that a period can pass through, and their edges."""

    states: list[int]
    clocks: list[list[int]]  # for each general clock, the edges that it can fire
    exits: list[int]  # exponential edges that end the period
    moves: list[int]  # exponential edges across which some clock runs on
    onward: list[int] = field(default_factory=list)  # general edges across which another runs on


def blocks(graph: Graph, stop: bool) -> list[Block]:
    """Group the states that have a general clock. With `stop`, failed states have no edges."""
    general = ~graph.exponential & ~(graph.failed[graph.source] & stop)
    # A clock with no name is known by its transition, and belongs to one stay.
    key = np.where(graph.clock < 0, ~graph.transition, graph.clock).tolist()
    clocks: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for edge in np.flatnonzero(general).tolist():
        clocks[int(graph.source[edge])][key[edge]].append(edge)

    groups, inner = DisjointSet(clocks), set()
    for state in clocks:
        for edge in graph.edges(state):
            target = int(graph.target[edge])
            kept = {clock for clock in clocks[state] if clock >= 0} - {key[edge]}
            kept -= graph.restarts.get(graph.transition[edge], set())
            needed = set(clocks.get(target, ()))
            if not (stop and graph.failed[target]):
                _require_exact(graph, edge, kept, needed)
            if kept & needed:
                groups.merge(state, target)
                inner.add(edge)

    found = []
    for states in sorted(map(sorted, groups.subsets())):
        racing: dict[int, list[int]] = defaultdict(list)
        for clock, edges in (item for state in states for item in clocks[state].items()):
            racing[clock] += edges
        edges = [edge for state in states for edge in graph.edges(state)]
        exits = [edge for edge in edges if not general[edge] and edge not in inner]
        moves = [edge for edge in edges if not general[edge] and edge in inner]
        onward = [edge for edge in edges if general[edge] and edge in inner]
        found.append(Block(states, list(racing.values()), exits, moves, onward))
    return found


def _require_exact(graph: Graph, edge: int, kept: set[int], needed: set[int]) -> None:
    def named(clocks: set[int]) -> str:
        return " and ".join(
            f"clock {graph.clocks[c]!r}"
            if c >= 0
            else f"the clock of {describe(graph.transitions[~c])}"
            for c in sorted(clocks)
        )

    state, advice = graph.states[graph.target[edge]], ""
    if paused := kept & graph.resuming - needed:
        cause = f"In state {state!r}, {named(paused)} would pause, to resume later."
    elif kept & needed and needed - kept:
        cause = (
            f"On the jump from {graph.states[graph.source[edge]]!r} to {state!r}, "
            f"{named(kept & needed)} would run on beside a fresh start of {named(needed - kept)}."
        )
        names = sorted(graph.clocks[clock] for clock in kept & needed)
        advice = f" If that jump starts them all afresh, give it restart={names}."
    else:
        return
    raise ModelError(f"{cause} solve and derive are not exact for that; use simulate.{advice}")
