"""The object through which a chapter's notebook reaches the book."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from IPython.display import DisplayHandle, Markdown

from relcore import ModelError
from relcore.book._display.figures import Card
from relcore.book._display.text import literal, markdown_table, say
from relcore.book._inputs import sources
from relcore.book._inputs.files import RESULTS_FORMAT, write_json
from relcore.book._inputs.paper import read_paper, reference
from relcore.book._inputs.parameters import declared, resolve, show
from relcore.book._inputs.sources import RECORD
from relcore.book._ledger.ledger import Ledger, tally

from .exhibits import Exhibits
from .study import Study


class Chapter(Exhibits):
    """Checks a chapter's parameters, and collects its figures, verdicts and results.

    Parameters
    ----------
    name
        The name of the chapter's file, without ``.md``.
    namespace
        The notebook's ``globals()``, after its parameters cell has run.
    basis
        What the default parameters rest on. Each figure says it.

    Attributes
    ----------
    values : dict
        The parameters of this run.
    baseline : dict
        The paper's parameters, and the chapter's defaults for those that it does not print.
    changed : dict
        The values that differ from the baseline.
    """

    def __init__(
        self, name: str, namespace: Mapping[str, Any], basis: str = "the paper’s parameters"
    ) -> None:
        self._name, self._basis, self._path = name, basis, sources.find_chapter(name)
        self._parameters = declared(self._path)
        data = sources.data_file(self._path)
        self._paper = read_paper(data) if data.is_file() else None
        self.baseline = resolve(self._parameters, self._paper.parameters if self._paper else {})
        names = [*self._parameters, *_injected(namespace)]
        self.values = resolve(self._parameters, {n: namespace[n] for n in names if n in namespace})
        self.changed = {n: v for n, v in self.values.items() if v != self.baseline[n]}

        headings = sources.headings(self._path)
        self._title = headings[0]
        self._ledger = Ledger(name, self._paper, headings) if self._paper else None
        self._cards: dict[str, Card] = {}
        self._provenance = sources.provenance(self._path.parents[1])
        output = os.environ.get(sources.OUTPUT_VARIABLE)
        self._output = Path(output, name) if output else None

    @property
    def ledger(self) -> Ledger:
        """The :class:`Ledger` of the chapter's paper."""
        if self._ledger is None:
            raise ModelError(f"A ledger needs the data file data/{self._name}.yml.")
        return self._ledger

    def finish(
        self, study: Study, summary: DisplayHandle | None = None, findings: Sequence[str] = ()
    ) -> None:
        """Check that the ledger is complete, save the results, and say how to rerun and cite.

        Parameters
        ----------
        summary
            The :func:`placeholder` at the top of the chapter.
        findings
            A few sentences in Markdown, true at the baseline. The first goes on the front page.
        """
        rows = self._ledger._complete() if self._ledger else []
        now, before = (
            {name: float(value) for name, value in study.solve(**values).items()}
            for values in (self.values, self.baseline)
        )
        findings = [" ".join(finding.split()) for finding in findings]
        parts = ["\n".join(f"- {finding}" for finding in findings), tally(rows) if rows else ""]
        if self.changed:
            parts.insert(0, self._rerun_notice(now, before))
        if summary is not None:
            summary.update(Markdown("\n\n".join(parts)))
        elif any(parts):
            say("\n\n".join(parts))
        say(self._closing())
        if self._output is None:
            return
        self._output.mkdir(parents=True, exist_ok=True)
        results = {"format": RESULTS_FORMAT, "chapter": self._name}
        results |= {key: self._provenance[key] for key in ("version", "commit")}
        results |= {"parameters": self.values, "measures": now}
        results["baseline"] = {"parameters": self.baseline, "measures": before}
        write_json(self._output / "results.json", results)
        record: dict[str, Any] = {"title": self._title, "findings": findings, "ledger": rows}
        record["source"] = self._paper.source if self._paper else None
        write_json(
            self._output / RECORD, record | {"figures": [vars(c) for c in self._cards.values()]}
        )

    def _rerun_notice(self, now: dict[str, float], before: dict[str, float]) -> str:
        changes = ", ".join(f"`{name}` = {show(value)}" for name, value in self.changed.items())
        rows = [(name, now[name], before[name]) for name in now]
        return (
            f"**This is a rerun, with {changes}.**\n\n"
            f"{markdown_table(['measure', 'this run', 'baseline'], rows)}\n\n"
            "The findings below, and every comparison with a paper, stay at the baseline."
        )

    def _closing(self) -> str:
        name, half = next((n, v / 2) for n, v in self.baseline.items() if not isinstance(v, str))
        version, commit = self._provenance["version"], self._provenance["commit"]
        text = (
            "Change any parameter from the command line, or download this page as a notebook and "
            "edit its parameters cell.\n\n"
            f"```text\nrelcore run {self._name} -p {name} {half:g} -o out\n```\n\n"
            "To cite a figure, give its ID and use the BibTeX link beneath it. "
            f"This page was made by relcore {version}, at commit `{commit[:10]}{commit[40:]}`."
        )
        if self._paper:
            text += f" Please cite the original too: {literal(reference(self._paper.source))}"
        return text


def _injected(namespace: Mapping[str, Any]) -> list[str]:
    """Return the names that papermill set; it only warns when one is misspelt."""
    cells = [cell for cell in namespace.get("In", []) if cell.startswith("# Parameters\n")]
    return re.findall(r"^(\w+) = ", "\n".join(cells[-1:]), re.MULTILINE)
