"""A chapter's measures in many cases at once, with no notebook run for each.

One study serves all the cases that differ only in parameters which it was made without. At first
every parameter that varies is withheld. If a cell uses one, the cases are divided by its value.
"""

import sys
from collections import defaultdict
from contextlib import chdir
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from tqdm import tqdm

from relcore import ModelError
from relcore.book._chapter.replay import Replay, Used
from relcore.book._chapter.study import recorded
from relcore.book._inputs.cases import Case
from relcore.book._inputs.notebook import gather

from .terminal import failure


def solve_cases(
    chapter: Path, cases: list[Case], encoding: str | None = None
) -> tuple[list[Any], dict[str, Any]]:
    """Return what ``results.json`` would have of each case's measures, and of the baseline."""
    matplotlib.use("agg")  # a chapter that calls pyplot.show must not open a window
    first = cases[0].values
    replay = Replay(gather(chapter, encoding), first)
    varied = {name for name in first if any(case.values[name] != first[name] for case in cases)}
    results: list[Any] = [None] * len(cases)
    progress = tqdm(total=len(cases), unit=" cases", delay=3, leave=False, disable=None)
    sys.path.append(str(chapter.parent))  # as in a kernel, which starts there
    # The rows of a group differ only in the parameters that it withholds. This list may grow.
    groups = [(list(range(len(cases))), varied)]
    with progress, chdir(chapter.parent), np.errstate(all="ignore"):
        try:
            for rows, withheld in groups:
                place = cases[rows[0]].place  # to blame, if anything fails
                try:
                    with replay.study(cases[rows[0]].values, withheld) as study:
                        each = ({n: cases[row].values[n] for n in replay.withheld} for row in rows)
                        for row, own in zip(rows, study._each(each), strict=True):
                            place = cases[row].place
                            results[row] = recorded(own.solve())
                    progress.update(len(rows))
                except Used as used:
                    name = str(used)
                    parts = defaultdict(list)
                    for row in rows:
                        parts[cases[row].values[name]].append(row)
                    for part in parts.values():
                        groups.append((part, withheld - {name} if len(part) > 1 else set()))
            place = "The baseline"
            baseline = replay.chapter.baseline
            with replay.study(baseline) as study:
                return results, {"parameters": baseline, **recorded(study.solve())}
        except Exception as error:
            cause = failure(chapter, type(error).__name__, str(error), replay.line(error))
            raise ModelError(f"{place}: {cause}") from None
