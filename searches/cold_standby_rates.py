"""Search for other rates that would give the four measures of Savita (2025).

With exponential repairs, this script tries every set of five round rates in the model and in the
printed formulas. It then frees the rates, and seeks the highest availability that the printed
formulas give beside the published MTSF, B and V. It does not use relcore.

Run ``python searches/cold_standby_rates.py``; it takes a few seconds.
"""

from decimal import Decimal
from itertools import product
from pathlib import Path

import numpy as np
import yaml
from numpy.typing import NDArray

Array = NDArray[np.float64]
PAPER = yaml.safe_load(
    (Path(__file__).parents[1] / "data/cold_standby.yml").read_text(encoding="utf-8")
)
DIGITS = [Decimal(PAPER["numbers"][name]["printed"]) for name in ("MTSF", "A", "B", "V")]
PUBLISHED = np.array(DIGITS, dtype=float)
ROUNDING = np.array([0.5 * 10.0 ** int(number.as_tuple().exponent) for number in DIGITS])
ROUND_RATES = np.outer([0.001, 0.01, 0.1], [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9]).ravel()


def gaps(rates: Array, printed: bool) -> Array:
    """Return MTSF, A, B and V less the published values, in halves of the last printed digit."""
    alpha, beta, gamma, delta, lam = rates
    mu0, mu1, mu2 = 1 / alpha, 1 / (beta + delta), 1 / (gamma + lam)
    p12, p20, p23 = beta * mu1, lam * mu2, gamma * mu2
    busy = p20 * (1 / delta if printed else mu1) + p12 / lam
    cycle, up = p20 * mu0 + busy, p20 * (mu0 + mu1) + p12 * mu2
    measures = [(mu0 + mu1 + p12 * mu2) / (p12 * p23), up / cycle, busy / cycle, p20 / cycle]
    return (np.stack(measures, axis=-1) - PUBLISHED) / ROUNDING


def round_matches(printed: bool) -> int:
    """Count the sets of round rates that give all four measures to within a last digit."""
    others = np.reshape(np.meshgrid(*[ROUND_RATES] * 4), (4, -1))
    sets = (np.insert(others, 0, alpha, axis=0) for alpha in ROUND_RATES)
    return sum(int((abs(gaps(rates, printed)) <= 2).all(axis=1).sum()) for rates in sets)


def highest_availability() -> float:
    """Return the highest printed A over a scan of all rates that give the other three measures.

    V and B fix alpha. Given the mean minor repair and r = gamma / lam, B then fixes p12 / lam and
    the MTSF fixes p12, so two dimensions are left to scan.
    """
    share, r = np.meshgrid(np.linspace(1e-6, 1 - 1e-6, 50), np.geomspace(0.1, 1e3, 10_000))
    best = 0.0
    for signs in product((-1, 1), (0,), (-1, 1), (-1, 1)):  # the ends of each rounding
        mtsf, _, busy, visits = PUBLISHED + ROUNDING * signs
        alpha = np.full_like(r, visits / (1 - busy))
        minor, major = share * busy / visits, (1 - share) * busy / visits / (1 + r)
        p12 = (1 / alpha + minor + major / (1 + r)) / (mtsf * r / (1 + r) + minor)
        rates = np.array([alpha, p12 / (1 - p12) / minor, r * p12 / major, 1 / minor, p12 / major])
        found = gaps(rates[:, (rates > 0).all(axis=0)], printed=True)
        assert np.allclose(found[:, [0, 2, 3]], np.array(signs)[[0, 2, 3]], atol=1e-3)
        best = max(best, PUBLISHED[1] + ROUNDING[1] * found[:, 1].max())
    return best


if __name__ == "__main__":
    print(f"Of {len(ROUND_RATES) ** 5:,} sets of round rates,")
    print(f"  {round_matches(printed=False)} give the four measures in the model,")
    print(f"  {round_matches(printed=True)} give them in the printed formulas.")
    print(f"With free rates the printed formulas reach at most A = {highest_availability():.3f}.")
