"""Many sample paths of a model, advanced together one event at a time."""

import numpy as np

from relcore._declare.ties import Tie, require_any_order
from relcore._declare.values import SAME_TIME, by_column
from relcore._types import Array

from .rules import Rules
from .sampling import sample


class Paths:
    """Paths that begin in the state `start` with fresh clocks. Drop the absorbed before a step.

    What happens after the time `end` does not matter, nor with `stop` what follows a failure.
    """

    def __init__(
        self,
        rules: Rules,
        count: int,
        rng: np.random.Generator,
        start: int = 0,
        end: float = np.inf,
        stop: bool = False,
    ) -> None:
        self.rules, self.rng, self.state = rules, rng, np.full(count, start)
        self.end, self.stop = end * (1 + SAME_TIME), stop or rules.restart
        self.ids, self.now = np.arange(count), np.zeros(count)
        self.ties: set[Tie] = set()  # those met so far
        self._stock = [np.empty(0) for _ in rules.laws]
        self._may_tie = (np.count_nonzero(rules.fixed, axis=0) > 1).any()
        # [slot, path]: the time that each clock has left, or NaN if it has not begun.
        self.left = np.full((len(rules.law), count), np.nan)
        self._start_clocks()

    def keep(self, chosen: Array) -> None:
        if not chosen.all():
            self.state, self.ids, self.now = self.state[chosen], self.ids[chosen], self.now[chosen]
            self.left = self.left.compress(chosen, axis=1)

    def step(self) -> tuple[Array, Array, Array]:
        """Fire the next event of every path.

        Return the edges, the sojourns that they ended, and whether each left every clock fresh.
        """
        rules, count = self.rules, len(self.state)
        running = rules.law.take(self.state, axis=1) >= 0
        exponential = self.rng.standard_exponential(count) * rules.mean_wait[self.state]
        waits = np.vstack([exponential, np.where(running, self.left, np.inf)])
        winner, stay = waits.argmin(axis=0), waits.min(axis=0)
        self.now = self.now + stay
        if self._may_tie:
            self._align_ties(stay)
        group = self.state * len(waits) + winner
        drawn = group + self.rng.random(count) * (1 - 1e-9)  # it must not round up to the next
        edge = rules.edges[np.searchsorted(rules.bounds, drawn, side="right")]
        self.state = rules.target[edge]
        if rules.restart:
            self.now[rules.fails[edge]] = 0
        self.left = np.where(rules.keeps.take(edge, axis=1), self.left - stay * running, np.nan)
        fresh = np.isnan(self.left) | (self.left == rules.unused.take(self.state, axis=1))
        self._start_clocks()
        return edge, stay, fresh.all(axis=0)

    def _align_ties(self, stay: Array) -> None:
        """Make fixed times that end together do so exactly, and check that their order is free.

        The first of them fires in this step. The others follow in steps that take no time.
        """
        fixed = self.rules.fixed.take(self.state, axis=1)
        due = (fixed > 0) & (self.left <= stay + SAME_TIME * fixed.max(axis=0))
        tied = np.flatnonzero((due.sum(axis=0) > 1) & (self.now <= self.end))
        self.left = np.where(due, stay, self.left)
        cases = np.vstack([self.state, due])[:, tied]
        for (state, *slots), paths in by_column(cases):
            clocks = frozenset(self.rules.key[np.flatnonzero(slots), state].tolist())
            if (tie := Tie(state, clocks, self.now[tied[paths]].min())) not in self.ties:
                require_any_order(self.rules.numbers, tie, self.stop)
                self.ties.add(tie)

    def _start_clocks(self) -> None:
        """Draw a time for each clock that the present state needs, and that has none."""
        laws = np.where(np.isnan(self.left), self.rules.law.take(self.state, axis=1), -1).ravel()
        for number in np.flatnonzero(np.bincount(laws + 1)[1:]):
            law, where = self.rules.laws[number], np.flatnonzero(laws == number)
            stock, count = self._stock[number], len(where)
            if len(stock) < count:  # a call to SciPy is dear, so buy in bulk
                stock = sample(law, min(16 * count, count + 2**18), self.rng)
            self.left.put(where, stock[:count])
            self._stock[number] = stock[count:]
