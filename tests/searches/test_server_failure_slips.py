"""The chapter quotes this search, which the build does not run."""

import re
import runpy

from commands import ROOT


def test_the_chapter_quotes_what_the_search_finds(capsys):
    runpy.run_path(str(ROOT / "searches/server_failure_slips.py"), run_name="__main__")
    reports = [report.splitlines() for report in capsys.readouterr().out.split("\n\n")[1:]]
    found = []
    for heading, *matches in (report for report in reports if report[1:]):
        tried, chance = re.search(r"([\d,]+) formulas, which match ([\d.]+)%", heading).groups()
        found.append((tried, str(len(matches)), f"{float(chance):.2g}"))
    chapter = (ROOT / "chapters/server_failure.md").read_text(encoding="utf-8")
    assert found == re.findall(r"\| ([\d,]+) \| (\d+) \| ([\d.]+)% \|", chapter)
    assert reports[0][1].endswith("-F with p15 for p79 in term 4")
