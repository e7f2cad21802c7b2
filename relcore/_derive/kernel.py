"""The embedded chain of a model in formulas: q_ij(t), p_ij and the mean stays."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp
from sympy.polys.matrices import DomainMatrix

from relcore._declare.graph import Graph
from relcore._declare.laws import Deterministic, Exponential, Gamma, Law, Weibull
from relcore._declare.periods import Block, blocks
from relcore._declare.scipy_laws import SciPyLaw
from relcore._errors import ModelError

from .algebra import low_degree_roots, modes, shortest
from .integrals import race_integral

MAX_BLOCK = 8


@dataclass
class Period:
    """A period begun in one state. A route is a pair: the last state in it, and the next."""

    stay: dict[int, sp.Expr] = field(default_factory=dict)
    chance: dict[tuple[int, int], sp.Expr] = field(default_factory=lambda: defaultdict(sp.Add))
    density: dict[tuple[int, int], sp.Expr] = field(default_factory=lambda: defaultdict(sp.Add))
    moves: dict[tuple[int, int], sp.Expr] = field(default_factory=lambda: defaultdict(sp.Add))


def exactly(number: Any) -> sp.Expr:
    """Turn floats into the fractions that their digits say."""
    expression = sp.sympify(number, strict=True)
    return expression.xreplace({x: sp.Rational(repr(float(x))) for x in expression.atoms(sp.Float)})


class SymbolicKernel:
    """The periods that the initial state can reach. With `stop`, failed states are absorbing.

    With a `discount` s, stays and chances become their Laplace transforms. With a `power` of 1,
    each chance is weighted by the length of its period.
    """

    def __init__(
        self, graph: Graph, t: sp.Symbol, stop: bool, discount: Any = 0, power: int = 0
    ) -> None:
        self.graph, self.t, self.discount, self.power = graph, t, discount, power
        self.laws = [_exact_law(graph, number) for number in range(len(graph.laws))]
        of_state = {state: block for block in blocks(graph, stop) for state in block.states}
        solvers: dict[int, _BlockSolver] = {}
        self.periods: dict[int, Period] = {}
        pending = [0]
        while pending:
            if (state := pending.pop()) in self.periods:
                continue
            edges = [] if stop and graph.failed[state] else list(graph.edges(state))
            block = of_state.get(state, Block([state], [], edges, []))
            if all(_is_off(self.law(edges[0])) for edges in block.clocks):
                block = Block([state], [], [e for e in edges if graph.exponential[e]], [])
            solver = solvers.setdefault(block.states[0], _BlockSolver(self, block))
            self.periods[state] = solver.period(state)
            pending += [target for _, target in self.periods[state].chance]

    def law(self, edge: int) -> Any:
        return self.laws[self.graph.law[edge]]

    def chance(self, edge: int) -> sp.Expr:
        return exactly(self.graph.chances[self.graph.chance[edge]])

    def rate(self, edge: int) -> sp.Expr:
        return self.law(edge).rate * self.chance(edge)

    def links(self) -> tuple[Any, Any]:
        pairs = [(i, j) for i, period in self.periods.items() for _, j in period.chance]
        source, target = np.array(pairs, dtype=int).reshape(-1, 2).T
        return source, target


class _BlockSolver:
    def __init__(self, kernel: SymbolicKernel, block: Block) -> None:
        self.kernel, self.block, self.graph = kernel, block, kernel.graph
        self.clocks = [edges for edges in block.clocks if not _is_off(kernel.law(edges[0]))]
        self.laws = [kernel.law(edges[0]) for edges in self.clocks]
        self.s = sp.Dummy("s")
        fixed = [law.value for law in self.laws if isinstance(law, Deterministic)]
        if fixed and fixed.count(first := sp.Min(*fixed)) > 1:
            raise self.graph.tie(block.states[0], first)

    def _leaving(self, state: int) -> sp.Expr:
        rates = (self.kernel.rate(edge) for edge in self._from(state, self.block.exits))
        return sp.expand_mul(sp.Add(*rates), deep=False)

    def _from(self, state: int, edges: list[int]) -> Iterator[int]:
        return (edge for edge in edges if self.graph.source[edge] == state)

    @cached_property
    def _resolvent(self) -> tuple[sp.Matrix, dict[sp.Expr, int]]:
        """Return the adjugate of sI - Q and the eigenvalues of Q."""
        states, graph = self.block.states, self.graph
        if len(states) == 1:
            return sp.eye(1), {-self._leaving(states[0]): 1}
        name = graph.clocks[graph.clock[self.clocks[0][0]]]
        if len(states) > MAX_BLOCK:
            raise ModelError(
                f"Clock {name!r} runs on across {len(states)} states; "
                f"derive takes at most {MAX_BLOCK}. Use solve."
            )
        matrix = sp.diag(*(self.s + self._leaving(state) for state in states))
        for edge in self.block.moves:
            i, j = states.index(graph.source[edge]), states.index(graph.target[edge])
            matrix[i, i] += self.kernel.rate(edge)
            matrix[i, j] -= self.kernel.rate(edge)
        # The eigenvalues are those of the cycles, which is far quicker than the whole determinant.
        roots: dict[sp.Expr, int] = defaultdict(int)
        for cycle in matrix.strongly_connected_components():
            found = None if len(cycle) > 3 else low_degree_roots(matrix[cycle, cycle].det(), self.s)
            if found is None:
                raise ModelError(
                    f"The moves beneath clock {name!r} cycle through too many states for a "
                    "closed form. Use solve."
                )
            for root, order in found.items():
                roots[sp.expand(root)] += order
        return DomainMatrix.from_Matrix(matrix).adjugate().to_Matrix(), roots

    def period(self, origin: int) -> Period:
        kernel, states, t, period = self.kernel, self.block.states, self.kernel.t, Period()
        if not self.laws and self._leaving(origin) + kernel.discount == 0:
            return Period({origin: sp.oo})
        adjugate, roots = self._resolvent
        for state in sorted(states, key=lambda state: state != origin):
            terms = modes(adjugate[states.index(origin), states.index(state)], roots, self.s)
            if not terms:
                continue
            there = sp.Add(*(c * t**n * sp.exp(-(a * t)) for (n, a), c in terms.items()))
            period.stay[state] = self._integral(terms, None)
            for winner, edges in [(None, self.block.exits), *enumerate(self.clocks)]:
                amount = period.stay[state] if winner is None else self._integral(terms, winner)
                shape = there * sp.Mul(
                    *(
                        law._density(t) if j == winner else law._survival(t)
                        for j, law in enumerate(self.laws)
                    )
                )
                for edge in self._from(state, edges):
                    factor = kernel.rate(edge) if winner is None else kernel.chance(edge)
                    if factor * amount != 0:
                        route = state, int(self.graph.target[edge])
                        period.chance[route] += factor * amount
                        period.density[route] += sp.powsimp(factor * shape, combine="exp")
            for edge in self._from(state, self.block.moves):
                period.moves[state, int(self.graph.target[edge])] += kernel.rate(edge)
        return period

    def _integral(self, terms: dict[tuple[int, sp.Expr], sp.Expr], winner: int | None) -> sp.Expr:
        shift, power = self.kernel.discount, self.kernel.power
        parts = (
            c * race_integral(self.laws, winner, n + power, a + shift)
            for (n, a), c in terms.items()
        )
        total = sp.Add(*parts)
        return shortest(total) if len(terms) > 1 or len(self.laws) > 1 else total


def _exact_law(graph: Graph, number: int) -> Law:
    law = graph.laws[number]
    if isinstance(law, SciPyLaw):
        raise ModelError(
            f"{graph.user_of(number)}: derive has no formula for {law}. "
            "Put General('g') in its place, or use solve."
        )
    return replace(law, **{name: exactly(value) for name, value in law._arguments().items()})


def _is_off(law: Law) -> bool:
    match law:
        case Exponential(rate) | Gamma(_, rate):
            return bool(rate == 0)
        case Weibull(_, time) | Deterministic(time):
            return bool(time == sp.oo)
    return False
