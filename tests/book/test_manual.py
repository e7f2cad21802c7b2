"""The examples in the README and the manual. A comment after ``print`` is its output."""

import re
import shlex

import pytest
from commands import ROOT, relcore


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)


@pytest.mark.parametrize("page", ["README.md", "docs/modelling.md", "docs/accuracy.md"])
def test_python_examples(page, capsys):
    code = "\n".join(blocks(page, "python"))
    exec(code, {})
    expected = re.findall(r"(?m)^ *print\(.*\)  # (.*)$", code)
    assert expected and capsys.readouterr().out.splitlines() == expected


@pytest.mark.parametrize("page", ["docs/rerunning.md", "docs/architecture.md"])
def test_commands(page, tmp_path):
    text = (ROOT / page).read_text(encoding="utf-8")
    for name, content in re.findall(r"(?ms)`([\w.]+)`:\n\n```\w+\n(.*?)^```", text):
        (tmp_path / name).write_text(content, encoding="utf-8")
    commands = [
        shlex.split(line, comments=True) for b in blocks(page, "bash") for line in b.splitlines()
    ]
    ours = [words[1:] for words in commands if words[0] == "relcore" and words[1] != "build"]
    assert ours
    for words in ours:
        assert relcore(*words, cwd=tmp_path).stdout
