"""The rules by which a verdict is reached."""

import pytest
from systems import alternating

from relcore import Exponential, ModelError, symbols
from relcore.book import Ledger
from relcore.book._inputs.paper import read_paper

DATA = """
source: {cite_as: Nobody, author: Nobody}
notation: {K: 1 / mu}
numbers:
  exact: {where: here, printed: 0.9290}
  graph: {where: here, printed: 500, tolerance: 0.05}
formulas:
  stay: {where: here, printed: psi1 = K}
"""


@pytest.fixture
def ledger(tmp_path):
    (tmp_path / "paper.yml").write_text(DATA)
    ledger = Ledger("paper", read_paper(tmp_path / "paper.yml"), ["Results"])
    with ledger.section("Results", show=False):
        yield ledger


@pytest.mark.parametrize(
    ("name", "model", "formula", "verdict"),
    [
        ("exact", 0.92904, None, "agrees"),
        ("exact", 0.92906, None, "differs"),  # the trailing zero counts
        ("exact", 0.95, 0.92896, "erratum"),
        ("exact", 0.95, 0.94, "differs"),
        ("exact", float("nan"), None, "differs"),
        ("graph", 524, None, "agrees"),
        ("graph", 526, None, "differs"),
    ],
)
def test_numbers(ledger, name, model, formula, verdict):
    ledger.number(name, model, as_printed=formula, expect=verdict, reason="So.")
    with pytest.raises(ModelError, match=f"but it is '{verdict}'"):
        ledger.number(name, model, as_printed=formula, expect="uncheckable", reason="So.")


def test_formulas(ledger):
    lam, mu = symbols("lam mu")
    assert ledger.formula("stay", alternating(Exponential(lam), Exponential(mu)).derive())
    with pytest.raises(ModelError, match="but it is 'erratum'"):
        ledger.formula("stay", alternating(Exponential(lam), Exponential(2 * mu)).derive())


def test_every_entry_needs_a_verdict_and_an_explanation(ledger):
    ledger.number("exact", 0.929)
    with pytest.raises(ModelError, match="no verdict for graph, stay"):
        ledger._complete()
    with pytest.raises(ModelError, match="give a reason"):
        ledger.number("graph", 1, expect="differs")
    with pytest.raises(ModelError, match="no heading 'Result'"), ledger.section("Result"):
        pass
