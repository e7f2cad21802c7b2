"""Random times from a law, once it is known to be fit to simulate."""

from functools import lru_cache

import numpy as np
from scipy import stats

from relcore._declare.distribution import Distribution
from relcore._errors import ModelError
from relcore._types import Array


def sample(law: Distribution, size: int, rng: np.random.Generator) -> Array:
    return np.maximum(law.call("rvs", size=size, random_state=rng), 0)


@lru_cache(maxsize=1024)
def mean_time(law: Distribution) -> float:
    """Return the mean: roughly, for a SciPy law, which is also checked against its survival."""
    if law.own:
        return law.fixed or float(law.call("mean"))
    name, odds = law.family.name, np.arange(-10, 60, 0.5)
    t = law.quantile(odds, rough=True)
    if t[odds < 25].max() > 1e299:
        raise ModelError(f"The {name} law may never fire, so it cannot be simulated.")
    drawn = sample(law, 2000, np.random.default_rng(0))
    if not stats.kstest(drawn, law.fired).pvalue > 1e-9:
        raise ModelError(f"SciPy's random numbers for {name} do not follow its survival function.")
    parts = t * stats.logistic.pdf(odds) / 2
    return float(parts.sum()) if parts[-1] < 0.99 * parts[-20] else np.inf
