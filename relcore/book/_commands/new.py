"""``relcore new``: a working chapter and its data file, to start from."""

import argparse
from pathlib import Path

from relcore import ModelError
from relcore.book._inputs.sources import NAME, STATIC


def scaffold(name: str) -> list[Path]:
    """Write the two files under the current folder, and return them."""
    if not NAME.fullmatch(name) or len(name) > 60 or name == "index":
        raise ModelError(
            f"Cannot name a chapter {name!r}. Use a letter, then up to 59 letters, digits and "
            "underscores, other than 'index'."
        )
    targets = [Path("chapters", f"{name}.md"), Path("data", f"{name}.yml")]
    for target in targets:
        if target.exists() or target.is_symlink():
            raise ModelError(f"{target} exists already.")
    for target in targets:
        template = (STATIC / f"template{target.suffix}").read_text(encoding="utf-8")
        target.parent.mkdir(exist_ok=True)
        target.write_text(template.replace("CHAPTER_NAME", name), encoding="utf-8")
    return targets


def main(options: argparse.Namespace) -> None:
    chapter, data = scaffold(options.name)
    print(f"Wrote {chapter} and {data}. Try it:\n\n    relcore run {chapter} -o out\n")
    print(f"To put it in the book, add to _toc.yml:\n\n    - file: chapters/{options.name}")
