"""The stationary vector of a chain in formulas, by the Markov chain tree theorem.

The weight of a state is the sum, over the spanning trees directed to it, of the product of
their edges. These are the cofactors that Cramer's rule gives for the renewal equations, found
with no subtraction and no division.
"""

from collections.abc import Container, Iterator
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import sympy as sp

from relcore._errors import ModelError

from .algebra import tidy

MAX_TREES = 10_000
_MAX_SYMBOLS = 20_000
_PLAIN_UP_TO = 200  # trees; with more, states are bypassed
_SHORTEN_UP_TO = 200  # terms

Chain: TypeAlias = dict[int, dict[int, sp.Expr]]  # state: next state: weight
# For each state: its weight, and the visits that one visit to it brings to itself and to others.
Visits: TypeAlias = dict[int, tuple[sp.Expr, dict[int, sp.Expr]]]


def visit_weights(chain: Chain, rows: list[list[sp.Symbol]], keep: Container[int]) -> Visits:
    """Return the stationary weights in a short form. Each of `rows` sums to 1."""
    if _count(chain) > _PLAIN_UP_TO:
        cost, core, passing = min(_bypassed(chain, keep), key=lambda stage: stage[0])
        if cost < _MAX_SYMBOLS and len(core) < len(chain):
            return {i: (x, passing[i]) for i, x in tree_weights(core).items()}
    return {i: (tidy(shorten(x, rows)), {i: sp.S.One}) for i, x in tree_weights(chain).items()}


def _bypassed(chain: Chain, keep: Container[int]) -> Iterator[tuple[float, Chain, Chain]]:
    """Lead the edges past one state after another that has no loop, as a running clock does.

    The trees of what is left have sums for edges, and are far fewer. Since the probabilities out
    of a state sum to 1, the weights keep their values. Each stage comes with about how many symbols
    its formulas would have, and with the visits that follow one visit to each state left.
    """
    passing: Chain = {i: {i: sp.S.One} for i in chain}
    while True:
        tree = sum(_total(row) / max(1, len(row)) for row in chain.values())
        yield _count(chain) * tree + sum(map(_total, passing.values())), chain, passing
        into = {k: [i for i, row in chain.items() if k in row] for k in chain}
        options = [k for k in chain if into[k] and k not in into[k] and k not in keep]
        if not options or tree > _MAX_SYMBOLS:
            return
        k = min(reversed(options), key=lambda k: (len(into[k]) - 1) * len(chain[k]))
        onward, shares = chain[k], passing[k]
        chain, passing = ({i: dict(x[i]) for i in x if i != k} for x in (chain, passing))
        for i in into[k]:
            chance = chain[i].pop(k)
            for table, row in ((chain, onward), (passing, shares)):
                for j, weight in row.items():
                    table[i][j] = table[i].get(j, 0) + chance * weight


@lru_cache(maxsize=4096)
def _symbols(formula: sp.Expr) -> int:
    return sum(map(_symbols, formula.args)) or 1


def _total(row: dict[int, sp.Expr]) -> int:
    return sum(map(_symbols, row.values()))


def _count(chain: Chain) -> float:
    links = np.array([[j in row for j in chain] for row in chain.values()], dtype=float)
    # Kirchhoff: adding 1/n to every entry of the Laplacian makes its determinant count the trees.
    return float(np.linalg.det(np.diag(links.sum(axis=1)) - links + 1 / len(links)))


def tree_weights(chain: Chain) -> dict[int, sp.Expr]:
    """Return an unnormalised stationary vector of an irreducible chain."""
    count = _count(chain)
    if count > MAX_TREES:
        raise ModelError(
            f"The closed form would have about {count:.2g} terms; derive stops at {MAX_TREES}. "
            "Use solve."
        )
    return {root: _sum_over_trees(chain, root) for root in chain}


def _sum_over_trees(chain: Chain, root: int) -> sp.Expr:
    nearest_first = [root]
    for state in nearest_first:
        nearest_first += [i for i in chain if state in chain[i] and i not in nearest_first]
    # A tree gives each state its next one. Begun far from the root, every tree can be completed.
    trees: list[dict[int, int]] = [{}]
    for i in reversed(nearest_first[1:]):
        trees = [tree | {i: j} for tree in trees for j in chain[i] if _end(tree, j) != i]
    return sp.Add(*(sp.Mul(*(chain[i][j] for i, j in tree.items())) for tree in trees))


def _end(tree: dict[int, int], state: int) -> int:
    """Follow a partial tree from a state, as far as it leads."""
    return _end(tree, tree[state]) if state in tree else state


def shorten(polynomial: sp.Expr, rows: list[list[sp.Symbol]]) -> sp.Expr:
    """Use the fact that each row of probabilities sums to 1, wherever that saves terms."""
    if not polynomial.free_symbols or len(sp.Add.make_args(polynomial)) > _SHORTEN_UP_TO:
        return polynomial
    rows = [row for row in rows if polynomial.free_symbols.intersection(row)]
    ring = sp.ring([p for row in rows for p in row], sp.ZZ)[0]
    swaps = [(ring(p), ring(1 + p - sp.Add(*row))) for row in rows for p in row]
    best = ring(polynomial)
    while len(best) <= _SHORTEN_UP_TO:
        options = (best.compose(p, others) for p, others in swaps if best.degree(p) > 0)
        shorter = min(options, key=_length, default=best)
        if _length(shorter) >= _length(best):
            break
        best = shorter
    return best.as_expr()


def _length(polynomial: Any) -> tuple[int, int, int]:
    minus_signs = sum(coefficient < 0 for coefficient in polynomial.values())
    return len(polynomial), sum(map(sum, polynomial)), minus_signs
