"""``--summary-only``: the right numbers for any chapter, however its study is written."""

import json

import numpy as np
import pytest
from commands import read_csv, relcore
from pytest import approx

from relcore.book._commands import batch
from relcore.book._commands.cli import main
from relcore.book._inputs.cases import read_cases
from relcore.book._inputs.parameters import declared

CHAPTER = """---
kernelspec: {name: python3, display_name: Python 3, language: python}
---

# Mine

```{code-cell}
:tags: [parameters]
lam = 0.01  # failure rate; per hour; (0, inf)
price = 100  # revenue; money per hour; [0, inf)
crew = "slow"  # who repairs; none; {slow, fast}
```

```{code-cell}
import math
import numpy as np
from relcore import Exponential, Model, Transition, symbols
from relcore.book import Chapter, Study

chapter = Chapter("mine", globals())
REPAIR = {"slow": 0.5, "fast": 2}

def unit(rate, repair):
    steps = [Transition(0, 1, Exponential(rate)), Transition(1, 0, Exponential(repair))]
    return Model(steps, initial=0, failed={1})

def build(v):
    return unit(symbols("lam"), REPAIR[v.crew])

def measures(result, v):
    return {"income": v.price * result.availability}
```

```{code-cell}
EDIT
```

```{code-cell}
study = Study(build, measures, chapter.values)
chapter.finish(study)
```
"""
ROWS = [(0.01 * (1 + n % 7), 50.0 + n, ("slow", "fast")[n % 2]) for n in range(60)]


def income(lam, price, crew):
    return price / (1 + lam / {"slow": 0.5, "fast": 2}[crew])


def priced(text):
    return f"measures = lambda result, v: {{'income': {text} * result.availability}}"


def write(folder, edit, rows=ROWS):
    (folder / "mine.md").write_text(CHAPTER.replace("EDIT", edit))
    lines = ["lam,price,crew", *(",".join(map(str, row)) for row in rows)]
    (folder / "t.csv").write_text("\n".join(lines))
    return ["run", str(folder / "mine.md"), "--scenarios", str(folder / "t.csv"), "--summary-only"]


def solve(folder, edit):
    write(folder, edit)
    cases = read_cases(folder / "t.csv", declared(folder / "mine.md"), {}, summary_only=True)
    return batch.solve_cases(folder / "mine.md", cases)


@pytest.mark.parametrize(
    "edit",
    [
        "%matplotlib inline",
        priced("price"),
        priced("chapter.values['price']"),
        priced("globals()['price']"),
        "given = chapter.values\n" + priced("given['price']"),
        "half = price / 2\n" + priced("2 * half"),
        "costs = {}\ncosts['p'] = price\n" + priced("costs['p']"),
        "costs = []\ndef note(x):\n    costs.append(x)\nnote(price)\n" + priced("costs[0]"),
        "def fix():\n    global p\n    p = price\nfix()\n" + priced("p"),
        "build = unit(lam, REPAIR[crew])",
        "build = lambda v: unit(float(v.lam), REPAIR[v.crew])",
        "lam = symbols('lam')\nbuild = lambda v: unit(lam, REPAIR[v.crew])",
        priced("math.exp(math.log(v.price))"),
        priced("(v.price if v.price > 0 else 0)"),
        priced("np.max(v.price)"),
        priced("np.mean([v.price, v.price])"),
    ],
)
def test_the_numbers_are_those_of_the_formula(tmp_path, edit):
    measures, baseline = solve(tmp_path, edit)
    assert list(measures["income"]) == approx([income(*row) for row in ROWS], rel=1e-12)
    assert baseline["measures"] == approx({"income": income(0.01, 100, "slow")})


def test_cases_are_solved_together(tmp_path, capfd):
    solve(tmp_path, "import os\n" + priced("(os.write(1, b'%d ' % np.size(v.price)) and v.price)"))
    sizes = capfd.readouterr().out.split()
    assert sizes.count("30") == 2 and len(sizes) < 20


def test_a_dependence_that_cannot_be_traced_is_refused(tmp_path):
    edit = "costs = {'p': 1}\nalias = costs\nalias['p'] = price\n" + priced("costs['p']")
    with pytest.raises(ValueError, match=r"row \d+: .* leave out --summary-only"):
        solve(tmp_path, edit)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ("build = lambda v: unit(abs(symbols('price') - 93) - 0.5, 1)", "row 45: "),
        (priced("1 / (v.price - 93)"), "row 45: ZeroDivisionError"),
        (priced("np.sqrt(np.abs(v.price - 93) - 0.5)"), "row 45: income is not a number"),
    ],
)
def test_a_row_that_only_the_model_refuses_is_named(tmp_path, capsys, edit, message):
    assert main([*write(tmp_path, edit), "-o", str(tmp_path / "out")]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert f"t.csv, {message}" in line and not (tmp_path / "out").exists()


def test_many_cases_leave_a_summary_and_a_few_lines(tmp_path, capsys):
    draw, out = np.random.default_rng(0).uniform, tmp_path / "out"
    rows = [(draw(0.01, 0.02), draw(0, 900), ("slow", "fast")[n % 2]) for n in range(1000)]
    assert main([*write(tmp_path, "", rows), "-o", str(out)]) == 0
    expected = [income(*row) for row in rows]
    assert [float(row["income"]) for row in read_csv(out / "summary.csv")] == approx(expected)
    _, spread, _ = capsys.readouterr().out.splitlines()
    assert f"{max(expected):.6g}" in spread
    assert list(read_csv(out / "comparison.csv")[0]) == ["case", "price", "income"]
    assert not (out / "cases").exists()


def test_the_baseline_of_a_rerun_is_not_at_the_changed_values(tmp_path):
    write(tmp_path, priced("price"))
    relcore("run", "mine.md", "-p", "price", "7", "-o", "out", cwd=tmp_path)
    results = json.loads((tmp_path / "out/results.json").read_text())
    assert results["measures"]["income"] == approx(income(0.01, 7, "slow"))
    assert results["baseline"]["measures"]["income"] == approx(income(0.01, 100, "slow"))
