"""Parameter values put into a model: checked, broadcast, and flattened to a row of points."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Callable, Collection
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp

from relcore._errors import ModelError, require_known
from relcore._types import Array, Values

from .distribution import Distribution, pick
from .graph import Graph, describe
from .laws import Exponential, General
from .measures import plain

MAX_POINTS, MAX_ENTRIES = 10**7, 10**8  # of a sweep; and its points times its model's size
SAME_TIME = 1e-12  # times this close, relative to their size, differ only by rounding
symbols = sp.symbols  # offered as relcore.symbols


class Numbers:
    """The distributions and branch probabilities of a model at every point of a sweep.

    Attributes
    ----------
    weight
        One row an edge and one column a point: its branch probability, times its rate if it is
        exponential.
    accrual
        One row an item: 1 for each state, and then the weights.
    """

    def __init__(self, graph: Graph, values: Values | None) -> None:
        self.graph = graph
        for number, law in enumerate(graph.laws):
            if isinstance(law, General):
                raise ModelError(
                    f"{graph.user_of(number)}: {law} has no numbers, so only derive accepts it."
                )
        self.values, self.shape = broadcast(values, graph.symbols, len(graph.home), strict=True)
        self.points = math.prod(self.shape)
        self._arguments, chances = check_arguments(graph, self.values)
        rates = np.ones((len(graph.laws) + 1, self.points))  # the last row is for the states
        for number, law in enumerate(graph.laws):
            if isinstance(law, Exponential):
                rates[number] = self._arguments[number][0]
        self.accrual = rates[graph.items(-1, graph.law)]
        self.weight = self.accrual[graph.size :]
        self.weight *= np.array([np.full(self.points, p) for p in chances]).clip(0, 1)[graph.chance]

    def running(self, edge: int) -> Array:
        """Mark the points at which the general clock of an edge is switched on."""
        number = self.graph.law[edge]
        off = self.graph.laws[number]._is_off(*self._arguments[number])
        return ~np.broadcast_to(off, self.points)

    def fixed_time(self, edge: int) -> Array:
        """Return the fixed time of an edge at each point, or NaN if its time is random."""
        time = self._arguments[self.graph.law[edge]][0] if self.graph.fixed[edge] else np.nan
        return np.broadcast_to(time, self.points)

    def twins(self, edge: int, other: int) -> Array:
        """Mark the points at which two edges have the same fixed time."""
        return np.isclose(self.fixed_time(edge), self.fixed_time(other), rtol=SAME_TIME, atol=0)

    def distribution(self, edge: int, points: Array | int = 0) -> Distribution:
        """Return the distribution of a running clock, at one point or as columns for several."""
        number = self.graph.law[edge]
        return self.graph.laws[number]._at(*pick(self._arguments[number], points))

    def at_start(self) -> Array:
        """Return the limit as t -> 0 of each state's fraction, then of each edge's frequency."""
        graph = self.graph
        limit = self.accrual[:, 0] * (graph.home == 0) * ~graph.items(False, graph.fixed)
        for edge in graph.edges(0):
            if limit[item := graph.size + edge] and not graph.exponential[edge]:
                on = self.running(edge)[0]
                limit[item] *= self.distribution(edge).density(np.zeros(())) if on else 0
        return limit

    def place(self, point: int) -> str:
        """Name a point, to begin a message with. A single point needs no name."""
        swept = ", ".join(f"{name} = {v[point]:g}" for name, v in self.values.items() if v.ndim)
        return f"At point {point} of the sweep ({swept}): " if self.shape else ""

    def at(self, point: int) -> Numbers:
        """Return the model at one point of the sweep."""
        return Numbers(self.graph, {n: v[point] if v.ndim else v for n, v in self.values.items()})

    def beside(self, times: Array) -> tuple[Array, list[tuple[int, Array]]]:
        """Broadcast times with the sweep. Return them, and each point with its flat places."""
        try:
            shape = np.broadcast_shapes(times.shape, self.shape)
        except ValueError:
            raise ModelError(
                f"The times {times.shape} do not broadcast with the values {self.shape}."
            ) from None
        require_room(math.prod(shape))
        times, points = np.broadcast_arrays(times, np.arange(self.points).reshape(self.shape))
        return times, [(point, places) for (point,), places in by_column(points.reshape(1, -1))]

    def shaped(self, row: Array) -> Any:
        """Give a row of results the shape of the values: a float if all were scalars."""
        return plain(row.reshape(self.shape))


def require_room(points: int, each: int = 1) -> None:
    """Refuse a sweep that would not fit in memory, given the numbers kept for each point."""
    if points > (most := min(MAX_POINTS, MAX_ENTRIES // each)):
        raise ModelError(
            f"A sweep of {points:,} points is too large: the limit here is {most:,}. "
            "Take it in parts."
        )


def as_times(t: Any) -> Array:
    times = _floats(t, "The time t")
    if not np.all((times >= 0) & (times <= 1e100)):
        raise ModelError("The time t must lie between 0 and 1e100.")
    return times


def as_horizons(t: Any) -> Array:
    if not (times := as_times(t)).size:
        raise ModelError("The time t is empty.")
    return times


def by_column(table: Array) -> list[tuple[Array, Array]]:
    """List each distinct column of a table, with the places at which it stands."""
    order = np.lexsort(table)
    changes = np.diff(table[:, order]).any(axis=0)
    groups = np.split(order, np.flatnonzero(changes) + 1)
    return [(table[:, places[0]], places) for places in groups if len(places)]


def _floats(value: Any, what: str) -> Array:
    require_room(len(value) if isinstance(value, range) else getattr(value, "size", 1))
    try:
        if np.asarray(value).dtype.kind in "iufO" and value is not None:
            parts = value if isinstance(value, list | tuple) else [value]
            if not any(map(np.ma.is_masked, parts)):
                return np.array(value, dtype=float)
            value = "masked values"
    except (TypeError, ValueError, OverflowError):
        pass
    raise ModelError(
        f"{what} must be a real number or an array of them, not {reprlib.repr(value)}."
    )


def broadcast(
    values: Values | None, names: Collection[str], each: int = 1, strict: bool = False
) -> tuple[dict[str, Array], tuple[int, ...]]:
    """Return the values of the `names`, as numbers or flat rows, and the shape of their sweep.

    The caller keeps `each` numbers for a point. Other names are ignored, or if `strict` refused.
    """
    if values is not None and not hasattr(values, "items"):
        raise ModelError(f"values must map parameter names to numbers, not {values!r}.")
    given = {} if values is None else {str(name): value for name, value in values.items()}
    if strict:
        require_known("parameter", given, names)
    if missing := [name for name in names if name not in given]:
        raise ModelError(f"No value for parameter {', '.join(map(repr, missing))}.")
    arrays = {name: _floats(given[name], f"Parameter {name!r}") for name in given if name in names}
    for name, array in arrays.items():
        if not array.size or np.isnan(array).any():
            raise ModelError(f"Parameter {name!r} is {'NaN' if array.size else 'empty'}.")
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.ndim)
        raise ModelError(f"The parameter arrays do not broadcast: {shapes}.") from None
    require_room(math.prod(shape), each if shape else 1)
    return {n: np.broadcast_to(a, shape).ravel() if a.ndim else a for n, a in arrays.items()}, shape


def check_arguments(graph: Graph, values: Values) -> tuple[list[list[Any]], list[Any]]:
    """Refuse bad arguments, among those whose symbols have `values`: numbers or flat arrays.

    Return the arguments of each distribution, and the probabilities, with None for the unknown.
    """
    arguments = [_check_law(graph, number, values) for number in range(len(graph.laws))]
    chances = [_evaluate(chance, values) for chance in graph.chances]
    for branch, transition in graph.branching.items():
        where = describe(transition)
        known = [number for number in branch if chances[number] is not None]
        for number in known:
            value = chances[number]
            # 1 - p - q can round to just below zero when p + q = 1.
            valid = (value >= -1e-15) & (value <= 1 + 1e-15)
            if not np.all(valid):
                offender = _offender(graph.chances[number], value, valid)
                raise ModelError(f"{where}: a probability must lie in [0, 1], but {offender}.")
        total = sum(chances[number] for number in known)
        if len(known) < len(branch):
            total = sp.expand(sum(graph.chances[number] for number in branch))
            total = float(total) if total.is_number else 1.0
        if not np.all(valid := abs(total - 1) <= 1e-12):
            raise ModelError(
                f"{where}: the probabilities must sum to 1, but {_offender(None, total, valid)}."
            )
    return arguments, chances


def _check_law(graph: Graph, number: int, values: Values) -> list[Any]:
    law = graph.laws[number]
    arguments = law._arguments()
    numbers = [_evaluate(argument, values) for argument in arguments.values()]
    if all(value is not None for value in numbers):
        rules = law._rules(*numbers)
        for name, value, (valid, rule) in zip(arguments, numbers, rules, strict=True):
            if not np.all(valid):
                raise ModelError(
                    f"{graph.user_of(number)}: the {name} must be {rule}, "
                    f"but {_offender(arguments[name], value, valid)}."
                )
    return numbers


def _evaluate(argument: Any, values: Values) -> Any:
    """Return a number or a row of them; None if one of its symbols has no value."""
    if not isinstance(argument, sp.Expr):
        return np.float64(argument)
    needed = tuple(sorted(argument.free_symbols, key=str))
    if any(symbol.name not in values for symbol in needed):
        return None
    with np.errstate(all="ignore"):
        result = _compiled(needed, argument)(*(values[symbol.name] for symbol in needed))
    return np.where(np.imag(result), np.nan, np.real(result))[()]  # a single number as a float


@lru_cache(maxsize=4096)
def _compiled(needed: tuple[sp.Symbol, ...], expression: sp.Expr) -> Callable[..., Any]:
    # Under its own name, a parameter such as gamma would hide the function.
    stand_ins = {symbol: sp.Dummy() for symbol in needed}
    return sp.lambdify(list(stand_ins.values()), expression.xreplace(stand_ins), "scipy")


def _offender(argument: Any, value: Any, valid: Any) -> str:
    first = np.argmin(valid)
    number = np.broadcast_to(value, np.shape(valid)).flat[first]
    where = f" at point {first} of the sweep" if np.ndim(valid) else ""
    symbolic = getattr(argument, "free_symbols", None)
    return f"{argument if symbolic else 'it'} is {number:.12g}{where}"
