"""The embedded chain of a model in formulas: q_ij(t), p_ij and the mean sojourn times."""

from collections import defaultdict
from typing import Any, TypeAlias

import numpy as np
import sympy as sp
from sympy.polys.matrices import DomainMatrix

from relcore._declare.graph import Graph, describe
from relcore._declare.laws import Deterministic, Gamma, Law, Weibull
from relcore._declare.periods import Block, blocks
from relcore._declare.scipy_laws import SciPyLaw
from relcore._errors import ModelError
from relcore._formulas.evaluation import exactly
from relcore._formulas.functions import bits

from .algebra import Terms, in_time, low_degree_factors, modes, shortest
from .integrals import race_integral

MAX_STATES = 40
MAX_BLOCK = 8
MAX_SHAPE = 1000
MAX_RACING_SHAPE = 200

_ByRoute: TypeAlias = dict[tuple[int, int], sp.Expr]
# A share of some terms, times the survival of some clocks.
_Piece: TypeAlias = tuple[Any, Terms, list[int]]


class Period:
    """A period begun in one state. A route is a pair: the last state in it, and the next."""

    def __init__(self) -> None:
        self.stay: dict[int, sp.Expr] = {}
        self.chance: _ByRoute = defaultdict(sp.Add)
        self.density: _ByRoute = defaultdict(sp.Add)
        self.moves: _ByRoute = defaultdict(sp.Add)  # the rates of the jumps that do not end it
        self.firings: dict[int, sp.Expr] = {}  # of each edge
        self.onward: list[int] = []  # the general edges that do not end it


Periods: TypeAlias = dict[int, Period]  # by the state in which each begins


def symbolic_periods(
    graph: Graph, t: sp.Symbol, stop: bool, discount: Any = 0, power: int = 0
) -> Periods:
    """Return the periods that the initial state can reach. With `stop`, failures are final.

    With a `discount` s, sojourn times and probabilities become Laplace transforms. With a `power`
    n, each is weighted by the nth power of the time, as in the nth derivative of a transform.
    """
    if np.sum(~(graph.failed & stop)) > MAX_STATES:
        raise ModelError(f"derive takes at most {MAX_STATES} states, not {graph.size}. Use solve.")
    of_state = {state: block for block in blocks(graph, stop) for state in block.states}
    periods: Periods = {}
    pending = [0]
    while pending:
        state = pending.pop()
        if stop and graph.failed[state]:
            periods[state] = Period()
            periods[state].stay[state] = 1 / discount if discount else sp.oo
        elif state not in periods:
            periods[state] = _Race(graph, state, of_state.get(state), t, discount, power).period()
            pending += [target for _, target in periods[state].chance]
    return periods


class _Race:
    """The general clocks that start in the state `origin`, and the jumps beneath them."""

    def __init__(
        self,
        graph: Graph,
        origin: int,
        block: Block | None,
        t: sp.Symbol,
        discount: Any,
        power: int,
    ) -> None:
        self.graph, self.origin, self.t = graph, origin, t
        self.discount, self.power = discount, power
        clocks = graph.general_clocks(origin)
        self.laws: dict[Any, Law] = {}  # of the clocks that are not switched off
        for clock, (edge, *_) in clocks.items():
            law = self._law(edge)
            if not law._is_off(*law._arguments().values()):
                self.laws[clock] = law
        self.block = block if block and self.laws else Block([origin], [], [], [])
        # The states in which these very clocks run, before any of them has fired.
        self.states = [
            i for i in self.block.states if graph.general_clocks(i).keys() == clocks.keys()
        ]
        for clock, law in self.laws.items():
            _require_formulas(law, graph.user_of(graph.law[clocks[clock][0]]), len(self.laws) > 1)
        fixed = [law.value for law in self.laws.values() if isinstance(law, Deterministic)]
        for time in fixed:
            if fixed.count(time) > 1:
                raise graph.tie(origin, time)

    def period(self) -> Period:
        graph, period, everything = self.graph, Period(), list(self.laws)
        if not self.laws and self._leaving(self.origin) + self.discount == 0:
            period.stay[self.origin] = sp.oo
            return period
        period.onward = self.block.onward
        later: dict[int, list[_Piece]] = defaultdict(list)
        for state, terms in self._occupation().items():
            self._visit(period, state, [(1, terms, everything)])
            for edge in graph.edges(state):
                if edge in period.onward and graph.key[edge] in self.laws:
                    # The target is occupied while this clock has fired and the others have not.
                    rest = [clock for clock in everything if clock != graph.key[edge]]
                    self._require_plain(edge, terms, rest)
                    share = self._weight(edge)
                    pieces = [(share, terms, rest), (-share, terms, everything)]
                    later[int(graph.target[edge])] += pieces
        for state, pieces in later.items():
            self._visit(period, state, pieces)
        return period

    def _law(self, edge: int) -> Any:
        return self.graph.laws[self.graph.law[edge]]._mapped(exactly)

    def _weight(self, edge: int) -> sp.Expr:
        """Return the rate of an exponential edge, or the branch probability of a general one."""
        chance = exactly(self.graph.chances[self.graph.chance[edge]])
        return chance * self._law(edge).rate if self.graph.exponential[edge] else chance

    def _leaving(self, state: int) -> sp.Expr:
        """Return the rate of the exponential jumps from a state that end the period."""
        edges = (edge for edge in self.graph.edges(state) if self.graph.exponential[edge])
        rates = (self._weight(edge) for edge in edges if edge not in self.block.moves)
        return sp.expand_mul(sp.Add(*rates), deep=False)

    def _occupation(self) -> dict[int, Terms]:
        """Return the probability of being in each state at t, were no general clock to fire."""
        states, graph, s = self.states, self.graph, sp.Dummy("s")
        moves = [edge for edge in self.block.moves if graph.source[edge] in states]
        for edge in moves:
            if graph.target[edge] not in states:
                raise self._no_formula(edge)
        if len(states) == 1:
            return {self.origin: {(0, self._leaving(self.origin)): sp.S.One}}
        name = graph.clocks[min(self.laws)]
        if len(states) > MAX_BLOCK:
            raise ModelError(
                f"Clock {name!r} runs on across {len(states)} states; "
                f"derive takes at most {MAX_BLOCK}. Use solve."
            )
        matrix = sp.diag(*(s + self._leaving(state) for state in states))  # sI - Q
        for edge in moves:
            i, j = states.index(graph.source[edge]), states.index(graph.target[edge])
            matrix[i, i] += self._weight(edge)
            matrix[i, j] -= self._weight(edge)
        # The eigenvalues are those of the cycles, which is far quicker than the whole determinant.
        roots: dict[sp.Expr, int] = defaultdict(int)
        for cycle in matrix.strongly_connected_components():
            factors = len(cycle) <= 3 and low_degree_factors(
                sp.numer(matrix[cycle, cycle].det().together()), s
            )
            if not factors:
                raise ModelError(
                    f"The moves beneath clock {name!r} cycle through too many states for a "
                    "closed form. Use solve."
                )
            for factor, order in factors.items():
                for root in sp.roots(factor, s):
                    roots[sp.expand(root)] += order
        adjugate = DomainMatrix.from_Matrix(matrix).adjugate().to_Matrix()
        row = dict(zip(states, adjugate.row(states.index(self.origin)), strict=True))
        return {i: modes(row[i], roots, s) for i in (self.origin, *states) if row[i] != 0}

    def _visit(self, period: Period, state: int, pieces: list[_Piece]) -> None:
        """Enter a state's sojourn time and ways out. The probability of being there is `pieces`."""
        graph = self.graph
        period.stay[state] = stay = self._integral(pieces, None)
        for edge in graph.edges(state):
            winner = None if graph.exponential[edge] else graph.key[edge]
            if winner not in (None, *self.laws):
                continue
            route, weight = (state, int(graph.target[edge])), self._weight(edge)
            firings = weight * (stay if winner is None else self._integral(pieces, winner))
            period.firings[edge] = firings
            if edge in self.block.moves:
                period.moves[route] += weight
            elif firings != 0 and edge not in period.onward:
                period.chance[route] += firings
                density = weight * self._integrand(pieces, winner)
                period.density[route] += sp.powsimp(density, combine="exp")

    def _integrand(self, pieces: list[_Piece], winner: int | None) -> sp.Expr:
        """Write the pieces in time, with the density of the `winner` in place of its survival."""
        factors = {
            clock: law._density(self.t) if clock == winner else law._survival(self.t)
            for clock, law in self.laws.items()
        }
        total = sum(
            share * in_time(terms, self.t) * sp.Mul(*map(factors.get, clocks))
            for share, terms, clocks in pieces
        )
        return sp.factor_terms(total) if len(pieces) > 1 else total

    def _integral(self, pieces: list[_Piece], winner: int | None) -> sp.Expr:
        parts = []
        for share, terms, clocks in pieces:
            rivals = [self.laws[clock] for clock in clocks if clock != winner]
            for (n, a), c in terms.items():
                whole = race_integral(
                    self.laws.get(winner), rivals, n + self.power, a + self.discount
                )
                parts.append(share * c * whole)
        total = sp.Add(*parts)
        return shortest(total) if len(parts) > 1 or len(self.laws) > 1 else total

    def _require_plain(self, edge: int, terms: Terms, rest: list[int]) -> None:
        """Refuse a firing after which the probability of being in its target is a convolution."""
        target = self.graph.target[edge]
        running = [clock for clock in self.laws if clock in self.graph.general_clocks(target)]
        goes_on = target in self.graph.source[self.block.moves + self.block.onward]
        same_decay = all(n == 0 and sp.expand(a - self._leaving(target)) == 0 for n, a in terms)
        if goes_on or running != rest or not rest or not same_decay:
            raise self._no_formula(edge)

    def _no_formula(self, edge: int) -> ModelError:
        jump = describe(self.graph.transitions[self.graph.transition[edge]])
        return ModelError(
            f"{jump}: derive has no formula for the clocks that run on after this jump has ended "
            "another. Use solve."
        )


def _require_formulas(law: Law, user: str, racing: bool) -> None:
    if isinstance(law, SciPyLaw):
        raise ModelError(
            f"{user}: derive has no formula for {law}. Put General('g') in its place, or use solve."
        )
    # SymPy works out the powers and factorials of a shape in full, which could take hours.
    if isinstance(law, Gamma | Weibull):
        shape, scale = law._arguments().values()
        if isinstance(law, Weibull):
            least, most = 1 / MAX_SHAPE, MAX_SHAPE
        else:  # a race of Erlang times is multiplied out, term by term
            least, most = 0, MAX_RACING_SHAPE if racing and shape.is_Integer else MAX_SHAPE
        # The scale is raised to the shape, and one of a float's length has about 60 bits.
        if shape.is_number and (
            not least <= float(shape) <= most or shape * bits(scale) > 60 * MAX_SHAPE
        ):
            raise ModelError(
                f"{user}: the shape {float(shape):g} is too extreme for derive's exact numbers. "
                "Make it a symbol, or use solve."
            )
