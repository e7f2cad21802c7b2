"""``relcore new``: a working chapter and its data file, to start from."""

from pathlib import Path

from relcore._errors import ModelError
from relcore.book._chapter.chapter import NAME
from relcore.book._inputs.sources import STATIC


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
