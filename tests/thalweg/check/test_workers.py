"""The hard stop, and the places from which `thalweg.check` can be called."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from queue import SimpleQueue

import pytest

import thalweg as tw
from thalweg.check.files import check_bytes

workers = import_module("thalweg.check.workers")

ENDLESS = """
from importlib import import_module
symbolic = import_module("thalweg.check.engine.symbolic")
sampler, quick = import_module("thalweg.check.engine.sampler"), symbolic.follows
def follows(claim, premises):
    while "slow" in str(claim.sides):
        pass
    return quick(claim, premises)
def essential(link, quick=sampler.essential):
    while "stuck" in link.gap.key:
        pass
    return quick(link)
symbolic.follows, sampler.essential = follows, essential
import_module("thalweg.check.engine.formulas").essential = essential
import_module("thalweg.check.workers").serve()
"""


def test_a_line_that_never_ends_costs_only_its_own_verdict(monkeypatch):
    start = subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda words, **k: start([*words[:-1], ENDLESS], **k))
    monkeypatch.setattr(workers, "SECONDS", 1.0)
    monkeypatch.setattr(workers, "_idle", SimpleQueue())
    steps = b"(slow + 1)^2 = slow^2 + 2*slow + 1\ngiven stuck = 2*x\n2*(a + b) = 2*a + 2*b\n1 = 2"
    try:
        found = [e.verdict for e in check_bytes("a.steps", steps).equations]
    finally:
        workers._end_all()
    assert found == ["holds", "undecided", "proved", "wrong"]


def test_threads_get_their_own_reports(tmp_path):
    paths = [tmp_path / f"{n}.md" for n in range(4)]
    for n, path in enumerate(paths):
        path.write_text("$$1 + 1 = 2$$\n" * n + "$$1 + 1 = 3$$")
    with ThreadPoolExecutor(2) as pool:
        assert [report.wrong[0].line for report in pool.map(tw.check, paths)] == [1, 2, 3, 4]


def test_a_script_needs_no_main_guard(tmp_path):
    (tmp_path / "a.md").write_text("$$2 + 2 = 5$$")
    (tmp_path / "script.py").write_text("import thalweg\nprint(len(thalweg.check('a.md').wrong))")
    run = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, check=False
    )
    assert (run.stdout.strip(), run.stderr) == (b"1", b"")


def test_where_no_process_can_be_started(monkeypatch):
    def refuse(*_, **__):
        raise OSError

    monkeypatch.setattr(subprocess, "Popen", refuse)
    monkeypatch.setattr(workers, "_idle", SimpleQueue())
    assert check_bytes("a.md", b"$$2 + 2 = 5$$").wrong


def test_an_interrupted_check_leaves_no_reply_for_the_next():
    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        check_bytes("first.md", b"$$1 = 2$$", progress=interrupt)
    assert check_bytes("second.md", b"$$1 = 1$$").path == "second.md"
