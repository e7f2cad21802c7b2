"""Measures in time under general distributions, by numerical inversion of the Laplace transform.

The transform is inverted as a damped Fourier series with a smooth filter. Terms are added until
two filters agree, and no ``ripple`` can hide beyond them. A Fourier series cannot follow a jump,
so those are taken out first and put back after. On a kink its error halves as the terms double,
which extrapolation removes. A kink too steep for that is approached from the left.
"""

from functools import partial

import numpy as np

from relcore._declare.values import SAME_TIME, Numbers, require_room
from relcore._errors import ModelError
from relcore._types import Array

from .jumps import jumps
from .kernel import exact_blocks, kernel
from .long_run import per_unit_time
from .ripple import ripple_step
from .transforms import fourier, race_transforms

MAX_STATES = 400
_DAMPING = 12.5  # over half a period; the aliasing error is exp(-25)
_FEWEST, _AMPLE, _MOST = 2**9, 2**15, 2**18  # terms
_ENTRIES = 2**22  # of the transforms that are held at once
# How far two filters may differ: as a rule; by a kink, once terms are ample; and at worst.
_SMOOTH, _KINK, _WORST_KINK = 1e-7, 1e-4, 1e-3
_CELLS_A_STEP = 4  # with so many cells (the span over the terms) to each step, a cycle is seen
_CLEAR = 32  # cells from a kink, beyond which the filter no longer feels it


class Inversion:
    """The probability of the `chosen` states in time, or with `total` the sum of the chosen items.

    Call it with the times. Terms are added as they are needed.
    """

    def __init__(self, numbers: Numbers, chosen: Array, stop: bool, total: bool) -> None:
        self.numbers, self.chosen, self.stop, self.total = numbers, chosen, stop, total
        graph = numbers.graph
        if graph.size > MAX_STATES:
            raise ModelError(
                f"With general distributions, measures in time take at most {MAX_STATES} states, "
                f"not {graph.size}. Use simulate."
            )
        general = exact_blocks(numbers, stop)
        rows = graph.size + len(graph.source) // 2 + sum(len(b.states) ** 2 for b in general)
        self.most = 2 ** int(np.log2(np.clip(_ENTRIES / rows, _FEWEST, _MOST)))
        clocks = (edges[0] for block in general for edges in block.clocks)
        self.laws = {numbers.distribution(edge) for edge in clocks if numbers.running(edge)[0]}
        self.corners = [end for law in self.laws for end in law.support() if 0 < end < np.inf]

    def __call__(self, times: Array) -> Array:
        require_room(len(times), 16)
        result, left = np.full(len(times), float(self.chosen[0])), times > 0
        while left.any():  # times of about one size share a series
            span = 2 * times[left].max()
            group = left & (times > span / (5 if self.total else 8))
            result[group] = self._refine(times[group], span)
            left &= ~group
        return result

    def _refine(self, times: Array, span: float) -> Array:
        result, unsettled, terms = np.empty(len(times)), np.arange(len(times)), _FEWEST
        while True:
            result[unsettled], good, step = self._estimate(times[unsettled], span, terms)
            resolved = terms >= _CELLS_A_STEP * span / step
            if terms == self.most and not resolved:
                self._require_no_ripple(step, times[unsettled].max())
            if resolved or terms == self.most:
                unsettled = unsettled[~good]
            if not len(unsettled):
                return result
            if terms == self.most:
                raise ModelError(
                    f"The measure changes too abruptly at t = {times[unsettled[0]]:g} "
                    "for solve to resolve it. Move that time a little, or use simulate."
                )
            terms = min(4 * terms, self.most)

    def _require_no_ripple(self, step: float, last: float) -> None:
        """Accept the average over a cycle only if the measure is smooth as late as can be seen."""
        span = self.most * step / _CELLS_A_STEP
        times = span * np.geomspace(0.4, 0.5, 100)  # uneven, so as not to fall in with the cycle
        values = self._estimate(times, span, self.most)[0]
        ripple = abs(values - np.polynomial.Legendre.fit(times, values, 12)(times)).max()
        allowed = _SMOOTH * (values.max() * last / times[-1] if self.total else 10)
        # A long and nearly fixed time could still set a cycle going later.
        if ripple > allowed or any(law.beat > span / 16 for law in self.laws):
            raise ModelError(
                f"The model still cycles almost like clockwork at t = {times[-1]:g}, and solve "
                f"cannot follow it to {last:g}. Use simulate."
            )

    def _estimate(self, times: Array, span: float, terms: int) -> tuple[Array, Array, float]:
        """Return the values, whether each is accurate enough, and the step of any unseen cycle."""
        sums, step, on_kink = self._series(times, span, terms)
        value, from_left, later, left_error, *gaps = sums
        gap_before, gap, gap_after, wide_before, wide_gap, wide_after = gaps

        # At the very middle of a steep drop the filters agree, so look just beside it too.
        error = np.max(np.abs([gap_before, gap, gap_after]), axis=0)
        # Exactly on a kink, halving the terms doubles the gap, and the gap is the error itself.
        not_doubled = 2 * gap - wide_gap
        # Just beside a kink, the gaps to either side differ. A bend makes them differ too, but by
        # a quarter as much with the fine filter as with the wide one, so this leaves the kink.
        lopsided = 4 * (gap_after - gap_before) - (wide_after - wide_before)
        extrapolated_error = abs(not_doubled) + 4 * abs(lopsided)
        value = value + gap * (extrapolated_error < error)

        error = np.minimum(error, extrapolated_error)
        better = on_kink & (abs(left_error) < error)
        value, error = np.where(better, [from_left, abs(left_error)], [value, error])
        return value, error <= self._allowed(value, later, terms), step

    def _allowed(self, value: Array, later: Array, terms: int) -> Array | float:
        last, ample = terms == self.most, terms >= min(_AMPLE, self.most)
        if self.total:  # relative to itself, unless it has hardly begun to grow
            size = np.maximum(abs(value), abs(later) * (0.1 if ample else 1e-4))
            return _SMOOTH * size * (10 if last else 2) + 1e-14
        if self.corners and ample:
            return _WORST_KINK if last else _KINK
        return _SMOOTH * (10 if last else 1)

    def _series(self, times: Array, span: float, terms: int) -> tuple[Array, float, Array]:
        """Return the filtered sums, the step of any unseen cycle, and the times that are on a kink.

        The sums are [filter, time].
        """
        graph, s = self.numbers.graph, (_DAMPING + 1j * np.pi * np.arange(terms)) / span
        k = kernel(self.numbers, self.stop, partial(race_transforms, s=s, span=span))
        k = k._replace(amount=np.broadcast_to(k.amount, (len(k.item), terms)))
        transform = self.chosen @ per_unit_time(graph, k, graph.target, s)
        when, sizes = jumps(self.numbers, span, self.stop, self.chosen)
        # A probability or a count jumps. The time in a state is an integral, so it ramps.
        ramps = self.total and self.chosen[: graph.size].any()
        jumping = fourier(when, sizes[:, None], s, span)[0] / (s if ramps else 1)
        smooth = (transform / (s if self.total else 1) - jumping) / s
        smooth[0] /= 2

        def put_back(t: Array) -> Array:
            if ramps:
                return np.maximum(t[:, None] - when, 0) @ sizes
            return (when <= t[:, None] * (1 + SAME_TIME)) @ sizes

        def summed(t: Array, filters: list[Array]) -> Array:
            waves = np.vander(np.exp(1j * np.pi * t / span), terms, increasing=True)
            return ((filters * smooth) @ waves.T).real * np.exp(_DAMPING * t / span) / span

        fine, from_left, *errors = _filters(s * span / terms)
        found = []
        for t in np.array_split(times, 1 + 4 * len(times) * max(terms, len(when)) // _ENTRIES):
            values = summed(t, [fine, from_left]) + put_back(t)
            later = summed(1.5 * t, [fine]) + put_back(1.5 * t)
            found.append([*values, *later, *summed(t, errors)])

        # From the left, nothing can be seen of the last few cells. So that is a last resort, for
        # a time that is on a known kink with no other in those cells.
        blind = _CLEAR * span / terms
        repeats = [np.arange(0, span, corner) for corner in self.corners if corner > blind]
        kinks = np.sort(np.concatenate([when, *repeats, [span]]))
        on_kink = abs(kinks[kinks.searchsorted(times - blind)] - times) <= SAME_TIME * times
        last_resort = terms == self.most >= _AMPLE
        step = ripple_step(graph, k, s, times)
        return np.concatenate(found, axis=1), step, on_kink & last_resort


def _filters(cell: Array) -> list[Array]:
    """Return the weights of the terms for each sum. A factor exp(`cell`) looks one cell later."""
    # Each filter falls from 1 to rounding: over all the terms, over half, and over a quarter.
    fine, rough, wide = np.exp(-36 * np.outer([1, 2, 4], cell.imag / np.pi) ** 8)
    beside = np.exp(np.outer([-1, 0, 1], cell))
    # A parabola through three earlier times gives the value from the left. A fourth checks it.
    earlier = np.exp(-_CLEAR * cell)
    third_difference = fine * (1 - earlier) ** 3
    gaps, wide_gaps = beside * (fine - rough), beside**2 * (rough - wide)
    return [fine, fine - third_difference, earlier * third_difference, *gaps, *wide_gaps]
