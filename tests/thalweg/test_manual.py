"""Runs the manual's Python samples and its ``$ thalweg`` commands."""

import json
import re
import shlex
import shutil
from pathlib import Path
from textwrap import dedent

import pytest

import thalweg as tw
from derive import catalogue
from thalweg.render.reference import reference

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language):
    fence = re.compile(rf"^ *```{language}\n(.*?)^ *```", re.DOTALL | re.MULTILINE)
    return [
        pytest.param(dedent(block), id=f"{page.stem}-{i}")
        for page in PAGES
        for i, block in enumerate(fence.findall(page.read_text("utf-8")))
    ]


@pytest.fixture(autouse=True)
def scratch_clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("python"))
def test_python_samples_run_and_print(block, capsys, monkeypatch):
    known = {found.name: found for found in catalogue.entries()}
    monkeypatch.setattr(catalogue, "_ENTRIES", known)  # a sample may add a relation
    exec(block, {"__name__": "__main__"})
    assert capsys.readouterr().out


@pytest.mark.parametrize("block", blocks("console"))
def test_commands_print_what_the_manual_shows(block, cli):
    for session in block.split("$ thalweg ")[1:]:
        command, *shown = session.splitlines()
        run = cli("", *shlex.split(command))
        assert run.status in (0, 1), run.err
        assert all(line in run.out for line in shown), run.out


def test_the_reference_is_current():
    assert (ROOT / "docs/relations.md").read_text("utf-8") == reference(), (
        "run docs/write_reference.py"
    )


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/errors/*.steps")), ids=lambda p: p.stem)
def test_each_error_is_refuted_and_its_correction_passes(path):
    assert path.name in (ROOT / "docs/errors.md").read_text("utf-8")
    lines = path.read_text("utf-8").splitlines()
    claims = [e for e in tw.check(path).equations if e.verdict != "premise"]
    printed = [e.verdict for e in claims if lines[e.line - 1].endswith("# as printed")]
    assert set(printed) == {"wrong"}
    assert sum(e.verdict in ("proved", "holds") for e in claims) == len(claims) - len(printed) > 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("checking", r"repair: q^{2} = \frac{8}{27} g E^{3}"),
        ("calculating", "the jump detaches"),
        ("exams", "Student 1: 50"),
    ],
)
def test_notebooks_run(name, printed, capsys, monkeypatch):
    monkeypatch.chdir("examples")
    names = {}
    for cell in json.loads(Path(f"{name}.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert printed in capsys.readouterr().out
