"""Verdicts as Markdown."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import TypeAlias

from relcore import Comparison
from relcore.book._display.text import literal, markdown_table

from .typeset import formula, marked, prose

Row: TypeAlias = dict[str, str]

VERDICTS = ("erratum", "differs", "uncheckable", "agrees")  # a "definition" is not counted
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


def brief(number: str) -> str:
    return number and f"{float(number):.7g}"


def badge(verdict: str) -> str:
    return f'<span class="relcore-verdict {verdict}">{verdict}</span>'


def tally(rows: list[Row]) -> str:
    """Count the verdicts by kind, as a Markdown table."""
    counts = Counter((row["kind"], row["verdict"]) for row in rows)
    lines = {f"{k}s": [counts[k, v] for v in VERDICTS] for k in ("number", "formula", "claim")}
    body = [[kind, *line] for kind, line in lines.items() if any(line)]
    return markdown_table(["Printed", *map(badge, VERDICTS)], body)


def grouped(rows: list[Row], *keys: str) -> list[list[Row]]:
    """Gather the rows that are alike in `keys`, in the order in which they come."""
    groups: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row.get(key, "") for key in keys), []).append(row)
    return list(groups.values())


def names(rows: list[Row], escape: Callable[[str], str] = literal) -> str:
    """List the names of the rows, each once, with a count where it is shared."""
    counts = Counter(row["name"] for row in rows)
    return "; ".join(prose(name, escape) + f" ({n})" * (n > 1) for name, n in counts.items())


def as_read(row: Row) -> str:
    """Disclose that a formula's text is our reading of a damaged one."""
    return " (in our reading)" if row["as_printed"] else ""


def overview(rows: list[Row], checks: Mapping[str, Comparison]) -> str:
    """Show numbers in a table, the formulas that agree in one line, and the rest one by one."""
    numbers, formulas, claims = (
        [row for row in rows if row["kind"] == kind] for kind in ("number", "formula", "claim")
    )
    parts = [_number_table(numbers)] if numbers else []
    if sound := [row for row in formulas if row["verdict"] == "agrees"]:
        parts.append(f"{badge('agrees')} {names(sound)}.")
    for row in (row for row in formulas if row["verdict"] != "agrees"):
        head = f"{badge(row['verdict'])} {literal(row['where'])}, {names([row])}"
        if "corrected" in row:  # the chapter's prose explains an erratum
            before, after = marked(row["text"], row["corrected"])
            parts.append(f"{head}:\n\n> For{as_read(row)} {before}\n>\n> read {after}")
        elif row["verdict"] == "erratum" and row["id"] in checks:
            parts.append(f"{head}. {checks[row['id']]._repr_markdown_()}")
        else:
            shown = f": {formula(row['text'])}" if row["verdict"] == "definition" else ""
            parts.append(f"{head}{shown}. {prose(row['reason'], literal)}")
    for group in grouped(claims, "verdict", "reason"):
        said = " ".join(f"*{prose(row['published'], literal)}*" for row in group)
        parts.append(f"{badge(group[0]['verdict'])} {said} {prose(group[0]['reason'], literal)}")
    return "\n\n".join(parts)


def _number_table(rows: list[Row]) -> str:
    titles = {"as_printed": "printed formula", "recomputed": "model"}
    keys = [key for key in titles if any(row[key] for row in rows)]
    body = [
        [names([row]), row["published"], *(brief(row[key]) for key in keys), badge(row["verdict"])]
        for row in rows
    ]
    return markdown_table(["number", "published", *(titles[key] for key in keys), "verdict"], body)
