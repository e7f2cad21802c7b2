"""The ledger: a computed verdict on each thing that a paper printed."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager

import pandas as pd
import sympy as sp
from IPython.display import HTML, display

from relcore import Comparison, Derivation, Estimate, ModelError, Ratio
from relcore._derive.renewal import renewal_equation
from relcore._errors import require_known
from relcore._formulas.equations import same_equation
from relcore._types import State
from relcore.book._display.text import say
from relcore.book._inputs.paper import Item, Paper

from . import corrigendum, numbers, report
from .definitions import flaws
from .groups import COLUMNS, DOUBTS, VERDICTS, Row, group_of
from .printed import density, sides, written_out

_JUDGED_WORDS = re.compile(r"\[([^\W\d][^\[\]]*)\]")  # those of a claim, in square brackets


class Ledger:
    """Judges a paper's numbers, formulas and claims, as ``chapter.ledger``.

    Every method that judges takes the ID of an entry in the data file, the verdict that the
    chapter's prose relies on as `expect`, and a `reason` in plain text. It computes the verdict,
    and raises :class:`~relcore.ModelError` if that is another, which fails the build.

    Where a failed check need not be the authors' error, say why by `doubt`: ``"extraction"`` if
    your copy of the paper may be at fault, or ``"question"`` if only the authors can settle it.
    The verdict is then ``"differs"``, not ``"erratum"``.
    """

    def __init__(
        self, chapter: str, paper: Paper, headings: list[str], parameters: Iterable[str] = ()
    ) -> None:
        self._chapter, self._paper, self._headings = chapter, paper, headings
        # What a formula may name besides the model's own symbols, under any of its spellings.
        self._names = {name: sp.Symbol(name) for name in parameters} | paper.notation
        self._rows: dict[str, Row] = {}
        self._heading, self._fresh = "", list[Row]()

    @contextmanager
    def section(self, heading: str, show: bool = True) -> Iterator[None]:
        """Link the verdicts given inside to the chapter's `heading`, and then show them."""
        require_known("heading", [heading], self._headings)
        self._heading, self._fresh = heading, []
        yield
        self._heading = ""
        if show:
            say(report.overview(self._fresh))

    def ids(self, pattern: str) -> list[str]:
        """Return the IDs that match a regular expression in full."""
        return [name for name in self._paper.items if re.fullmatch(pattern, name)]

    def published(self, id: str) -> str:
        """Return an entry as it was printed."""
        item = self._item(id)
        return _JUDGED_WORDS.sub(r"\1", item.printed) if item.kind == "claim" else item.printed

    def printed(self, id: str, derivation: Derivation) -> sp.Expr:
        """Return the right side of a printed formula, in the model's parameters."""
        right = sides(self._item(id, "formula").text, self._paper.notation)[1]
        return derivation.expand(right, given=self._names)

    def number(
        self,
        id: str,
        recomputed: float | Estimate,
        *,
        as_printed: float | None = None,
        expect: str = "agrees",
        reason: str = "",
        cause: str | Iterable[str] = (),
        doubt: str = "",
    ) -> None:
        """Judge a number against the model's value, and that of the printed formula if any.

        `cause` names the formulas whose errors lie behind it, for the corrigendum. A simulated
        value gives ``"uncheckable"`` if its standard error is too wide to tell.
        """
        item = self._item(id, "number")
        verdict, basis = numbers.judge(item, recomputed, as_printed)
        cells = {"as_printed": "" if as_printed is None else f"{as_printed:.12g}"}
        if isinstance(recomputed, Estimate):
            cells["simulated"], recomputed = str(recomputed), recomputed.mean
        cells |= {"recomputed": f"{recomputed:.12g}", "cause": self._causes(cause)}
        self._enter(item, verdict, expect, f"{basis} {reason}", doubt=doubt, **cells)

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
        effect: str = "",
        confirmed_by: str = "",
        doubt: str = "",
    ) -> Comparison:
        """Judge a formula ``left = right``.

        The right side, or `reading` in its place, is compared with `correct`. Without that, the
        left side must be in the derivation's own symbols, such as ``p01``, ``q01(t)`` or
        ``Q01(t)``. `given` has the meaning of any other names on the right. For the corrigendum,
        `effect` says what an error changes, and `confirmed_by` how the paper's results show it.
        """
        item, notation = self._item(id, "formula"), self._paper.notation
        names = {**self._names, **(given or {})}

        def compare(text: str, reading: sp.Expr | None = None) -> Comparison:
            left, right = sides(text, notation)
            printed = right if reading is None else reading
            if correct is not None:
                return derivation.check(correct, printed, given=names)
            if cdf := re.fullmatch(r"Q(.+\((\w+)\))", left):
                whole, t = derivation.expand(printed, given=names), derivation.expand(cdf[2])
                return derivation.check(f"q{cdf[1]}", density(whole, t))
            return derivation.check(written_out(left, notation), printed, given=names)

        check = compare(item.text, reading)
        self._enter_formula(
            item,
            "agrees" if check else "erratum",
            expect,
            f"Equal to the derived formula. {reason}" if check else reason,
            f"{sides(item.text, {})[0]} = {check.correct}" if given is None else "",
            compare,
            effect=effect,
            confirmed_by=confirmed_by,
            doubt=doubt,
            counterexample="" if check else repr(check).splitlines()[0],
            comparison=check._repr_markdown_() if not (check or item.corrected) else "",
        )
        return check

    def equation(
        self,
        id: str,
        derivation: Derivation,
        measure: str | None = None,
        *,
        states: Iterable[State] | None = None,
        jumps: Iterable[tuple[State, State]] | None = None,
        expect: str = "agrees",
        reason: str = "",
        effect: str = "",
        confirmed_by: str = "",
        doubt: str = "",
    ) -> None:
        """Judge one state's renewal equation, such as ``A1(t) = M1(t) + q10(t) © A0(t)``.

        Say what it is for by one of `measure`, `states` and `jumps`. The `measure` is ``"mtsf"``,
        for the c.d.f. of the time to failure, or ``"reliability"`` or ``"availability"``.
        `states` means the probability of being in them, and `jumps` the expected count of those
        (source, target) pairs. The other arguments are those of :meth:`formula`.
        """
        item = self._item(id, "formula")
        states, jumps = states and list(states), jumps and list(jumps)

        def ours(text: str) -> str:
            return renewal_equation(derivation, sides(text, {})[0], measure, states, jumps)

        def holds(text: str) -> bool:
            return same_equation(text, ours(text))

        verdict = "agrees" if holds(item.text) else "erratum"
        reason = f"The same equation as the model's. {reason}" if verdict == "agrees" else reason
        notes = {"effect": effect, "confirmed_by": confirmed_by, "doubt": doubt}
        self._enter_formula(item, verdict, expect, reason, ours(item.text), holds, **notes)

    def definition(
        self,
        id: str,
        *,
        revenues: str = "",
        costs: str = "",
        units: Mapping[str, str] | None = None,
        expect: str = "definition",
        reason: str = "",
        effect: str = "",
        confirmed_by: str = "",
        doubt: str = "",
    ) -> None:
        """Record a formula that the paper is free to choose, such as its profit.

        Its verdict is ``"definition"``, which is not counted, or ``"erratum"`` if it contradicts
        the paper's own words. `revenues` must be added and `costs` subtracted: give their names
        with spaces between. Every term must have the unit of the left side, by `units` such as
        ``{"money/time": "P C0", "money": "C1", "1/time": "V"}``; other names are pure numbers.
        """
        item = self._item(id, "formula")

        def tested(text: str) -> list[str]:
            return flaws(*sides(text, self._paper.notation), revenues, costs, units or {})

        found = tested(item.text)
        tests = " and ".join(["signs"] * bool(revenues or costs) + ["units"] * bool(units))
        basis = f"Its {tests} fit the paper's notation." if tests else "The paper's own choice."
        self._enter_formula(
            item,
            "erratum" if found else "definition",
            expect,
            reason if found else f"{basis} {reason}",
            "; ".join(found),
            lambda corrected: not tested(corrected),
            effect=effect,
            confirmed_by=confirmed_by,
            doubt=doubt,
        )

    def claim(
        self, id: str, holds: bool | str, *, reason: str, expect: str = "agrees", doubt: str = ""
    ) -> None:
        """Judge a statement by what `holds` in the model; `reason` says how that is known.

        Give that in words, such as ``"falls"``. The claim agrees if they are the words that the
        data file has in square brackets. A truth value is taken as the verdict itself.
        """
        item = self._item(id, "claim", "formula")
        if isinstance(holds, str):
            if len(claimed := _JUDGED_WORDS.findall(item.printed)) != 1:
                raise ModelError(f"{id}: mark the words to judge once, as in 'A [falls] as ...'.")
            finding, holds = holds, holds.casefold().split() == claimed[0].casefold().split()
        else:
            finding = "holds" if holds else "does not hold"
        verdict = "agrees" if holds else "differs"
        self._enter(item, verdict, expect, reason, recomputed=finding, doubt=doubt)

    def uncheckable(self, id: str, *, reason: str, cause: str | Iterable[str] = ()) -> None:
        """Record that the text available lacks what a check would need."""
        self._enter(self._item(id), "uncheckable", "uncheckable", reason, cause=self._causes(cause))

    def grid(self, ids: pd.DataFrame) -> None:
        """Show a printed table: each published value over ours, coloured by its verdict."""
        display(HTML(report.grid(ids, self._rows)))

    def corrigendum(self) -> None:
        """Show the corrections in a folded box, and a link that saves them as LaTeX."""
        say(corrigendum.folded(self._chapter, self._paper.source, self._complete()))

    def _headline(self, ids: Iterable[str]) -> str:
        rows = [self._rows[self._item(name, "number").id] for name in ids]
        return report.number_table([row | {"as_printed": ""} for row in rows])

    def _complete(self) -> list[Row]:
        if missing := [name for name in self._paper.items if name not in self._rows]:
            raise ModelError(f"The ledger has no verdict for {', '.join(missing)}.")
        rows = [self._rows[name] for name in self._paper.items]
        return [row | {"group": group_of(row, rows)} for row in rows]

    def _item(self, id: str, *kinds: str) -> Item:
        require_known("ledger ID", [id], self._paper.items)
        if (item := self._paper.items[id]).kind not in (kinds or [item.kind]):
            raise ModelError(f"{id!r} is a {item.kind}, not a {kinds[0]}.")
        return item

    def _causes(self, cause: str | Iterable[str]) -> str:
        ids = [cause] if isinstance(cause, str) else cause
        return "\n".join(self._item(name, "formula").id for name in ids)

    def _enter(self, item: Item, verdict: str, expect: str, reason: str, **cells: str) -> None:
        """Keep a row, if its verdict is the one expected."""
        if doubt := cells.get("doubt"):
            if doubt not in DOUBTS:
                raise ModelError(f"{item.id}: a doubt is {' or '.join(DOUBTS)}, not {doubt!r}.")
            verdict = "differs" if verdict == "erratum" else verdict
        if verdict != expect:
            raise ModelError(
                f"{item.id}: the chapter relies on the verdict {expect!r}, but it is {verdict!r}. "
                f"Published: {item.printed}. Recomputed: {cells.get('recomputed')}."
                + (f" {reason}" if verdict == "uncheckable" else "")
                + ("" if expect in VERDICTS else f" The verdicts are {', '.join(VERDICTS)}.")
            )
        if not (reason.strip() and self._heading):
            raise ModelError(f"{item.id}: give a reason, inside 'with ledger.section(heading)'.")
        row = dict.fromkeys(COLUMNS, "") | {key: text for key, text in cells.items() if text}
        self._rows[item.id] = row | {
            "chapter": self._chapter,
            "heading": self._heading,
            "id": item.id,
            "kind": item.kind,
            "name": item.name or item.id,
            "where": item.where,
            "published": self.published(item.id),
            "text": item.text,
            "verdict": verdict,
            "reason": " ".join(reason.split()),
        }
        self._fresh.append(self._rows[item.id])

    def _enter_formula(
        self,
        item: Item,
        verdict: str,
        expect: str,
        reason: str,
        ours: str,
        passes: Callable[[str], object],
        **notes: str,
    ) -> None:
        if verdict == "erratum" and expect in ("erratum", "differs") and item.corrected:
            if not passes(item.corrected):
                raise ModelError(f"{item.id}: the correction {item.corrected!r} is wrong too.")
            ours = notes["corrected"] = item.corrected
        self._enter(
            item, verdict, expect, reason, recomputed=ours, as_printed=item.reading, **notes
        )
