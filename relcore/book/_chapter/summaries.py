"""The words of a run's summary, and of a chapter's last section."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from relcore import ModelError
from relcore._types import Values
from relcore.book._display.text import literal, markdown_table
from relcore.book._inputs.paper import reference
from relcore.book._inputs.parameters import Parameters, resolve, show

LEFT_OUT = (
    "This page leaves out the parts of the chapter that do not follow the parameters. To get them "
    "too, add `--full` to the command, or run every cell of its notebook."
)


def listed(findings: Iterable[str]) -> str:
    return "\n".join(f"- {' '.join(finding.split())}" for finding in findings)


def plain(sentences: Iterable[str]) -> list[str]:
    """Return sentences of Markdown as a terminal shows them: with no bold marks or escapes."""
    return [re.sub(r"\\([\W_])|\*\*", r"\1", " ".join(text.split())) for text in sentences]


def comparison(changed: Values, now: dict[str, Any], before: dict[str, Any]) -> str:
    changes = ", ".join(f"`{name}` = {literal(show(value))}" for name, value in changed.items())
    rows = [(name, now.get(name), before.get(name)) for name in now | before]
    table = markdown_table(["measure", "this run", "baseline"], rows)
    return f"**This is a rerun, with {changes or 'the baseline’s parameters'}.**\n\n{table}"


def closing(chapter: str, parameters: Parameters, origin: Mapping[str, str], source: Any) -> str:
    """Say how to rerun and cite."""
    commit = re.sub(r"(?<=^\w{10})\w+", "", origin["commit"])  # ten digits, and any -modified
    at = "" if commit == "unknown" else f", at commit `{commit}`"
    text = (
        "Change any parameter from the command line, or open this page as a notebook and "
        "edit its parameters cell.\n\n"
        f"```text\nrelcore run {chapter}{_example(parameters)} -o out\n```\n\n"
        "To cite a figure, open “Cite” beneath it and copy the BibTeX. In a notebook, "
        "`chapter.save()` writes the figures' files. "
        f"This page was made by relcore {origin['version']}{at}."
    )
    return text + (f" Please cite the original too: {literal(reference(source))}" if source else "")


def _example(parameters: Parameters) -> str:
    """Return a change of one parameter that its range allows. Twice a count is still a count."""
    for name, parameter in parameters.items():
        if parameter.numeric and parameter.default:
            with suppress(ModelError):
                resolve(parameters, {name: (twice := f"{2 * parameter.default:g}")})
                return f" -p {name} {twice}"
    return ""
