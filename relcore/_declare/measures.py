"""What the results of the three methods have in common."""

from collections.abc import Callable
from html import escape
from typing import Any, Generic, TypeVar

import numpy as np

from relcore._errors import ModelError
from relcore._types import Array, State

from .graph import Graph

Answer = TypeVar("Answer")


class Measures(Generic[Answer]):
    """The long-run measures. Each method answers two questions, about marked states or edges."""

    _graph: Graph
    _fraction: Callable[..., Answer]
    _frequency: Callable[..., Answer]

    @property
    def availability(self) -> Answer:
        """Long-run fraction of time outside the failed states."""
        return self._fraction(~self._graph.failed)

    @property
    def unavailability(self) -> Answer:
        """Long-run fraction of time in the failed states, found without subtracting from 1."""
        return self._fraction(self._graph.failed)

    def fraction(self, *states: State) -> Answer:
        """Return the long-run fraction of time in any of `states`."""
        return self._fraction(self._graph.mask(states))

    def frequency(
        self, source: Any = None, target: Any = None, *, clock: str | None = None
    ) -> Answer:
        """Return the long-run number of jumps from `source` to `target` per unit time.

        A list or set means any of its states, and an end that is left out means any state.
        With `clock`, only the firings of that named clock count.
        """
        return self._frequency(self._graph.between(source, target, clock))


def measure_table(result: Any, heading: str) -> str:
    rows = []
    for name in ("mtsf", "availability", "unavailability"):
        try:
            value = getattr(result, name)
        except ModelError as error:
            value = error
        text = f"{value:.10g}" if isinstance(value, float) else str(value)
        rows.append(f"<tr><td>{name}</td><td>{escape(text)}</td></tr>")
    return f"<table><tr><th>measure</th><th>{heading}</th></tr>{''.join(rows)}</table>"


def plain(value: Array) -> Any:
    """Return an array as it is, and a single number as a float."""
    return value if np.ndim(value) else float(value)
