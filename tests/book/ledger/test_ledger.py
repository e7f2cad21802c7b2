"""The rules by which a verdict is reached."""

import re
from types import SimpleNamespace

import pytest
from commands import ROOT
from systems import alternating

from relcore import Exponential, ModelError, symbols
from relcore.book import Ledger, Study, trend
from relcore.book._inputs.paper import read_paper
from relcore.book._ledger.report import rounded

GRAPH = {"printed": "500", "tolerance": "0.05"}
MTSF, UP = {"measure": "mtsf"}, {"measure": "availability"}
BUSY, REPAIRS = {"states": [1, 2]}, {"jumps": [(1, 0), (2, 1)]}
NESTED = (
    "Q11_via2(t) = integral from 0 to t of {} exp(-lam u) Gbar(u) "
    "[integral from u to t of g(v) / Gbar({}) dv] du"
)
PROFIT = {"revenues": "C0", "costs": "C1 C2"}
PROFIT["units"] = {"money/time": "P C0 C1", "money": "C2 margin", "1/time": "V", "time": "L"}


@pytest.mark.parametrize(
    ("entry", "model", "formula", "verdict"),
    [
        ("0.9290", 0.92904, None, "agrees"),
        ("0.9290", 0.92906, None, "differs"),  # the trailing zero counts
        ("0.9290", 0.95, 0.92896, "erratum"),
        ("0.9290", 0.95, 0.94, "differs"),
        ("0.9290", float("nan"), None, "differs"),
        (GRAPH, 524, None, "agrees"),
        (GRAPH, 526, None, "differs"),
    ],
)
def test_numbers(ledger_of, entry, model, formula, verdict):
    ledger = ledger_of(numbers={"x": entry})
    ledger.number("x", model, as_printed=formula, expect=verdict, reason="So.")
    with pytest.raises(ModelError, match=f"but it is '{verdict}'"):
        ledger.number("x", model, as_printed=formula, expect="uncheckable", reason="So.")


@pytest.mark.parametrize(
    ("printed", "verdict"),
    [("0.75", "agrees"), ("0.80", "differs"), ("0.70", "erratum"), ("0.750000", "uncheckable")],
)
def test_a_number_against_a_simulation(ledger_of, printed, verdict):
    model = alternating(Exponential(1), Exponential(3))  # which is up for 3/4 of the time
    estimate, ledger = (
        model.simulate(seed=1, events=10**6).availability,
        ledger_of(numbers={"x": printed}),
    )
    ledger.number("x", estimate, as_printed=0.7, expect=verdict, reason="So.")
    (row,) = ledger._complete()
    assert "±" in rounded(row) and ("too wide to tell" in row["reason"]) == (
        verdict == "uncheckable"
    )


@pytest.mark.parametrize(
    ("published", "ours", "shown"),
    [
        ("650", 55.90909, "55.9"),
        ("490", 8200.0, "8200"),
        ("1.9721", 207.1537, "207.15"),
        ("0.9290", 0.99, "0.9900"),
        ("2e5", 224463.0, "224000"),
        ("1", float("inf"), "inf"),
    ],
)
def test_our_value_has_the_digits_of_the_published_one(published, ours, shown):
    assert rounded({"published": published, "recomputed": str(ours)}) == shown


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("mu1 + mu1_via2 = K", "agrees"),
        ("mu1 = K", "erratum"),
        ("mu0 = 1 / α", "agrees"),  # the notation spells it alpha
        ("mu0 = C₀ / (C0 λ)", "agrees"),  # a parameter of the chapter, and not of the model
        ("mu0 = C0 / lam", "erratum"),
        ("q10(t) = g(t) exp(-lam t)", "agrees"),
        ("Q01(t) = 1 - exp(-lam t)", "agrees"),
        ("Q01(t) = -exp(-lam t)", "erratum"),  # the right slope, from the wrong start
        ("Q10(t) = integral from 0 to t of exp(-lam u) g(u) du", "agrees"),
        ("Q10(t) = integral from 0 to t of exp(-lam t) g(u) du", "erratum"),
        (NESTED.format("lam", "u"), "agrees"),
        (NESTED.format("", "u"), "erratum"),
        (NESTED.format("lam", "v"), "erratum"),
    ],
)
def test_formulas(ledger_of, standby, text, verdict):
    ledger = ledger_of(
        notation={"K": "-g*'(0)", "alpha": "lam", "SP - CP": "C0"}, formulas={"x": text}
    )
    assert bool(ledger.formula("x", standby, expect=verdict, reason="So.")) == (verdict == "agrees")


@pytest.mark.parametrize(
    ("text", "of", "verdict"),
    [
        ("phi1(t) = Q10(t) Ⓢ phi0(t) + Q12(t)", MTSF, "agrees"),
        ("phi1(t) = Q1,2(t) + phi0(t) (c) q10(t)", MTSF, "agrees"),
        ("phi1(t) = Q10(t) © phi0(t) + Q12(t)", MTSF, "erratum"),
        ("phi1(t) = Q10(t) Ⓢ phi0(t) - Q12(t)", MTSF, "erratum"),
        ("phi1(t) = Q10(t) Ⓢ phi0(t) + 2 Q12(t)", MTSF, "erratum"),
        ("phi1(t) = Q10(t) Ⓢ phi0(t) + q12(t)", MTSF, "erratum"),
        ("phi1(t) = Q10(t) Ⓢ phi0(t) + Q12(t) Ⓢ phi2(t)", MTSF, "erratum"),
        ("R1(t) = Z1(t) + q10(t) © R0(t)", {"measure": "reliability"}, "agrees"),
        ("A1(t) = M1(t) + q10(t) © A0(t) + q11^(2)(t) © A1(t)", UP, "agrees"),
        ("A1(t) = M1(t) + q10(t) © A0(t) + q11(t) © A1(t)", UP, "erratum"),
        ("A1(t) = M1(t) + q10(t) © A0(t)", UP, "erratum"),
        ("A0(t) = q01(t) © A1(t)", UP, "erratum"),
        ("B0(t) = q01(t) © B1(t)", BUSY, "agrees"),
        ("B0(t) = W0(t) + q01(t) © B1(t)", BUSY, "erratum"),
        ("V0(t) = Q01(t) (s) V1(t)", REPAIRS, "agrees"),
        ("V1(t) = Q10(t) Ⓢ [1 + V0(t)] + Q11_via2(t) + Q11_via2(t) Ⓢ V1(t)", REPAIRS, "agrees"),
        ("V1(t) = Q10(t) Ⓢ [1 + V0(t)] + Q11_via2(t) Ⓢ V1(t)", REPAIRS, "erratum"),
    ],
)
def test_renewal_equations(ledger_of, standby, text, of, verdict):
    ledger = ledger_of(formulas={"x": text})
    ledger.equation("x", standby, **of, expect=verdict, reason="So.")
    assert ledger._complete()[0]["verdict"] == verdict


@pytest.mark.parametrize(
    ("text", "of", "message"),
    [
        ("A0(t) = M0(t) + q01(t) A1(t)", UP, "plain product"),
        ("A0 = M0 + q01 A1", UP, "starts as"),
        ("A0(t) = M0(t) + q01(t) © B1(t)", UP, r"B1\(t\) is not"),
        ("A2(t) = q21(t) © A1(t)", UP, "no equation"),
        ("V1(t) = Q10(t) Ⓢ V0(t)", {"jumps": [(1, 2)]}, "inside a period"),
        ("A0(t) = M0(t)", {}, "give one of"),
        ("A0(t) = M0(t)", {"measure": ""}, "Unknown measure ''"),
    ],
)
def test_equations_that_cannot_be_judged(ledger_of, standby, text, of, message):
    with pytest.raises(ModelError, match=message):
        ledger_of(formulas={"x": text}).equation("x", standby, **of)


@pytest.mark.parametrize(
    ("right", "flaw"),
    [
        ("C0 A - C1 (B1 + B2) - C2 V", ""),
        ("(SP - CP) / L + C0 A - C1 B - C2 V", ""),
        ("-C0 A - C1 B - C2 V", "the revenue C0 is not added"),
        ("C0 A - C1 (B1 - B2) - C2 V", "the cost C1 is not subtracted"),
        ("C0 A - C1 B", "the cost C2 is not subtracted"),
        ("(SP - CP) + C0 A - C1 B - C2 V", "margin is in money, but P is in money/time"),
    ],
)
def test_definitions(ledger_of, right, flaw):
    ledger = ledger_of(notation={"SP - CP": "margin"}, formulas={"x": f"P = {right}"})
    ledger.definition("x", **PROFIT, expect="erratum" if flaw else "definition", reason="So.")
    assert ledger._complete()[0]["recomputed"] == flaw
    assert ledger._complete()[0]["group"] == ("text" if flaw else "definition")


def test_a_claim_is_judged_by_its_marked_words(ledger_of):
    claims = {"a": "A [falls] as lam rises.", "b": "A [rises] as lam rises.", "c": "A falls."}
    ledger = ledger_of(claims=claims)
    ledger.claim("a", "falls", reason="So.")
    assert ledger.published("a") == "A falls as lam rises."
    with pytest.raises(ModelError, match="but it is 'differs'"):
        ledger.claim("b", "falls", reason="So.")
    with pytest.raises(ModelError, match="mark the words"):
        ledger.claim("c", "falls", reason="So.")


def test_a_correction_must_pass_the_check(ledger_of, standby):
    corrections = {"right": "p12 = 1 - g*(lam)", "relabelled": "p10 = g*(lam)", "wrong": "p12 = 1"}
    ledger = ledger_of(
        formulas={id: {"printed": "p12 = g*(lam)", "corrected": x} for id, x in corrections.items()}
    )
    for id in ("right", "relabelled"):
        ledger.formula(id, standby, expect="erratum", reason="So.")
    with pytest.raises(ModelError, match="is wrong too"):
        ledger.formula("wrong", standby, expect="erratum", reason="So.")


def test_every_entry_needs_a_verdict_and_an_explanation(ledger_of):
    ledger = ledger_of(numbers={"exact": "0.9290", "graph": GRAPH}, formulas={"stay": "p01 = 1"})
    ledger.number("exact", 0.929)
    with pytest.raises(ModelError, match="no verdict for graph, stay"):
        ledger._complete()
    with pytest.raises(ModelError, match="give a reason"):
        ledger.number("graph", 1, expect="differs")
    with pytest.raises(ModelError, match="The verdicts are erratum, differs"):
        ledger.number("graph", 1, expect="wrong")
    with pytest.raises(ModelError, match="Unknown heading 'Result'"), ledger.section("Result"):
        pass


def test_the_example_in_the_manual(tmp_path):
    manual = (ROOT / "docs/ledger.md").read_text(encoding="utf-8")
    data, code = re.findall(r"(?ms)^```\w+\n(.*?)^```", manual)
    paper = read_paper(tmp_path / "example.yml", data)
    ledger = Ledger("example", paper, ["Published and recomputed"])
    model = alternating(*map(Exponential, symbols("lam mu")))
    values = {name: float(value) for name, value in paper.parameters.items()}
    study = Study(model, lambda result, _: {"A": result.availability}, values)
    names = {"chapter": SimpleNamespace(ledger=ledger), "paper": study, "trend": trend}
    exec(code, names | {"derivation": model.derive()})
    verdicts = [row["verdict"] for row in ledger._complete()]
    assert verdicts == ["erratum", "erratum", "agrees", "definition", "agrees"]
