"""A paper's entries and the verdicts given so far: how they are kept and shown."""

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape

import pandas as pd
from IPython.display import HTML, display

from relcore import Comparison, ModelError
from relcore._errors import suggestion
from relcore.book._display.text import say
from relcore.book._inputs.paper import Item, Paper

from . import corrigendum
from .report import COLUMNS, VERDICTS, Row, overview

JUDGED_WORDS = re.compile(r"\[([^\W\d][^\[\]]*)\]")


class Entries:
    """The part of a ledger that judges nothing."""

    def __init__(self, chapter: str, paper: Paper, headings: list[str]) -> None:
        self._chapter, self._paper, self._headings = chapter, paper, headings
        self._rows: dict[str, Row] = {}
        self._checks: dict[str, Comparison] = {}
        self._heading, self._fresh = "", list[str]()

    @contextmanager
    def section(self, heading: str, show: bool = True) -> Iterator[None]:
        """Link the verdicts given inside to the chapter's `heading`, and then show them."""
        if heading not in self._headings:
            hint = suggestion(heading, self._headings)
            raise ModelError(f"The chapter has no heading {heading!r}.{hint}")
        self._heading, self._fresh = heading, []
        yield
        self._heading = ""
        if show:
            say(overview([self._rows[name] for name in self._fresh], self._checks))

    def ids(self, pattern: str) -> list[str]:
        """Return the IDs that match a regular expression in full."""
        return [name for name in self._paper.items if re.fullmatch(pattern, name)]

    def published(self, id: str) -> str:
        """Return an entry as it was printed."""
        return _as_published(self._item(id))

    def corrigendum(self) -> None:
        """Show the corrections, the surest first, and a link that saves them as LaTeX."""
        rows = self._complete()
        say(corrigendum.markdown(rows))
        document = b64encode(corrigendum.latex(self._paper.source, rows).encode()).decode()
        display(
            HTML(  # The link holds the file, so it works offline. The class keeps it off paper.
                f'<p class="d-print-none"><a download="{escape(self._chapter)}-corrigendum.tex" '
                f'href="data:application/x-tex;base64,{document}">Download as LaTeX</a></p>'
            )
        )

    def grid(self, ids: pd.DataFrame) -> None:
        """Show a printed table: each published value over ours, coloured by its verdict."""

        def cell(name: str) -> str:
            row = self._rows[name]
            ours = f"{float(row['recomputed']):.{len(row['published'].partition('.')[2])}f}"
            mark = "=" if row["verdict"] == "agrees" else "≠"
            return f'<td class="{row["verdict"]}">{row["published"]}<br>{mark}&nbsp;{ours}</td>'

        head = "".join(f"<th>{escape(str(x))}</th>" for x in (ids.index.name, *ids.columns))
        body = "".join(
            f"<tr><th>{escape(str(label))}</th>{''.join(map(cell, names))}</tr>"
            for label, *names in ids.itertuples()
        )
        display(HTML(f'<div class="relcore-grid"><table><tr>{head}</tr>{body}</table></div>'))

    def _complete(self) -> list[Row]:
        if missing := [name for name in self._paper.items if name not in self._rows]:
            raise ModelError(f"The ledger has no verdict for {', '.join(missing)}.")
        return [self._rows[name] for name in self._paper.items]

    def _item(self, id: str, *kinds: str) -> Item:
        if id not in self._paper.items:
            raise ModelError(f"The data file has no {id!r}.{suggestion(id, self._paper.items)}")
        if (item := self._paper.items[id]).kind not in (kinds or [item.kind]):
            raise ModelError(f"{id!r} is a {item.kind}, not a {kinds[0]}.")
        return item

    def _enter(
        self,
        item: Item,
        verdict: str,
        expect: str,
        reason: str,
        ours: str,
        as_printed: str = "",
        cause: str | Iterable[str] = (),
    ) -> None:
        if verdict != expect:
            words = (*VERDICTS, "definition")
            raise ModelError(
                f"{item.id}: the chapter relies on the verdict {expect!r}, but it is {verdict!r}. "
                f"Published: {item.printed}. Recomputed: {ours}."
                + ("" if expect in words else f" The verdicts are {', '.join(words)}.")
            )
        if not (reason and self._heading):
            raise ModelError(f"{item.id}: give a reason, inside 'with ledger.section(heading)'.")
        cells = [self._chapter, item.id, item.kind, item.where, _as_published(item), as_printed]
        row = dict(zip(COLUMNS, [*cells, ours, verdict, " ".join(reason.split())], strict=True))
        row |= {"heading": self._heading, "name": item.name or item.id}
        if item.kind == "formula":
            row["text"] = item.reading or item.printed
        if causes := [cause] if isinstance(cause, str) else list(cause):
            row["cause"] = "\n".join(self._item(name, "formula").id for name in causes)
        self._rows[item.id] = row
        self._fresh.append(item.id)


def _as_published(item: Item) -> str:
    return JUDGED_WORDS.sub(r"\1", item.printed) if item.kind == "claim" else item.printed
