"""Ship the book's sources in the wheel, with the commit that they come from."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOURCES = ["_config.yml", "_toc.yml", "index.md", "chapters", "data", "docs"]
GIT = "relcore/book/_inputs/commit.py"  # run as a file: the package is not installed yet


class ShipBook(BuildHookInterface):
    """Adds the sources under ``relcore/book/_source``, and ``commit.txt`` beside them."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """List the extra files. An editable install reads the checkout itself."""
        self._folder = tempfile.TemporaryDirectory()
        if version == "editable":
            return
        root, wheel = Path(self.root), self.target_name == "wheel"
        prefix = "relcore/book/_source/" if wheel else ""
        files = {name: root / name for name in SOURCES} if wheel else {}
        if (root / "commit.txt").is_file():  # as in an unpacked source archive
            files["commit.txt"] = root / "commit.txt"
        elif (root / ".git").exists() and (stamp := runpy.run_path(str(root / GIT))["stamp"](root)):
            files["commit.txt"] = Path(self._folder.name, "commit.txt")
            files["commit.txt"].write_text(stamp)
        build_data["force_include"] |= {str(path): prefix + name for name, path in files.items()}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        """Remove the temporary file."""
        self._folder.cleanup()
