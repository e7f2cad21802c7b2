"""The ledger: a computed verdict on each thing that a paper printed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from html import escape

import pandas as pd
import sympy as sp
from IPython.display import HTML, display

from relcore import Comparison, Derivation, ModelError, Ratio
from relcore._derive.parser import parse
from relcore._errors import suggestion
from relcore.book._display.text import literal, markdown_table, say
from relcore.book._inputs.paper import Item, Paper

VERDICTS = ("erratum", "differs", "uncheckable", "agrees")
COLUMNS = (
    "chapter",
    "id",
    "kind",
    "where",
    "published",
    "as_printed",
    "recomputed",
    "verdict",
    "reason",
)


class Ledger:
    """Judges a paper's numbers, formulas and claims, as ``chapter.ledger``.

    Every method that judges takes the ID of an entry in the data file, the verdict that the
    chapter's prose relies on as `expect`, and a `reason` in plain text. It computes the verdict,
    and raises :class:`~relcore.ModelError` if that is another, which fails the build.
    """

    def __init__(self, chapter: str, paper: Paper, headings: list[str]) -> None:
        self._chapter, self._paper, self._headings = chapter, paper, headings
        self._rows: dict[str, dict[str, str]] = {}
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
            say(_overview([self._rows[name] for name in self._fresh], self._checks))

    def ids(self, pattern: str) -> list[str]:
        """Return the IDs that match a regular expression in full."""
        return [name for name in self._paper.items if re.fullmatch(pattern, name)]

    def published(self, id: str) -> str:
        """Return an entry as it was printed."""
        return self._item(id).printed

    def printed(self, id: str, derivation: Derivation) -> sp.Expr:
        """Return the right side of a printed formula, in the model's parameters."""
        return derivation.expand(self._sides(id)[1])

    def number(
        self,
        id: str,
        recomputed: float,
        *,
        as_printed: float | None = None,
        expect: str = "agrees",
        reason: str = "",
    ) -> None:
        """Judge a number against the model's value, and that of the printed formula if any."""
        item = self._item(id, "number")
        digits = Decimal(item.printed)
        allowed = float(Decimal(5).scaleb(int(digits.as_tuple().exponent) - 1))
        basis = "The model gives it to the printed digits."
        if item.tolerance:
            allowed = float(item.tolerance) * abs(float(digits))
            basis = f"Within the {100 * float(item.tolerance):g}% allowed for a graph reading."

        def gives(value: float | None) -> bool:
            return value is not None and abs(value - float(digits)) <= allowed * (1 + 1e-9)

        verdict = "agrees" if gives(recomputed) else "erratum" if gives(as_printed) else "differs"
        reason = f"{basis} {reason}".strip() if verdict == "agrees" else reason
        formula = "" if as_printed is None else f"{as_printed:.12g}"
        self._enter(item, verdict, expect, reason, f"{recomputed:.12g}", formula)

    def formula(
        self,
        id: str,
        derivation: Derivation,
        correct: Ratio | sp.Expr | None = None,
        *,
        reading: sp.Expr | None = None,
        given: Mapping[str, sp.Expr] | None = None,
        expect: str = "agrees",
        reason: str = "",
    ) -> Comparison:
        """Judge a formula ``left = right``.

        The right side, or `reading` in its place, is compared with `correct`. Without that, the
        left side must be written in the derivation's own symbols, such as ``p01`` or ``q01(t)``.
        A formula built on other measures, such as a profit, needs their closed forms as `given`.
        """
        item, (left, right) = self._item(id, "formula"), self._sides(id)
        if correct is None:
            density = derivation.kernel.get(left.replace(",", "_"))
            correct = derivation.expand(left) if density is None else density
        if given is not None:
            symbols = sp.Tuple(*given.values()).free_symbols
            reading = parse(right, {symbol.name: symbol for symbol in symbols} | dict(given))
        check = self._checks[id] = derivation.check(correct, right if reading is None else reading)
        if check.equal:
            reason = f"Equal to the derived formula. {reason}".strip()
        verdict = "agrees" if check.equal else "erratum"
        self._enter(
            item,
            verdict,
            expect,
            reason,
            f"{left} = {check.correct}" if given is None else "",
            item.reading,
        )
        if not check.equal:  # too long for the page, but ledger.csv carries it
            self._rows[id]["counterexample"] = repr(check).splitlines()[0]
        return check

    def claim(self, id: str, holds: bool, *, reason: str, expect: str = "agrees") -> None:
        """Judge a statement by whether it `holds` in the model; `reason` says how that is known."""
        verdict, finding = ("agrees", "holds") if holds else ("differs", "does not hold")
        self._enter(self._item(id, "claim", "formula"), verdict, expect, reason, finding)

    def uncheckable(self, id: str, *, reason: str) -> None:
        """Record that the text available lacks what a check would need."""
        self._enter(self._item(id), "uncheckable", "uncheckable", reason, "")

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

    def _complete(self) -> list[dict[str, str]]:
        if missing := [name for name in self._paper.items if name not in self._rows]:
            raise ModelError(f"The ledger has no verdict for {', '.join(missing)}.")
        return [self._rows[name] for name in self._paper.items]

    def _item(self, id: str, *kinds: str) -> Item:
        if id not in self._paper.items:
            raise ModelError(f"The data file has no {id!r}.{suggestion(id, self._paper.items)}")
        if (item := self._paper.items[id]).kind not in (kinds or [item.kind]):
            raise ModelError(f"{id!r} is a {item.kind}, not a {kinds[0]}.")
        return item

    def _sides(self, id: str) -> tuple[str, str]:
        item = self._item(id, "formula")
        left, _, right = (side.strip() for side in (item.reading or item.printed).rpartition("="))
        for name, meaning in self._paper.notation.items():
            right = re.sub(rf"(?<!\w){re.escape(name)}(?![\w'])", f"({meaning})", right)
        return left, right

    def _enter(
        self, item: Item, verdict: str, expect: str, reason: str, ours: str, as_printed: str = ""
    ) -> None:
        if verdict != expect:
            raise ModelError(
                f"{item.id}: the chapter relies on the verdict {expect!r}, but it is {verdict!r}. "
                f"Published: {item.printed}. Recomputed: {ours}."
            )
        if not (reason and self._heading):
            raise ModelError(f"{item.id}: give a reason, inside 'with ledger.section(heading)'.")
        cells = [self._chapter, item.id, item.kind, item.where, item.printed, as_printed, ours]
        row = dict(zip(COLUMNS, [*cells, verdict, " ".join(reason.split())], strict=True))
        self._rows[item.id] = row | {"heading": self._heading}
        self._fresh.append(item.id)


def brief(number: str) -> str:
    return number and f"{float(number):.7g}"


def badge(verdict: str) -> str:
    return f'<span class="relcore-verdict {verdict}">{verdict}</span>'


def tally(rows: list[dict[str, str]]) -> str:
    """Count the verdicts by kind, as a Markdown table."""
    counts = pd.crosstab([r["kind"] + "s" for r in rows], [r["verdict"] for r in rows])
    kinds = [kind for kind in ("numbers", "formulas", "claims") if kind in counts.index]
    counts = counts.reindex(index=kinds, columns=VERDICTS, fill_value=0)
    return markdown_table(["Printed", *map(badge, VERDICTS)], counts.itertuples())


def _overview(rows: list[dict[str, str]], checks: dict[str, Comparison]) -> str:
    """Show numbers in a table, claims one by one, and formulas that agree in a single line."""
    parts = []
    if numbers := [row for row in rows if row["kind"] == "number"]:
        names = {"published": "published", "as_printed": "printed formula", "recomputed": "model"}
        keys = [key for key in names if any(row[key] for row in numbers)]
        body = [
            [
                literal(r["id"]),
                r["published"],
                *(brief(r[k]) for k in keys[1:]),
                badge(r["verdict"]),
            ]
            for r in numbers
        ]
        parts.append(markdown_table(["number", *(names[key] for key in keys), "verdict"], body))
    sound = [r for r in rows if r["kind"] == "formula" and r["verdict"] == "agrees"]
    if sound:
        parts.append(f"{badge('agrees')} {', '.join(literal(row['id']) for row in sound)}.")
    for row in (row for row in rows if row not in numbers and row not in sound):
        text = f"*{literal(row['published'])}* {literal(row['reason'])}"
        if row["kind"] == "formula":
            check = checks.get(row["id"])  # the chapter's prose explains an erratum
            why = literal(row["reason"]) if check is None else f"\n\n{check._side_by_side()}"
            text = f"{literal(row['id'])}, {literal(row['where'])}: {why}"
        parts.append(f"{badge(row['verdict'])} {text}")
    return "\n\n".join(parts)
