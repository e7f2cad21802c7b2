"""Measures in time under general laws, by numerical inversion of the Laplace transform.

If the process is sent back to its start at rate s, its long-run availability is s A*(s). So
the transform comes from the same elimination as the long run, with complex weights. It is
inverted as a damped Fourier series with a smooth filter, and the terms are doubled until two
filters agree.

A Fourier series cannot follow a jump. Jumps come only from chains of deterministic times, so
these are listed exactly, taken out before the inversion and put back after it.
"""

import heapq
from functools import partial

import numpy as np

from ._chain import closed_classes
from ._errors import ModelError
from ._gth import eliminate
from ._kernel import kernel
from ._laws import Array, Deterministic
from ._race import Race
from ._values import Numbers

MAX_STATES = 400
_DAMPING = 10.5  # over half a period; the aliasing error is exp(-21)
_FEWEST, _MOST = 512, 8192  # terms
_SMOOTH, _KINKED = 1e-7, 1e-3  # how far two filters may differ
_MAX_JUMPS = 20_000


def invert(numbers: Numbers, times: Array, stop: bool) -> Array:
    """Return the chance of being up at each time."""
    graph = numbers.graph
    if graph.size > MAX_STATES:
        raise ModelError(
            f"With general laws, measures in time take at most {MAX_STATES} states, "
            f"not {graph.size}. Use simulate."
        )
    kinked, beat = _roughness(numbers)
    if times.max() > (resolved := beat * _MOST / 32):
        _require_no_ripple(numbers, resolved, beat, stop)
    result = np.full(len(times), float(not graph.failed[0]))
    left = times > 0
    while left.any():
        span = 2 * times[left].max()
        group = left & (times > span / 8)
        terms = _FEWEST
        while terms < min(16 * span / beat, _MOST) and times[group].min() <= resolved:
            terms *= 2
        while True:
            result[group], error = _series(numbers, times[group], span, terms, stop)
            if error <= _SMOOTH or terms == _MOST:
                break
            terms = min(4 * terms, _MOST)
        if not error <= (_KINKED if kinked else 10 * _SMOOTH):
            raise ModelError(f"The inversion did not converge near t = {span / 2:g}; use simulate.")
        left &= ~group
    return result


def _roughness(numbers: Numbers) -> tuple[bool, float]:
    """Say whether any law has an abrupt end, and give the shortest nearly fixed time."""
    graph, kinked, beat = numbers.graph, False, np.inf
    for edge in np.unique(graph.law, return_index=True)[1]:
        if graph.exponential[edge] or (law := numbers.distribution(edge, 0)) is None:
            continue
        low, high = law.support()
        kinked |= low > 0 or high < np.inf
        early, late = (low, high) if law.fixed else law.call("ppf", [0.25, 0.75])
        if late < 1.3 * early:
            beat = min(beat, early)
    return kinked, beat


def _require_no_ripple(numbers: Numbers, resolved: float, beat: float, stop: bool) -> None:
    """Past `resolved` the series averages over a beat, which is right once that has died out."""
    t = resolved - beat * np.linspace(0, 8, 101)
    values = invert(numbers, t, stop)
    if abs(values - np.polynomial.Legendre.fit(t, values, 5)(t)).max() > 10 * _SMOOTH:
        raise ModelError(
            f"The model still cycles almost like clockwork at t = {resolved:g}, and solve "
            "cannot follow it further. Use simulate."
        )


def _series(
    numbers: Numbers, times: Array, span: float, terms: int, stop: bool
) -> tuple[Array, float]:
    s = (_DAMPING + 1j * np.pi * np.arange(terms)) / span
    when, size = _jumps(numbers, span, stop)
    smooth = (_scaled_transform(numbers, s, span, stop) - _fourier(when, size[:, None], s)[0]) / s
    smooth[0] /= 2
    share = np.arange(terms) / terms
    filtered = smooth[:, None] * np.exp(-36 * np.outer(share, [1, 2]) ** 8)
    pieces = np.array_split(times, 1 + len(times) // 256)
    fine, rough = (
        np.concatenate([(np.exp(np.outer(t, s)) @ filtered).real for t in pieces]).T / span
    )
    steps = np.cumsum(size)[np.searchsorted(when, times * (1 + 1e-12), side="right") - 1]
    return fine + steps, float(abs(fine - rough).max())


def _scaled_transform(numbers: Numbers, s: Array, span: float, stop: bool) -> Array:
    """Return s times the transform of the chance of being up."""
    graph = numbers.graph
    k = kernel(numbers, stop, partial(_race_transforms, s=s, span=span))
    source = np.concatenate([k.origin, k.stay_origin])
    target = np.concatenate([graph.target[k.edge], 0 * k.stay_origin])
    weight = np.concatenate([np.broadcast_to(k.ending, (len(k.edge), len(s))), s * k.stay])
    live = weight.any(axis=1) & (source != target)
    members = closed_classes(graph.size, source[live], target[live])[1][0]
    live &= np.isin(source, members)
    i, j = np.searchsorted(members, source[live]), np.searchsorted(members, target[live])
    visits = np.zeros((graph.size, len(s)), dtype=complex)
    visits[members] = eliminate(len(members), i, j, weight[live])
    time = visits[k.stay_origin] * k.stay
    return time[~graph.failed[k.stay_state]].sum(axis=0) / time.sum(axis=0)


def _race_transforms(race: Race, s: Array, span: float) -> Array:
    # The future cannot affect the past, so the laws may be cut off at `span`.
    # A panel holds four waves of the last term. The first is graded, as the rules work in log t.
    panels = np.concatenate([[1 / 256, 1 / 16, 1 / 4, 1 / 2], 1 + np.arange(len(s) // 8)])
    rules = race.rules(span * panels / panels[-1])
    return np.array([_fourier(times, terms, s) for times, terms in rules])


def _fourier(times: Array, terms: Array, s: Array) -> Array:
    """Sum ``terms * exp(-s t)`` over the times, for evenly spaced s, 64 of them at a time."""
    phases = np.vander(np.exp(-(s[1] - s[0]) * times), 65, increasing=True)
    phases, shift = np.ascontiguousarray(phases[:, :64]), phases[:, 64]
    shifted, sums = terms.T * np.exp(-s[0] * times), []
    for _ in range(len(s) // 64):
        sums.append(shifted @ phases)
        shifted = shifted * shift
    return np.concatenate(sums, axis=1)


def _jumps(numbers: Numbers, span: float, stop: bool) -> tuple[Array, Array]:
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
