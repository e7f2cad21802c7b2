"""Time relcore beside other tools, and print a Markdown table. Linux or macOS.

Each case runs in a process of its own, so that its peak memory is its own.
"""

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import curves
import events
import general
import large
import numpy as np
import reruns
import sweeps


class Timing(NamedTuple):
    """The outcome of one case."""

    setup: float
    seconds: float
    megabytes: float
    answer: Any
    processor: float


def _time(prepare: Callable[..., Callable[[], Any]], arguments: tuple[Any, ...]) -> Timing:
    start = time.perf_counter()
    work = prepare(*arguments)
    setup, times, used = time.perf_counter() - start, list[float](), list[float]()
    while len(times) < 3 or (sum(times) < 1 and len(times) < 20):
        start, before = time.perf_counter(), time.process_time()
        answer = work()
        used.append(time.process_time() - before)
        times.append(time.perf_counter() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (1e6 if sys.platform == "darwin" else 1e3)
    return Timing(setup, min(times), megabytes, answer, min(used))


def measure(prepare: Callable[..., Callable[[], Any]], *arguments: Any) -> Timing:
    """Return the best of at least three runs."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_time, (prepare, arguments))


def _row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def _table(*headings: str) -> None:
    print()
    _row(*headings)
    _row(*["---"] * len(headings))


def _cost(timing: Timing) -> str:
    return f"{timing.seconds:.3g} s, {timing.megabytes:.0f} MB"


def _gap(answer: Any, reference: Any) -> str:
    return f"{np.max(abs(np.divide(answer, reference) - 1)):.0e}"


def _sweeps() -> None:
    _table("Sweep", "Cost", "Time / relcore's", "Largest relative gap")
    ours = measure(sweeps.with_relcore, 10_000)
    _row("relcore, 10,000 points", _cost(ours), "1", "")
    for name, prepare in [
        ("batched `numpy.linalg.solve`", sweeps.with_numpy),
        ("Storm's instantiator", sweeps.with_storm),
        ("`jmarkov`", sweeps.with_jmarkov),
    ]:
        theirs = measure(prepare, 10_000)
        ratio = f"{theirs.seconds / ours.seconds:.1f}"
        _row(name, _cost(theirs), ratio, _gap(theirs.answer, ours.answer))
    more = measure(sweeps.with_relcore, 100_000)
    _row("relcore, 100,000 points", _cost(more), f"{more.seconds / ours.seconds:.1f}", "")


def _general() -> None:
    _table("Sweep", "Cost", "Time / the formula's", "Largest relative gap")
    formula = measure(general.with_formula, 2000)
    for name, prepare in [
        ("The formula, vectorised by hand", general.with_formula),
        ("relcore", general.with_relcore),
        ("relcore, as a SciPy family", general.with_scipy_family),
        ("A loop of `quad`", general.with_quad),
    ]:
        timing = formula if prepare is general.with_formula else measure(prepare, 2000)
        ratio = f"{timing.seconds / formula.seconds:.0f}"
        _row(name, _cost(timing), ratio, _gap(timing.answer, formula.answer))
    more = measure(general.with_relcore, 100_000)
    _row("relcore, 100,000 points", _cost(more), f"{more.seconds / formula.seconds:.0f}", "")


def _large() -> None:
    _table("Groups", "Load", "Time, ms", "MB", "Storm / relcore", "Set-up, s")
    errors = []
    for sizes in [(25, 40), (100, 100), (250, 400), (10,) * 3, (10,) * 4, (10,) * 5]:
        for load in (0.1, 0.7):
            both = [measure(side, sizes, load) for side in (large.with_relcore, large.with_storm)]
            errors.append([abs(side.answer / large.exact(sizes, load) - 1) for side in both])
            _row(
                "×".join(map(str, sizes)),
                str(load),
                f"{1000 * both[0].seconds:,.1f}",
                f"{both[0].megabytes:.0f}",
                f"{both[1].seconds / both[0].seconds:.2f}",
                ", ".join(f"{side.setup:.2f}" for side in both),
            )
    print("\nLargest errors, relcore's and Storm's:", *(f"{x:.0e}" for x in np.max(errors, axis=0)))


def _events() -> None:
    _table("Simulator", "Events", "Cost", "Events a second", "Availability")
    speeds = []
    for name, prepare, count in [
        ("relcore", events.with_relcore, 4_000_000),
        ("SimPy", events.with_simpy, 200_000),
    ]:
        timing = measure(prepare, count)
        speeds.append(count / timing.seconds)
        _row(name, f"{count:,}", _cost(timing), f"{speeds[-1]:,.0f}", f"{timing.answer:.4f}")
    _row("ratio", "", "", f"{speeds[0] / speeds[1]:.0f}", "")


def _curves() -> None:
    _table("Load", "Up to, h", "solve, s", "simulate, s", "solve / simulate", "Largest gap")
    for load, end in curves.CASES:
        exact, simulated = (measure(curves.curve, m, load, end) for m in ("solve", "simulate"))
        _row(
            f"{load:g}",
            f"{end:,}",
            f"{exact.processor:.2f}",
            f"{simulated.processor:.2f}",
            f"{exact.processor / simulated.processor:.2f}",
            f"{abs(exact.answer - simulated.answer).max():.0e}",
        )


if __name__ == "__main__":
    GROUPS: dict[str, Callable[[], None]] = {
        "sweeps": _sweeps,
        "general": _general,
        "large": _large,
    }
    GROUPS |= {"events": _events, "curves": _curves, "reruns": reruns.main}
    for group in sys.argv[1:] or GROUPS:
        GROUPS[group]()
