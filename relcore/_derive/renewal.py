"""One state's renewal equation in time, written as papers print it."""

import re
from collections.abc import Iterable

from relcore._errors import ModelError, require_known
from relcore._formulas.equations import unknown
from relcore._types import State

from .derivation import Derivation

_MEASURES = ("mtsf", "reliability", "availability")


def renewal_equation(
    derivation: Derivation,
    left: str,
    measure: str | None,
    states: Iterable[State] | None,
    jumps: Iterable[tuple[State, State]] | None,
) -> str:
    """Write the model's equation for the unknown `left`, such as ``A0(t)``."""
    if sum(choice is not None for choice in (measure, states, jumps)) != 1:
        raise ModelError("Say what the equation is for: give one of measure, states and jumps.")
    if measure is not None:
        require_known("measure", [measure], _MEASURES)
    steps = derivation._steps
    graph, number, stops = steps.graph, steps.number, measure in ("mtsf", "reliability")
    letter, start = unknown(left)
    periods = steps.up_periods if stops else steps.periods
    starts = {number[i]: i for i in periods if not (stops and graph.failed[i])}
    if start not in starts:
        raise ModelError(f"{left} has no equation: periods begin only in states {sorted(starts)}.")
    i = starts[start]
    counted = {(graph.find(source), graph.find(target)) for source, target in jumps or ()}
    if counted & periods[i].moves.keys():
        raise ModelError(f"{left} has no equation in Q alone: a counted jump is inside a period.")

    is_cdf = measure == "mtsf" or jumps is not None
    timed = ~graph.failed if states is None else graph.mask(tuple(states))
    terms = [f"M{start}(t)"] if not is_cdf and timed[list(periods[i].stay)].any() else []
    for (k, j), p in periods[i].chance.items():
        # The route of p4_11_via2 is written 4,11_via2.
        route = re.sub(r"_(?=\d)", ",", p.name[1:].removesuffix("_up")) + "(t)"
        onward = f"{letter}{number[j]}(t)"
        if stops and graph.failed[j]:
            terms += [f"Q{route}"] if is_cdf else []
        elif is_cdf:
            terms.append(f"Q{route} Ⓢ {f'[1 + {onward}]' if (k, j) in counted else onward}")
        else:
            terms.append(f"q{route} © {onward}")
    return f"{left} = {' + '.join(terms) or 0}"
