"""``relcore new`` in an empty folder, among loose chapters, and in any book."""

import pytest
from commands import ROOT, contents

from relcore.book._commands.cli import main
from relcore.book._commands.new import add_chapter
from relcore.book._inputs import sources

HEAD = "format: jb-book\nroot: index\n"
# Each table of contents as it should become. What is between the bars is the addition.
TABLES = {
    "comments": f"# A\n{HEAD}chapters:\n    - file: a  # B\n|    - file: chapters/x\n|\n# End\n",
    "no indent": f"{HEAD}chapters:\n- file: a\n|- file: chapters/x\n|",
    "sections": f"{HEAD}chapters:\n- file: a\n  sections:\n  - file: b\n|- file: chapters/x\n|",
    "parts": f"{HEAD}parts:\n- chapters:\n  - file: a\n- chapters:\n  - glob: b/*\n"
    "|  - file: chapters/x\n|  caption: Two\n",
    "flow": HEAD + "chapters: [{file: a}|, {file: chapters/x}|]  # all\n",
    "flow entries": HEAD + "chapters:\n  - {file: a, title: λ}\n|  - file: chapters/x\n|",
    "long title": f"{HEAD}chapters:\n- file: a\n  title: >\n    A\n    B\n|- file: chapters/x\n|",
    "only a root": f"{HEAD}|chapters:\n  - file: chapters/x\n|",
    "article": "format: jb-article\nroot: index\n|sections:\n  - file: chapters/x\n|",
    "no last newline": f"{HEAD}chapters:\n- file: a|\n- file: chapters/x\n|",
    "windows": f"\ufeff{HEAD}chapters:\n- file: a\n|- file: chapters/x\n|".replace("\n", "\r\n"),
    "covered by a glob": f"{HEAD}chapters:\n- glob: chapters/*\n||",
    "listed already": f"{HEAD}chapters:\n- file: chapters/x.md\n||",
}


@pytest.fixture(autouse=True)
def _inside(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("kind", TABLES)
def test_only_the_entry_is_added(tmp_path, kind):
    before, added, after = TABLES[kind].split("|")
    (tmp_path / "_toc.yml").write_bytes((before + after).encode())
    assert add_chapter(tmp_path, "x") == ["chapters/x.md", "data/x.yml"]
    assert (tmp_path / "_toc.yml").read_bytes().decode() == before + added + after
    assert list(sources.chapters(sources.book_root())) == ["x"]


def test_loose_chapters_are_listed_and_taken_into_the_book(tmp_path, capsys):
    add_chapter(tmp_path, "early")
    for name in ("_toc.yml", "_config.yml", "ledger.md", "gallery.md"):
        (tmp_path / name).unlink()
    (tmp_path / "index.md").write_text("# My own words")
    assert main(["list"]) == 0 and capsys.readouterr().out.startswith("early")
    assert main(["new", "late"]) == 0
    names = [page.stem for page in sources.pages(tmp_path)]
    assert names == ["index", "early", "late", "ledger", "gallery"]
    assert (tmp_path / "index.md").read_text() == "# My own words"


def test_a_chapter_follows_the_last_one_from_inside_the_book_too(tmp_path, monkeypatch):
    add_chapter(tmp_path, "z")
    monkeypatch.chdir(tmp_path / "chapters")
    assert main(["new", "a"]) == 0
    assert [page.stem for page in sources.pages(tmp_path)][1:4] == ["z", "a", "ledger"]


@pytest.mark.parametrize(
    ("name", "file", "text", "message"),
    [
        ("x", "_toc.yml", "root: [", "_toc.yml, line 1"),
        ("x", "_toc.yml", "- file: a", "_toc.yml must map"),
        ("x", "_toc.yml", "chapters: []", "_toc.yml: "),
        ("x", "data", "", "data must be a folder"),
        ("x", "data/x.yml", "mine", "data/x.yml exists already"),
        ("../x", "a", "", "Cannot name a chapter"),
    ],
)
def test_a_refusal_changes_nothing(tmp_path, capsys, name, file, text, message):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text(text)
    before = contents(tmp_path)
    assert main(["new", name]) == 1 and message in capsys.readouterr().err
    assert contents(tmp_path) == before


def test_a_foreign_book_with_no_chapter_leaves_ours_in_reach(tmp_path):
    (tmp_path / "_toc.yml").write_text("- file: an old format")
    assert sources.find_chapter("method") == ROOT / "chapters/method.md"
