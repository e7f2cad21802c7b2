"""The experiments that follow paths from the initial state up to given times."""

from collections.abc import Iterator

import numpy as np

from relcore._declare.values import require_room
from relcore._errors import ModelError
from relcore._types import Array

from .estimate import BATCHES
from .paths import Paths
from .rules import Rules

FEWEST_PATHS = BATCHES * 157  # just over 10,000
_PATIENCE = 100  # how many times `events` an experiment may take

Seed = np.random.SeedSequence


def _walk(
    rules: Rules, seed: Seed, count: int, steps: int, end: float, stop: bool = False
) -> Iterator[tuple[Array, Array, Array]]:
    """Yield each round of events up to `end`: the paths, their edges and the times."""
    paths = Paths(rules, np.zeros(count, dtype=int), np.random.default_rng(seed))
    now, final = np.zeros(count), rules.absorbing | (rules.graph.failed & stop)
    for _ in range(steps):
        going = ~final[paths.state] & (now <= end * (1 + 1e-12))
        paths.keep(going)
        if not going.any():
            return
        edge, stay = paths.step()
        now = now[going] + stay
        yield paths.ids, edge, now
    raise ModelError(f"t = {end:g} is too many events ahead to simulate. Raise events.")


def _follow(
    rules: Rules,
    seed: Seed,
    events: int,
    end: float,
    fewest: int,
    most: int = 10**6,
    stop: bool = False,
) -> tuple[int, Iterator[tuple[Array, Array, Array]]]:
    """Choose the number of paths by the length of a few, and set them going."""
    steps = _PATIENCE * max(events, 10**6) // FEWEST_PATHS
    longest = sum(1 for _ in _walk(rules, seed, BATCHES, steps, end, stop))
    count = max(fewest, BATCHES * (min(events // max(100, longest // 10), most) // BATCHES))
    return count, _walk(rules, seed, count, 10 * steps, end, stop)


def up_at(rules: Rules, seed: Seed, events: int, times: Array, stop: bool) -> tuple[Array, int]:
    """Return the share of each batch that is up at each of the sorted `times`, and the paths."""
    failed, changes = rules.graph.failed, np.zeros((BATCHES, len(times) + 1))
    count, rounds = _follow(rules, seed, events, times[-1], BATCHES, stop=stop)
    changes[:, 0] = 0 if failed[0] else count // BATCHES
    for ids, edge, now in rounds:
        change = failed[rules.graph.source[edge]].astype(float) - failed[rules.target[edge]]
        np.add.at(changes, (ids % BATCHES, np.searchsorted(times, now * (1 - 1e-12))), change)
    return changes.cumsum(axis=1)[:, :-1] / (count // BATCHES), count


def totals(rules: Rules, seed: Seed, events: int, times: Array) -> tuple[Array, Array]:
    """Return the stays and the firings by each of the sorted `times`.

    Each is a total over a batch, as [time, batch, state or edge].
    """
    graph = rules.graph
    require_room(len(times), 2 * BATCHES * (2 * graph.size + len(graph.source)))
    count, rounds = _follow(rules, seed, events, times[-1], FEWEST_PATHS)
    # An entry at time u adds t - u to the time in its state by t, and an exit takes that away.
    present, since = np.zeros((2, len(times) + 1, BATCHES, graph.size))
    firings = np.zeros((len(times) + 1, BATCHES, len(graph.source)))
    present[0, :, 0] = count // BATCHES
    for ids, edge, now in rounds:
        row = np.searchsorted(times, now * (1 - 1e-12)) * BATCHES + ids % BATCHES
        np.add.at(firings.ravel(), row * len(graph.source) + edge, 1.0)
        for state, sign in ((rules.target[edge], 1.0), (graph.source[edge], -1.0)):
            np.add.at(present.ravel(), cell := row * graph.size + state, sign)
            np.add.at(since.ravel(), cell, sign * np.minimum(now, times[-1]))
    present, since, firings = (part[:-1].cumsum(axis=0) for part in (present, since, firings))
    return np.maximum(times[:, None, None] * present - since, 0), firings


def downtimes(rules: Rules, seed: Seed, count: int, events: int, times: Array) -> Array:
    """Return the time down by each of the `times` on each of `count` paths."""
    failed, rounds = rules.graph.failed, _follow(rules, seed, events, times.max(), count, count)[1]
    down = np.outer(times, np.full(count, float(failed[0])))
    for ids, edge, now in rounds:
        change = failed[rules.target[edge]].astype(float) - failed[rules.graph.source[edge]]
        moved = np.flatnonzero(change)
        down[:, ids[moved]] += change[moved] * np.maximum(times[:, None] - now[moved], 0)
    return down.clip(0, times[:, None])
