"""What the commands print."""

from pathlib import Path

from relcore import ModelError
from relcore.book._inputs import sources


def print_columns(rows: list[list[str]]) -> None:
    rows = [["".join(c if c.isprintable() else " " for c in cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def failure(chapter: Path, kind: str, message: str, line: str) -> ModelError:
    """Word the error of a cell, with its failing line for whoever has to mend the code."""
    refused = kind == ModelError.__name__
    if line.strip() and not (refused and chapter.parent == sources.shipped() / "chapters"):
        message += f" (in {chapter.name}, at: {line.strip()[:200]})"
    return ModelError(message if refused else f"{kind}: {message}")
