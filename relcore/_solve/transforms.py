"""The Laplace transforms of the time in each state and of the firings of each edge.

If the process is sent back to its start at rate s, its long-run availability is s A*(s), and
likewise for every other measure. So the transforms come from the same kernel and the same
elimination as the long run, with complex weights.
"""

from functools import partial

import numpy as np
from scipy.sparse import csr_array

from relcore._declare.values import Numbers
from relcore._markov.chain import closed_classes
from relcore._markov.gth import eliminate
from relcore._types import Array

from .kernel import kernel
from .outcome import rules
from .race import Race


def restarted(numbers: Numbers, stop: bool, s: Array, span: float) -> Array:
    """Return the fraction of each state, then the frequency of each edge, a column for each s."""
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
    found = np.zeros((graph.size + len(graph.source), len(s)), dtype=complex)
    np.add.at(found, k.stay_state, visits[k.stay_origin] * k.stay)
    np.add.at(found, graph.size + k.edge, visits[k.origin] * k.count)
    return found / found[: graph.size].sum(axis=0)


def _race_transforms(race: Race, s: Array, span: float) -> Array:
    # The future cannot affect the past, so the laws may be cut off at `span`.
    # A panel holds four waves of the last term. The first is graded, as the rules work in log t.
    panels = np.concatenate([[1 / 256, 1 / 16, 1 / 4, 1 / 2], 1 + np.arange(len(s) // 8)])
    found = rules(race.at(0), span * panels / panels[-1])
    transforms = np.array([fourier(times, terms, s, span) for times, terms in found])
    return transforms.reshape(len(found), race.size, race.size, -1).transpose(3, 0, 1, 2)


def fourier(times: Array, terms: Array, s: Array, span: float) -> Array:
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
