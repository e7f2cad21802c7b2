"""Measures in time under general laws, by numerical inversion of the Laplace transform.

If the process is sent back to its start at rate s, its long-run availability is s A*(s). So
the transform comes from the same elimination as the long run, with complex weights. It is
inverted as a damped Fourier series with a smooth filter, and terms are added until two filters
agree. A Fourier series cannot follow a jump, so those are taken out first and put back after.
"""

from functools import partial

import numpy as np
from scipy.sparse import csr_array

from relcore._declare.periods import blocks
from relcore._declare.values import Numbers
from relcore._errors import ModelError
from relcore._markov.chain import closed_classes
from relcore._markov.gth import eliminate
from relcore._types import Array

from .jumps import jumps
from .kernel import kernel
from .race import Race

MAX_STATES = 400
_DAMPING = 10.5  # over half a period; the aliasing error is exp(-21)
_FEWEST, _AMPLE, _MOST = 2**9, 2**15, 2**18  # terms
# How far two filters may differ: as a rule; at a kink, once terms are ample; and at worst.
_SMOOTH, _KINK, _WORST_KINK = 1e-7, 1e-4, 1e-3
_BEATS = 256  # how many repeats of a nearly fixed time are followed one by one


def invert(numbers: Numbers, times: Array, stop: bool) -> Array:
    """Return the chance of being up at each time."""
    if numbers.graph.size > MAX_STATES:
        raise ModelError(
            f"With general laws, measures in time take at most {MAX_STATES} states, "
            f"not {numbers.graph.size}. Use simulate."
        )
    inversion = _Inversion(numbers, stop)
    for beat in inversion.beats:
        if times.max() > _BEATS * beat:
            inversion.require_no_ripple(beat)
    return inversion.at(times)


class _Inversion:
    def __init__(self, numbers: Numbers, stop: bool) -> None:
        self.numbers, self.graph, self.stop = numbers, numbers.graph, stop
        general = blocks(self.graph, stop)
        rows = self.graph.size + sum(len(block.states) ** 2 for block in general)
        self.most = int(np.clip(2 ** np.floor(22 - np.log2(rows)), _FEWEST, _MOST))  # for memory
        self.kinked, self.beats = False, set[float]()  # beats are the nearly fixed times
        clocks = (edges[0] for block in general for edges in block.clocks)
        for law in filter(None, {numbers.distribution(edge, 0) for edge in clocks}):
            low, high = law.support()
            self.kinked |= low > 0 or high < np.inf
            early, late = (low, high) if law.fixed else law.call("ppf", [0.25, 0.75])
            if late < 1.3 * early:
                self.beats.add(early)

    def at(self, times: Array) -> Array:
        result = np.full(len(times), float(not self.graph.failed[0]))
        left = times > 0
        while left.any():
            span = 2 * times[left].max()
            group = np.flatnonzero(left & (times > span / 8))
            left[group] = False
            # Two filters agree on the average over a beat that neither resolves.
            followed = [beat for beat in self.beats if times[group].min() <= _BEATS * beat]
            needed = max(_FEWEST, 16 * span / min(followed, default=np.inf))
            terms = 2 ** int(np.ceil(np.log2(needed)))
            while len(group):
                terms = min(terms, self.most)
                result[group], error = self._series(times[group], span, terms)
                allowed = _KINK if self.kinked and terms >= _AMPLE else _SMOOTH
                if terms == self.most:
                    allowed = _WORST_KINK if self.kinked else 10 * _SMOOTH
                group = group[~(error <= allowed)]
                if len(group) and terms == self.most:
                    raise ModelError(
                        f"The measure changes too abruptly at t = {times[group[0]]:g} for solve "
                        "to resolve it. Move that time a little, or use simulate."
                    )
                terms *= 4
        return result

    def require_no_ripple(self, beat: float) -> None:
        """Further on the series averages over the beat, which is right once that has died out."""
        for end in (_BEATS, 0.7 * _BEATS):  # a lone kink spoils one window; a ripple, both
            t = beat * (end - np.linspace(0, 32, 200))
            values = self._series(t, 2 * _BEATS * beat, min(32 * _BEATS, self.most))[0]
            if abs(values - np.polynomial.Legendre.fit(t, values, 12)(t)).max() < 10 * _SMOOTH:
                return
        raise ModelError(
            f"The model still cycles almost like clockwork at t = {_BEATS * beat:g}, and solve "
            "cannot follow it further. Use simulate."
        )

    def _series(self, times: Array, span: float, terms: int) -> tuple[Array, Array]:
        """Return the values, and an estimate of the error of each."""
        s = (_DAMPING + 1j * np.pi * np.arange(terms)) / span
        when, size = jumps(self.numbers, span, self.stop)
        smooth = (self._scaled_transform(s, span) - _fourier(when, size[:, None], s, span)[0]) / s
        smooth[0] /= 2
        fine, rough = smooth * np.exp(-36 * np.outer([1, 2], np.arange(terms) / terms) ** 8)
        # At the very middle of a steep drop the filters agree, so look just beside it too.
        beside = np.exp(np.outer([-1, 0, 1], s * span / terms)) * (fine - rough)
        columns = np.vstack([fine, beside]).T / span
        pieces = np.array_split(times, 1 + len(times) * terms // 2**21)
        sums = np.concatenate([(np.exp(np.outer(t, s)) @ columns).real for t in pieces])
        steps = np.cumsum(size)[np.searchsorted(when, times * (1 + 1e-12), side="right") - 1]
        return sums[:, 0] + steps, abs(sums[:, 1:]).max(axis=1)

    def _scaled_transform(self, s: Array, span: float) -> Array:
        """Return s times the transform of the chance of being up."""
        graph = self.graph
        k = kernel(self.numbers, self.stop, partial(_race_transforms, s=s, span=span))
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
    return np.array([_fourier(times, terms, s, span) for times, terms in rules])


def _fourier(times: Array, terms: Array, s: Array, span: float) -> Array:
    """Sum ``terms * exp(-s t)`` over uneven times: an FFT, with a Taylor series in the offsets."""
    count, place = len(s), times * len(s) / span
    nearest = np.rint(place).astype(int)
    damping = np.exp(-s[0].real * times)
    bins = csr_array((damping, (nearest, np.arange(len(times)))), shape=(2 * count, len(times)))
    total, factor = np.zeros((terms.shape[1], count), dtype=complex), np.ones(count, dtype=complex)
    for order in range(1, 20):
        total += factor * np.fft.rfft((bins @ terms).T)[:, :count]
        terms = terms * (place - nearest)[:, None]
        factor *= -1j * np.pi * np.arange(count) / (count * order)
    return total
