"""Laws from ``scipy.stats``, taken in as relcore's own where it has them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from relcore._errors import ModelError

from .distribution import Distribution
from .laws import Exponential, Gamma, Law, Lognormal, Uniform, Weibull


@dataclass(frozen=True)
class SciPyLaw(Law):
    """A frozen ``scipy.stats`` law that has no counterpart above."""

    distribution: Distribution

    def __repr__(self) -> str:
        return f"{self.distribution.family.name}{self.distribution.args}"

    def _arguments(self) -> dict[str, Any]:
        return {}

    def _at(self, *numbers: float) -> Distribution | None:
        return self.distribution


def as_law(law: Any) -> Law:
    """Accept one of relcore's laws, or a frozen SciPy law on [0, inf)."""
    if isinstance(law, Law):
        return law
    family = getattr(law, "dist", None)
    if not isinstance(family, stats.rv_continuous):
        raise ModelError(
            f"{law!r} is not a law. Use Exponential(rate), another of relcore's laws, "
            "or a frozen continuous scipy.stats law."
        )
    low = law.support()[0]
    if np.ndim(low) or not low >= 0:
        raise ModelError(f"the {family.name} law needs valid scalar arguments and times >= 0.")
    names = [*(family.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = {"loc": 0, "scale": 1, **dict(zip(names, law.args, strict=False)), **law.kwds}
    *shapes, loc, scale = (float(given[name]) for name in names)
    # The familiar families become relcore's own, which gives them formulas too.
    match family.name, loc:
        case "expon", 0:
            return Exponential(1 / scale)
        case "gamma" | "erlang", 0:
            return Gamma(shapes[0], 1 / scale)
        case "weibull_min", 0:
            return Weibull(shapes[0], scale)
        case "lognorm", 0:
            return Lognormal(float(np.log(scale)), shapes[0])
        case "uniform", _:
            return Uniform(loc, loc + scale)
    # Freezing copies the family; the shared original lets equal laws compare equal.
    shared = getattr(stats, str(family.name), None)
    family = shared if type(shared) is type(family) else family
    return SciPyLaw(Distribution(family, (*shapes, loc, scale)))
