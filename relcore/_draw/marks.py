"""What a diagram says: the labels of its arrows, and which entries to a state regenerate."""

from collections import defaultdict
from typing import Any

import sympy as sp

from relcore._declare.graph import Graph
from relcore._declare.laws import Exponential, General, Law
from relcore._declare.scipy_laws import SciPyLaw
from relcore._derive.steps import free_name
from relcore._formulas.notation import tex, tex_name

from .lettering import plain, typeset


def fresh_entries(graph: Graph) -> list[set[bool]]:
    """For each state, whether its entries find every clock fresh: True, False, or both."""
    running = [set(graph.general_clocks(state)) for state in range(graph.size)]
    # Follow the clocks that are part run, from the fresh start.
    seen = [(0, frozenset[int]())]
    for state, aged in seen:  # which grows meanwhile
        for edge in graph.edges(state):
            target = int(graph.target[edge])
            kept = graph.kept(edge, aged | running[state])
            if (entry := (target, kept & (running[target] | graph.resuming))) not in seen:
                seen.append(entry)
    return [{not aged for s, aged in seen if s == state} or {True} for state in range(graph.size)]


def arrow_labels(graph: Graph) -> tuple[dict[tuple[int, int], str], list[str]]:
    """Label an arrow with its rate, or with a density that the key spells out."""
    densities: dict[Law, str] = {}
    rests: dict[sp.Expr, str] = {}
    labels, clocks = defaultdict(list), {}
    for edge in range(len(graph.source)):
        law, chance = graph.laws[graph.law[edge]], graph.chances[graph.chance[edge]]
        if isinstance(law, Exponential):
            label = _number(law.rate * chance)
        else:
            if isinstance(law, General):
                name = f"{tex_name(law.name)}(t)"
            else:
                name = densities.setdefault(law, f"f_{{{len(densities) + 1}}}(t)")
            terms = len(sp.Add.make_args(sp.S(chance)))
            factor = _number(chance) if terms == 1 else f"({_number(chance)})"
            if terms > 2:  # a label this long would crowd its neighbours
                factor = rests.setdefault(chance, free_name(graph, "r", "w") + "'" * len(rests))
            label = name if chance == 1 else rf"{factor}\,{name}"
            if graph.clock[edge] >= 0:
                clocks[graph.clocks[graph.clock[edge]]] = name
        labels[int(graph.source[edge]), int(graph.target[edge])].append(f"${label}$")
    entries = [f"${name}$: {_law(law)}" for law, name in densities.items()]
    entries += [f"${name} = {_number(chance)}$" for chance, name in rests.items()]
    entries += [f"${name}$ runs on as the clock “{plain(clock)}”" for clock, name in clocks.items()]
    joined = {pair: typeset(", ".join(parts)) for pair, parts in labels.items()}
    return joined, [typeset(entry) for entry in entries]


def _number(value: Any) -> str:
    value = sp.S(value)
    short = {x: sp.Float(f"{float(x):.4g}", 4) for x in value.atoms(sp.Float)}
    return tex(value.xreplace(short)).replace(r"\left", "").replace(r"\right", "")


def _law(law: Law) -> str:
    if isinstance(law, SciPyLaw):
        return plain(law)
    arguments = ", ".join(f"${_number(value)}$" for value in law._arguments().values())
    return f"{type(law).__name__}({arguments})"
