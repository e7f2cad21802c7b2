"""The functions of a printed formula, and the guard that keeps SymPy quick.

SymPy computes with exact numbers as it builds an expression, so 9^9^9 would take hours. The reader
therefore makes every sum, product, power and function through `guarded`.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from relcore._declare.laws import Deterministic, Gamma, General, Law, Weibull
from relcore._errors import ModelError

from .unevaluated import Integral, InverseLaplaceTransform

MAX_BITS = 13_000  # about 4,000 digits; Python prints no integer much longer
_MAX_WORK = 20 * MAX_BITS  # SymPy still multiplies numbers of this length in an instant
_SMALLEST, _LARGEST = mpmath.mpf("1e-20000"), mpmath.mpf("1e4000")  # for a constant such as e^99
_ELEMENTARY = (sp.exp, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.erf, sp.erfc)
# For each operation, the largest exponent, shape or argument that it takes.
_LIMITS = dict.fromkeys(_ELEMENTARY, 10**9)
_LIMITS |= {sp.Pow: 1000, sp.gamma: 1000, sp.uppergamma: 100, sp.lowergamma: 100}
_TOO_LARGE = "a number in it is too large, or has too many digits."


def bits(expression: sp.Basic) -> int:
    """Return the length of the longest number in an expression."""
    return max((max(abs(x.p), x.q).bit_length() for x in expression.atoms(sp.Rational)), default=0)


def guarded(operation: Any, *arguments: Any) -> sp.Expr:
    """Apply an operation, unless that would take long, or the result is undefined or huge."""
    work = sum(map(bits, arguments))
    if limit := _LIMITS.get(operation):
        count = arguments[1] if operation is sp.Pow else arguments[0]
        if _size(count) > limit:
            raise ModelError(f"an exponent, shape or argument is too large: it is above {limit}.")
        if operation not in _ELEMENTARY:  # SymPy multiplies the others out, `count` times
            work *= max(abs(term.as_coeff_Mul()[0]) for term in sp.Add.make_args(count))
    if work > _MAX_WORK:
        raise ModelError(_TOO_LARGE)
    value = operation(*arguments)
    if value.has(sp.nan, sp.zoo, sp.AccumBounds):
        raise ModelError("it divides by zero, or is undefined in another way.")
    if bits(value) > MAX_BITS or not _SMALLEST < (_size(value) or 1) < _LARGEST:
        raise ModelError(_TOO_LARGE)
    return value


def _size(x: sp.Expr) -> Any:
    """Return the rough size of a finite constant, and 0 for anything else."""
    constant = x.is_number and not x.has(sp.Integral, InverseLaplaceTransform)
    return mpmath.mpf(size) if constant and (size := abs(x.evalf(5))).is_Float else 0


def power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if base is sp.E:
        return _exp(exponent)
    if base == exponent == 0:
        raise ModelError("0^0 is undefined.")
    # SymPy seeks an exact root by factoring, which is slow for a long number or a high root.
    numbers = [x for x in sp.Mul.make_args(base) if x.as_base_exp()[0].is_number]
    if numbers and exponent.is_Rational and exponent.q > 1:
        is_long, is_high = max(map(bits, numbers)) > 200, exponent.q > 12
        if is_long or (is_high and not base.is_prime):
            exponent = sp.Float(exponent, 60)
    return guarded(sp.Pow, base, exponent)


def _exp(x: sp.Expr) -> sp.Expr:
    for term in x.atoms(sp.Mul):  # SymPy turns exp(n log(9)) into 9^n, where no guard sees it
        length = sum(bits(factor) for factor in term.args if isinstance(factor, sp.log))
        if length and length << bits(term.as_coeff_Mul()[0]) > MAX_BITS:
            raise ModelError("write exp(n log(x)) as x^n.")
    return guarded(sp.exp, x)


def _incomplete(function: Any, shape: sp.Expr, x: sp.Expr) -> sp.Expr:
    if x.is_number and not x.evalf(5).is_extended_nonnegative:  # SymPy might never return
        raise ModelError("an incomplete gamma function takes a real number that is not negative.")
    return guarded(function, shape, x)


def _gamma(*arguments: sp.Expr) -> sp.Expr:
    return (
        _incomplete(sp.uppergamma, *arguments) if arguments[1:] else guarded(sp.gamma, *arguments)
    )


def _derivative(function: sp.Expr, variable: Any) -> sp.Expr:
    symbol, order = variable if isinstance(variable, sp.Tuple) else (variable, 1)
    if not (isinstance(function, AppliedUndef) and function.args == (symbol,) and order <= 20):
        raise ModelError("only a transform may be differentiated, as in g*'(s).")
    return function.diff(symbol, order)


def _substitution(slope: sp.Expr, symbol: sp.Symbol, at: sp.Expr) -> sp.Expr:
    if not (isinstance(slope, sp.Derivative) and symbol.is_Symbol):
        raise ModelError("Subs is read only around a Derivative, as in g*'(s).")
    return slope.subs(symbol, at)


def integral(integrand: sp.Expr, limits: sp.Tuple) -> sp.Expr:
    variable, low, high = limits
    if not variable.is_Symbol:
        raise ModelError("an integral needs a symbol as its variable.")
    return Integral(integrand, (variable, low, high))


def inverse(transform: sp.Expr, s: sp.Symbol, t: sp.Expr, plane: Any = None) -> sp.Expr:
    if not s.is_Symbol:
        raise ModelError("an inverse transform needs a symbol as its variable.")
    return InverseLaplaceTransform(transform, s, t, None)


_FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    **{f.__name__: f for f in (*_ELEMENTARY, sp.Min, sp.Max, sp.Piecewise)},
    # SymPy's own would take a second argument, and a paper may mean something else by it.
    **dict.fromkeys(("log", "ln"), lambda x: sp.log(x)),
    **dict.fromkeys(("DiracDelta", "delta"), lambda x: sp.DiracDelta(x)),
    **dict.fromkeys(("Gamma", "gamma", "uppergamma"), _gamma),
    "exp": _exp,
    "lowergamma": partial(_incomplete, sp.lowergamma),
    "sqrt": lambda x: power(x, sp.S.Half),
    "min": sp.Min,
    "max": sp.Max,
    "Integral": integral,
    "Derivative": _derivative,
    "Subs": _substitution,
    "InverseLaplaceTransform": inverse,
}


def known_functions(laws: Sequence[Law], names: Iterable[str]) -> dict[str, Any]:
    """Return the functions by name, with those of each ``General`` distribution.

    A name that ends in ``^*`` is a transform. It also takes the `order` of a derivative.
    """
    found = dict(_FUNCTIONS)
    # Papers call rates gamma and delta. Such a name is also a function only if the model has a
    # distribution whose formulas use that function.
    for name, letter, users in (("gamma", "γ", (Gamma, Weibull)), ("delta", "δ", Deterministic)):
        if (name in names or letter in names) and not any(isinstance(law, users) for law in laws):
            del found[name]
    for law in laws:
        if isinstance(law, General):
            found[law.name] = law._density
            found[law._survival(sp.Dummy()).name] = law._survival
            found[f"{law.name}^*"] = partial(_transform, law)
    return found


def _transform(law: General, at: sp.Expr, order: int) -> sp.Expr:
    s = sp.Dummy("s")
    return -law.mean if at == 0 and order == 1 else law.transform(s).diff(s, order).subs(s, at)
