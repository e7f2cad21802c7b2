"""The value of one parameter at which a profit is zero."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import bisect, brentq

from relcore._errors import ModelError, require_known
from relcore._types import Values


def break_even(
    profit: Callable[[dict[str, Any]], float],
    values: Values,
    parameter: str,
    between: tuple[float, float] | None = None,
) -> float:
    """Find the value of `parameter` at which `profit` changes sign.

    Parameters
    ----------
    profit
        A function of a dictionary of values.
    values
        The values of all the parameters.
    parameter
        The name of the one to vary.
    between
        The range to search. By default: from a millionth to a million times the present value,
        as far as the model accepts it. The range is scanned at about 50 points, so narrow it to
        find two roots that lie close together.

    Raises
    ------
    ModelError
        If there is no root in the range, or more than one.

    Examples
    --------
    >>> round(break_even(lambda v: v["price"] - v["cost"], {"price": 9, "cost": 4}, "price"), 9)
    4.0
    """
    require_known("parameter", [parameter], values)

    def at(x: float) -> float:
        value = profit({**values, parameter: x})
        try:
            return float(value)
        except TypeError:
            raise ModelError(f"The profit must be a single number, not {value!r}.") from None

    if between is None:
        present = values[parameter]
        at(present)  # a fault in the other values must not pass for the edge of the range
        grid = np.sort((present or 1) * np.geomspace(1e-6, 1e6, 49))
        scanned = _accepted(at, grid)
    else:
        low, high = between
        if not -np.inf < low < high < np.inf:
            raise ModelError(f"between must be a finite (low, high), not {between!r}.")
        grid = np.geomspace(low, high, 49) if low > 0 else np.linspace(low, high, 49)
        scanned = {x: at(x) for x in grid}
    x, y = np.array(sorted(scanned.items())).T
    if np.isnan(y).any():
        raise ModelError(f"The profit is NaN at {parameter} = {x[np.isnan(y)][0]:g}.")
    roots = list(x[y == 0])
    for i in np.flatnonzero(np.sign(y[:-1]) * np.sign(y[1:]) < 0):
        root = brentq(at, x[i], x[i + 1], xtol=1e-14 * (x[i + 1] - x[i]))
        if abs(at(root)) <= 1e-6 * max(abs(y[i : i + 2])):  # not a pole or a jump
            roots.append(root)
    span = f"for {parameter} from {x[0]:.4g} to {x[-1]:.4g}"
    if not roots:
        sign = "positive" if y.min() > 0 else "negative" if y.max() < 0 else "nowhere zero"
        raise ModelError(f"No break-even point: the profit is {sign} {span}.")
    if len(roots) > 1:
        listed = ", ".join(f"{root:.6g}" for root in sorted(roots)[:4])
        raise ModelError(f"Several break-even points {span}: {listed}. Choose one with between.")
    return float(roots[0])


def _accepted(at: Callable[[float], float], grid: Any) -> dict[float, float]:
    """Evaluate where the model allows, and bisect up to the edge, as for a probability."""
    found: dict[float, float] = {}

    def side(x: float) -> int:
        """Return 1 where the model accepts the value, and -1 where it does not."""
        try:
            found[x] = at(x)
        except ModelError:
            return -1
        return 1

    for i in np.flatnonzero(np.diff([side(x) for x in grid])):
        bisect(side, grid[i], grid[i + 1], xtol=1e-9 * abs(grid[i]))
    return found
