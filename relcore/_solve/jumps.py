"""The jumps in the chance of being up. They come only from unbroken chains of fixed times."""

import heapq

import numpy as np

from relcore._declare.laws import Deterministic
from relcore._declare.values import Numbers
from relcore._errors import ModelError
from relcore._types import Array

from .kernel import kernel

_MAX_JUMPS = 20_000


def jumps(numbers: Numbers, span: float, stop: bool) -> tuple[Array, Array]:
    """Return the times and sizes of the jumps in the chance of being up, from 0 to `span`."""
    graph = numbers.graph
    up = (~graph.failed).astype(float)
    fixed = np.array([isinstance(law, Deterministic) for law in graph.laws])[graph.law]
    onward: dict[int, list[tuple[float, int, float]]] = {}
    if fixed.any():
        k = kernel(numbers, stop)
        for row in np.flatnonzero(fixed[k.edge] & (k.count[:, 0] > 0)):
            law = numbers.distribution(k.edge[row], 0)
            assert law is not None and law.fixed is not None
            onward.setdefault(k.origin[row], []).append((law.fixed, k.edge[row], k.count[row, 0]))
    jumps, pending, queue = [(0.0, up[0])], {(0.0, 0): 1.0}, [(0.0, 0)]
    while queue:
        now, state = key = heapq.heappop(queue)
        weight = pending.pop(key)
        for delay, edge, chance in onward.get(state, []):
            if now + delay < span and weight * chance > 1e-13:
                target = int(graph.target[edge])
                key = (float(f"{now + delay:.14e}"), target)  # sums in another order must merge
                jumps.append((key[0], weight * chance * (up[target] - up[graph.source[edge]])))
                if key not in pending:
                    heapq.heappush(queue, key)
                pending[key] = pending.get(key, 0) + weight * chance
        if len(jumps) > _MAX_JUMPS:
            raise ModelError(f"Over {_MAX_JUMPS} deterministic jumps precede t; use simulate.")
    when, size = np.array(sorted(jumps)).T
    return when, size
