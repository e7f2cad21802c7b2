"""The inverse of a Laplace transform at one time, in many digits.

A rational transform P/Q is inverted at any time, whatever its poles: the sum of the residues of
P exp(st)/Q is the leading coefficient of P exp(st) modulo Q, and the exponential is found by
scaling and squaring.

Any other is summed along a Bromwich line, as a Fourier series. Its terms alternate, and each kink
that a fixed time makes adds an oscillation. An average of the partial sums under a Gaussian bell
damps them all.
"""

from itertools import accumulate
from typing import Any

import mpmath
import numpy as np
import sympy as sp
from numpy.polynomial.polynomial import polydiv, polymul

MAX_DEGREE = 300
MAX_TERMS = 51_200
_MAX_DIGITS = 120  # more would take minutes along the line
_LENGTHS = 100 * 2 ** np.arange(12)  # of the sums along the line


def invert(transform: sp.Expr, s: sp.Symbol, t: Any) -> tuple[Any, Any]:
    """Return the value at mpmath's working precision, and an estimate of its error."""
    if transform.has(sp.nan, sp.zoo) or not 0 <= t < mpmath.inf:
        raise ZeroDivisionError
    t = t or mpmath.mpf("1e-40")
    try:
        fraction = sp.field([s], sp.QQ)[0].from_expr(transform)
    except ValueError:
        return _along_a_line(transform, s, t)
    top, bottom = (sp.Poly(x.as_expr(), s).all_coeffs() for x in (fraction.numer, fraction.denom))
    if not len(top) < len(bottom) <= MAX_DEGREE:
        return _along_a_line(transform, s, t)
    found = []
    for factor in (1, 2):
        with mpmath.workdps(factor * (mpmath.mp.dps + len(bottom))):  # each degree may cost a digit
            found.append(_residues(top[::-1], bottom[::-1], t))
    rough, value = found
    return value, abs(value - rough)


def _residues(top: list[sp.Rational], bottom: list[sp.Rational], t: Any) -> Any:
    """Work with the remainders of polynomials, as coefficients from the lowest power up."""
    n = len(bottom) - 1
    p, q = ([mpmath.mpmathify(c / bottom[n]) for c in part] for part in (top, bottom))

    def times(a: Any, b: Any) -> Any:
        return polydiv(polymul(a, b), q)[1]

    # Fujiwara's bound on the poles. The halvings bring every pole times t below 1/16.
    radius = 2 * max(abs(q[k]) ** (1 / (n - k)) for k in range(n))
    halvings = max(0, mpmath.mag(radius * t) + 4)
    step, series = mpmath.ldexp(t, -halvings), [mpmath.mpf(0)]
    for k in range(n + mpmath.mp.dps, 0, -1):  # Taylor's series, by Horner's rule
        series = times(series, [0, step / k])
        series[0] += 1
    for _ in range(halvings):
        series = times(series, series)
    return mpmath.fsum(times(series, p)[n - 1 :])


def _along_a_line(transform: sp.Expr, s: sp.Symbol, t: Any) -> tuple[Any, Any]:
    # The line is at shift / t. Later times leak in as exp(-2 shift), and rounding grows as
    # exp(shift), so two thirds of the digits survive.
    shift = -mpmath.log(mpmath.eps) / 3
    noise, tolerance = mpmath.exp(-2 * shift), mpmath.eps**0.4
    function = sp.lambdify(s, transform, "mpmath", cse=True)
    length, value, line = _terms_needed(transform, s, float(t)), mpmath.inf, list[Any]()
    while length <= MAX_TERMS and mpmath.mp.dps <= _MAX_DIGITS:
        for k in range(len(line), length):
            line.append((-1) ** k * function((shift + 1j * mpmath.pi * k) / t).real)
        # At its ends the bell has fallen to the last digit.
        bell = [mpmath.exp(-3 * shift * (2 * k - length) ** 2 / length**2) for k in range(length)]
        average = mpmath.fdot(bell, accumulate(line)) / mpmath.fsum(bell) - line[0] / 2
        value, rough = average * mpmath.exp(shift) / t, value
        if (change := abs(value - rough)) <= tolerance * abs(value) + 100 * noise:
            return value, change + noise
        length *= 2
    raise OverflowError


def _terms_needed(transform: sp.Expr, s: sp.Symbol, t: float) -> int:
    """Find where the sums settle, from a very long one in floats.

    A near-periodic system rings at a frequency that a short sum never reaches, so two short sums
    can agree on a wrong value.
    """
    k = np.arange(_LENGTHS[-1])
    with np.errstate(all="ignore"):
        # A shift of 2 keeps the rounding small. Only the settling matters here, not the value.
        line = sp.lambdify(s, transform, "scipy")((2 + 1j * np.pi * k) / t) / t
        sums = np.cumsum((-1) ** k * line.real)
        means = [
            np.average(sums[:n], weights=np.exp(-(np.linspace(-6, 6, n) ** 2))) for n in _LENGTHS
        ]
    return int(_LENGTHS[abs(means - means[-1]) > 1e-10].max(initial=_LENGTHS[0]))
