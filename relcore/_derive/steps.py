"""The regenerative point technique in its own symbols: p_ij, mean sojourn times, and each N/D."""

import re
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from operator import attrgetter, methodcaller
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from relcore._declare.graph import Graph
from relcore._declare.measures import Measures
from relcore._errors import ModelError
from relcore._formulas.notation import Formulas
from relcore._markov.chain import closed_classes
from relcore._types import Array

from .algebra import expanded_size, tidy
from .kernel import Period, Periods, symbolic_periods
from .trees import MAX_TREES, Chain, Visits, shorten, visit_weights

_periods = lru_cache(maxsize=16)(symbolic_periods)  # one call gives the transforms of all the q_ij


@dataclass(frozen=True)
class Ratio:
    """A measure as N/D, in terms of the transition probabilities and mean sojourn times."""

    numerator: sp.Expr
    denominator: sp.Expr
    # Gives the same measure of another model, where a rate or a probability of this one is 0.
    _again: Any = field(default=None, compare=False, repr=False, kw_only=True)

    def _repr_latex_(self) -> str:
        return Formulas(N=self.numerator, D=self.denominator)._repr_latex_()


def free_name(graph: Graph, *choices: str) -> str:
    """Return the first name that, with or without an index, is no parameter of the model."""
    taken = {re.sub(r"[\d_]+$", "", name) for name in graph.symbols}
    return next((name for name in choices if name not in taken), choices[-1])


def state_numbers(graph: Graph) -> list[int]:
    """Use the numbers in names such as 3 or "S3" if all have one; otherwise count from 0."""
    found = [re.fullmatch(r"[Ss]?_?([0-9]+)", str(state)) for state in graph.states]
    numbers = [int(match[1]) for match in found if match]
    return numbers if len(set(numbers)) == graph.size else list(range(graph.size))


class Steps:
    """Gives every probability and sojourn time a symbol, and keeps what each one stands for.

    If the model has no formulas for what follows a failure, the steps end there. Whatever needs
    the rest is refused when it is asked for.
    """

    def __init__(self, graph: Graph) -> None:
        self.graph, self.number = graph, state_numbers(graph)
        self.t = sp.Symbol("t" if "t" not in graph.symbols else "time")
        self.s = sp.Symbol("s" if "s" not in graph.symbols else "s_")
        self.kernel, self.probabilities, self.sojourns = Formulas(), Formulas(), Formulas()
        self._mu = free_name(graph, "mu", "psi", "tau")
        clash = any(re.fullmatch(r"p\d[\d_]+", name) for name in graph.symbols)
        self._p = "P" if clash else "p"
        # For each q_ij and M_i: whether failures are final, the first state, and any route.
        self._places: dict[str, Any] = {}
        # The densities q_ij and the transforms of the renewal equations, for the parser.
        self.functions: dict[str, Any] = {
            f"{letter}{i}^*": partial(_starred, f"{letter}{i}")
            for letter in "RAM"
            for i in self.number
        }
        with suppress(ModelError):
            self.periods  # noqa: B018  (these are named first)
        self.up_periods = self._named(stop=True)
        steps = self.probabilities | self.sojourns
        self.meaning = {sp.Symbol(name): formula for name, formula in steps.items()}

    @cached_property
    def periods(self) -> Periods:
        return self._named(stop=False)

    def _named(self, stop: bool) -> Periods:
        named, periods = {}, _periods(self.graph, self.t, stop)
        for i in sorted(periods, key=self.number.__getitem__):
            period = periods[i]
            named[i] = copy(period)
            named[i].stay, named[i].chance = {}, {}
            self._places.setdefault(f"M{self.number[i]}", (stop, i, None))
            for k, stay in period.stay.items():
                name = self._mu + self._index(i, k)
                named[i].stay[k] = sp.S.One if stay == sp.oo else _enter(self.sojourns, name, stay)
            for route in sorted(period.chance, key=lambda route: [self.number[x] for x in route]):
                name = self._p + self._index(i, *route)
                named[i].chance[route] = p = _enter(self.probabilities, name, period.chance[route])
                q = f"q{p.name[1:]}"
                self.kernel[f"{q}({self.t})"] = period.density[route]
                self.functions[q] = partial(period.density[route].subs, self.t)
                self.functions[f"{q}^*"] = partial(_starred, q)
                self._places[q] = stop, i, route
        return named

    def _index(self, origin: int, last: int, *target: int) -> str:
        numbers = [str(self.number[state]) for state in (origin, *target)]
        index = ("_" if max(map(len, numbers)) > 1 else "").join(numbers)
        return index if last == origin else f"{index}_via{self.number[last]}"

    @cached_property
    def mean_times(self) -> dict[str, sp.Expr]:
        """The m_ij, which are the integrals of t q_ij(t), or -q_ij*'(0)."""
        densities = (name for name in self._places if name.startswith("q"))
        return {f"m{q[1:]}": -self._transform(_starred(q, sp.S.Zero, 1)) for q in densities}

    def written_out(self, formula: sp.Expr) -> sp.Expr:
        """Put each step, and each transform of a q_ij or an M_i, in terms of the parameters."""
        return formula.replace(lambda x: isinstance(x, AppliedUndef), self._transform).xreplace(
            self.meaning
        )

    def _transform(self, call: AppliedUndef) -> sp.Expr:
        if call == _starred(f"R{self.number[0]}", sp.S.Zero):  # the definition of the MTSF
            mtsf = Ratios(self).mtsf
            return mtsf.numerator / mtsf.denominator
        name, star, primes = call.name.partition("^*")
        if not star or name not in self._places:
            return call
        stop, i, route = self._places[name]
        period = _periods(self.graph, self.t, stop, *call.args, len(primes))[i]
        up = (stay for k, stay in period.stay.items() if not self.graph.failed[k])
        return (-1) ** len(primes) * (period.chance[route] if route else sp.Add(*up))

    @cached_property
    def classes(self) -> list[tuple[sp.Expr, Visits]]:
        """For each closed class: the probability of ending in it, and the visits to its states."""
        transient, classes = self._closed_classes(self.periods)
        shares = [sp.S.One]
        if len(classes) > 1:
            # Each class becomes one state, which leads back to the start.
            merged = {state: members[0] for members in classes for state in members}
            sinks = {members[0]: {0: sp.S.One} for members in classes}
            weights = _visits(self.periods, transient, merged, sinks)
            shares = [weights[sink][0] / sum(weights[k][0] for k in sinks) for sink in sinks]
        visits = [_visits(self.periods, members, {}, {}) for members in classes]
        return list(zip(shares, visits, strict=True))

    @cached_property
    def visits_before_failure(self) -> Visits | None:
        """The visits to each state when failures restart the system; None if none is certain."""
        failed = self.graph.failed
        classes = self._closed_classes(self.up_periods)[1]
        if not all(failed[members[0]] for members in classes):
            return None
        up = [state for state in self.up_periods if not failed[state]]
        return _visits(self.up_periods, up, dict.fromkeys(np.flatnonzero(failed), 0), {})

    def _closed_classes(self, periods: Periods) -> Any:
        links = [(i, j) for i, period in periods.items() for _, j in period.chance]
        return closed_classes(self.graph.size, *np.array(links, dtype=int).reshape(-1, 2).T)

    def equations(self, stop: bool) -> Formulas:
        """Write the renewal equations of the reliability, or of the point availability."""
        periods, failed = self.up_periods if stop else self.periods, self.graph.failed
        letter, equations = "R" if stop else "A", Formulas()
        unknown = {
            i: _starred(f"{letter}{self.number[i]}", self.s)
            for i in periods
            if not (stop and failed[i])
        }
        for i, left in unknown.items():
            right = sp.S.Zero
            for (_, j), p in periods[i].chance.items():
                right += _starred(f"q{p.name[1:]}", self.s) * unknown.get(j, 0)
            if not failed[list(periods[i].stay)].all():
                right += _starred(f"M{self.number[i]}", self.s)
            equations[str(left)] = right
        return equations


class Ratios(Measures[Ratio]):
    """The long-run measures and the MTSF as N/D, under the names that :class:`Solution` uses.

    A long-run measure is an amount in a cycle, over the cycle's length.
    """

    def __init__(self, steps: Steps) -> None:
        self._steps, self._graph = steps, steps.graph

    @property
    def mtsf(self) -> Ratio:
        """Time up, over the probability of failing, between two restarts."""
        steps, failed, again = self._steps, self._graph.failed, attrgetter("mtsf")
        if failed[0] or (visits := steps.visits_before_failure) is None:
            return Ratio(sp.S.Zero if failed[0] else sp.oo, sp.S.One, _again=again)
        failing = _sum(visits, steps.up_periods, lambda p: _chance(p, lambda k, j: failed[j]))
        rows = [list(period.chance.values()) for period in steps.up_periods.values()]
        # A sum of ways to fail says more than a difference does, unless it is much longer.
        if max(expanded_size(failing)) <= MAX_TREES:
            shorter = shorten(sp.expand(failing), rows)
            failing = shorter if 2 * sp.count_ops(shorter) < sp.count_ops(failing) else failing
        return Ratio(_sum(visits, steps.up_periods, _length), failing, _again=again)

    def _frequency(self, chosen: Array) -> Ratio:
        graph = self._graph
        ends = list(zip(graph.source.tolist(), graph.target.tolist(), strict=True))

        def jumps(period: Period) -> sp.Expr:
            # A symbol stands for all the edges between two states; a part of them has none.
            parted = {ends[e] for e in period.firings if not chosen[e] or e in period.onward}
            edges = [edge for edge in period.firings if chosen[edge]]
            whole = {ends[edge] for edge in edges} - parted
            return sp.Add(
                _chance(period, lambda *route: route in whole),
                *(period.moves.get((k, j), 0) * period.stay.get(k, 0) for k, j in whole),
                *(period.firings[edge] for edge in edges if ends[edge] in parted),
            )

        return self._per_cycle(jumps, methodcaller("_frequency", chosen))

    def _fraction(self, states: Array) -> Ratio:
        def time(period: Period) -> sp.Expr:
            return sp.Add(*(mu for k, mu in period.stay.items() if states[k]))

        return self._per_cycle(time, methodcaller("_fraction", states))

    def _per_cycle(self, amount: Callable[[Period], sp.Expr], again: Any) -> Ratio:
        periods, classes = self._steps.periods, self._steps.classes
        parts = [(c, _sum(x, periods, amount), _sum(x, periods, _length)) for c, x in classes]
        _, top, bottom = parts[0]
        if len(parts) > 1:
            top, bottom = sp.fraction(sp.together(sp.Add(*(c * n / d for c, n, d in parts))))
        return Ratio(top, bottom, _again=again)


def _starred(name: str, at: sp.Expr, order: int = 0) -> sp.Expr:
    """Write the transform of a function, or a derivative of that, such as q01*'(0)."""
    return sp.Function(f"{name}^*" + "'" * order)(at)


def _enter(table: Formulas, name: str, formula: sp.Expr) -> sp.Symbol:
    """Name a formula. One that differs once failures are final gets the suffix "_up"."""
    if table.setdefault(name, formula) != formula and tidy(table[name] - formula) != 0:
        name += "_up"
        table[name] = formula
    return sp.Symbol(name)


def _visits(periods: Periods, states: Any, merged: dict[Any, int], sinks: Chain) -> Visits:
    """Weigh the `states` and the `sinks`. A jump into a key of `merged` goes to its value."""
    chain: Chain = {}
    for i in states:
        row: dict[int, sp.Expr] = defaultdict(sp.Add)
        for (_, j), p in periods[i].chance.items():
            row[merged.get(j, j)] += p
        # The probabilities out of a state sum to 1.
        chain[i] = dict.fromkeys(row, sp.S.One) if len(row) == 1 else row
    rows = [list(periods[i].chance.values()) for i in states]
    return visit_weights(chain | sinks, rows, keep=sinks)


def _chance(period: Period, chosen: Callable[[int, int], bool]) -> sp.Expr:
    chances = [p for route, p in period.chance.items() if chosen(*route)]
    return sp.S.One if chances and len(chances) == len(period.chance) else sp.Add(*chances)


def _length(period: Period) -> sp.Expr:
    return sp.Add(*period.stay.values())


def _sum(visits: Visits, periods: Periods, amount: Callable[[Period], sp.Expr]) -> sp.Expr:
    return sp.Add(
        *(
            x * sp.Add(*(share * amount(periods[i]) for i, share in shares.items()))
            for x, shares in visits.values()
        )
    )
