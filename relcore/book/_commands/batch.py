"""A chapter's measures in many cases at once, with no notebook run for each.

Cases that share their words are solved as one sweep. Code that was written for single numbers
can be wrong for arrays with no error, so each sweep is checked against single cases.
"""

from __future__ import annotations

import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import chdir, contextmanager, redirect_stdout
from io import StringIO
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from tqdm import tqdm

from relcore import ModelError
from relcore.book._chapter.recipe import Recipe
from relcore.book._inputs.cases import Case
from relcore.book._inputs.cells import BASELINE, code_cells
from relcore.book._inputs.notebook import CARRIED, gather
from relcore.book._inputs.parameters import Value

from .terminal import failure

_FEW = 8  # up to so many cases, checking a sweep costs more than it saves


def solve_cases(chapter: Path, cases: list[Case]) -> tuple[pd.DataFrame, dict[str, Any]]:
    """Return the measures, a row for each case, and the baseline as ``results.json`` has it."""
    matplotlib.use("agg")  # a chapter that calls pyplot.show must not open a window
    with (
        tempfile.TemporaryDirectory() as folder,
        chdir(folder),
        redirect_stdout(StringIO()),
        np.errstate(all="ignore"),
        tqdm(total=len(cases), unit=" cases", delay=3, leave=False, disable=None) as progress,
    ):
        return _Batch(chapter, cases, progress).solve()


class _Batch:
    def __init__(self, chapter: Path, cases: list[Case], progress: Any) -> None:
        self.chapter, self.cases, self.progress = chapter, cases, progress
        self.start, first = {CARRIED: gather(chapter)}, cases[0].values
        cells = [cell for cell in code_cells(chapter) if BASELINE not in cell.tags]
        try:
            self.recipe = Recipe(
                [None if "parameters" in c.tags else c.source for c in cells], first
            )
        except SyntaxError as error:
            raise failure(chapter, "SyntaxError", error.msg, error.text or "") from None
        self.varied = [n for n in first if any(case.values[n] != first[n] for case in cases)]
        self.numbers = {
            name: np.array([case.values[name] for case in cases])
            for name in self.varied
            if not isinstance(first[name], str) and name not in self.recipe.leaks
        }
        self.measures: dict[str, Any] = defaultdict(lambda: np.full(len(cases), np.nan))

    def solve(self) -> tuple[pd.DataFrame, dict[str, Any]]:
        leaks = [name for name in self.varied if name in self.recipe.leaks]
        for rows in self._groups(range(len(self.cases)), leaks):
            with self._blaming(self.cases[rows[0]].place):
                chapter, study = self.recipe.run(self.cases[rows[0]].values, self.start)
            for alike in self._groups(rows, set(self.varied) - self.numbers.keys()):
                self._sweep(study, alike, list(self.numbers), divide=True)
        self._confirm(self.cases[rows[0]].values)
        with self._blaming("The baseline"):
            study = self.recipe.run(chapter.baseline, self.start)[1]
            before = {name: float(x) for name, x in study.solve(**chapter.baseline).items()}
        return pd.DataFrame(self.measures), {"parameters": chapter.baseline, "measures": before}

    def _groups(self, rows: Iterable[int], names: Iterable[str]) -> Iterable[list[int]]:
        groups, names = defaultdict(list), list(names)
        for row in rows:
            groups[tuple(self.cases[row].values[name] for name in names)].append(row)
        return groups.values()

    def _sweep(self, study: Any, rows: list[int], names: list[str], divide: bool = False) -> None:
        """Solve cases that differ only in `names`. After an error, try smaller sets of them."""
        if len(rows) > _FEW:
            if (swept := self._arrays(study, rows, names)) is None:
                self._single(study, rows[0])  # or else every parameter would seem to be at fault
                twice = [rows[0]] * 2
                scalars = [n for n in names if divide and self._arrays(study, twice, [n]) is None]
                halves = [rows[: len(rows) // 2], rows[len(rows) // 2 :]]
                for part in self._groups(rows, scalars) if scalars else halves:
                    self._sweep(study, part, [name for name in names if name not in scalars])
                return
            for name, column in swept.items():
                self.measures[name][rows] = column
            columns = [*swept.values(), *(self.numbers[name][rows] for name in names)]
            ends = {rows[end(column)] for column in columns for end in (np.argmin, np.argmax)}
            if all(self._agrees(row, self._single(study, row)) for row in sorted(ends)):
                self.progress.update(len(rows))
                return
        for row in rows:
            for name, value in self._single(study, row).items():
                self.measures[name][row] = value
            self.progress.update()

    def _arrays(self, study: Any, rows: list[int], names: list[str]) -> dict[str, Any] | None:
        values = self.cases[rows[0]].values | {name: self.numbers[name][rows] for name in names}
        try:
            solved = study.solve(**values).items()
            return {name: np.broadcast_to(np.asarray(x, float), len(rows)) for name, x in solved}
        except Exception:  # a bad case, or code that needs single numbers: _single will tell
            return None

    def _single(self, study: Any, row: int) -> dict[str, float]:
        with self._blaming(self.cases[row].place):
            solved = {name: float(x) for name, x in study.solve(**self.cases[row].values).items()}
            for name in (name for name, x in solved.items() if np.isnan(x)):
                raise ModelError(f"{name} is not a number at these parameters.")
        return solved

    def _agrees(self, row: int, solved: dict[str, float]) -> bool:
        """Allow for rounding, also in a measure such as a profit that passes through zero."""
        for name, value in solved.items():
            column = self.measures[name]
            crosses = (column > 0).any() and (column < 0).any()
            slack = 1e-9 * np.nanmedian(np.abs(column)) if crosses else 0
            if not np.isclose(column[row], value, rtol=1e-7, atol=slack):
                return False
        return True

    def _confirm(self, made_at: dict[str, Value]) -> None:
        """Run the whole chapter at the case least like the one that its study was made at."""
        unlike = [sum(case.values[n] != made_at[n] for n in self.varied) for case in self.cases]
        case = self.cases[row := int(np.argmax(unlike))]
        with self._blaming(case.place):
            study = self.recipe.run(case.values, self.start, whole=True)[1]
        if not self._agrees(row, self._single(study, row)):
            raise ModelError(
                f"{case.place}: the study of {self.chapter.name} gives other measures alone than "
                "when the whole chapter runs. Make its model and measures depend on nothing but "
                "their arguments, with any random seed fixed, or leave out --summary-only."
            )

    @contextmanager
    def _blaming(self, place: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            line = self.recipe.line(error)
            cause = failure(self.chapter, type(error).__name__, str(error), line)
            raise ModelError(f"{place}: {cause}") from None
