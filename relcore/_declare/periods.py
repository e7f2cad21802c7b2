"""Where a model regenerates.

A *period* lasts from a moment when every clock is fresh to the next such moment. In a
semi-Markov model it is one stay in one state. When a general clock runs on, the period covers
several states, among which the process moves as a Markov chain until that clock fires or is
cancelled: a Markov regenerative process. Both cases are a :class:`Block`.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from relcore._errors import ModelError

from .graph import Graph


@dataclass(frozen=True)
class Block:
    """States that share their general clocks: one state with any number, or several with one."""

    states: list[int]
    clocks: list[list[int]]  # for each general clock, the edges that it can fire
    exits: list[int]  # exponential edges that end the period
    moves: list[int]  # exponential edges across which the clock runs on


def blocks(graph: Graph, stop: bool) -> list[Block]:
    """Group the states that have a general clock. With `stop`, failed states have no edges."""
    general = ~graph.exponential & ~(graph.failed[graph.source] & stop)
    clocks: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for edge in np.flatnonzero(general).tolist():
        clocks[int(graph.source[edge])][graph.transition[edge]].append(edge)
    named = {s: {graph.clock[e[0]] for e in c.values()} - {-1} for s, c in clocks.items()}

    groups, moves = DisjointSet(clocks), set()
    for state in clocks:
        for edge in graph.edges(state):
            target = int(graph.target[edge])
            for clock in (named[state] & named.get(target, set())) - {graph.clock[edge]}:
                for crowded in (end for end in (state, target) if len(clocks[end]) > 1):
                    raise ModelError(
                        f"Clock {graph.clocks[clock]!r} runs on in state "
                        f"{graph.states[crowded]!r} beside another non-exponential time. "
                        "solve and derive are not exact for that; use simulate."
                    )
                groups.merge(state, target)
                moves.add(edge)

    found = []
    for states in sorted(map(sorted, groups.subsets())):
        racing = [edges for state in states for edges in clocks[state].values()]
        if len(states) > 1:
            racing = [[edge for edges in racing for edge in edges]]
        others = [edge for state in states for edge in graph.edges(state) if not general[edge]]
        exits = [edge for edge in others if edge not in moves]
        found.append(Block(states, racing, exits, [edge for edge in others if edge in moves]))
    return found
