"""Runs the manual's Python samples and its ``$ thalweg`` commands."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language):
    fence = re.compile(rf"^```{language}\n(.*?)^```", re.DOTALL | re.MULTILINE)
    return [
        pytest.param(block, id=f"{page.stem}-{i}")
        for page in PAGES
        for i, block in enumerate(fence.findall(page.read_text("utf-8")))
    ]


@pytest.fixture(autouse=True)
def scratch_clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("python"))
def test_python_samples_run_and_print(block, capsys):
    exec(block, {"__name__": "__main__"})
    assert capsys.readouterr().out


@pytest.mark.parametrize("block", blocks("console"))
def test_commands_print_what_the_manual_shows(block, cli):
    for session in block.split("$ thalweg ")[1:]:
        command, *shown = session.splitlines()
        run = cli("", *shlex.split(command))
        assert run.status in (0, 1), run.err
        assert all(line in run.out for line in shown), run.out
