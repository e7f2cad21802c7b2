"""The ledger: a computed verdict on each thing that a paper printed."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal

import sympy as sp

from relcore import Comparison, Derivation, ModelError, Ratio
from relcore._types import State
from relcore.book._inputs.paper import Item

from .definitions import flaws
from .entries import JUDGED_WORDS, Entries
from .equations import renewal_equation, same_equation
from .printed import density, name_integrals, sides, written_out


class Ledger(Entries):
    """Judges a paper's numbers, formulas and claims, as ``chapter.ledger``.

    Every method that judges takes the ID of an entry in the data file, the verdict that the
    chapter's prose relies on as `expect`, and a `reason` in plain text. It computes the verdict,
    and raises :class:`~relcore.ModelError` if that is another, which fails the build.
    """

    def printed(self, id: str, derivation: Derivation) -> sp.Expr:
        """Return the right side of a printed formula, in the model's parameters."""
        item = self._item(id, "formula")
        right = sides(item.reading or item.printed, self._paper.notation)[1]
        right, names = name_integrals(right, derivation, {})
        return derivation.expand(right, given=names)

    def number(
        self,
        id: str,
        recomputed: float,
        *,
        as_printed: float | None = None,
        expect: str = "agrees",
        reason: str = "",
        cause: str | Iterable[str] = (),
    ) -> None:
        """Judge a number against the model's value, and that of the printed formula if any.

        `cause` names the formulas whose slips lie behind it, for the corrigendum.
        """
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
        self._enter(item, verdict, expect, reason, f"{recomputed:.12g}", formula, cause=cause)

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
    ) -> Comparison:
        """Judge a formula ``left = right``.

        The right side, or `reading` in its place, is compared with `correct`. Without that, the
        left side must be in the derivation's own symbols, such as ``p01``, ``q01(t)`` or
        ``Q01(t)``. `given` has the meaning of any other names on the right. For the corrigendum,
        `effect` says what a slip changes, and `confirmed_by` how the paper's results show it.
        """
        item, notation = self._item(id, "formula"), self._paper.notation

        def compare(text: str, reading: sp.Expr | None = None) -> Comparison:
            left, right = sides(text, notation)
            right, names = name_integrals(right, derivation, given or {})
            printed = right if reading is None else reading
            if correct is not None:
                return derivation.check(correct, printed, given=names)
            if cdf := re.fullmatch(r"Q(.+\((\w+)\))", left):
                whole, t = derivation.expand(printed, given=names), derivation.expand(cdf[2])
                return derivation.check(f"q{cdf[1]}", density(whole, t))
            return derivation.check(written_out(left, notation), printed, given=names)

        text = item.reading or item.printed
        check = self._checks[id] = compare(text, reading)
        self._enter_formula(
            item,
            "agrees" if check.equal else "erratum",
            expect,
            f"Equal to the derived formula. {reason}" if check.equal else reason,
            f"{sides(text, {})[0]} = {check.correct}" if given is None else "",
            lambda corrected: compare(corrected).equal,
            effect=effect,
            confirmed_by=confirmed_by,
            counterexample="" if check.equal else repr(check).splitlines()[0],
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
    ) -> None:
        """Judge one state's renewal equation, such as ``A1(t) = M1(t) + q10(t) © A0(t)``.

        Say what it is for by one of `measure`, `states` and `jumps`. The `measure` is ``"mtsf"``,
        for the c.d.f. of the time to failure, or ``"reliability"`` or ``"availability"``.
        `states` means the chance of being in them, and `jumps` the expected count of those
        (source, target) pairs. The other arguments are those of :meth:`formula`.
        """
        item = self._item(id, "formula")
        text = item.reading or item.printed
        states, jumps = states and list(states), jumps and list(jumps)

        def ours(text: str) -> str:
            return renewal_equation(derivation, sides(text, {})[0], measure, states, jumps)

        def holds(text: str) -> bool:
            return same_equation(text, ours(text))

        verdict = "agrees" if holds(text) else "erratum"
        reason = f"The same equation as the model's. {reason}" if verdict == "agrees" else reason
        notes = {"effect": effect, "confirmed_by": confirmed_by}
        self._enter_formula(item, verdict, expect, reason, ours(text), holds, **notes)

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

        found = tested(item.reading or item.printed)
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
        )

    def claim(self, id: str, holds: bool | str, *, reason: str, expect: str = "agrees") -> None:
        """Judge a statement by what `holds` in the model; `reason` says how that is known.

        Give that in words, such as ``"falls"``. The claim agrees if they are the words that the
        data file has in square brackets. A truth value is taken as the verdict itself.
        """
        item = self._item(id, "claim", "formula")
        if isinstance(holds, str):
            if len(claimed := JUDGED_WORDS.findall(item.printed)) != 1:
                raise ModelError(f"{id}: mark the words to judge once, as in 'A [falls] as ...'.")
            finding, holds = holds, holds.casefold().split() == claimed[0].casefold().split()
        else:
            finding = "holds" if holds else "does not hold"
        self._enter(item, "agrees" if holds else "differs", expect, reason, finding)

    def uncheckable(self, id: str, *, reason: str, cause: str | Iterable[str] = ()) -> None:
        """Record that the text available lacks what a check would need."""
        self._enter(self._item(id), "uncheckable", "uncheckable", reason, "", cause=cause)

    def _enter_formula(
        self,
        item: Item,
        verdict: str,
        expect: str,
        reason: str,
        ours: str,
        passes: Callable[[str], bool],
        **notes: str,
    ) -> None:
        if verdict == expect == "erratum" and item.corrected:
            if not passes(item.corrected):
                raise ModelError(f"{item.id}: the correction {item.corrected!r} is wrong too.")
            ours = notes["corrected"] = item.corrected
        self._enter(item, verdict, expect, reason, ours, item.reading)
        self._rows[item.id] |= {key: text for key, text in notes.items() if text}
