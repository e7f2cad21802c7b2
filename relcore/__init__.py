"""Semi-Markov and Markov regenerative models of repairable systems.

Declare a :class:`Model` once, and get its measures three independent ways under the same names:
``solve`` for exact numbers, ``derive`` for closed forms, and ``simulate`` for estimates.
"""

from sympy import symbols

from ._break_even import break_even
from ._comparison import Comparison
from ._errors import ModelError
from ._estimate import Estimate
from ._graph import Transition
from ._laws import Deterministic, Exponential, Gamma, General, Lognormal, Uniform, Weibull
from ._model import Model
from ._notation import Formulas
from ._numeric import Solution
from ._simulation import Simulation
from ._steps import Ratio, Ratios
from ._symbolic import Derivation

__version__ = "0.2.0"

__all__ = [
    "Comparison",
    "Derivation",
    "Deterministic",
    "Estimate",
    "Exponential",
    "Formulas",
    "Gamma",
    "General",
    "Lognormal",
    "Model",
    "ModelError",
    "Ratio",
    "Ratios",
    "Simulation",
    "Solution",
    "Transition",
    "Uniform",
    "Weibull",
    "break_even",
    "symbols",
]
