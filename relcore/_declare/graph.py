"""A model, checked and compiled to arrays. All three methods start from here.

An *edge* is one branch of one transition. Edges are sorted by source state,
the edges of a transition stay together, and state 0 is the initial one. A clock is known by its
*key*: the number of its name, or a negative number for the transition if it has no name.
An *item* is what a measure counts: the time in a state, or after the states the firings of an edge.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
import sympy as sp
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from relcore._errors import ModelError, suggestion
from relcore._types import Array, State

from .laws import Deterministic, Exponential, Law
from .scipy_laws import as_law


@dataclass(frozen=True, slots=True)
class Transition:
    """One way to leave a state.

    Parameters
    ----------
    source
        The state that is left: any hashable value.
    target
        The state that is entered, or a mapping of state to probability.
    law
        The distribution of the time until it fires: one of relcore's, or one from ``scipy.stats``.
    clock
        A name that lets the clock run on into any next state that has a transition with the
        same name. Without one, the clock starts afresh on every entry.
    restart
        The names of other clocks that this jump starts afresh, where they would run on or resume.
    resume
        Whether the named clock pauses in states that lack it, instead of being cancelled.
    """

    source: State
    target: State | Mapping[Any, Any]
    law: Any
    clock: str | None = None
    restart: Iterable[str] = ()
    resume: bool = False

    def __post_init__(self) -> None:
        names: Any = () if self.restart is None else self.restart
        object.__setattr__(self, "restart", tuple(names) if _is_several(names) else (names,))


def _is_several(things: object) -> bool:
    return isinstance(things, Iterable) and not isinstance(things, str)


def branches(transition: Transition) -> Iterable[Any]:
    """Return each target with its probability."""
    target = transition.target
    return target.items() if isinstance(target, Mapping) else [(target, 1)]


def describe(transition: Transition) -> str:
    targets = " or ".join(repr(target) for target, _ in branches(transition))
    return f"Transition {transition.source!r} -> {targets}"


class Graph:
    """The states, distributions and edges of a model."""

    def __init__(
        self, transitions: tuple[Transition, ...], initial: State, failed: Iterable[State]
    ) -> None:
        self.transitions = transitions
        self.index: dict[State, int] = {}
        self.symbols: dict[str, sp.Symbol] = {}
        self.branching: dict[tuple[int, ...], Transition] = {}  # by its probabilities' numbers
        self._laws: dict[Law, int] = {}
        self._chances: dict[Any, int] = {1: 0}
        self._clocks: dict[str, tuple[int, Law, bool]] = {}  # number, distribution and `resume`
        self._named: set[tuple[State, str]] = set()
        if not transitions:
            raise ModelError("A model needs at least one transition.")
        rows: list[tuple[int, ...]] = []
        for number, transition in enumerate(transitions):
            if not isinstance(transition, Transition):
                raise ModelError(f"Item {number} of the list is not a Transition: {transition!r}.")
            try:
                self._add(number, transition, rows)
            except ModelError as error:
                raise ModelError(f"{describe(transition)}: {error}") from None
            except TypeError as error:
                raise ModelError(
                    f"{describe(transition)}: states must be hashable, and arguments single "
                    f"numbers or expressions; to sweep one, make it a symbol ({error})."
                ) from None

        self.listed = tuple(self.index)
        self.find(initial, "initial state")
        self.states = tuple(dict.fromkeys([initial, *self.listed]))
        self.index = {state: number for number, state in enumerate(self.states)}
        table = np.array(rows)
        table[:, :2] = np.take([self.index[state] for state in self.listed], table[:, :2])
        table = table[np.argsort(table[:, 0], kind="stable")]
        self.source, self.target, self.law, self.chance, self.clock, self.transition = (
            table.T.copy()
        )
        self.size = len(self.states)
        self.home = self.items(np.arange(self.size), self.source)  # the state of each item
        self.first = np.searchsorted(self.source, np.arange(self.size + 1))

        if not _is_several(failed):
            raise ModelError(f"failed must be a collection of states, such as {{{failed!r}}}.")
        self.failed = np.zeros(self.size, dtype=bool)
        self.failed[[self.find(state, "failed state") for state in failed]] = True
        self.laws = [law._mapped(self._note_symbols) for law in self._laws]
        self.chances = list(map(self._note_symbols, self._chances))
        self.clocks = list(self._clocks)
        self.exponential = np.array([isinstance(law, Exponential) for law in self.laws])[self.law]
        self.fixed = np.array([isinstance(law, Deterministic) for law in self.laws])[self.law]
        self.key = np.where(self.clock < 0, -1 - self.transition, self.clock)
        self.resuming = {clock for clock, _, resumes in self._clocks.values() if resumes}
        self.restarts = {  # transition -> clocks
            number: {self._find_clock(name, f"{describe(t)}: ") for name in t.restart}
            for number, t in enumerate(transitions)
            if t.restart
        }

    def _add(self, number: int, transition: Transition, rows: list[tuple[int, ...]]) -> None:
        """Check a transition, and add a row for each of its edges."""
        source, law = _number(self.index, transition.source), as_law(transition.law)
        law_number = _number(self._laws, law)
        for name, argument in law._arguments().items():
            _require_number(argument, f"the {name}")
        clock = self._clock(transition, law)
        chances = []
        for state, chance in branches(transition):
            _require_number(chance, f"the probability of {state!r}")
            chances.append(_number(self._chances, chance))
            target = _number(self.index, state)
            rows.append((source, target, law_number, chances[-1], clock, number))
        if not chances:
            raise ModelError("the mapping of targets is empty.")
        self.branching.setdefault(tuple(chances), transition)

    def _clock(self, transition: Transition, law: Law) -> int:
        """Check the clock of a transition. Return the number of its name, or -1 if it has none."""
        name, resume = str(transition.clock), transition.resume
        if transition.clock is None:
            if resume:
                raise ModelError("resume=True needs a named clock.")
            return -1
        clock, first_law, resumes = self._clocks.setdefault(name, (len(self._clocks), law, resume))
        if law != first_law:
            raise ModelError(f"clock {name!r} has two distributions, {first_law} and {law}.")
        if not isinstance(resume, bool | np.bool_):
            raise ModelError(f"resume must be True or False, not {resume!r}.")
        if resume != resumes:
            raise ModelError(f"clock {name!r} needs resume=True on all its transitions or none.")
        if (transition.source, name) in self._named:
            raise ModelError(
                f"clock {name!r} drives two transitions of this state. "
                "Give one transition a mapping of targets to probabilities."
            )
        self._named.add((transition.source, name))
        return clock

    def _note_symbols(self, argument: Any) -> Any:
        """Record an argument's symbols. Those of one name become one, whatever each assumes."""
        if not isinstance(argument, sp.Expr):
            return argument
        found = sorted(argument.free_symbols, key=str)
        return argument.xreplace({s: self.symbols.setdefault(s.name, s) for s in found})

    def find(self, state: State, role: str = "state") -> int:
        try:
            return self.index[state]
        except (KeyError, TypeError):
            hint = suggestion(state, self.listed[:1000])
            raise ModelError(f"Unknown {role} {state!r}: no transition has it.{hint}") from None

    def mask(self, states: Iterable[State]) -> Array:
        chosen = np.zeros(self.size, dtype=bool)
        chosen[[self.find(one) for state in states for one in self._any_of(state)]] = True
        return chosen

    def between(self, source: Any, target: Any, clock: str | None = None) -> Array:
        """Mark the edges that a measure of frequency counts."""
        chosen = np.ones(len(self.source), dtype=bool)
        if source is None and target is None and clock is None:
            raise ModelError("frequency needs a source and a target, or a clock.")
        for ends, states in ((self.source, source), (self.target, target)):
            if states is not None or (None in self.index and clock is None):
                chosen &= self.mask([states])[ends]
        return chosen if clock is None else chosen & (self.clock == self._find_clock(clock))

    def _any_of(self, states: Any) -> list[State]:
        """Read a collection as any of its states, unless it is a tuple or a state itself."""
        if not _is_several(states) or isinstance(states, tuple):
            return [states]
        return [states] if isinstance(states, Hashable) and states in self.index else list(states)

    def _find_clock(self, name: object, place: str = "") -> int:
        if str(name) not in self._clocks:
            hint = suggestion(name, self._clocks)
            raise ModelError(f"{place}Unknown clock {name!r}: no transition has it.{hint}")
        return self._clocks[str(name)][0]

    def edges(self, *states: int) -> list[int]:
        return [edge for i in states for edge in range(self.first[i], self.first[i + 1])]

    def items(self, states: Any, edges: Any) -> Array:
        """Join values for the states and for the edges. Either may be one value for all."""
        return np.append(np.full(self.size, states), np.full(len(self.source), edges))

    def reached(self, edges: Array) -> Array:
        """Mark the states to which the marked `edges` lead from the initial one."""
        ends = self.source[edges], self.target[edges]
        links = csr_array((np.ones(len(ends[0])), ends), shape=(self.size, self.size))
        return np.isin(np.arange(self.size), breadth_first_order(links, 0)[0])

    def active(self, stop: bool) -> Array:
        """Mark the states whose edges matter. With `stop`, those before the first failure."""
        going = ~(self.failed & stop)
        return going & self.reached(going[self.source])

    def general_clocks(self, *states: int) -> dict[int, list[int]]:
        """Map the key of each non-exponential clock of some states to its edges."""
        clocks: dict[int, list[int]] = {}
        for edge in self.edges(*states):
            if not self.exponential[edge]:
                clocks.setdefault(int(self.key[edge]), []).append(edge)
        return clocks

    def kept(self, edge: int, clocks: Iterable[int]) -> frozenset[int]:
        """Return those of the `clocks` that have a name, and that an edge leaves as they are."""
        ended = {self.key[edge], *self.restarts.get(self.transition[edge], ())}
        return frozenset(clock for clock in clocks if clock >= 0) - ended

    def twins(self, edge: int, other: int) -> Any:
        """Whether an edge with a fixed time has the same one as another, whatever the values."""
        return self.law[edge] == self.law[other]

    def name_clocks(self, keys: Iterable[int]) -> str:
        return " and ".join(
            f"clock {self.clocks[key]!r}"
            if key >= 0
            else f"the clock of {describe(self.transitions[-1 - key])}"
            for key in sorted(keys, key=abs)
        )

    def user_of(self, law: int) -> str:
        """Name the first transition that has a distribution."""
        return describe(self.transitions[self.transition[np.argmax(self.law == law)]])

    def tie(self, state: int, time: object) -> ModelError:
        return ModelError(
            f"Fixed times tie in state {self.states[state]!r}, at {time}. "
            "derive has no formula for that. Use solve or simulate."
        )


def _number(known: dict[Any, int], thing: Hashable) -> int:
    """Give each thing a number, in the order in which they are first met."""
    return known.setdefault(thing, len(known))


def _require_number(argument: object, what: str) -> None:
    if isinstance(argument, bool) or not isinstance(argument, float | Real | sp.Expr):
        raise ModelError(f"{what} must be a number or an expression in symbols, not {argument!r}.")
